package dev.smartref.processor.read;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Constructor;
import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Library;
import java.io.Externalizable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Reads the {@link Construction} of an annotated type that has passed the checks. */
public final class ConstructionReader {
  private ConstructionReader() {}

  /** Whether the supertypes, and everything that the constructors mention, exist yet. */
  public static boolean isReady(TypeElement type) {
    return Hierarchy.isComplete(type)
        && candidates(type).allMatch(constructor -> Mentions.inSignatureOf(constructor).allExist());
  }

  /** The constructors that get a {@code make}: those whose whole signature the package can use. */
  public static List<ExecutableElement> callableConstructors(TypeElement type) {
    return candidates(type)
        .filter(
            constructor ->
                Mentions.inSignatureOf(constructor).areVisibleIn(Nesting.packageOf(type)))
        .toList();
  }

  public static Construction read(Elements elements, TypeElement type) {
    if (!HeaderReader.isNameable(type) || !isReady(type)) {
      return new Construction.Impossible();
    }
    if (Hierarchy.isSubtype(type, Library.COUNTED)) {
      return new Construction.InCounted(readAll(elements, type, TypeScope.of(type)));
    }
    if (Hierarchy.isAbstract(type)) {
      return new Construction.InSubtypes();
    }
    Set<String> memberTypes = Hierarchy.memberTypeNames(type);
    return new Construction.InSubclass(
        readAll(elements, type, TypeScope.of(type).hiding(memberTypes)),
        Hierarchy.isSubtype(type, Serializable.class),
        Hierarchy.isSubtype(type, Externalizable.class),
        Hierarchy.isSubtype(type, Cloneable.class),
        memberTypes);
  }

  private static Stream<ExecutableElement> candidates(TypeElement type) {
    return Hierarchy.isAbstract(type)
        ? Stream.empty()
        : ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .filter(constructor -> !constructor.getModifiers().contains(Modifier.PRIVATE));
  }

  private static List<Constructor> readAll(
      Elements elements, TypeElement type, TypeScope classScope) {
    GeneratedNames names = Stems.namesOf(type);
    return callableConstructors(type).stream()
        .map(
            each ->
                readConstructor(elements, names, each, classScope.with(each.getTypeParameters())))
        .toList();
  }

  private static Constructor readConstructor(
      Elements elements, GeneratedNames names, ExecutableElement constructor, TypeScope scope) {
    CarriedAnnotations carried = new CarriedAnnotations(names.packageName());
    // The body of make names these two classes where a parameter would hide them.
    NameAllocator allocator = new NameAllocator();
    allocator.newName(names.ref().simpleName());
    allocator.newName(names.descriptor().simpleName());
    List<ParameterSpec> parameters = new ArrayList<>();
    for (VariableElement parameter : constructor.getParameters()) {
      parameters.add(
          ParameterSpec.builder(
                  scope.spell(parameter.asType()),
                  allocator.newName(parameter.getSimpleName().toString()))
              .addAnnotations(carried.ofParameter(parameter))
              .build());
    }
    List<AnnotationSpec> annotations =
        new ArrayList<>(carried.nullnessDefaults(List.of(constructor)));
    Annotations.find(constructor, ClassName.get(SafeVarargs.class))
        .map(AnnotationSpec::get)
        .ifPresent(annotations::add);
    return new Constructor(
        Nesting.isPublicOrProtected(constructor),
        scope.declare(constructor.getTypeParameters()),
        List.copyOf(parameters),
        constructor.isVarArgs(),
        scope.spellAll(constructor.getThrownTypes()),
        CarriedAnnotations.deprecation(elements, constructor),
        List.copyOf(annotations));
  }
}
