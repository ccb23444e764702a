package dev.smartref.internal.leaks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts unclosed handles into those to blame and those that are open only as a consequence. */
final class LeakAnalysis {
  private static final int MAX_CYCLE_FIELDS = 12;

  /** The handles in the fields of each leaked object. */
  private final Map<TrackedObject, List<OpenHandle>> contents = new HashMap<>();

  /** The strong handles to each object. */
  private final Map<TrackedObject, List<OpenHandle>> owners = new HashMap<>();

  /** The field of a leaked object that each handle sits in, read once. */
  private final Map<OpenHandle, OpenHandle.Holder> holders = new LinkedHashMap<>();

  private final Set<OpenHandle> explained = new HashSet<>();
  private final Map<Leak.Site, Leak> leaks = new LinkedHashMap<>();

  private LeakAnalysis() {}

  static Collection<Leak> of(List<OpenHandle> unclosed) {
    LeakAnalysis analysis = new LeakAnalysis();
    analysis.index(unclosed);
    analysis.blame(unclosed);
    return analysis.leaks.values();
  }

  private void index(List<OpenHandle> unclosed) {
    for (OpenHandle handle : unclosed) {
      if (handle.strong) {
        owners.computeIfAbsent(handle.object, object -> new ArrayList<>()).add(handle);
      }
    }
    for (OpenHandle handle : unclosed) {
      OpenHandle.Holder holder = handle.holder;
      if (holder != null && owners.containsKey(holder.object())) {
        holders.put(handle, holder);
        contents.computeIfAbsent(holder.object(), object -> new ArrayList<>()).add(handle);
      }
    }
  }

  private void blame(List<OpenHandle> unclosed) {
    for (OpenHandle handle : unclosed) {
      if (!holders.containsKey(handle)) {
        foldUnder(leakAt(handle, ""), List.of(handle));
      }
    }
    // No forgotten close leads to what is left, so each is on a cycle or hangs from one.
    for (OpenHandle handle : holders.keySet()) {
      if (!explained.contains(handle)) {
        List<OpenHandle> cycle = cycleAbove(handle);
        explained.addAll(cycle);
        foldUnder(leakAt(cycle.get(0), spell(cycle)), cycle);
      }
    }
  }

  private Leak leakAt(OpenHandle handle, String cycle) {
    Leak.Site site = new Leak.Site(handle.description, handle.created.get(), cycle);
    Leak leak = leaks.computeIfAbsent(site, Leak::new);
    leak.addOne();
    return leak;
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
      handle = requireNonNull(owners.get(holderOf(handle).object())).get(0);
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
