package dev.smartref.testing;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.LeakException;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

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
    assertThat(failures.get("leaks()"))
        .hasMessageThat()
        .doesNotContainMatch("junit|LeakCheck\\.|ContextScope|java.base");
  }

  @Test
  @Tag(Run.ONCE)
  void whatTearDownClosesIsNoLeak() {
    assertThat(failuresOf(Subjects.TidyFixtures.class)).isEmpty();
    assertThat(failuresOf(Subjects.TidyPerClass.class)).isEmpty();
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
  void aFailedTestKeepsItsOwnFailure() {
    Throwable failure = failuresOf(Subjects.FailsAndLeaks.class).get("both()");

    assertThat(failure).hasMessageThat().isEqualTo("its own");
    assertThat(failure.getSuppressed()).hasLength(1);
    assertThat(failure.getSuppressed()[0]).isInstanceOf(LeakException.class);
  }

  @Test
  @Tag(Run.ONCE)
  void parallelTestsThatShareAPoolAreToldApart() {
    Map<String, Throwable> failures = Run.of(Subjects.Overlapping.class).inParallel(4).failures();

    assertThat(failures.keySet()).containsExactly("guilty()");
    assertThat(failures.get("guilty()")).hasMessageThat().startsWith("2 handles were never closed");
  }

  private static Map<String, Throwable> failuresOf(Class<?> subject) {
    return Run.of(subject).failures();
  }
}
