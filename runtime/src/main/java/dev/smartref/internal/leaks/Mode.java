package dev.smartref.internal.leaks;

/** What the property {@code smartref.leaks} asks for. */
enum Mode {
  OFF,
  SAMPLE,
  ALL;

  static Mode parse(String value) {
    String name = value.strip();
    for (Mode mode : values()) {
      if (mode.name().equalsIgnoreCase(name)) {
        return mode;
      }
    }
    LeakLog.warn(
        "smartref.leaks is \""
            + value
            + "\", but must be off, sample or all. Leak tracking is off.");
    return OFF;
  }
}
