package dev.smartref.internal.intrusive;

import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.destruction.Step;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * What one class of objects does at the end of its life, from the declarations of the class and its
 * superclasses.
 *
 * @param destruction the steps of the first phase, in order
 * @param deallocation the steps of the second phase, in order
 */
record Lifecycle(List<Step> destruction, List<Step> deallocation) {
  /** The declarations are those of the annotated classes among the type and its superclasses. */
  static Lifecycle of(Class<?> type, List<Declaration> mostDerivedFirst) {
    // Keyed by implementation, so that a method runs once however often it is overridden or marked.
    Map<Method, Step> destructors = new LinkedHashMap<>();
    Map<Method, Step> deallocators = new LinkedHashMap<>();
    for (Declaration declaration : mostDerivedFirst) {
      add(declaration.destructor, type, destructors);
      add(declaration.deallocator, type, deallocators);
    }
    if (AutoCloseable.class.isAssignableFrom(type)) {
      add(MethodStep.CLOSE, type, destructors);
    }
    destructors.keySet().removeAll(deallocators.keySet());

    List<Step> destruction = declaredIn(AutoCloseable.class, destructors);
    List<Step> deallocation = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      destruction.addAll(declaredIn(each, destructors));
      deallocation.addAll(declaredIn(each, deallocators));
      for (Declaration declaration : mostDerivedFirst) {
        if (declaration.type == each) {
          List<OwnedField> lastFirst = new ArrayList<>(declaration.fields);
          Collections.reverse(lastFirst);
          destruction.addAll(lastFirst);
        }
      }
    }
    return new Lifecycle(destruction, deallocation);
  }

  List<OwnedField> fields() {
    return destruction.stream()
        .filter(OwnedField.class::isInstance)
        .map(OwnedField.class::cast)
        .toList();
  }

  /** Both phases: the second runs here if no weak handle is left. */
  Step destroy(AtomicLongFieldUpdater<Object> counts) {
    List<Step> steps = new ArrayList<>(destruction);
    if (!deallocation.isEmpty()) {
      Step deallocate = deallocate();
      steps.add(
          (object, running) -> {
            if (Counts.markDestroyed(counts, object)) {
              running.then(deallocate, object);
            }
          });
    }
    return inOrder(steps);
  }

  Step deallocate() {
    return inOrder(deallocation);
  }

  private static Step inOrder(List<Step> steps) {
    if (steps.size() == 1) {
      return steps.get(0);
    }
    Step[] all = steps.toArray(Step[]::new);
    return (object, running) -> {
      for (Step step : all) {
        running.then(step, object);
      }
    };
  }

  private static void add(@Nullable MethodStep step, Class<?> type, Map<Method, Step> steps) {
    if (step != null) {
      steps.putIfAbsent(step.implementationIn(type), step);
    }
  }

  private static List<Step> declaredIn(Class<?> type, Map<Method, Step> steps) {
    List<Step> declared = new ArrayList<>();
    steps.forEach(
        (method, step) -> {
          if (method.getDeclaringClass() == type) {
            declared.add(step);
          }
        });
    return declared;
  }
}
