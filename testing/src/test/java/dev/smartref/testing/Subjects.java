package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.testing.Run.open;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.smartref.SharedRef;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Test classes for {@link LeakCheckTest} to run. Many fail on purpose. */
final class Subjects {
  private Subjects() {}

  @ExtendWith(LeakCheck.class)
  static class Mixed {
    @Test
    void leaks() {
      SharedRef.adopt("resource");
    }

    @Test
    void closes() {
      open().close();
    }

    @Test
    void leaksOnAnotherThread() throws InterruptedException {
      Thread thread = new Thread(Run::open);
      thread.start();
      thread.join();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sometimes(boolean leak) {
      SharedRef<String> ref = open();
      if (!leak) {
        ref.close();
      }
    }

    @TestFactory
    List<DynamicTest> dynamic() {
      return List.of(
          dynamicTest("dynamic leak", Run::open),
          dynamicTest("dynamic close", () -> open().close()));
    }
  }

  @ExtendWith(LeakCheck.class)
  static class TidyFixtures {
    static final SharedRef<String> STATIC = open();

    final SharedRef<String> field = open();
    SharedRef<String> perTest;

    @BeforeEach
    void setUp() {
      perTest = STATIC.copy();
    }

    @AfterEach
    void tearDown() {
      field.close();
      perTest.close();
    }

    @AfterAll
    static void tearDownClass() {
      STATIC.close();
    }

    @Test
    void first() {
      assertThat(STATIC.useCount()).isEqualTo(2);
    }

    @Test
    @Disabled("its field is opened, but no tear-down runs")
    void disabled() {
      throw new AssertionError();
    }

    @Nested
    class Inner {
      @Test
      void second() {
        assertThat(field.isPresent()).isTrue();
      }
    }
  }

  @ExtendWith(LeakCheck.class)
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class TidyPerClass {
    final SharedRef<String> field = open();

    @AfterAll
    void tearDown() {
      field.close();
    }

    @Test
    void runs() {
      assertThat(field.isPresent()).isTrue();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class LeakyField {
    final SharedRef<String> field = open();

    @Test
    void runs() {
      assertThat(field.isPresent()).isTrue();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class LeakyClassFixture {
    static SharedRef<String> fixture;

    @BeforeAll
    static void setUp() {
      fixture = open();
    }

    @Test
    void runs() {
      assertThat(fixture.isPresent()).isTrue();
    }
  }

  @ExtendWith(LeakCheck.class)
  static class FailsAndLeaks {
    @Test
    void both() {
      open();
      throw new AssertionError("its own");
    }
  }

  /**
   * The innocent test starts the pool's thread, and ends while the guilty one's handles are open.
   */
  @ExtendWith(LeakCheck.class)
  @Timeout(60)
  static class Overlapping {
    static final ExecutorService POOL = Executors.newSingleThreadExecutor();
    static final CountDownLatch POOL_STARTED = new CountDownLatch(1);
    static final CountDownLatch LEAKED = new CountDownLatch(1);

    @AfterAll
    static void stopPool() {
      POOL.shutdown();
    }

    @Test
    void innocent() throws Exception {
      POOL.submit(POOL_STARTED::countDown).get();
      LEAKED.await();
    }

    @Test
    void guilty() throws Exception {
      POOL_STARTED.await();
      SharedRef<String> ref = open();
      POOL.submit(ref::copy).get();
      LEAKED.countDown();
    }
  }
}
