package dev.smartref.internal.leaks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The text in which a scope lists its leaks. It stays readable however many there are. */
final class Report {
  private static final int MAX_ENTRIES = 32;

  private Report() {}

  static String of(List<OpenHandle> leaked, HandleReader reader) {
    if (leaked.isEmpty()) {
      return "";
    }
    findHolders(leaked, reader);
    List<Site> leaks = new ArrayList<>(LeakAnalysis.of(leaked, MAX_ENTRIES));
    if (leaks.size() > MAX_ENTRIES) {
      leaks.sort(Comparator.comparingInt(Site::count).reversed());
    }
    StringBuilder report =
        new StringBuilder(leaked.size() == 1 ? "1 handle was" : leaked.size() + " handles were")
            .append(" never closed.\n");
    leaks.stream().limit(MAX_ENTRIES).forEach(leak -> report.append('\n').append(leak.describe()));
    if (leaks.size() > MAX_ENTRIES) {
      report
          .append("\nNot shown: ")
          .append(leaks.stream().skip(MAX_ENTRIES).mapToInt(Site::count).sum())
          .append(" more from other places.\n");
    }
    return report.toString();
  }

  private static void findHolders(List<OpenHandle> leaked, HandleReader reader) {
    leaked.forEach(handle -> handle.heldBy = null);
    Set<TrackedObject> read = Collections.newSetFromMap(new IdentityHashMap<>());
    for (OpenHandle handle : leaked) {
      if (handle.object.fields() != null && read.add(handle.object)) {
        HeldHandles.markForReport(handle.object, reader);
      }
    }
  }
}
