package dev.smartref.processor.checker.source;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Sorts types into kinds. One instance serves a whole compilation in one mode. */
public final class Kinds {
  private static final String WEAK = "dev.smartref.Weak";
  private static final String OPTIONAL = "java.util.Optional";
  private static final String STREAM = "java.util.stream.BaseStream";
  private static final ClassName MUST_CLOSE = Library.TAKES.peerClass("MustClose");

  private static final Set<String> OWNERS =
      Library.OWNERS.stream().map(ClassName::canonicalName).collect(Collectors.toUnmodifiableSet());

  /** Edition 1 does not know these. */
  private static final Set<String> LATER_OWNERS =
      Set.of("dev.smartref.RefFuture", "dev.smartref.RefQueue");

  private static final Set<String> MOVABLE =
      Set.of("dev.smartref.Handle", "dev.smartref.UniqueRef", "dev.smartref.RefFuture");
  private static final Set<String> CONTAINERS =
      Set.of(
          "java.lang.Iterable",
          "java.util.Iterator",
          "java.util.Map",
          "java.util.Map.Entry",
          OPTIONAL,
          "java.util.stream.Stream");
  private static final Set<String> SEQUENCES = Set.of("java.util.Iterator", STREAM);
  private static final Set<String> FUTURES =
      Set.of("java.util.concurrent.Future", "java.util.concurrent.CompletionStage");
  private static final Set<String> VIEWS =
      Set.of(
          "java.nio.Buffer",
          "java.lang.foreign.MemorySegment",
          "io.netty.buffer.ByteBuf",
          "java.util.Iterator",
          "java.util.Spliterator",
          "java.util.Enumeration",
          STREAM,
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.Reader",
          "java.io.Writer",
          "java.util.Scanner",
          "java.nio.channels.Channel");
  private static final Set<String> DATA =
      Set.of(
          "java.lang.constant.Constable",
          "java.lang.StringBuilder",
          "java.lang.Throwable",
          "java.lang.Void");

  private static final Set<String> EXPECTED_TO_FAIL =
      Set.of(
          "org.junit.jupiter.api.function.Executable",
          "org.junit.function.ThrowingRunnable",
          "org.assertj.core.api.ThrowableAssert.ThrowingCallable",
          "org.testng.Assert.ThrowingRunnable");

  private final Types types;
  private final Supertypes supertypes;
  private final Mode mode;
  private final Map<Element, Kind> sorts = new HashMap<>();

  /** The closeable classes whose fields are being searched for an owner. */
  private final Set<Element> searching = new HashSet<>();

  public Kinds(Types types, Supertypes supertypes, Mode mode) {
    this.types = types;
    this.supertypes = supertypes;
    this.mode = mode;
  }

  public Kind of(@Nullable TypeMirror type) {
    return of(type, false, null);
  }

  /** An {@code @Owned} field holds owners whatever its type. */
  public Kind ofVariable(VariableElement variable) {
    boolean owned =
        !mode.firstEdition()
            && variable.getKind().isField()
            && Annotations.has(variable, Library.OWNED);
    return of(variable.asType(), owned, null);
  }

  /** The kind of a value of this type that is said to be owned, or of the one that it will give. */
  public Kind ofDuty(@Nullable TypeMirror type) {
    return of(type, !mode.firstEdition(), null);
  }

  /** Whether the type is any of smartref's owners, also a weak handle that needs no close. */
  public boolean isHandle(@Nullable TypeMirror type) {
    for (DeclaredType each : Supertypes.classesOf(type)) {
      if (isHandleClass(each.asElement())) {
        return true;
      }
    }
    return false;
  }

  public boolean isHandleClass(Element type) {
    return sortOf(type) == Kind.HANDLE;
  }

  /** Whether the type is a collection, map, iterator, stream or optional of anything. */
  public boolean isContainerClass(Element type) {
    return sortOf(type) == Kind.CONTAINER;
  }

  /** Whether the type is a handle that can be emptied into another. A slot, group or map is not. */
  public boolean isMovable(@Nullable TypeMirror type) {
    return supertypes.isAny(type, MOVABLE);
  }

  public boolean isWeak(@Nullable TypeMirror type) {
    return supertypes.isA(type, WEAK);
  }

  public boolean isOptional(@Nullable TypeMirror type) {
    return supertypes.isA(type, OPTIONAL);
  }

  public boolean isFuture(@Nullable TypeMirror type) {
    return supertypes.isAny(type, FUTURES);
  }

  public boolean isStream(@Nullable TypeMirror type) {
    return supertypes.isA(type, STREAM);
  }

