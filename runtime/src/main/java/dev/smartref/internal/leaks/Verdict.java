package dev.smartref.internal.leaks;

import java.util.List;

/** Tells which of a scope's open handles have leaked, and which something is entitled to keep. */
final class Verdict {
  private final Holdings kept;
  private final Holdings keptByGuests;

  /**
   * Looks at what holds the handles now.
   *
   * @param lent resources that the scope around this one answers for
   * @param lentByGuests resources that may outlive every scope
   */
  Verdict(
      List<OpenHandle> open, List<Object> lent, List<Object> lentByGuests, HandleReader reader) {
    kept = new Holdings(reader);
    keptByGuests = new Holdings(reader);
    if (open.isEmpty()) {
      return;
    }
    Kept.addTo(kept);
    lent.forEach(kept::add);
    lentByGuests.forEach(keptByGuests::add);
    if (open.stream().anyMatch(Verdict::isReachableGuest)) {
      // The scope itself keeps these reachable, so they share the fate of what holds them.
      Holdings inner = new Holdings(reader);
      open.forEach(inner::addContentsOf);
      open.stream()
          .filter(handle -> isReachableGuest(handle) && !inner.contains(handle))
          .forEach(keptByGuests::add);
    }
  }

  boolean hasLeaked(OpenHandle handle) {
    return !handle.ignored && !kept.contains(handle) && !keptByGuests.contains(handle);
  }

  boolean isKeptByGuest(OpenHandle handle) {
    return keptByGuests.contains(handle);
  }

  private static boolean isReachableGuest(OpenHandle handle) {
    return handle.guest && !handle.refersTo(null);
  }
}
