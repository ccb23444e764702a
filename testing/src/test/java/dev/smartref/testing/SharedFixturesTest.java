package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.nameOf;
import static dev.smartref.testing.Run.open;

import dev.smartref.SharedRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** A handle that a test leaves in a fixture of its class belongs to the class. */
class SharedFixturesTest {
  @Test
  void aTestIsBlamedOnlyForWhatIsInNoFixture() {
    assertThat(Run.of(StaticService.class).failures().keySet()).containsExactly("leaks()");
    assertThat(Run.of(PerClassService.class).failures()).isEmpty();
  }

  @Test
  void theClassFailsIfItIsStillOpenAtTheEnd() {
    Map<String, Throwable> failures = Run.of(NeverStopped.class).failures();

    assertThat(failures.keySet()).containsExactly(nameOf(NeverStopped.class));
    assertThat(failures.get(nameOf(NeverStopped.class)))
        .hasMessageThat()
        .contains("NeverStopped.fills(");
  }

  @Test
  void ifOnlyTheMethodIsCheckedItAnswersItself() {
    assertThat(Run.of(OnlyTheMethod.class).failures().keySet()).containsExactly("fills()");
  }

  /** Neither it nor its part is closeable. */
  static final class Service {
    private static final class Cache {
      final List<SharedRef<String>> entries = new ArrayList<>();
    }

    private final Cache cache = new Cache();

    void serve() {
      cache.entries.add(open());
    }

    public void shutdown() {
      cache.entries.forEach(SharedRef::close);
    }
  }

  @ExtendWith(LeakCheck.class)
  static class StaticService {
    private static Service service;

    @BeforeAll
    static void start() {
      service = new Service();
    }

    @AfterAll
    static void stop() {
      service.shutdown();
    }

    @Test
    void fills() {
      service.serve();
    }

    @Test
    void leaks() {
      service.serve();
      open();
    }

    @Nested
    class Inner {
      @Test
      void fillsFromInside() {
        service.serve();
      }
    }
  }

  @ExtendWith(LeakCheck.class)
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class PerClassService {
    private final Service service = new Service();

    @AfterAll
    void stop() {
      service.shutdown();
    }

    @Test
    void fills() {
      service.serve();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class NeverStopped {
    private static final Service SERVICE = new Service();

    @Test
    void fills() {
      SERVICE.serve();
    }
  }

  static class OnlyTheMethod {
    private static final Service SERVICE = new Service();

    @Test
    @ExtendWith(LeakCheck.class)
    void fills() {
      SERVICE.serve();
    }
  }
}
