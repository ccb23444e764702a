package dev.smartref.internal.leaks;

import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Placement;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The handles that some resources are, or keep open at any depth.
 *
 * <p>A plain object does not say which fields it owns, so there are two guesses. The wide one takes
 * all that is reachable, and is for excusing a handle. The narrow one follows only owned fields,
 * closeables, records and containers, and is for blaming one.
 */
public final class Holdings {
  private final HandleReader reader;
  private final Finder finder = new Finder();
  private final PlainObjects plainObjects = new PlainObjects();
  private final Set<OpenHandle> handles = identitySet();
  private final Set<Object> seenValues = identitySet();
  private final Set<Object> seenOwners = identitySet();

  /** In place of recursion, since a chain of owners may be of any length. */
  private final Deque<Runnable> unvisited = new ArrayDeque<>();

  private boolean wide;
  private boolean metUntracked;

  public Holdings(HandleReader reader) {
    this.reader = reader;
  }

  public void addAllReachableFrom(Object resource) {
    search(true, () -> visitValue(resource));
  }

  public void addWithAllReachable(OpenHandle handle) {
    handles.add(handle);
    if (handle.strong) {
      addAllReachableFromFieldsOf(handle.object);
    }
  }

  void addAllReachableFromFieldsOf(TrackedObject object) {
    search(true, () -> visitOwner(object.owner(), object.fields()));
  }

  /** Adds what the handle's object owns, but not the handle. */
  public void addOwnedThrough(OpenHandle handle) {
    if (handle.strong) {
      search(false, () -> visitOwner(handle.object.owner(), handle.object.fields()));
    }
  }

  /** Adds what the resource is or owns, and tells whether that has an owner that is not tracked. */
  public boolean addsUntrackedOwner(Object resource) {
    metUntracked = false;
    search(false, () -> visitValue(resource));
    return metUntracked;
  }

  public boolean contains(OpenHandle handle) {
    return handles.contains(handle);
  }

  private void search(boolean allReachable, Runnable start) {
    wide = allReachable;
    for (Runnable visit = start; visit != null; visit = unvisited.poll()) {
      try {
        visit.run();
      } catch (RuntimeException | LinkageError unreadable) {
        // A container changed meanwhile, or a field's class is absent. The rest still counts.
      }
    }
  }

  private void visitValue(@Nullable Object value) {
    if (value != null
        && (PlainObjects.looksLikeAnOwner(value) || (wide && plainObjects.hasFields(value)))
        && seenValues.add(value)) {
      unvisited.add(() -> lookInto(value));
    }
  }

  /** The owner is an intrusive object, a control block, or what tracks a container. */
  private void visitOwner(@Nullable Object owner, @Nullable FieldOwner fields) {
    if (owner == null || !seenOwners.add(owner)) {
      return;
    }
    if (fields != null) {
      unvisited.add(() -> fields.listHeld(owner, finder));
      if (wide) {
        // Its destructor may close what is in other fields.
        visitValue(owner);
      }
    } else if (owner instanceof ControlBlock<?> block) {
      Object object = block.object();
      unvisited.add(() -> lookInto(object));
      // A deleter closes what it has captured.
      unvisited.add(() -> lookInto(block.deleter()));
    }
  }

  private void lookInto(@Nullable Object value) {
    if (value != null && !reader.read(value, finder)) {
      plainObjects.listParts(value, wide, this::visitValue);
    }
  }

  private static <T> Set<T> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  private final class Finder implements HandleReader.HandleVisitor, FieldOwner.FieldVisitor {
    @Override
    public void tracked(Trace handle) {
      OpenHandle record = handle.record();
      if (record != null) {
        handles.add(record);
      }
      if (handle.mayOwn()) {
        visitOwner(handle.object.owner(), handle.object.fields());
      }
    }

    @Override
    public void untracked(Object owner, Placement placement) {
      metUntracked = true;
      visitOwner(owner, FieldOwner.of(placement));
    }

    @Override
    public void member(Object resource) {
      visitValue(resource);
    }

    @Override
    public boolean enters(Object container) {
      return true;
    }

    @Override
    public void held(String field, Trace handle) {
      tracked(handle);
    }

    @Override
    public void owns(String field, Object resource) {
      visitValue(resource);
    }
  }
}
