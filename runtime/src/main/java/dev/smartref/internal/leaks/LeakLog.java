package dev.smartref.internal.leaks;

import dev.smartref.HandleSite;
import java.io.Closeable;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Reports the owners that were collected unclosed: to the logger, to listeners and to the flight
 * recorder. It has no thread: whoever makes the next object or tracked handle does the work.
 */
public final class LeakLog {
  static final ReferenceQueue<Trace> COLLECTED = new ReferenceQueue<>();
  static final HandleSet HANDLES = new HandleSet(null);

  /** Places beyond this many share one tally. */
  private static final int MAX_PLACES = 256;

  private static final Map<Site.Place, Tally> TALLIES = new HashMap<>();
  private static final Tally OTHER_PLACES = new Tally();
  private static final List<Subscription> SUBSCRIPTIONS = new CopyOnWriteArrayList<>();

  private LeakLog() {}

  public static Closeable subscribe(Consumer<? super HandleSite> listener) {
    Subscription subscription = new Subscription(listener);
    SUBSCRIPTIONS.add(subscription);
    return subscription;
  }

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
      // Outside the lock, because a logger or a listener may use handles or take locks of its own.
      takeLeaks(first).forEach(LeakLog::report);
    }
  }

  private static synchronized Collection<Site> takeLeaks(Reference<? extends Trace> first) {
    boolean anyNew = false;
    for (Reference<? extends Trace> next = first; next != null; next = COLLECTED.poll()) {
      OpenHandle handle = (OpenHandle) next;
      anyNew |= handle.isIn(HANDLES) || handle.isIn(LongLived.HANDLES);
    }
    if (!anyNew) {
      return List.of();
    }
    // The long-lived ones are not reported, but they explain what they kept open.
    List<OpenHandle> collected = new ArrayList<>(LongLived.collected());
    // The queue fills one by one, but a collection clears all at once. Asking each record gives a
    // leaked object together with the handles in its fields. A close clears a record too, but only
    // once that is no longer open.
    collected.addAll(HANDLES.select(handle -> handle.isCollected() && handle.isIn(HANDLES)));
    collected.forEach(OpenHandle::forget);
    return LeakAnalysis.of(collected, Integer.MAX_VALUE);
  }

  private static void report(Site leak) {
    String heading = headingIfDue(leak);
    if (!heading.isEmpty()) {
      warn(heading + leak.describe());
    }
    FlightRecording.leak(leak);
    SUBSCRIPTIONS.forEach(subscription -> subscription.tell(leak));
  }

  /** A place is logged at its first leak, and then each time its total has doubled. */
  private static synchronized String headingIfDue(Site leak) {
    Tally tally =
        TALLIES.size() < MAX_PLACES
            ? TALLIES.computeIfAbsent(leak.place, unused -> new Tally())
            : TALLIES.getOrDefault(leak.place, OTHER_PLACES);
    tally.total += leak.count();
    if (tally.total < 2 * tally.totalLastLogged) {
      return "";
    }
    tally.totalLastLogged = tally.total;
    String where = tally == OTHER_PLACES ? "at further sites" : "here";
    return "Collected without close(), " + tally.total + " so far " + where + ":\n";
  }

  private static final class Tally {
    long total;
    long totalLastLogged;
  }

  /** Not a record: the same listener may be given twice, and each close ends only its own. */
  private static final class Subscription implements Closeable {
    private final Consumer<? super HandleSite> listener;

    Subscription(Consumer<? super HandleSite> listener) {
      this.listener = listener;
    }

    void tell(Site leak) {
      try {
        listener.accept(leak);
      } catch (Throwable failure) {
        // The caller has a new owner that no handle holds yet, and would lose it.
        warn(
            "A listener of Leaks.onLeak failed: "
                + failure
                + "\n"
                + Stacks.format(Stacks.ofUser(failure.getStackTrace())));
      }
    }

    @Override
    public void close() {
      SUBSCRIPTIONS.remove(this);
    }
  }
}
