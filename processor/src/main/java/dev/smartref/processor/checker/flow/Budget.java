package dev.smartref.processor.checker.flow;

/**
 * Bounds the time and the memory that one body can cost. It counts steps and not seconds, so that
 * every machine gives the same findings.
 */
public final class Budget {
  /** In looks at one variable. It is about a second. */
  private static final long MAX_WORK = 40_000_000;

  /** In variables that are remembered at places where paths meet. It is about 50 MB. */
  private static final long MAX_KEPT = 1_500_000;

  private long work;
  private long kept;

  public void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw new TooTangled("following its paths would take too long. Split it");
    }
  }

  public void keep(int amount) {
    kept += amount;
    if (kept > MAX_KEPT) {
      throw new TooTangled("following its paths would take too much memory. Split it");
    }
  }
}
