package dev.smartref.internal.leaks;

import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Placement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The handles that some resources are, or keep open at any depth.
 *
 * <p>An intrusive object says which fields it owns. A plain one does not, so it is taken to own the
 * handles, closeables and records in its fields, and in their arrays and collections.
 */
final class Holdings {
  private final HandleReader reader;
  private final Finder finder = new Finder();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** In place of recursion, since a chain of owners may be of any length. */
  private final Deque<Runnable> unvisited = new ArrayDeque<>();

  private boolean metUntracked;

  Holdings(HandleReader reader) {
    this.reader = reader;
  }

  void add(Object resource) {
    visitValue(resource);
    finish();
  }

  void add(OpenHandle handle) {
    seen.add(handle);
    addContentsOf(handle);
  }

  /** Adds what the handle keeps open, but not the handle. */
  void addContentsOf(OpenHandle handle) {
    if (handle.strong) {
      visitObject(handle.object.owner(), handle.object.fields());
      finish();
    }
  }

  boolean contains(OpenHandle handle) {
    return seen.contains(handle);
  }

  /** Adds the resource, and tells whether that brought in an owner that is not tracked. */
  boolean addsUntrackedOwner(Object resource) {
    metUntracked = false;
    add(resource);
    return metUntracked;
  }

  private void finish() {
    for (Runnable visit; (visit = unvisited.poll()) != null; ) {
      try {
        visit.run();
      } catch (RuntimeException | LinkageError unreadable) {
        // A container changed meanwhile, or a field's class is absent. The rest still counts.
      }
    }
  }

  private void visitValue(@Nullable Object value) {
    if (value != null && mayHoldHandles(value) && seen.add(value)) {
      unvisited.add(() -> lookInto(value));
    }
  }

  private void visitObject(@Nullable Object owner, @Nullable FieldOwner fields) {
    if (owner == null || !seen.add(owner)) {
      return;
    }
    if (fields != null) {
      unvisited.add(() -> fields.listHeld(owner, finder));
    } else if (owner instanceof ControlBlock<?> block) {
      Object object = block.object();
      unvisited.add(() -> lookInto(object));
      // A deleter closes what it has captured.
      unvisited.add(() -> lookInto(block.deleter()));
    }
  }

  private static boolean mayHoldHandles(Object value) {
    return value instanceof AutoCloseable
        || value instanceof Record
        || value instanceof Object[]
        || value instanceof Collection
        || value instanceof Map
        || value instanceof Optional
        || value instanceof AtomicReference;
  }

  private void lookInto(@Nullable Object value) {
    if (value == null || reader.read(value, finder)) {
      return;
    }
    if (value instanceof Object[] array) {
      Arrays.asList(array).forEach(this::visitValue);
    } else if (value instanceof Collection<?> collection) {
      collection.forEach(this::visitValue);
    } else if (value instanceof Map<?, ?> map) {
      map.keySet().forEach(this::visitValue);
      map.values().forEach(this::visitValue);
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(this::visitValue);
    } else if (value instanceof AtomicReference<?> reference) {
      visitValue(reference.get());
    } else {
      readFields(value);
    }
  }

  private void readFields(Object object) {
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !field.getType().isPrimitive()
            && !field.getName().startsWith("this$")
            && field.trySetAccessible()) {
          try {
            visitValue(field.get(object));
          } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
          }
        }
      }
    }
  }

  private final class Finder implements HandleReader.Sink, FieldOwner.Sink {
    @Override
    public void tracked(Trace handle) {
      OpenHandle open = handle.open();
      if (open != null) {
        seen.add(open);
      }
      if (handle.mayOwn()) {
        visitObject(handle.object.owner(), handle.object.fields());
      }
    }

    @Override
    public void untracked(Object owner, Placement placement) {
      metUntracked = true;
      visitObject(owner, FieldOwner.of(placement));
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
    public void owns(Object resource) {
      visitValue(resource);
    }
  }
}
