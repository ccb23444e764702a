package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Shape;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Reads the {@link DestructionPlan} that an annotated type declares. */
public final class DestructionReader {
  private DestructionReader() {}

  /** Whether enough types exist to tell what each field owns. */
  public static boolean isReady(Types types, TypeElement type) {
    return candidateFields(type).stream()
            .allMatch(field -> FieldContents.of(types, field).isCertain())
        && markedMethods(type).allMatch(method -> Mentions.in(method.getReturnType()).allExist());
  }

  public static DestructionPlan read(Types types, TypeElement type) {
    return new DestructionPlan(
        isConfined(type),
        markedMethod(type, Library.DESTRUCTOR),
        markedMethod(type, Library.DEALLOCATOR),
        candidateFields(type).stream()
            .map(field -> ownedField(types, field))
            .filter(field -> field.shape().ownsAnything())
            .toList());
  }

  /** The instance fields that are not {@code @Borrowed}. */
  public static List<VariableElement> candidateFields(TypeElement type) {
    return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
        .filter(field -> !Annotations.has(field, Library.BORROWED))
        .filter(field -> !KotlinProperty.isBorrowedInConstructor(field))
        .toList();
  }

  public static boolean isConfined(TypeElement type) {
    return Annotations.value(type, Library.INTRUSIVE, "confined")
        .filter(value -> value.getValue() instanceof Boolean set && set)
        .isPresent();
  }

  /** The destructor and the deallocator that the type declares. */
  static Stream<ExecutableElement> markedMethods(TypeElement type) {
    return Stream.of(Library.DESTRUCTOR, Library.DEALLOCATOR)
        .flatMap(marker -> Annotations.methodsWith(type, marker).stream());
  }

  /** Leaves out a method that the checks refuse, since a call of it would add an error. */
  private static Optional<DestructionPlan.Method> markedMethod(TypeElement type, ClassName marker) {
    return Annotations.methodsWith(type, marker).stream()
        .filter(method -> method.getParameters().isEmpty())
        .map(DestructionReader::method)
        .findFirst();
  }

  private static DestructionPlan.Method method(Element element) {
    return new DestructionPlan.Method(
        element.getSimpleName().toString(), element.getModifiers().contains(Modifier.PRIVATE));
  }

  private static DestructionPlan.OwnedField ownedField(Types types, VariableElement field) {
    String name = field.getSimpleName().toString();
    Optional<KotlinProperty> property = KotlinProperty.behind(field);
    if (property.isPresent()) {
      Shape shape =
          property.get().isReadable()
              ? new Shape.ByValue(Annotations.has(field, Library.OWNED))
              : new Shape.Nothing();
      return new DestructionPlan.OwnedField(name, shape, List.of());
    }
    FieldContents contents = FieldContents.of(types, field);
    boolean doubtful = !contents.shape().ownsAnything() && KotlinProperty.mayBeGuessed(field);
    return new DestructionPlan.OwnedField(
        name, doubtful ? new Shape.Doubtful() : contents.shape(), contents.records());
  }
}
