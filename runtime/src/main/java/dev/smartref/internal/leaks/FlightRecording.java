package dev.smartref.internal.leaks;

import dev.smartref.HandleSite;

/** The way to {@link JfrEvents}, which cannot be loaded in a JVM without {@code jdk.jfr}. */
final class FlightRecording {
  private static final boolean AVAILABLE = listen();

  private FlightRecording() {}

  /**
   * Makes sure that a recording gets the events, whenever it starts. Cheap after the first call.
   */
  static void connect() {
    if (AVAILABLE) {
      JfrEvents.registerIfRecorderExists();
    }
  }

  static void leak(HandleSite site) {
    if (AVAILABLE) {
      JfrEvents.leak(site);
    }
  }

  private static boolean listen() {
    try {
      return JfrEvents.listen();
    } catch (LinkageError | SecurityException absent) {
      return false;
    }
  }
}
