package dev.smartref.internal.leaks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
  private final IdentityHashMap<OpenHandle, OpenHandle.Holder> holders = new IdentityHashMap<>();

  private final Set<OpenHandle> explained = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Leak.Site, Leak> leaks = new LinkedHashMap<>();
  private int frames = Stacks.MAX_FRAMES;

  private LeakAnalysis() {}

  /** Shortens the stacks, down to one frame, while they would make more entries than that. */
  static Collection<Leak> of(List<OpenHandle> unclosed, int entries) {
    LeakAnalysis analysis = new LeakAnalysis();
    analysis.index(unclosed);
    while (analysis.frames > 1 && analysis.hasMoreStacksThan(entries, unclosed)) {
      analysis.frames /= 2;
    }
    analysis.blame(unclosed);
    return analysis.leaks.values();
  }

  private void index(List<OpenHandle> unclosed) {
    for (OpenHandle handle : unclosed) {
      OpenHandle.Holder holder = handle.holder;
      if (holder != null && !handle.ignored) {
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
      if (handle.ignored) {
        foldUnder(new Leak(siteOf(handle, "")), List.of(handle));
      }
    }
    for (OpenHandle handle : unclosed) {
      if (!handle.ignored && !holders.containsKey(handle)) {
        foldUnder(leakAt(handle, ""), List.of(handle));
      }
    }
    // No forgotten close leads to what is left, so each is on a cycle or hangs from one.
    for (OpenHandle handle : unclosed) {
      if (holders.containsKey(handle) && !explained.contains(handle)) {
        List<OpenHandle> cycle = cycleAbove(handle);
        explained.addAll(cycle);
        foldUnder(leakAt(cycle.get(0), spell(cycle)), cycle);
      }
    }
  }

  private Leak leakAt(OpenHandle handle, String cycle) {
    Leak leak = leaks.computeIfAbsent(siteOf(handle, cycle), Leak::new);
    leak.addOne();
    return leak;
  }

  private Leak.Site siteOf(OpenHandle handle, String cycle) {
    return new Leak.Site(handle.description, stackOf(handle), cycle);
  }

  private List<StackTraceElement> stackOf(OpenHandle handle) {
    List<StackTraceElement> stack = handle.origin().frames();
    return stack.size() > frames ? stack.subList(0, frames) : stack;
  }

  private void foldUnder(Leak leak, List<OpenHandle> roots) {
    Deque<OpenHandle> unvisited = new ArrayDeque<>(roots);
    for (OpenHandle handle; (handle = unvisited.poll()) != null; ) {
      List<OpenHandle> held = handle.strong ? contents.remove(handle.object) : null;
      for (OpenHandle inner : held == null ? List.<OpenHandle>of() : held) {
        if (explained.add(inner)) {
          leak.fold(inner, holderOf(inner).field());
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

  private OpenHandle.Holder holderOf(OpenHandle handle) {
    return requireNonNull(holders.get(handle));
  }
}
