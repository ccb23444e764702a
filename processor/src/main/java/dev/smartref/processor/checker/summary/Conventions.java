package dev.smartref.processor.checker.summary;

import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.jspecify.annotations.Nullable;

/** What a method's declaration says: its annotations, and the conventions where it has none. */
final class Conventions {
  private static final Set<String> QUEUES = Set.of("java.util.Queue");

  private final Source source;
  private final Kinds kinds;
  private final Models models;

  Conventions(Source source, Models models) {
    this.source = source;
    this.kinds = source.kinds;
    this.models = models;
  }

  Summary of(ExecutableElement method) {
    Summary.Builder summary = new Summary.Builder().add(Summary.RECEIVER, Effect.READ);
    boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
    for (int index = 0; index < method.getParameters().size(); index++) {
      summary.add(index, ofParameter(method, index));
      if (constructs) {
        summary.add(index, Effect.MAY_COPY);
      }
    }
    VariableElement component = Signatures.componentOf(method);
    if (component != null) {
      summary.set(Summary.RECEIVER, Set.of(Effect.ASK)).field(Summary.RESULT, component);
      return summary.result(Result.COMPONENT).failure(neverInEditionTwo()).build();
    }
    return summary.result(constructs ? ofNew(method) : ofResult(method)).build();
  }

  /** What an annotation says of a parameter, here or in a method that this one overrides. */
  @Nullable Effect annotationOf(ExecutableElement method, int index) {
    boolean borrows = false;
    for (ExecutableElement each : source.signatures.familyOf(method)) {
      VariableElement parameter = each.getParameters().get(index);
      Set<String> modelled = modelOf(each).map(model -> model.wordsOf(index)).orElse(Set.of());
      if (Annotations.has(parameter, Library.TAKES)
          || Annotations.has(parameter, Library.OWNING)
          || modelled.contains("@Takes")) {
        return Effect.TAKE;
      }
      borrows |= Signatures.isBorrowed(parameter) || modelled.contains("@Borrowed");
    }
    // On a record's component the annotation is about the field, which keeps the argument.
    boolean isComponent =
        method.getKind() == ElementKind.CONSTRUCTOR
            && Signatures.componentNamedLike(method.getParameters().get(index), method) != null;
    return borrows && !source.mode.firstEdition() && !isComponent ? Effect.READ : null;
  }

  @Nullable Result annotationOf(ExecutableElement method) {
    for (ExecutableElement each : source.signatures.familyOf(method)) {
      Set<String> modelled = modelOf(each).map(Model::words).orElse(Set.of());
      if (Signatures.isBorrowed(each)
          || Signatures.hasAnnotationNamed(each, "NotOwning")
          || modelled.contains("@Borrowed")) {
        return Result.LENT;
      }
      if (!source.mode.firstEdition()
          && (Annotations.has(each, Library.OWNED) || modelled.contains("@Owned"))) {
        return Result.OWNER;
      }
    }
    return null;
  }

  /** Whether another tool wrote the method, so that the user had no place for an annotation. */
  boolean isOpaque(ExecutableElement method) {
    Element owner = method.getEnclosingElement();
    if (owner == null || isOfAHandle(method)) {
      return false;
    }
    boolean setsField =
        method.getKind() == ElementKind.CONSTRUCTOR
            || method.getReturnType().getKind() == TypeKind.VOID;
    return (Signatures.isGenerated(method) && !setsField)
        || Signatures.isGenerated(owner)
        || (method.getModifiers().contains(Modifier.ABSTRACT)
            && (Signatures.hasAnnotationNamed(owner, "AutoValue")
                || Signatures.hasAnnotationNamed(owner, "Builder")));
  }

  boolean isOfAHandle(ExecutableElement method) {
    return kinds.isHandleClass(Signatures.ownerOf(method));
  }

  private Failure neverInEditionTwo() {
    return source.mode.firstEdition() ? Failure.DECLARED : Failure.CANNOT_FAIL;
  }

  private Optional<Model> modelOf(ExecutableElement method) {
    return models.isEmpty() || source.mode.firstEdition()
        ? Optional.empty()
        : Optional.ofNullable(
            models.find(source.supertypes.of(Signatures.ownerOf(method)), method, any -> true));
  }

