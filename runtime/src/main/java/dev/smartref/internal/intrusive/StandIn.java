package dev.smartref.internal.intrusive;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.DetachedWord;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.spi.AbstractType;
import dev.smartref.spi.IntrusiveType;
import dev.smartref.spi.Part;
import dev.smartref.spi.Teardown;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives owners to a test's mock or spy. No {@code make} built it, so it is described as the only
 * object of a subclass that declares nothing, with its counts outside it.
 */
public final class StandIn extends AbstractType<Object> {
  private static final ObjectNotes<IntrusivePlacement> PLACEMENTS = new ObjectNotes<>();

  private final IntrusivePlacement placement;

  private StandIn(Lifecycle lifecycle, @Nullable Declaration<Object> nearest) {
    super(MethodHandles.lookup(), Object.class);
    Declaration<Object> declaration = this;
    declaration.base = nearest;
    declaration.counts = new DetachedWord();
    declaration.confined = nearest != null && nearest.confined;
    placement = IntrusiveClasses.place(lifecycle, declaration);
  }

  /** Fills the handle with an object that no constructor has set up. */
  public static void ownMock(Ref<?> empty, Object mock) {
    Declaration<Object> nearest = IntrusiveClasses.nearestDeclaration(mock.getClass());
    if (nearest != null) {
      nearest.listAllFields(
          mock,
          (name, value, shape) -> {
            if (value != null) {
              throw new IllegalArgumentException(
                  name + " is set, but no field of a mock is closed. Use MockRefs.ofSpy.");
            }
          });
    }
    own(empty, mock, nearest, new OverridableMethods(mock.getClass(), nearest));
  }

  /** Fills the handle with an object that is destroyed as any other of its class. */
  public static void ownSpy(Ref<?> empty, Object spy) {
    Declaration<Object> nearest = IntrusiveClasses.nearestDeclaration(spy.getClass());
    own(empty, spy, nearest, new Lifecycle(spy.getClass(), nearest, lookupOf(nearest)));
  }

  static @Nullable IntrusivePlacement placementOf(Object object) {
    return PLACEMENTS.get(object);
  }

  @Override
  public IntrusiveType type() {
    return placement;
  }

  @Override
  protected boolean tryRetain(Object object) {
    return placement.tryRetainHere(object);
  }

  @Override
  protected boolean release(Object object) {
    return placement.releaseHere(object);
  }

  @Override
  protected void destroy(Object object, Part part, Teardown teardown) {
    throw new AssertionError("The lifecycle has parts only for the classes above this one");
  }

  private static void own(
      Ref<?> empty, Object object, @Nullable Declaration<Object> nearest, Lifecycle lifecycle) {
    if (empty.isPresent()) {
      throw new IllegalArgumentException(
          "The handle to fill has an object already. Pass "
              + empty.getClass().getSimpleName()
              + ".empty().");
    }
    IntrusiveClasses.expectStandIns();
    if ((nearest != null && !abandonOwnWord(object, nearest))
        || !PLACEMENTS.putIfAbsent(object, new StandIn(lifecycle, nearest).placement)) {
      throw new AlreadyOwnedException(
          TypeNames.of(object)
              + " has or had an owner, or is a copy of such an object, so it would be destroyed"
              + " twice. Use a new mock, or spy on an object that was built with new.");
    }
    IntrusiveOwners.adopt(Handles.stateOf(empty, "empty"), object);
  }

  /** Returns false if the object has a count word that has been used, as a spy's copy may be. */
  private static boolean abandonOwnWord(Object object, Declaration<Object> nearest) {
    Class<?> home = nearest.subclass == null ? Counted.class : nearest.subclass;
    return !home.isInstance(object) || Counts.abandon(nearest.counts, object);
  }

  private static Lookup lookupOf(@Nullable Declaration<Object> nearest) {
    return nearest == null ? MethodHandles.lookup() : nearest.lookup;
  }

  /** Leaves out private methods: a mock cannot record them, and they would meet null fields. */
  private static final class OverridableMethods extends Lifecycle {
    OverridableMethods(Class<?> type, @Nullable Declaration<Object> nearest) {
      super(type, nearest, lookupOf(nearest));
    }

    @Override
    ClassPart destruction(List<Step> last) {
      return destruction(null, last);
    }

    @Override
    Step stepOf(Call call) {
      return Modifier.isPrivate(modifiersIn(call.implementer(), call.hook()))
          ? (object, destruction) -> {}
          : call.hook();
    }
  }
}