  /** An iterator or stream may lend its elements or hand them over: its type does not say. */
  public boolean isSequence(@Nullable TypeMirror type) {
    return supertypes.isAny(type, SEQUENCES);
  }

  /** Whether a value of this type looks into the object that gave it. */
  public boolean isView(@Nullable TypeMirror type) {
    if (mode.firstEdition() || of(type).isOwner()) {
      return false;
    }
    if (type instanceof DeclaredType optional && isOptional(type)) {
      return optional.getTypeArguments().stream().anyMatch(each -> supertypes.isAny(each, VIEWS));
    }
    return supertypes.isAny(type, VIEWS);
  }

  /** Whether no value of the type can hold or depend on an owner: a number, a string, an enum. */
  public boolean isData(@Nullable TypeMirror type) {
    if (type == null || type.getKind().isPrimitive() || type.getKind() == TypeKind.VOID) {
      return true;
    }
    return type.getKind() == TypeKind.ARRAY
        ? isData(((ArrayType) type).getComponentType())
        : supertypes.isAny(type, DATA);
  }

  /** Whether a test passes a lambda of this type to see it throw. */
  public boolean isExpectedToFail(@Nullable TypeMirror type) {
    return supertypes.isAny(type, EXPECTED_TO_FAIL);
  }

  /** Whether an owner can be passed under this type, and closed by code that has only this type. */
  public boolean mayBeOwner(@Nullable TypeMirror type) {
    return ofDuty(type) != Kind.OTHER
        && Supertypes.classesOf(type).stream()
            .noneMatch(each -> Signatures.isIntrusive(each.asElement()));
  }

  /** Whether the type is a handle, or a container of nothing but handles. */
  public boolean isOfHandles(TypeMirror type) {
    if (of(type) == Kind.OTHER || isHandle(type)) {
      return of(type) == Kind.HANDLE;
    }
    return type instanceof ArrayType array
        ? isOfHandles(array.getComponentType())
        : Supertypes.classesOf(type).stream()
            .filter(each -> isContainerClass(each.asElement()))
            .flatMap(each -> each.getTypeArguments().stream())
            .anyMatch(this::isOfHandles);
  }

  /** The kind of the owners in an array, a container or a future, if its type names any. */
  public Kind contentOf(@Nullable TypeMirror type) {
    return contentsOf(type)
        .map(this::of)
        .filter(kind -> kind != Kind.OTHER)
        .findFirst()
        .orElse(Kind.OTHER);
  }

  public boolean contentIsAny(@Nullable TypeMirror type, Set<String> classes) {
    return contentsOf(type).anyMatch(each -> supertypes.isAny(each, classes));
  }

  public boolean holdsContainers(@Nullable TypeMirror type) {
    return contentOf(type) == Kind.CONTAINER;
  }

  public boolean holdsOnlyData(@Nullable TypeMirror type) {
    return contentsOf(type).allMatch(this::isData);
  }

  public boolean mustClose(@Nullable TypeMirror type) {
    return Supertypes.classesOf(type).stream()
        .anyMatch(each -> mustClose((TypeElement) each.asElement()));
  }

  /**
   * Whether an object of this {@code @Intrusive} class must be closed if it never gets a handle.
   */
  public boolean needsDestruction(TypeElement type) {
    return !mode.firstEdition()
        && Signatures.isIntrusive(type)
        && lineOf(type)
            .anyMatch(
                each ->
                    !Annotations.methodsWith(each, Library.DESTRUCTOR).isEmpty()
                        || !Annotations.methodsWith(each, Library.DEALLOCATOR).isEmpty()
                        || supertypes.isCloseable(each.asType())
                        || hasOwningField(each));
  }

  /** The class and its superclasses. */
  public static Stream<TypeElement> lineOf(TypeElement type) {
    return Stream.concat(Stream.of(type), Hierarchy.superclasses(type).stream());
  }

  private static Stream<? extends TypeMirror> contentsOf(@Nullable TypeMirror type) {
    return type instanceof ArrayType array
        ? Stream.of(array.getComponentType())
        : Supertypes.classesOf(type).stream().flatMap(each -> each.getTypeArguments().stream());
  }

  /** {@code seen} has the type variables met so far, whose bounds may mention each other. */
  private Kind of(@Nullable TypeMirror type, boolean owned, @Nullable Set<TypeMirror> seen) {
    if (type == null) {
      return Kind.OTHER;
    }
    if (type.getKind() == TypeKind.ARRAY) {
      Kind element = of(((ArrayType) type).getComponentType(), owned, seen);
      return element == Kind.OTHER ? Kind.OTHER : Kind.CONTAINER;
    }
    if (type.getKind() == TypeKind.TYPEVAR) {
      seen = seen == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : seen;
      if (!seen.add(type)) {
        return Kind.OTHER;
      }
    }
    for (DeclaredType each : Supertypes.classesOf(type)) {
      Kind kind = ofClass(each, owned, seen);
      if (kind != Kind.OTHER) {
        return kind;
      }
    }
    return Kind.OTHER;
  }

