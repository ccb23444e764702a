package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.smartref.LeakException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

class LeakCheckTest {
  @Test
  void failsTheGuiltyTestAndNamesTheLine() {
    Map<String, Throwable> failures = failuresOf(Subjects.Mixed.class);

    assertThat(failures.keySet())
        .containsExactly("leaks()", "leaksOnAnotherThread()", "[2] true", "dynamic leak");
    assertThat(failures.get("leaks()")).isInstanceOf(LeakException.class);
    assertThat(failures.get("leaks()"))
        .hasMessageThat()
        .containsMatch("created\n\tat [\\w.]+Subjects\\$Mixed.leaks\\(Subjects.java:\\d+\\)");
  }

  @Test
  void whatTearDownClosesIsNoLeak() {
    assertThat(failuresOf(Subjects.TidyFixtures.class)).isEmpty();
    assertThat(failuresOf(Subjects.TidyPerClass.class)).isEmpty();
    assertThat(failuresOf(Subjects.TidyAutoClose.class)).isEmpty();
  }

  @Test
  void anUnclosedFieldFailsItsTest() {
    assertThat(failuresOf(Subjects.LeakyField.class).keySet()).containsExactly("runs()");
  }

  @Test
  void anUnclosedClassFixtureFailsTheClass() {
    assertThat(failuresOf(Subjects.LeakyClassFixture.class).keySet())
        .containsExactly("Subjects$LeakyClassFixture");
  }

  @Test
  void aLeakBesideAutoCloseFieldsIsStillFound() {
    Throwable failure = failuresOf(Subjects.LeakyAutoClose.class).get("leaks()");

    assertThat(failure).hasCauseThat().isInstanceOf(LeakException.class);
  }

  @Test
  void aFailedTestKeepsItsOwnFailure() {
    Throwable failure = failuresOf(Subjects.FailsAndLeaks.class).get("both()");

    assertThat(failure).hasMessageThat().isEqualTo("its own");
    assertThat(failure.getSuppressed()).hasLength(1);
    assertThat(failure.getSuppressed()[0]).isInstanceOf(LeakException.class);
  }

  @Test
  void parallelTestsThatShareAPoolAreToldApart() {
    EngineTestKit.Builder parallel =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter("junit.jupiter.execution.parallel.enabled", "true")
            .configurationParameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
            .configurationParameter("junit.jupiter.execution.parallel.config.strategy", "fixed")
            .configurationParameter(
                "junit.jupiter.execution.parallel.config.fixed.parallelism", "4");

    Map<String, Throwable> failures = failuresOf(parallel, Subjects.Overlapping.class);

    assertThat(failures.keySet()).containsExactly("guilty()");
    assertThat(failures.get("guilty()")).hasMessageThat().startsWith("2 handles were never closed");
  }

  private static Map<String, Throwable> failuresOf(Class<?> subject) {
    return failuresOf(EngineTestKit.engine("junit-jupiter"), subject);
  }

  private static Map<String, Throwable> failuresOf(EngineTestKit.Builder engine, Class<?> subject) {
    var results = engine.selectors(selectClass(subject)).execute();
    assertThat(results.testEvents().started().count()).isGreaterThan(0);
    return results.allEvents().failed().stream()
        .collect(
            Collectors.toMap(
                event -> event.getTestDescriptor().getDisplayName(),
                event ->
                    event
                        .getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow()));
  }
}
