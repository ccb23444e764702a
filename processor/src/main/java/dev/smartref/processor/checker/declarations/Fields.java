package dev.smartref.processor.checker.declarations;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.findings.FindingList;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.findings.Tag;
import dev.smartref.processor.checker.findings.UntrackedMessages;
import dev.smartref.processor.checker.rules.Context;
import dev.smartref.processor.checker.rules.FieldFacts;
import dev.smartref.processor.checker.source.Closes;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Outline;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.checker.summary.ThrowingCalls;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Finds the fields whose owners nothing closes. It runs after every body has been checked. */
public final class Fields {
  /** The names of methods that open a resource, and do not merely lend one. */
  private static final Pattern OPENS =
      Pattern.compile("(open|new|create|connect|accept).*|ofShared|ofConfined");

  private final Source source;
  private final Context context;
  private final FieldFacts facts;
  private final FindingList report;
  private final LossMessages say;

  /** The classes of this top-level class whose code has been checked. */
  private final Map<TypeElement, ClassTree> classes;

  public Fields(Context context, FindingList report, Map<TypeElement, ClassTree> classes) {
    this.context = context;
    this.source = context.source();
    this.facts = context.fields();
    this.report = report;
    this.classes = classes;
    this.say = new LossMessages(source);
  }

  public void check() {
    Set<Element> ownedClasses = new HashSet<>();
    classes.keySet().stream()
        .flatMap(type -> Signatures.instanceFieldsOf(type).stream())
        .filter(field -> Annotations.has(field, Library.OWNED))
        .forEach(field -> addClassesIn(field.asType(), ownedClasses));
    classes.forEach(
        (type, tree) -> {
          for (Tree member : tree.getMembers()) {
            if (member instanceof VariableTree declaration
                && source.elementOf(declaration) instanceof VariableElement field
                && !Signatures.isStatic(field)) {
              if (!(type.getKind() == ElementKind.RECORD && ownedClasses.contains(type))) {
                checkClosedSomewhere(declaration, field, type);
              }
              checkHolder(declaration, field, tree, type);
            }
          }
        });
    if (source.mode.proves()) {
      facts.filled().forEach(this::checkAccountedFor);
    }
  }

  private void checkClosedSomewhere(Tree at, VariableElement field, TypeElement type) {
    Tree filledAt = facts.whereFilled(field);
    // Code in other files can close what it can reach.
    boolean inSight =
        Signatures.isPrivate(field)
            || (type.getNestingKind().isNested()
                && (Signatures.isPrivate(type)
                    || Collections.disjoint(
                        field.getModifiers(), Set.of(Modifier.PUBLIC, Modifier.PROTECTED))));
    if (filledAt != null
        && inSight
        && !facts.isClosedByDestruction(field)
        && !facts.isEverEmptied(field)
        && !Signatures.hasAnnotationNamed(field, "AutoClose")) {
      report.add(say.unclosedField(at, field, filledAt));
    }
  }

  private void checkHolder(Tree at, VariableElement field, ClassTree tree, TypeElement type) {
    if (!Signatures.isIntrusive(type)
        || Annotations.has(field, Library.OWNED)
        || Signatures.isBorrowed(field)) {
      return;
    }
    if (isLazyHandle(field, type)) {
      report.add(say.unclosedLazyField(at, field));
    }
    if (!source.mode.firstEdition()) {
      if (facts.isOnlyInjected(field) && source.kinds.of(field.asType()) != Kind.OTHER) {
        return;
      }
      checkOpened(at, field);
    }
    Set<Element> held = new LinkedHashSet<>();
    addClassesIn(field.asType(), held);
    held.stream()
        .filter(this::keepsOwners)
        .findFirst()
        .filter(unused -> !Destructors.fieldsSeenTo(source, report, tree, type).contains(field))
        .ifPresent(
            holder ->
                report.add(
                    say.unclosedHolder(
                        at,
                        field,
                        holder,
                        holder.getKind() == ElementKind.RECORD
                            || source.supertypes.isCloseable(holder.asType()))));
  }

  /** An {@code @Intrusive} class opens a resource that is in no handle, and never closes it. */
  private void checkOpened(Tree at, VariableElement field) {
    if (source.kinds.of(field.asType()) != Kind.OTHER
        || !source.supertypes.isCloseable(field.asType())) {
      return;
    }
    Outline outline = context.outline();
    if (outline.mentionsOf(field).stream()
        .noneMatch(each -> Closes.mayBeClosedAt(source, outline, each))) {
      outline.valuesOf(field).stream()
          .filter(value -> opens(value, true))
          .findFirst()
          .ifPresent(value -> report.add(say.unownedResource(at, field, value)));
    }
  }

