package dev.smartref.internal.intrusive;

import dev.smartref.internal.destruction.Step;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out, once for a class of objects, in which class's part each destructor runs. No compiler
 * can: a subclass may be unannotated, and a base may have changed since.
 */
@SuppressWarnings("ReferenceEquality") // A declaration has each hook once.
class Lifecycle {
  /** A hook, and the class whose method a call of it runs. */
  record Call(Hook hook, Class<?> implementer) {}

  private final Class<?> type;
  private final @Nullable Declaration<Object> nearest;
  private final MethodHandles.Lookup lookup;
  private final List<Call> destructors = new ArrayList<>();
  private final List<Call> deallocators = new ArrayList<>();

  /** The declaration is that of the class or its nearest annotated superclass. */
  Lifecycle(Class<?> type, @Nullable Declaration<Object> nearest, MethodHandles.Lookup lookup) {
    this.type = type;
    this.nearest = nearest;
    this.lookup = lookup;
    for (Declaration<Object> each = nearest; each != null; each = each.base) {
      add(each.deallocator, deallocators);
    }
    for (Declaration<Object> each = nearest; each != null; each = each.base) {
      add(each.destructor, destructors);
    }
    if (AutoCloseable.class.isAssignableFrom(type)) {
      add(new Hook(null, "close", "()V"), destructors);
    }
  }

  /** The first phase, which ends with the given steps. */
  ClassPart destruction(List<Step> last) {
    return destruction(nearest, last);
  }

  /** With no declaration to start from, it calls the methods and closes no field. */
  final ClassPart destruction(@Nullable Declaration<Object> start, List<Step> last) {
    ClassPart parts = partsFrom(type, start, last.isEmpty() ? null : ClassPart.of(last, null));
    List<Step> first = stepsIn(AutoCloseable.class, destructors);
    return first.isEmpty() && parts != null ? parts : ClassPart.of(first, parts);
  }

  /** The second phase, if there is one. */
  @Nullable Step deallocation() {
    List<Step> steps = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      steps.addAll(stepsIn(each, deallocators));
    }
    return steps.isEmpty() ? null : ClassPart.of(steps, null);
  }

  Step stepOf(Call call) {
    return call.hook;
  }

  private static ClassPart part(
      Declaration<Object> declaration, List<Step> steps, @Nullable ClassPart base) {
    boolean own = !steps.isEmpty() && steps.get(0) == declaration.destructor;
    if (own) {
      Step destructor = steps.remove(0);
      return new ClassPart(declaration, destructor, steps.toArray(new Step[0]), base);
    }
    ClassPart fields = new ClassPart(declaration, null, new Step[0], base);
    return steps.isEmpty() ? fields : ClassPart.of(steps, fields);
  }

  private @Nullable ClassPart partsFrom(
      @Nullable Class<?> first, @Nullable Declaration<Object> next, @Nullable ClassPart last) {
    if (first == null) {
      return last;
    }
    List<Step> steps = stepsIn(first, destructors);
    if (next == null || next.type != first) {
      ClassPart base = partsFrom(first.getSuperclass(), next, last);
      return steps.isEmpty() ? base : ClassPart.of(steps, base);
    }
    ClassPart base = partsFrom(first.getSuperclass(), next.base, last);
    return part(next, steps, base);
  }

  private List<Step> stepsIn(Class<?> implementer, List<Call> calls) {
    List<Step> steps = new ArrayList<>();
    for (Call call : calls) {
      if (call.implementer == implementer) {
        steps.add(stepOf(call));
      }
    }
    return steps;
  }

  /** A method runs once however often it is overridden or marked, and deallocating comes first. */
  private void add(@Nullable Hook hook, List<Call> calls) {
    if (hook == null) {
      return;
    }
    Class<?> implementer = implementerIn(type, hook);
    for (List<Call> known : List.of(deallocators, destructors)) {
      for (Call call : known) {
        if (call.implementer == implementer && call.hook.name().equals(hook.name())) {
          return;
        }
      }
    }
    calls.add(new Call(hook, implementer));
  }

  /** If no class below the declaring type overrides the method, that is the declaring type. */
  private Class<?> implementerIn(Class<?> derived, Hook hook) {
    if (derived == hook.declarer() || derived.getSuperclass() == null) {
      return hook.declarer();
    }
    Class<?> base = implementerIn(derived.getSuperclass(), hook);
    int own = modifiersIn(derived, hook);
    if (own == Members.ABSENT) {
      return base;
    }
    int inherited = modifiersIn(base, hook);
    if (Modifier.isPublic(inherited)) {
      // A base that is not AutoCloseable itself may have a hidden close() of its own.
      return Modifier.isPublic(own) ? derived : base;
    }
    boolean samePackage =
        base.getPackageName().equals(derived.getPackageName())
            && base.getClassLoader() == derived.getClassLoader();
    return Modifier.isProtected(inherited) || (samePackage && !Modifier.isPrivate(inherited))
        ? derived
        : base;
  }

  int modifiersIn(Class<?> owner, Hook hook) {
    for (Declaration<Object> each = nearest; each != null; each = each.base) {
      for (Hook own : new Hook[] {each.destructor, each.deallocator}) {
        // The class's own mark knows the return type, which an override may narrow.
        if (own != null && each.type == owner && own.name().equals(hook.name())) {
          return Members.modifiers(each.lookup, owner, own.name(), own.descriptor());
        }
      }
    }
    return Members.modifiers(lookup, owner, hook.name(), hook.descriptor());
  }
}