  private Kind ofClass(DeclaredType type, boolean owned, @Nullable Set<TypeMirror> seen) {
    return switch (sortOf(type.asElement())) {
      case HANDLE -> !isWeak(type) || hasDeallocator(type) ? Kind.HANDLE : Kind.OTHER;
      case HOLDER -> Kind.HOLDER;
      case CONTAINER -> {
        Kind content = ofArguments(type, owned, seen);
        yield content == Kind.OTHER || (!mode.firstEdition() && isOptional(type))
            ? content
            : Kind.CONTAINER;
      }
      case OTHER -> owned ? ofOwnedClass(type, seen) : Kind.OTHER;
    };
  }

  private Kind ofOwnedClass(DeclaredType type, @Nullable Set<TypeMirror> seen) {
    if (isFuture(type)) {
      return ofArguments(type, true, seen);
    }
    TypeElement element = (TypeElement) type.asElement();
    boolean closes =
        Supertypes.isExactly(type, "java.lang.Object")
            || (supertypes.isCloseable(type) && !isStream(type))
            || (element.getKind() == ElementKind.RECORD && hasOwningField(element))
            || needsDestruction(element);
    return closes ? Kind.HOLDER : Kind.OTHER;
  }

  private Kind ofArguments(DeclaredType type, boolean owned, @Nullable Set<TypeMirror> seen) {
    for (TypeMirror argument : type.getTypeArguments()) {
      Kind kind = of(argument, owned, seen);
      if (kind != Kind.OTHER) {
        return kind;
      }
    }
    return Kind.OTHER;
  }

  /** The kind of a class, whatever its type arguments. */
  private Kind sortOf(Element type) {
    Kind sort = sorts.get(type);
    if (sort != null) {
      return sort;
    }
    if (!searching.add(type)) {
      return Kind.OTHER;
    }
    try {
      sort = findSort((TypeElement) type);
    } finally {
      searching.remove(type);
    }
    // A class that is still being searched may yet turn out to make this one a holder.
    if (sort == Kind.HOLDER || searching.isEmpty() || !supertypes.isCloseable(type.asType())) {
      sorts.put(type, sort);
    }
    return sort;
  }

  private Kind findSort(TypeElement type) {
    Set<String> names = supertypes.of(type);
    if (!Collections.disjoint(names, OWNERS)
        && (!mode.firstEdition() || Collections.disjoint(names, LATER_OWNERS))) {
      return Kind.HANDLE;
    }
    if (!mode.firstEdition() && !Supertypes.isOfTheJdk(type) && isHolder(type)) {
      return Kind.HOLDER;
    }
    return Collections.disjoint(names, CONTAINERS) ? Kind.OTHER : Kind.CONTAINER;
  }

  private boolean isHolder(TypeElement type) {
    boolean closesFields =
        supertypes.isCloseable(type.asType()) && lineOf(type).noneMatch(Signatures::isIntrusive);
    return mustClose(type)
        || (closesFields
            && lineOf(type).anyMatch(each -> !Supertypes.isOfTheJdk(each) && hasOwningField(each)));
  }

  private boolean mustClose(TypeElement type) {
    return Annotations.has(type, MUST_CLOSE)
        || Hierarchy.parents(type)
            .filter(parent -> parent.getKind() == TypeKind.DECLARED)
            .map(parent -> (TypeElement) types.asElement(parent))
            .anyMatch(parent -> !Supertypes.isOfTheJdk(parent) && mustClose(parent));
  }

  private boolean hasOwningField(TypeElement type) {
    return Signatures.instanceFieldsOf(type).stream()
        .anyMatch(
            field ->
                !Signatures.isBorrowed(field)
                    && !isSequence(field.asType())
                    && (Annotations.has(field, Library.OWNED) || of(field.asType()) != Kind.OTHER));
  }

  private boolean hasDeallocator(DeclaredType weak) {
    return Hierarchy.asSupertype(types, weak, ClassName.bestGuess(WEAK)).stream()
        .flatMap(found -> Supertypes.allClassesOf(found.getTypeArguments()).stream())
        .flatMap(target -> lineOf((TypeElement) target.asElement()))
        .anyMatch(each -> !Annotations.methodsWith(each, Library.DEALLOCATOR).isEmpty());
  }
}
