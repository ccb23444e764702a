package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.toMap;

import dev.smartref.SharedRef;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** A run of test classes, many of which fail on purpose. It waits for no handle unless told to. */
final class Run {
  static final String WAIT = "smartref.leakcheck.wait";
  static final String THREADS = "smartref.leakcheck.threads";

  /**
   * Tags a test whose subject uses up static state. PIT must leave it out: it runs a test many
   * times in one JVM, and would take each failure for a killed mutant.
   */
  static final String ONCE = "once";

  private final EngineTestKit.Builder engine = EngineTestKit.engine("junit-jupiter");

  Run(DiscoverySelector... selectors) {
    engine.selectors(selectors);
  }

  static Run of(Class<?>... subjects) {
    return waitingAsUsual(subjects).with(WAIT, "0");
  }

  static Run waitingAsUsual(Class<?>... subjects) {
    return new Run(
        Stream.of(subjects).map(DiscoverySelectors::selectClass).toArray(DiscoverySelector[]::new));
  }

  /** A handle for a subject to close, or to forget. */
  static SharedRef<String> open() {
    return SharedRef.adopt("resource");
  }

  /** The display name of a subject. */
  static String nameOf(Class<?> subject) {
    return subject.getName().substring(subject.getPackageName().length() + 1);
  }

  Run with(String key, String value) {
    engine.configurationParameter(key, value);
    return this;
  }

  Run inParallel(int threads) {
    String parallel = "junit.jupiter.execution.parallel.";
    return with(parallel + "enabled", "true")
        .with(parallel + "mode.default", "concurrent")
        .with(parallel + "config.strategy", "fixed")
        .with(parallel + "config.fixed.parallelism", Integer.toString(threads));
  }

  /** By the display name of the test or container. */
  Map<String, Throwable> failures() {
    Events events = engine.execute().allEvents();
    // The engine and a class are two.
    assertThat(events.started().count() + events.failed().count()).isGreaterThan(2);
    return events.failed().stream()
        .collect(
            toMap(
                event -> event.getTestDescriptor().getDisplayName(),
                event ->
                    event
                        .getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()));
  }
}