  private Effect ofParameter(ExecutableElement method, int index) {
    Effect annotated = annotationOf(method, index);
    if (annotated != null) {
      return annotated;
    }
    if (isOpaque(method)) {
      return Effect.EXPOSE;
    }
    Effect effect = Effect.READ;
    for (ExecutableElement each : source.signatures.familyOf(method)) {
      TypeMirror declared = each.getParameters().get(index).asType();
      TypeMirror type =
          declared instanceof ArrayType array && each.isVarArgs() && isLast(each, index)
              ? array.getComponentType()
              : declared;
      if (Supertypes.isExactly(type, "java.lang.Object")) {
        effect = Effect.UNSAID;
      } else if (!borrows(method, type)) {
        return Effect.EXPOSE;
      }
    }
    return effect;
  }

  private static boolean isLast(ExecutableElement method, int index) {
    return index == method.getParameters().size() - 1;
  }

  /** Generic code cannot say that it keeps an owner, nor can code that closes any resource. */
  private boolean borrows(ExecutableElement method, TypeMirror type) {
    if (kinds.isHandle(type)) {
      return true;
    }
    Kind kind = kinds.of(type);
    if (source.mode.firstEdition() || kind == Kind.OTHER) {
      return false;
    }
    // Code that is given a queue, an iterator or a stream is usually there to empty it.
    boolean isDrained = kinds.isSequence(type) || source.supertypes.isAny(type, QUEUES);
    return kind == Kind.HANDLE || !(isDrained || mayDecorate(method));
  }

  /** Whether the method builds an object that may close what it is given. */
  private boolean mayDecorate(ExecutableElement method) {
    Optional<TypeElement> built = Optional.empty();
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      built = Optional.of(Signatures.ownerOf(method));
    } else if (isOfAHandle(method) && method.getReturnType() instanceof DeclaredType handle) {
      built = Hierarchy.targetOf((TypeElement) handle.asElement());
    }
    return built.stream()
        .anyMatch(
            type ->
                source.supertypes.isCloseable(type.asType())
                    || Signatures.instanceFieldsOf(type).stream()
                        .anyMatch(field -> Annotations.has(field, Library.OWNED)));
  }

  private Result ofNew(ExecutableElement constructor) {
    TypeElement type = Signatures.ownerOf(constructor);
    return kinds.of(type.asType()) == Kind.HOLDER || kinds.needsDestruction(type)
        ? Result.PRESENT_OWNER
        : Result.INDEPENDENT;
  }

  private Result ofResult(ExecutableElement method) {
    Result annotated = annotationOf(method);
    if (annotated != null) {
      return annotated;
    }
    if (isOpaque(method)) {
      return Result.UNKNOWN;
    }
    List<ExecutableElement> family = source.signatures.familyOf(method);
    if (family.stream().allMatch(each -> returnsAHandle(each.getReturnType()))) {
      return Result.OWNER;
    }
    ExecutableElement first = family.get(family.size() - 1);
    TypeMirror type = first.getReturnType();
    if (source.mode.firstEdition() || type.getKind() != TypeKind.DECLARED) {
      return Result.UNKNOWN;
    }
    if (isFluent(first)) {
      return Result.LIKE_RECEIVER;
    }
    if (kinds.of(type) != Kind.HOLDER || kinds.isOptional(type)) {
      return Result.UNKNOWN;
    }
    if (isNamedAfterAField(first)) {
      return Result.LENT;
    }
    return first.getSimpleName().toString().matches("get($|\\P{Ll}.*)")
        ? Result.UNKNOWN
        : Result.OWNER;
  }

  private boolean returnsAHandle(TypeMirror type) {
    return type.getKind() != TypeKind.TYPEVAR && kinds.isHandle(type);
  }

  private boolean isFluent(ExecutableElement method) {
    TypeMirror own = source.types.erasure(Signatures.ownerOf(method).asType());
    return !Signatures.isStatic(method)
        && kinds.of(own) == Kind.HOLDER
        && !Supertypes.isExactly(method.getReturnType(), "java.lang.Object")
        && source.types.isSubtype(own, source.types.erasure(method.getReturnType()));
  }

  private boolean isNamedAfterAField(ExecutableElement method) {
    String name = method.getSimpleName().toString();
    return method.getParameters().isEmpty()
        && Kinds.lineOf(Signatures.ownerOf(method))
            .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
            .anyMatch(
                field ->
                    (name.equalsIgnoreCase(field.getSimpleName().toString())
                            || name.equalsIgnoreCase("get" + field.getSimpleName()))
                        && source.types.isSubtype(
                            source.types.erasure(field.asType()),
                            source.types.erasure(method.getReturnType())));
  }
}
