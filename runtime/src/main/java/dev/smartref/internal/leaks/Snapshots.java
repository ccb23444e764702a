package dev.smartref.internal.leaks;

import dev.smartref.HandleSite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Groups the open handles of a running program by the place that made them. It copies no record,
 * and locks only one at a time.
 */
public final class Snapshots {
  private static final Comparator<HandleSite> MOST_FIRST =
      Comparator.comparingInt(HandleSite::count).thenComparing(HandleSite::oldest).reversed();

  private Snapshots() {}

  public static List<HandleSite> ofAll() {
    return of(allSets(), handle -> true);
  }

  /** The owner is an intrusive object or a control block. */
  public static List<HandleSite> ofOwnersOf(Object owner) {
    return of(allSets(), handle -> handle.strong && handle.object.refersTo(owner));
  }

  public static List<HandleSite> of(Scope scope) {
    return of(List.of(scope.handles), handle -> true);
  }

  private static List<HandleSite> of(List<HandleSet> sets, Predicate<OpenHandle> wanted) {
    // This moves constants to their own set, which must not happen between two of these.
    RawStacks.resolveAll();
    long now = System.nanoTime();
    Map<Site.Place, Site> sites = new HashMap<>();
    for (HandleSet set : sets) {
      for (OpenHandle handle : set) {
        // Leaving out the newer ones keeps a busy thread's passing handles from adding up.
        if (handle.createdNanos - now <= 0 && wanted.test(handle)) {
          Site.Place place = new Site.Place(handle.label, handle.creation().frames(), "");
          if (handle.isIn(set)) {
            sites.computeIfAbsent(place, Site::new).add(handle, now);
          }
        }
      }
    }
    return sites.values().stream().<HandleSite>map(site -> site).sorted(MOST_FIRST).toList();
  }

  private static List<HandleSet> allSets() {
    List<HandleSet> sets = new ArrayList<>(List.of(LeakLog.HANDLES, LongLived.HANDLES));
    Scope.allOpen().forEach(scope -> sets.add(scope.handles));
    return sets;
  }
}
