package dev.smartref.internal.leaks;

import java.util.concurrent.ThreadLocalRandom;

/** Which handles the system properties ask the log to track. */
final class Sampling {
  private enum Mode {
    OFF,
    SAMPLE,
    ALL
  }

  private static final String MODE_PROPERTY = "smartref.leaks";
  private static final String INTERVAL_PROPERTY = "smartref.leaks.interval";
  private static final int DEFAULT_INTERVAL = 4096;
  private static final int OBJECTS_PER_SAMPLE = 256;

  /** A stack trace for every copy would make one unlucky hot object hundreds of times slower. */
  private static final int HANDLES_OF_SAMPLED_OBJECT = 64;

  // Constants to the JIT, so that a test of the mode costs nothing.
  private static final Mode MODE = readMode();
  private static final int INTERVAL = MODE == Mode.SAMPLE ? readInterval() : DEFAULT_INTERVAL;

  private Sampling() {}

  static boolean isOff() {
    return MODE == Mode.OFF;
  }

  static boolean tracksAll() {
    return MODE == Mode.ALL;
  }

  static boolean picksObject() {
    return MODE == Mode.ALL || (MODE == Mode.SAMPLE && oneIn(OBJECTS_PER_SAMPLE));
  }

  /** Whichever object the handle belongs to. */
  static boolean picksHandle() {
    return MODE == Mode.ALL || (MODE == Mode.SAMPLE && oneIn(INTERVAL));
  }

  /** Whether the next handle is one of the first of an object that was picked. */
  static boolean picksHandleOf(TrackedObject object) {
    return object.isLogged() && object.countHandleUpTo(HANDLES_OF_SAMPLED_OBJECT);
  }

  // Random, since a shared counter would make threads contend, and a loop could dodge it.
  private static boolean oneIn(int odds) {
    return ThreadLocalRandom.current().nextInt(odds) == 0;
  }

  private static Mode readMode() {
    String value = System.getProperty(MODE_PROPERTY, "off");
    for (Mode mode : Mode.values()) {
      if (mode.name().equalsIgnoreCase(value.strip())) {
        return mode;
      }
    }
    refuse(MODE_PROPERTY, value, "off, sample or all. Leak tracking is off.");
    return Mode.OFF;
  }

  private static int readInterval() {
    String value = System.getProperty(INTERVAL_PROPERTY);
    if (value == null) {
      return DEFAULT_INTERVAL;
    }
    if (value.strip().matches("0*[1-9][0-9]{0,8}")) {
      return Integer.parseInt(value.strip());
    }
    refuse(
        INTERVAL_PROPERTY,
        value,
        "a whole number from 1 to 999999999. The interval is " + DEFAULT_INTERVAL + ".");
    return DEFAULT_INTERVAL;
  }

  private static void refuse(String property, String value, String expected) {
    LeakLog.warn(property + " is \"" + value + "\", but must be " + expected);
  }
}
