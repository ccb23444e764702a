package dev.smartref.internal.leaks;

import dev.smartref.HandleSite;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.FlightRecorderListener;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** The flight recorder's events. Registering them is slow, so that waits for a first recording. */
final class JfrEvents {
  /** A snapshot shows this many places with the most handles, and as many with the oldest. */
  private static final int TOP_PLACES = 32;

  private static final AtomicBoolean REGISTERED = new AtomicBoolean();

  private JfrEvents() {}

  /** Returns whether this JVM can record. */
  @SuppressWarnings("ReferenceEquality")
  static boolean listen() {
    // The recorder keeps a listener for good, so only a loader that is never unloaded adds one.
    // Under another, the next tracked handle finds the recorder.
    if (JfrEvents.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
      FlightRecorder.addListener(
          new FlightRecorderListener() {
            @Override
            public void recorderInitialized(FlightRecorder recorder) {
              register();
            }
          });
    }
    return FlightRecorder.isAvailable();
  }

  static void registerIfRecorderExists() {
    if (!REGISTERED.get() && FlightRecorder.isInitialized()) {
      register();
    }
  }

  static void leak(HandleSite site) {
    if (FlightRecorder.isInitialized()) {
      new LeakEvent().commit(site);
    }
  }

  private static void register() {
    if (!REGISTERED.getAndSet(true)) {
      FlightRecorder.register(LeakEvent.class);
      FlightRecorder.addPeriodicEvent(OpenHandlesEvent.class, JfrEvents::snapshot);
    }
  }

  private static void snapshot() {
    List<HandleSite> mostFirst = Snapshots.ofAll();
    Stream<HandleSite> oldestFirst =
        mostFirst.stream().sorted(Comparator.comparing(HandleSite::oldest).reversed());
    Stream.concat(mostFirst.stream().limit(TOP_PLACES), oldestFirst.limit(TOP_PLACES))
        .distinct()
        .forEach(site -> new OpenHandlesEvent().commit(site));
  }

  @Category("smartref")
  @StackTrace(false) // The thread that commits it has nothing to do with the handles.
  abstract static class SiteEvent extends Event {
    @Description("The class of the handles' target")
    protected String targetType = "";

    @Description("How many tracked handles were created at this place")
    protected int count;

    @Description("The age of the oldest")
    @Timespan(Timespan.NANOSECONDS)
    protected long oldest;

    @Description("Where they were created")
    protected String stack = "";

    final void commit(HandleSite site) {
      targetType = site.targetType();
      count = site.count();
      oldest = site.oldest().toNanos();
      stack = ("\n" + Stacks.format(site.stack())).stripTrailing();
      commit();
    }
  }

  @Name("dev.smartref.Leak")
  @jdk.jfr.Label("Leaked Handles")
  @Description("Handles from one place that the collector found unclosed")
  static final class LeakEvent extends SiteEvent {}

  @Name("dev.smartref.OpenHandles")
  @jdk.jfr.Label("Open Handles")
  @Description("Tracked handles from one place that are open")
  @Period("everyChunk")
  static final class OpenHandlesEvent extends SiteEvent {}
}