  private boolean opens(Tree value, boolean mayFollow) {
    Tree bare = Source.bare(value);
    VariableElement variable = source.variableOf(bare);
    if (variable != null) {
      return mayFollow
          && !variable.getKind().isField()
          && (Annotations.has(variable, Library.TAKES)
              || context.outline().valuesOf(variable).stream()
                  .anyMatch(each -> opens(each, false)));
    }
    Element maker = source.elementOf(bare);
    boolean isMade =
        bare instanceof NewClassTree
            || (bare instanceof MethodInvocationTree
                && maker != null
                && (OPENS.matcher(maker.getSimpleName()).matches()
                    || Annotations.has(maker, Library.OWNED)));
    // A wrapper of what the caller has lent may be the caller's to close.
    List<? extends Tree> arguments =
        bare instanceof NewClassTree made ? made.getArguments() : List.of();
    return isMade
        && !Closes.holdsNothing(source, bare)
        && arguments.stream()
            .filter(each -> source.supertypes.isCloseable(source.typeOf(each)))
            .allMatch(each -> opens(each, mayFollow));
  }

  /** Under {@code strict}, only destruction and a holder's {@code close()} answer for a field. */
  private void checkAccountedFor(VariableElement field, Tree filledAt) {
    TypeElement type = Signatures.ownerOf(field);
    ExecutableElement close = source.signatures.closeOf(type.asType());
    Kind kind = source.kinds.ofVariable(field);
    boolean isClosedByHolder =
        kind.isOwner()
            && source.kinds.of(type.asType()) == Kind.HOLDER
            && !Signatures.isBorrowed(field)
            && close != null
            && type.equals(close.getEnclosingElement())
            && !close.getModifiers().contains(Modifier.ABSTRACT);
    boolean isClosed = isClosedByHolder || (facts.isClosedByDestruction(field) && !mayEvict(field));
    if (!isClosed && !Signatures.isStatic(field)) {
      Tree declaration = context.outline().declarationOf(field);
      Tree at = declaration == null ? filledAt : declaration;
      if (!report.has(Tag.UNCLOSED_FIELD, at)) {
        report.add(
            new UntrackedMessages(source).unaccountedField(at, field, kind == Kind.CONTAINER));
      }
    }
  }

  /** A weak map drops entries by itself, and so may a subclass of any container. */
  private boolean mayEvict(VariableElement field) {
    return source.kinds.of(field.asType()) == Kind.CONTAINER
        && context.outline().valuesOf(field).stream()
            .filter(NewClassTree.class::isInstance)
            .map(source::typeOf)
            .anyMatch(
                type ->
                    source.supertypes.isA(type, "java.util.WeakHashMap")
                        || ThrowingCalls.classesOf(type).stream()
                            .noneMatch(Supertypes::isOfTheJdk));
  }

  /** Lombok's {@code @Getter(lazy = true)} leaves the field's own type only on its getter. */
  private boolean isLazyHandle(VariableElement field, TypeElement type) {
    return source.supertypes.isA(field.asType(), "java.util.concurrent.atomic.AtomicReference")
        && ElementFilter.methodsIn(type.getEnclosedElements()).stream()
            .anyMatch(
                getter ->
                    Signatures.isGenerated(getter)
                        && getter
                            .getSimpleName()
                            .toString()
                            .equalsIgnoreCase("get" + field.getSimpleName())
                        && source.kinds.of(getter.getReturnType()) != Kind.OTHER);
  }

  /** Adds the classes of a field's values: through containers, and the components of records. */
  private void addClassesIn(TypeMirror type, Set<Element> found) {
    if (type instanceof ArrayType array) {
      addClassesIn(array.getComponentType(), found);
    }
    for (DeclaredType each : Supertypes.classesOf(type)) {
      Element element = each.asElement();
      boolean isNew = found.add(element);
      if (source.kinds.isContainerClass(element)
          && (isNew || type.getKind() == TypeKind.DECLARED)) {
        each.getTypeArguments().forEach(argument -> addClassesIn(argument, found));
      } else if (isNew && element.getKind() == ElementKind.RECORD) {
        Signatures.instanceFieldsOf(element).stream()
            .filter(component -> !Signatures.isBorrowed(component))
            .forEach(component -> addClassesIn(component.asType(), found));
      }
    }
  }

  private boolean keepsOwners(Element holder) {
    if (Signatures.isIntrusive(holder)
        || source.kinds.isHandleClass(holder)
        || holder.getKind() == ElementKind.ENUM) {
      return false;
    }
    if (source.kinds.mustClose(holder.asType()) && !source.mode.firstEdition()) {
      return true;
    }
    // A record's callers decide what it keeps, and they may be anywhere.
    boolean seen = classes.containsKey(holder) && holder.getKind() != ElementKind.RECORD;
    return Signatures.instanceFieldsOf(holder).stream()
        .filter(
            field -> source.kinds.of(field.asType()) != Kind.OTHER && !Signatures.isBorrowed(field))
        .anyMatch(field -> !seen || facts.holdsOwners(field));
  }
}
