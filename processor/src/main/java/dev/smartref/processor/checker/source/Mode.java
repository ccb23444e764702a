package dev.smartref.processor.checker.source;

/**
 * Which rules a run of the checker applies.
 *
 * @param firstEdition whether it knows only what edition 1 does. Such a run only decides which
 *     findings may fail a build that has not asked for edition 2.
 */
public record Mode(boolean firstEdition, boolean strict) {
  /** Whether the checker assumes nothing, so that no finding means no leak. */
  public boolean proves() {
    return strict && !firstEdition;
  }
}
