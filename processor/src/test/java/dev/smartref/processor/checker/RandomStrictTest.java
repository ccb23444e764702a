package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The promise of {@code edition=2 strict}. Each program runs over all its branches, with a failure
 * at each call and destructor in turn, and at each two of them.
 */
class RandomStrictTest {
  @Test
  void aProgramWithNoFindingNeverLeaks(@TempDir Path folder) throws Exception {
    RandomTally tally =
        RandomTally.of(folder, true, program -> !program.isFlagged() && program.runs().leaks());

    assertThat(tally.offenders()).isEmpty();
    // The promise would be easy to keep if all programs were flagged, or if none leaked.
    assertThat(tally.programs() - tally.flagged()).isAtLeast(tally.programs() / 5);
    assertThat(tally.leaking()).isAtLeast(tally.programs() / 3);
  }
}
