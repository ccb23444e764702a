package dev.smartref.internal.fields;

import static java.lang.invoke.MethodType.genericMethodType;

import dev.smartref.spi.FieldShape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A record. Its fields are read, and not its accessors, which may give out copies.
 *
 * <p>Records can contain their own kind, so their shapes are found at the first use, and their
 * values are walked with no recursion.
 */
public final class Components implements ValueShape {
  private final Lookup generated;
  private final Supplier<List<Map.Entry<String, FieldShape>>> declared;

  /** Null until the first record shows its class. Threads that race find equal lists. */
  private volatile @Nullable List<Component> components;

  private record Component(MethodHandle getter, ValueShape shape) {
    @Nullable Object of(Object record) {
      try {
        return (Object) getter.invokeExact(record);
      } catch (RuntimeException | Error unchecked) {
        throw unchecked;
      } catch (Throwable checked) {
        throw new UndeclaredThrowableException(checked);
      }
    }
  }

  public Components(Lookup generated, Supplier<List<Map.Entry<String, FieldShape>>> declared) {
    this.generated = generated;
    this.declared = declared;
  }

  @Override
  public void collect(Object record, Sink sink) {
    if (sink instanceof Walk walk) {
      walk.found.add(new Found(this, record));
    } else {
      new Walk(sink).run(new Found(this, record));
    }
  }

  private List<Component> componentsOf(Class<?> type) {
    List<Component> known = components;
    if (known == null) {
      known = new ArrayList<>();
      for (Map.Entry<String, FieldShape> each : declared.get()) {
        MethodHandle getter = getter(type, each.getKey()).asType(genericMethodType(1));
        known.add(new Component(getter, (ValueShape) each.getValue()));
      }
      components = known;
    }
    return known;
  }

  private MethodHandle getter(Class<?> type, String name) {
    try {
      if (type.getModule().isOpen(type.getPackageName(), generated.lookupClass().getModule())) {
        return MethodHandles.privateLookupIn(type, generated)
            .unreflectGetter(type.getDeclaredField(name));
      }
      // Another module's fields are out of reach.
      return generated.unreflect(type.getMethod(name));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "An @Owned field cannot reach the component "
              + name
              + " of "
              + type.getName()
              + ". Compile "
              + generated.lookupClass().getName()
              + " again if the record has changed, and open the record's package if it is in"
              + " another module.",
          e);
    }
  }

  /** A resource, or with a shape, a record that is still to be looked into. */
  private record Found(@Nullable Components shape, Object value) {}

  /** Passes resources on in the order that recursion would give. */
  private static final class Walk implements Sink {
    private final Sink sink;
    private final Deque<Found> unvisited = new ArrayDeque<>(2);

    /** What the current record holds. */
    private final List<Found> found = new ArrayList<>();

    /** The inner records so far: one may be shared, or in a list that it holds itself. */
    private @Nullable Set<Object> seen;

    Walk(Sink sink) {
      this.sink = sink;
    }

    @SuppressWarnings("ReferenceEquality")
    void run(Found root) {
      for (Found next = root; next != null; next = unvisited.poll()) {
        if (next.shape == null) {
          sink.accept(next.value);
        } else if (next == root || isNew(next.value, root.value)) {
          open(next.shape, next.value);
        }
      }
    }

    @Override
    public void accept(Object resource) {
      found.add(new Found(null, resource));
    }

    @Override
    public boolean enters(Object container) {
      return sink.enters(container);
    }

    private void open(Components shape, Object record) {
      for (Component component : shape.componentsOf(record.getClass())) {
        component.shape.collectUnlessNull(component.of(record), this);
      }
      while (!found.isEmpty()) {
        unvisited.push(found.remove(found.size() - 1));
      }
    }

    private boolean isNew(Object record, Object root) {
      if (seen == null) {
        seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(root);
      }
      return seen.add(record);
    }
  }
}
