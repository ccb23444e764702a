package dev.smartref.internal.leaks;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Logs the owners that were collected unclosed. It has no thread: whoever makes the next object or
 * tracked handle does the work.
 */
final class LeakLog {
  static final ReferenceQueue<Trace> COLLECTED = new ReferenceQueue<>();
  static final Ledger WATCHED = new Ledger(null);

  /** Sites beyond this many share one tally. */
  private static final int MAX_SITES = 256;

  private static final Map<Leak.Site, Tally> TALLIES = new HashMap<>();
  private static final Tally OTHER_SITES = new Tally();

  private LeakLog() {}

  static void warn(String message) {
    try {
      System.getLogger("dev.smartref").log(System.Logger.Level.WARNING, message.stripTrailing());
    } catch (RuntimeException | LinkageError brokenLogger) {
      // The caller is in the middle of an unrelated copy or close, which must not fail.
      System.err.println(message + "\nThe logger dev.smartref failed: " + brokenLogger);
    }
  }

  static void reportCollected() {
    Reference<? extends Trace> first = COLLECTED.poll();
    if (first != null) {
      // Outside the lock, because a logger may use handles or take locks of its own.
      takeReports(first).forEach(LeakLog::warn);
    }
  }

  private static synchronized List<String> takeReports(Reference<? extends Trace> first) {
    boolean anyNew = false;
    for (Reference<? extends Trace> next = first; next != null; next = COLLECTED.poll()) {
      anyNew |= ((OpenHandle) next).isIn(WATCHED);
    }
    if (!anyNew) {
      return List.of();
    }
    // The queue fills one by one, but a collection clears all at once. Asking each record gives a
    // leaked object together with the handles in its fields.
    // A record that its handle cleared has left the ledger first.
    List<OpenHandle> collected = WATCHED.select(handle -> handle.refersTo(null));
    collected.forEach(OpenHandle::forget);
    List<String> reports = new ArrayList<>();
    for (Leak leak : LeakAnalysis.of(collected, Integer.MAX_VALUE)) {
      Tally tally = tallyOf(leak.site);
      if (tally.addAndIsNews(leak.count())) {
        String where = tally == OTHER_SITES ? " at further sites" : " here";
        reports.add(
            "Collected without close(), "
                + tally.total
                + " so far"
                + where
                + ":\n"
                + leak.describe());
      }
    }
    return reports;
  }

  private static Tally tallyOf(Leak.Site site) {
    return TALLIES.size() < MAX_SITES
        ? TALLIES.computeIfAbsent(site, unused -> new Tally())
        : TALLIES.getOrDefault(site, OTHER_SITES);
  }

  /** A site is logged at its first leak, and then each time its total has doubled. */
  private static final class Tally {
    long total;
    long logged;

    boolean addAndIsNews(int count) {
      total += count;
      if (total < 2 * logged) {
        return false;
      }
      logged = total;
      return true;
    }
  }
}
