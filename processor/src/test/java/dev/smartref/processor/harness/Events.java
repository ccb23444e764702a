package dev.smartref.processor.harness;

import java.util.ArrayList;
import java.util.List;

/** Lets compiled test programs tell the test what happened. */
public final class Events {
  private static final List<String> LOG = new ArrayList<>();

  private Events() {}

  public static void log(Object event) {
    LOG.add(String.valueOf(event));
  }

  static List<String> drain() {
    List<String> events = List.copyOf(LOG);
    LOG.clear();
    return events;
  }
}
