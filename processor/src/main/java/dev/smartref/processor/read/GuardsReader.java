package dev.smartref.processor.read;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.smartref.processor.model.GuardPlan;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Shape;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads the {@link GuardPlan} of a class that gets a generated subclass. */
public final class GuardsReader {
  private GuardsReader() {}

  /** Whether everything that the guarded methods mention exists yet. */
  public static boolean isReady(Elements elements, Types types, TypeElement type) {
    return GuardSearch.in(elements, types, type).stream()
        .allMatch(method -> method.mentions().allExist());
  }

  /** Leaves out a method that cannot be overridden, since the override would add an error. */
  public static GuardPlan read(Elements elements, Types types, TypeElement type) {
    return new GuardPlan(
        GuardSearch.in(elements, types, type).stream()
            .filter(method -> method.obstacle().isEmpty())
            .filter(method -> !method.element().getModifiers().contains(Modifier.ABSTRACT))
            .filter(method -> method.mentions().allExist())
            .filter(method -> !method.mentions().includeKaptUnknown())
            .map(method -> read(types, method))
            .toList());
  }

  private static GuardPlan.Method read(Types types, GuardedMethod method) {
    MethodSpec signature = signature(types, method);
    List<String> taken =
        IntStream.range(0, signature.parameters().size())
            .filter(method::takes)
            .mapToObj(index -> signature.parameters().get(index).name())
            .toList();
    return new GuardPlan.Method(signature, method.isClose(), taken, givesOwner(types, method));
  }

  private static MethodSpec signature(Types types, GuardedMethod method) {
    TypeElement heir = method.heir();
    ExecutableElement element = method.element();
    CarriedAnnotations carried = CarriedAnnotations.forOverride(Nesting.packageOf(heir));
    boolean erased = Hierarchy.inheritsRawly(heir, method.declarer());
    List<? extends TypeParameterElement> variables =
        erased ? List.of() : element.getTypeParameters();
    TypeScope scope =
        TypeScope.of(heir)
            .hiding(Hierarchy.memberTypeNames(heir))
            .carrying(carried)
            .inherited(heir, method.declarer())
            .with(variables);
    Function<TypeMirror, TypeName> spell = type -> scope.spell(erased ? types.erasure(type) : type);
    MethodSpec.Builder override =
        MethodSpec.methodBuilder(element.getSimpleName().toString())
            .addAnnotation(Override.class)
            .addAnnotations(carried.ofDeclaration(element, element.getReturnType()))
            .addModifiers(
                element.getModifiers().stream()
                    .filter(each -> each == Modifier.PUBLIC || each == Modifier.PROTECTED)
                    .toList())
            .addTypeVariables(scope.declare(variables))
            .returns(spell.apply(element.getReturnType()))
            .addExceptions(element.getThrownTypes().stream().map(spell).toList())
            .varargs(element.isVarArgs());
    // The body names the descriptor where a parameter would hide it.
    NameAllocator allocator = new NameAllocator();
    allocator.newName(Stems.namesOf(heir).descriptor().simpleName());
    for (VariableElement parameter : element.getParameters()) {
      TypeName type = spell.apply(parameter.asType());
      override.addParameter(
          ParameterSpec.builder(type, allocator.newName(parameter.getSimpleName().toString()))
              .addAnnotations(carried.ofDeclaration(parameter, parameter.asType()))
              .build());
    }
    return override.build();
  }

  /** As the ownership checker has it: a handle is the caller's unless it is marked as lent. */
  private static boolean givesOwner(Types types, GuardedMethod method) {
    TypeMirror result = method.type().getReturnType();
    if (result.getKind() == TypeKind.VOID || method.has(Library.BORROWED)) {
      return false;
    }
    return method.has(Library.OWNED)
        || FieldContents.of(types, result, false).shape() instanceof Shape.Resource;
  }
}
