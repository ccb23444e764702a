package dev.smartref.internal.intrusive;

import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.EndOfDestruction;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.destruction.Step;
import dev.smartref.internal.handles.IntrusivePlacement;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * Undoes a constructor that is about to throw. As in C++, the object is then one of the superclass,
 * so no method of the failing class or below it runs, not even as an override.
 */
public final class Unwinding extends Lifecycle {
  /** The unwound objects, each with its second phase. */
  private static final ObjectNotes<Step> UNWOUND = new ObjectNotes<>();

  private static final Step NOTHING = ClassPart.of(List.of(), null);

  private final Declaration<Object> failing;

  private Unwinding(Declaration<Object> failing) {
    super(failing.type.getSuperclass(), failing.base, failing.lookup);
    this.failing = failing;
  }

  public static void unwind(IntrusivePlacement type, Object object) {
    if (isUnwound(object)) {
      return;
    }
    Unwinding bases = new Unwinding(IntrusiveClasses.declarationOf(type));
    Step secondPhase = bases.deallocation();
    Step deallocation = secondPhase == null ? NOTHING : secondPhase;
    IntrusivePlacement placement = IntrusiveClasses.placementOf(object);
    Step last =
        placement == null ? deallocation : new EndOfDestruction(placement.field(), deallocation);
    Step parts = bases.destruction(secondPhase == null ? List.of() : List.of(last));
    if (placement != null && !Counts.abandon(placement.field(), object)) {
      throw new IllegalStateException(
          TypeNames.of(object)
              + " has or had an owner, so its last close destroys it. Call unwind only in a"
              + " constructor that is about to throw.");
    }
    if (UNWOUND.putIfAbsent(object, deallocation)) {
      Step fields = new ClassPart.FieldStep(bases.failing);
      // The object may be of a subclass, with guards that the failing class knows nothing of.
      Destruction.run(ClassPart.pastGuards(fields, parts), object);
    }
  }

  static boolean isUnwound(Object object) {
    return UNWOUND.get(object) != null;
  }

  /** The second phase of a class, which leaves out for an unwound object what was never built. */
  static Step unlessUnwound(Step deallocation) {
    return (object, destruction) -> {
      Step partial = UNWOUND.get(object);
      (partial == null ? deallocation : partial).run(object, destruction);
    };
  }

  @Override
  Step stepOf(Call call) {
    Hook hook = call.hook();
    int modifiers = modifiersIn(call.implementer(), hook);
    if (Modifier.isPrivate(modifiers)) {
      return hook;
    }
    Declaration<Object> marker = hook.marker();
    // Only its own package can call a package-private method, or override it.
    MethodHandle method =
        marker == null || Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)
            ? Members.exactly(failing.lookup, failing.type, failing.type.getSuperclass(), hook)
            : Members.exactly(marker.lookup, call.implementer(), call.implementer(), hook);
    return method == null ? NOTHING : (object, destruction) -> method.invoke(object);
  }
}
