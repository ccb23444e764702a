package dev.smartref.processor.rounds;

import org.jspecify.annotations.Nullable;

/**
 * What one round knows.
 *
 * @param othersAreGenerating whether this round has types that this processor did not write
 * @param overdue the stage that is to be written now, though a type that it needs is missing
 */
record Round(int number, boolean othersAreGenerating, @Nullable Stage overdue) {
  /** What a job may wait to write. Each can bring types that a later one, of any job, waits for. */
  enum Stage {
    HANDLES,
    FACTORIES,
    DESCRIPTOR
  }

  Round withOverdue(Stage stage) {
    return new Round(number, othersAreGenerating, stage);
  }
}
