package dev.smartref.processor.rounds;

/**
 * What one round knows.
 *
 * @param stalled whether the previous round added no type, so that waiting for one is in vain
 * @param othersAreGenerating whether this round has types that this processor did not write
 */
record Round(int number, boolean stalled, boolean othersAreGenerating) {}
