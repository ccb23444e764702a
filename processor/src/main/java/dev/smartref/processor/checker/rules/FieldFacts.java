package dev.smartref.processor.checker.rules;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.summary.Effect;
import dev.smartref.processor.checker.summary.Summary;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * What the bodies of one top-level class do to its fields. No annotation says whether a plain
 * class's field owns what it holds, so that is asked here, after the last body.
 */
public final class FieldFacts {
  private record Entry(ExecutableElement method, VariableElement field) {}

  private final Source source;
  private final Predicate<ExecutableElement> inSight;

  private final Map<VariableElement, Tree> filledAt = new LinkedHashMap<>();
  private final Set<VariableElement> closed = new HashSet<>();
  private final Set<VariableElement> emptied = new HashSet<>();
  private final Set<VariableElement> injected = new HashSet<>();
  private final Map<ExecutableElement, Set<Summary>> callers = new HashMap<>();

  /** For a private method: the callers that have left the field as they found it. */
  private final Map<Entry, Set<ExecutableElement>> passedOn = new HashMap<>();

  private final Set<Entry> enteredHolding = new HashSet<>();
  private final Set<ExecutableElement> fillingConstructors = new HashSet<>();
  private final Map<ExecutableElement, ExecutableElement> chained = new HashMap<>();

  public FieldFacts(Source source, Predicate<ExecutableElement> inSight) {
    this.source = source;
    this.inSight = inSight;
  }

  /** Each field that gets an owner, and the first place where it does. */
  public Map<VariableElement, Tree> filled() {
    return Collections.unmodifiableMap(filledAt);
  }

  public @Nullable Tree whereFilled(VariableElement field) {
    return filledAt.get(field);
  }

  public boolean isEverEmptied(VariableElement field) {
    return emptied.contains(field);
  }

  public boolean isClosedByDestruction(VariableElement field) {
    return Signatures.isIntrusive(field.getEnclosingElement())
        && !Signatures.isStatic(field)
        && !Signatures.isBorrowed(field)
        && (source.kinds.isOfHandles(field.asType()) || Annotations.has(field, Library.OWNED));
  }

  public boolean holdsOwners(VariableElement field) {
    return closesWhatItHolds(field) || filledAt.containsKey(field);
  }

  /** Whether all that the field is seen to get is what a caller has lent. */
  public boolean isOnlyInjected(VariableElement field) {
    return injected.contains(field) && !filledAt.containsKey(field);
  }

  void add(Summary seen) {
    for (VariableElement field : seen.variables()) {
      boolean closes = seen.closes(field);
      if (closes) {
        closed.add(field);
      }
      // A setter that closes the old value leaves the last one open.
      if ((closes && !seen.has(field, Effect.FILL))
          || seen.has(field, Effect.EXPOSE, Effect.HAND_ON, Effect.REMOVE, Effect.CLEAR)) {
        emptied.add(field);
      }
    }
  }

  void noteFilled(VariableElement field, Tree at) {
    filledAt.putIfAbsent(field, at);
  }

  void noteClosed(VariableElement field) {
    closed.add(field);
  }

  void noteInjected(VariableElement field) {
    injected.add(field);
  }

  void noteCaller(ExecutableElement callee, Summary caller) {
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

  boolean isInjected(VariableElement field) {
    return injected.contains(field);
  }

  /** Whether the field's handle may be empty while its object is still in use. */
  boolean mayBeEmptied(VariableElement field) {
    return closed.contains(field)
        || Signatures.isBorrowed(field)
        || source.kinds.of(Signatures.ownerOf(field).asType()) == Kind.HOLDER;
  }

  /** Whether what is stored in the field will be closed. */
  boolean closesWhatItHolds(VariableElement field) {
    return isClosedByDestruction(field)
        || (closed.contains(field) && !Signatures.isBorrowed(field));
  }

  boolean anyCallerReleases(@Nullable ExecutableElement method, VariableElement field) {
    return callersOf(method).anyMatch(each -> each.releases(field));
  }

  boolean anyCallerEmpties(@Nullable ExecutableElement method, VariableElement field) {
    return callersOf(method).anyMatch(each -> each.has(field, Effect.REMOVE, Effect.CLEAR));
  }

  /** Whether the field may hold an owner when the method begins. */
  boolean mayBeHolding(
      @Nullable ExecutableElement method,
      VariableElement field,
      Predicate<ExecutableElement> runsFirst) {
    // A lambda may run at any time, but only strict reckons with that.
    return method == null
        ? source.mode.proves()
        : mayBeHolding(new Entry(method, field), runsFirst, new HashSet<>());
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

  private Stream<Summary> callersOf(@Nullable ExecutableElement method) {
    return method != null && Signatures.isPrivate(method)
        ? callers.getOrDefault(method, Set.of()).stream()
        : Stream.empty();
  }

  private boolean mayBeHolding(
      Entry entry, Predicate<ExecutableElement> runsFirst, Set<Entry> seen) {
    ExecutableElement method = entry.method();
    if (method.getKind() == ElementKind.CONSTRUCTOR || runsFirst.test(method) || !seen.add(entry)) {
      return false;
    }
    return !Signatures.isPrivate(method)
        || (source.mode.proves() && !callers.containsKey(method))
        || enteredHolding.contains(entry)
        || passedOn.getOrDefault(entry, Set.of()).stream()
            .anyMatch(caller -> mayBeHolding(new Entry(caller, entry.field()), runsFirst, seen));
  }

  /** With its code out of sight: it is given something, and its class has a final field for one. */
  private boolean mustFill(ExecutableElement constructor) {
    Stream<VariableElement> fields =
        Kinds.lineOf(Signatures.ownerOf(constructor))
            .flatMap(each -> Signatures.instanceFieldsOf(each).stream());
    if (source.mode.proves()) {
      return fields.anyMatch(
          field -> source.kinds.ofVariable(field) != Kind.OTHER && !Signatures.isBorrowed(field));
    }
    return !constructor.getParameters().isEmpty()
        && fields.anyMatch(
            field ->
                field.getModifiers().contains(Modifier.FINAL)
                    && source.supertypes.isA(field.asType(), Library.REF.canonicalName())
                    && isClosedByDestruction(field));
  }
}
