package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.flow.Usage;
import dev.smartref.processor.checker.flow.Usage.Event;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What the bodies of one top-level class do to its fields. No annotation says whether a plain
 * class's field owns its handles, so that is asked here, after the last body.
 */
public final class Ledger {
  private record Entry(ExecutableElement method, VariableElement field) {}

  private final Kinds kinds;
  private final Predicate<ExecutableElement> inSight;
  private final Map<VariableElement, Tree> filledAt = new HashMap<>();
  private final Set<VariableElement> closed = new HashSet<>();
  private final Set<VariableElement> emptied = new HashSet<>();
  private final Map<ExecutableElement, Set<Usage>> callers = new HashMap<>();

  /** For a private method: the callers that have left the field as they found it. */
  private final Map<Entry, Set<ExecutableElement>> passedOn = new HashMap<>();

  private final Set<Entry> enteredHolding = new HashSet<>();
  private final Set<ExecutableElement> fillingConstructors = new HashSet<>();
  private final Map<ExecutableElement, ExecutableElement> chained = new HashMap<>();

  public Ledger(Kinds kinds, Predicate<ExecutableElement> inSight) {
    this.kinds = kinds;
    this.inSight = inSight;
  }

  void add(Usage usage) {
    for (VariableElement field : usage.variables()) {
      boolean closes = usage.has(field, Event.CLOSED);
      if (closes) {
        closed.add(field);
      }
      // A setter that closes the old value leaves the last one open.
      if ((closes && !usage.has(field, Event.FILLED))
          || usage.has(field, Event.EXPOSED, Event.REMOVED, Event.EMPTIED)) {
        emptied.add(field);
      }
    }
  }

  void noteFilled(VariableElement field, Tree at) {
    filledAt.putIfAbsent(field, at);
  }

  void noteCaller(ExecutableElement callee, Usage caller) {
    callers.computeIfAbsent(callee, unused -> new HashSet<>()).add(caller);
  }

  /** The field may hold an owner at a call: the caller's own, or one that was there before. */
  void noteHolding(
      ExecutableElement callee, VariableElement field, @Nullable ExecutableElement since) {
    Entry entry = new Entry(callee, field);
    if (since == null) {
      enteredHolding.add(entry);
    } else {
      passedOn.computeIfAbsent(entry, unused -> new HashSet<>()).add(since);
    }
  }

  void noteFills(ExecutableElement constructor) {
    fillingConstructors.add(constructor);
  }

  void noteChain(ExecutableElement constructor, ExecutableElement called) {
    chained.put(constructor, called);
  }

  @Nullable Tree whereFilled(VariableElement field) {
    return filledAt.get(field);
  }

  boolean isEverEmptied(VariableElement field) {
    return emptied.contains(field);
  }

  boolean isClosedByDestruction(VariableElement field) {
    return Signatures.isIntrusive(field.getEnclosingElement())
        && !Signatures.isStatic(field)
        && !isBorrowed(field)
        && (kinds.of(field.asType()) != Kind.OTHER || Annotations.has(field, Library.OWNED));
  }

  /** Whether what is stored in the field will be closed. */
  boolean closesWhatItHolds(VariableElement field) {
    return isClosedByDestruction(field) || (closed.contains(field) && !isBorrowed(field));
  }

  boolean holdsOwners(VariableElement field) {
    return closesWhatItHolds(field) || filledAt.containsKey(field);
  }

  boolean anyCallerReleases(@Nullable ExecutableElement method, VariableElement field) {
    return method != null
        && Signatures.isPrivate(method)
        && callers.getOrDefault(method, Set.of()).stream().anyMatch(each -> each.releases(field));
  }

  /** Whether the field may hold an owner when the method begins. */
  boolean mayBeHolding(@Nullable ExecutableElement method, VariableElement field) {
    return method != null && mayBeHolding(new Entry(method, field), new HashSet<>());
  }

  /** Whether a constructor that returns has stored an owner. */
  boolean fills(@Nullable ExecutableElement constructor) {
    Set<ExecutableElement> seen = new HashSet<>();
    for (ExecutableElement each = constructor;
        each != null && seen.add(each);
        each = chained.get(each)) {
      if (inSight.test(each) ? fillingConstructors.contains(each) : mustFill(each)) {
        return true;
      }
    }
    return false;
  }

  static boolean isBorrowed(VariableElement field) {
    return Annotations.has(field, Library.BORROWED);
  }

  private boolean mayBeHolding(Entry entry, Set<Entry> seen) {
    ExecutableElement method = entry.method();
    if (method.getKind() == ElementKind.CONSTRUCTOR
        || Signatures.isSetUp(method)
        || !seen.add(entry)) {
      return false;
    }
    return !Signatures.isPrivate(method)
        || enteredHolding.contains(entry)
        || passedOn.getOrDefault(entry, Set.of()).stream()
            .anyMatch(caller -> mayBeHolding(new Entry(caller, entry.field()), seen));
  }

  /** With its code out of sight: it is given a handle, and its class has a final field for one. */
  private boolean mustFill(ExecutableElement constructor) {
    TypeElement base = (TypeElement) Objects.requireNonNull(constructor.getEnclosingElement());
    return !constructor.getParameters().isEmpty()
        && Stream.concat(Stream.of(base), Hierarchy.superclasses(base).stream())
            .flatMap(each -> Signatures.instanceFieldsOf(each).stream())
            .anyMatch(
                field ->
                    field.getModifiers().contains(Modifier.FINAL)
                        && kinds.isA(field.asType(), Library.REF.canonicalName())
                        && isClosedByDestruction(field));
  }
}
