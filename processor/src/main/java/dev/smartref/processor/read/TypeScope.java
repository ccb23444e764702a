package dev.smartref.processor.read;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.smartref.processor.model.GeneratedNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/**
 * Spells types as a generated class must. Unlike {@code TypeName.get} it keeps annotations, and
 * renames a type variable that would hide something the generated code needs.
 */
final class TypeScope {
  /** The Eclipse compiler has another element for a type variable wherever it is annotated. */
  private record Variable(@Nullable Element declarer, String name) {
    static Variable of(Element variable) {
      return new Variable(variable.getEnclosingElement(), variable.getSimpleName().toString());
    }
  }

  private final NameAllocator allocator;
  private final Map<Variable, TypeName> variables;
  private final Set<String> hiddenNames;
  private final CarriedAnnotations carried;

  private TypeScope(
      NameAllocator allocator,
      Map<Variable, TypeName> variables,
      Set<String> hiddenNames,
      CarriedAnnotations carried) {
    this.allocator = allocator;
    this.variables = variables;
    this.hiddenNames = hiddenNames;
    this.carried = carried;
  }

  /** The scope of the annotated type's own variables. */
  static TypeScope of(TypeElement type) {
    GeneratedNames names = Stems.namesOf(type);
    Set<String> reserved = new HashSet<>(List.of("java", "dev", "org"));
    reserved.add(names.packageName().split("\\.", -1)[0]);
    reserved.add(Nesting.outermost(type).getSimpleName().toString());
    reserved.remove("");
    names.all().forEach(name -> reserved.add(name.simpleName()));
    NameAllocator allocator = new NameAllocator();
    reserved.forEach(allocator::newName);
    return new TypeScope(allocator, Map.of(), Set.of(), new CarriedAnnotations(names.packageName()))
        .with(type.getTypeParameters());
  }

  /**
   * This scope with more variables. {@code make} declares a class's and a constructor's at once.
   */
  TypeScope with(List<? extends TypeParameterElement> parameters) {
    NameAllocator inner = allocator.clone();
    Map<Variable, TypeName> all = new HashMap<>(variables);
    parameters.forEach(
        parameter ->
            all.put(
                Variable.of(parameter),
                TypeVariableName.get(inner.newName(parameter.getSimpleName().toString()))));
    return new TypeScope(inner, all, hiddenNames, carried);
  }

  /** This scope inside a class whose inherited member types hide the given simple names. */
  TypeScope hiding(Set<String> simpleNames) {
    return new TypeScope(allocator, variables, simpleNames, carried);
  }

  TypeScope carrying(CarriedAnnotations annotations) {
    return new TypeScope(allocator, variables, hiddenNames, annotations);
  }

  /**
   * The scope of a supertype's members, in which its variables stand for the arguments that the
   * type gives it. {@code Types.asMemberOf} would drop the annotations of those variables.
   */
  TypeScope inherited(TypeElement type, TypeElement supertype) {
    if (type.equals(supertype)) {
      return this;
    }
    DeclaredType parent = Hierarchy.parentToward(type, supertype);
    Map<Variable, TypeName> arguments = new HashMap<>();
    for (TypeMirror each = parent; each.getKind() == TypeKind.DECLARED; ) {
      DeclaredType declared = (DeclaredType) each;
      List<TypeName> given = spellAll(declared.getTypeArguments());
      for (int index = 0; index < given.size(); index++) {
        arguments.put(
            Variable.of(Hierarchy.elementOf(declared).getTypeParameters().get(index)),
            given.get(index));
      }
      each = declared.getEnclosingType();
    }
    return new TypeScope(allocator, arguments, hiddenNames, carried)
        .inherited(Hierarchy.elementOf(parent), supertype);
  }

  List<TypeVariableName> declare(List<? extends TypeParameterElement> parameters) {
    return parameters.stream()
        .map(
            parameter ->
                TypeVariableName.get(
                        variable(parameter).toString(),
                        spellAll(parameter.getBounds()).toArray(TypeName[]::new))
                    .annotated(carried.of(parameter)))
        .toList();
  }

  List<TypeName> spellAll(List<? extends TypeMirror> types) {
    return types.stream().map(this::spell).toList();
  }

  TypeName spell(TypeMirror type) {
    TypeName plain =
        switch (type.getKind()) {
          case DECLARED -> spellDeclared((DeclaredType) type);
          case ARRAY -> ArrayTypeName.of(spell(((ArrayType) type).getComponentType()));
          case TYPEVAR -> variable(((TypeVariable) type).asElement());
          case WILDCARD -> spellWildcard((WildcardType) type);
          default -> TypeName.get(type);
        };
    // The argument that stands for a variable may bear the same annotation.
    List<AnnotationSpec> added =
        carried.of(type).stream().filter(each -> !plain.annotations().contains(each)).toList();
    return added.isEmpty() ? plain : plain.annotated(added);
  }

  private TypeName spellDeclared(DeclaredType type) {
    TypeElement element = Hierarchy.elementOf(type);
    List<TypeName> arguments = spellAll(type.getTypeArguments());
    if (Nesting.isInner(element)
        && type.getEnclosingType().getKind() == TypeKind.DECLARED
        && spellDeclared((DeclaredType) type.getEnclosingType())
            instanceof ParameterizedTypeName outer) {
      return outer.nestedClass(element.getSimpleName().toString(), arguments);
    }
    ClassName raw = ClassName.get(element);
    if (hiddenNames.contains(raw.topLevelClassName().simpleName())) {
      // JavaPoet never qualifies a class of the file's own package, so it is not told the package.
      raw = ClassName.get("", raw.canonicalName());
    }
    return arguments.isEmpty()
        ? raw
        : ParameterizedTypeName.get(raw, arguments.toArray(TypeName[]::new));
  }

  private TypeName spellWildcard(WildcardType type) {
    if (type.getSuperBound() != null) {
      return WildcardTypeName.supertypeOf(spell(type.getSuperBound()));
    }
    return WildcardTypeName.subtypeOf(
        type.getExtendsBound() == null ? ClassName.OBJECT : spell(type.getExtendsBound()));
  }

  private TypeName variable(Element variable) {
    return variables.getOrDefault(
        Variable.of(variable), TypeVariableName.get(variable.getSimpleName().toString()));
  }
}
