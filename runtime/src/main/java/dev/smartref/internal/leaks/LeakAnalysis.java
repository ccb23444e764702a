package dev.smartref.internal.leaks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts unclosed handles into those to blame and those that are open only as a consequence. */
final class LeakAnalysis {
  private static final int MAX_CYCLE_FIELDS = 12;

  // Only handles that sit in a field, and their holders, get an entry: most leaks need none.

  /** The handles in the fields of each leaked object. */
  private final IdentityHashMap<TrackedObject, List<OpenHandle>> contents = new IdentityHashMap<>();

  /** A strong handle to each object that holds others. */
  private final IdentityHashMap<TrackedObject, OpenHandle> owners = new IdentityHashMap<>();

  /** The field of a leaked object that each handle sits in, read once. */
  private final IdentityHashMap<OpenHandle, OpenHandle.HeldBy> holders = new IdentityHashMap<>();

  private final Set<OpenHandle> explained = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Site.Place, Site> leaks = new LinkedHashMap<>();
  private final long now = System.nanoTime();
  private int frames = Stacks.MAX_FRAMES;

  private LeakAnalysis() {}

  /**
   * Oldest first. It shortens the stacks, down to one frame, while they make more entries than
   * that.
   */
  static Collection<Site> of(List<OpenHandle> handles, int entries) {
    List<OpenHandle> unclosed = new ArrayList<>(handles);
    LeakAnalysis analysis = new LeakAnalysis();
    unclosed.sort(Comparator.comparingLong(handle -> handle.createdNanos - analysis.now));
    analysis.index(unclosed);
    while (analysis.frames > 1 && analysis.hasMoreStacksThan(entries, unclosed)) {
      analysis.frames /= 2;
    }
    analysis.blame(unclosed);
    return analysis.leaks.values();
  }

  private void index(List<OpenHandle> unclosed) {
    for (OpenHandle handle : unclosed) {
      OpenHandle.HeldBy holder = handle.heldBy;
      if (holder != null && !handle.isLongLived()) {
        holders.put(handle, holder);
        contents.computeIfAbsent(holder.object(), object -> new ArrayList<>(1)).add(handle);
      }
    }
    for (OpenHandle handle : unclosed) {
      if (handle.strong && contents.containsKey(handle.object)) {
        owners.putIfAbsent(handle.object, handle);
      }
    }
    holders.values().removeIf(holder -> !owners.containsKey(holder.object()));
  }

  private boolean hasMoreStacksThan(int limit, List<OpenHandle> unclosed) {
    return unclosed.size() > limit
        && unclosed.stream()
            .filter(handle -> !holders.containsKey(handle))
            .map(this::stackOf)
            .distinct()
            .skip(limit)
            .findAny()
            .isPresent();
  }

  private void blame(List<OpenHandle> unclosed) {
    for (OpenHandle handle : unclosed) {
      if (handle.isLongLived()) {
        addKeptOpenBy(new Site(placeOf(handle, "")), List.of(handle));
      }
    }
    for (OpenHandle handle : unclosed) {
      if (!handle.isLongLived() && !holders.containsKey(handle)) {
        addKeptOpenBy(leakAt(handle, ""), List.of(handle));
      }
    }
    // No forgotten close leads to what is left, so each is on a cycle or hangs from one.
    for (OpenHandle handle : unclosed) {
      if (holders.containsKey(handle) && !explained.contains(handle)) {
        List<OpenHandle> cycle = cycleAbove(handle);
        explained.addAll(cycle);
        addKeptOpenBy(leakAt(cycle.get(0), spell(cycle)), cycle);
      }
    }
  }

  private Site leakAt(OpenHandle handle, String cycle) {
    Site leak = leaks.computeIfAbsent(placeOf(handle, cycle), Site::new);
    leak.add(handle, now);
    return leak;
  }

  private Site.Place placeOf(OpenHandle handle, String cycle) {
    return new Site.Place(handle.label, stackOf(handle), cycle);
  }

  private List<StackTraceElement> stackOf(OpenHandle handle) {
    return Stacks.top(handle.creation().frames(), frames);
  }

  private void addKeptOpenBy(Site leak, List<OpenHandle> roots) {
    Deque<OpenHandle> unvisited = new ArrayDeque<>(roots);
    for (OpenHandle handle; (handle = unvisited.poll()) != null; ) {
      List<OpenHandle> held = handle.strong ? contents.remove(handle.object) : null;
      for (OpenHandle inner : held == null ? List.<OpenHandle>of() : held) {
        if (explained.add(inner)) {
          leak.addKeptOpen(inner, holderOf(inner).field());
          unvisited.add(inner);
        }
      }
    }
  }

  /** Walks from a handle to an owner of its holder until it meets itself. Owners come first. */
  private List<OpenHandle> cycleAbove(OpenHandle start) {
    Set<OpenHandle> path = new LinkedHashSet<>();
    OpenHandle handle = start;
    while (path.add(handle)) {
      handle = requireNonNull(owners.get(holderOf(handle).object()));
    }
    List<OpenHandle> walked = new ArrayList<>(path);
    List<OpenHandle> cycle = walked.subList(walked.indexOf(handle), walked.size());
    Collections.reverse(cycle);
    Collections.rotate(cycle, 1);
    return cycle;
  }

  private String spell(List<OpenHandle> cycle) {
    String fields =
        cycle.stream()
            .limit(MAX_CYCLE_FIELDS)
            .map(handle -> holderOf(handle).field())
            .collect(Collectors.joining(" -> "));
    return cycle.size() > MAX_CYCLE_FIELDS
        ? fields + " -> ... (" + cycle.size() + " fields)"
        : fields;
  }

  private OpenHandle.HeldBy holderOf(OpenHandle handle) {
    return requireNonNull(holders.get(handle));
  }
}
