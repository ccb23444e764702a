package dev.smartref.processor.checker.rules;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.smartref.processor.checker.findings.LossMessages;
import dev.smartref.processor.checker.findings.Report;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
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
  private final Source source;
  private final Ledger ledger;
  private final Report report;
  private final LossMessages say;

  /** The classes of this top-level class whose code has been checked. */
  private final Map<TypeElement, ClassTree> classes;

  public Fields(Source source, Ledger ledger, Report report, Map<TypeElement, ClassTree> classes) {
    this.source = source;
    this.ledger = ledger;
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
                checkKeeper(declaration, field, type);
              }
              checkHolder(declaration, field, tree, type);
            }
          }
        });
  }

  private void checkKeeper(Tree at, VariableElement field, TypeElement type) {
    Tree filledAt = ledger.whereFilled(field);
    // Code in other files can close what it can reach.
    boolean inSight =
        Signatures.isPrivate(field)
            || (type.getNestingKind().isNested()
                && (Signatures.isPrivate(type)
                    || Collections.disjoint(
                        field.getModifiers(), Set.of(Modifier.PUBLIC, Modifier.PROTECTED))));
    if (filledAt != null
        && inSight
        && !ledger.isClosedByDestruction(field)
        && !ledger.isEverEmptied(field)
        && !Signatures.hasAnnotationNamed(field, "AutoClose")) {
      report.add(say.unclosedField(at, field, filledAt));
    }
  }

  private void checkHolder(Tree at, VariableElement field, ClassTree tree, TypeElement type) {
    if (!Signatures.isIntrusive(type)
        || Annotations.has(field, Library.OWNED)
        || Ledger.isBorrowed(field)) {
      return;
    }
    if (isLazyHandle(field, type)) {
      report.add(say.unclosedLazyField(at, field));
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
                            || source.kinds.isCloseable(holder.asType()))));
  }

  /** Lombok's {@code @Getter(lazy = true)} leaves the field's own type only on its getter. */
  private boolean isLazyHandle(VariableElement field, TypeElement type) {
    return source.kinds.isA(field.asType(), "java.util.concurrent.atomic.AtomicReference")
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
    for (DeclaredType each : Kinds.classesOf(type)) {
      Element element = each.asElement();
      boolean isNew = found.add(element);
      if (source.kinds.isContainerClass(element)
          && (isNew || type.getKind() == TypeKind.DECLARED)) {
        each.getTypeArguments().forEach(argument -> addClassesIn(argument, found));
      } else if (isNew && element.getKind() == ElementKind.RECORD) {
        Signatures.instanceFieldsOf(element).stream()
            .filter(component -> !Ledger.isBorrowed(component))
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
    // A record's callers decide what it keeps, and they may be anywhere.
    boolean seen = classes.containsKey(holder) && holder.getKind() != ElementKind.RECORD;
    return Signatures.instanceFieldsOf(holder).stream()
        .filter(field -> source.kinds.of(field.asType()) != Kind.OTHER && !Ledger.isBorrowed(field))
        .anyMatch(field -> !seen || ledger.holdsOwners(field));
  }
}
