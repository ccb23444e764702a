package dev.smartref.samples.server;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts what happens in the server. */
final class Ledger {
  enum Event {
    FILE_OPENED,
    FILE_CLOSED,
    BUFFER_ALLOCATED,
    BUFFER_TAKEN,
    BUFFER_RETURNED,
    REQUEST_RECEIVED,
    REQUEST_CLOSED,
    SENT,
    NOT_FOUND,
    TURNED_AWAY,
    TIMED_OUT,
    BROKEN_OFF
  }

  private final Map<Event, Integer> counts = new ConcurrentHashMap<>();

  void note(Event event) {
    counts.merge(event, 1, Integer::sum);
  }

  int count(Event event) {
    return counts.getOrDefault(event, 0);
  }

  boolean isAllClosed() {
    return count(Event.FILE_OPENED) == count(Event.FILE_CLOSED)
        && count(Event.BUFFER_TAKEN) == count(Event.BUFFER_RETURNED)
        && count(Event.REQUEST_RECEIVED) == count(Event.REQUEST_CLOSED);
  }
}
