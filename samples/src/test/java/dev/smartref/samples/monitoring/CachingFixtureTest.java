package dev.smartref.samples.monitoring;

import static com.google.common.truth.Truth.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import dev.smartref.testing.LeakCheck;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@link LeakCheck} does not blame a test for what it leaves in a service's Caffeine cache. */
@ExtendWith(LeakCheck.class)
@SuppressWarnings("smartref") // The checker does not follow a handle through Caffeine.
class CachingFixtureTest {
  @AutoClose private static final Service SHARED = new Service();

  private static final class Service implements AutoCloseable {
    final Cache<String, SharedRef<String>> cache = Caffeine.newBuilder().maximumSize(10).build();

    void serve(String key) {
      cache.put(key, SharedRef.adopt(key));
    }

    @Override
    public void close() {
      cache.asMap().values().forEach(SharedRef::close);
    }
  }

  @Test
  void inAServiceThatJUnitCloses(LeakScope scope) {
    SHARED.serve("page");

    assertThat(scope.snapshot()).hasSize(1);
    assertThat(scope.awaitClosed(Duration.ZERO)).isTrue();
  }

  @Test
  void inAnIgnoredService(LeakScope scope) {
    LeakScope.ignore(new Service()).serve("page");

    assertThat(scope.snapshot()).hasSize(1);
    assertThat(scope.awaitClosed(Duration.ZERO)).isTrue();
  }
}
