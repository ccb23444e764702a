package dev.smartref.processor.check;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.KotlinProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Checks that each {@code @Destructor}, {@code @Deallocator} and {@code @Owned} can work. */
public final class MarkerChecks {
  private MarkerChecks() {}

  /** Checks the members of any type, annotated or not. */
  public static List<Problem> check(Types types, TypeElement type) {
    List<Problem> problems = new ArrayList<>();
    for (ClassName marker : List.of(Library.DESTRUCTOR, Library.DEALLOCATOR)) {
      List<ExecutableElement> marked = Annotations.methodsWith(type, marker);
      for (ExecutableElement method : marked) {
        checkMethod(type, method, marker, marked.get(0)).ifPresent(problems::add);
      }
    }
    for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
      if (Annotations.has(field, Library.OWNED)) {
        checkMember(type, field, Library.OWNED)
            .or(() -> checkOwned(types, field))
            .ifPresent(problems::add);
      }
    }
    return problems;
  }

  static Problem notIntrusive(TypeElement type, Element marked, ClassName marker) {
    String mark = "@" + marker.simpleName();
    return Mistake.NOT_INTRUSIVE.on(
        marked,
        mark
            + " has no effect, because "
            + type.getSimpleName()
            + " is not @Intrusive. Annotate the class, or remove "
            + mark
            + ".");
  }

  private static Optional<Problem> checkMethod(
      TypeElement type, ExecutableElement method, ClassName marker, ExecutableElement first) {
    String mark = "@" + marker.simpleName();
    if (type.getKind().isInterface()) {
      return Optional.of(
          Mistake.INTERFACE_METHOD.on(
              method,
              mark
                  + " has no effect in an interface. Mark the method in each class that implements it, or extend AutoCloseable."));
    }
    Optional<Problem> misplaced = checkMember(type, method, marker);
    if (misplaced.isPresent()) {
      return misplaced;
    }
    if (!method.getParameters().isEmpty()) {
      return Optional.of(
          Mistake.PARAMETERS.on(
              method,
              "The "
                  + mark
                  + " method "
                  + method.getSimpleName()
                  + " is called with no arguments. Remove its parameters."));
    }
    if (!method.equals(first)) {
      return Optional.of(
          Mistake.DUPLICATE_METHOD.on(
              method,
              type.getSimpleName()
                  + " already has the "
                  + mark
                  + " method "
                  + first.getSimpleName()
                  + ". Mark one method, and call the other from it."));
    }
    if (marker.equals(Library.DEALLOCATOR) && Annotations.has(method, Library.DESTRUCTOR)) {
      return Optional.of(
          Mistake.CONFLICT.on(
              method,
              method.getSimpleName()
                  + " runs once, so it cannot be both @Destructor and @Deallocator. Use two methods."));
    }
    return Optional.empty();
  }

  private static Optional<Problem> checkMember(TypeElement type, Element member, ClassName marker) {
    String mark = "@" + marker.simpleName();
    if (!Annotations.has(type, Library.INTRUSIVE)) {
      return Optional.of(notIntrusive(type, member, marker));
    }
    if (member.getModifiers().contains(Modifier.STATIC)) {
      return Optional.of(
          Mistake.STATIC_MEMBER.on(
              member,
              member.getSimpleName()
                  + " is static, so it is no part of an object's destruction. Remove static or "
                  + mark
                  + "."));
    }
    return Optional.empty();
  }

  private static Optional<Problem> checkOwned(Types types, VariableElement field) {
    if (Annotations.has(field, Library.BORROWED)) {
      return Optional.of(
          Mistake.CONFLICT.on(
              field, field.getSimpleName() + " cannot be both @Owned and @Borrowed. Remove one."));
    }
    FieldContents contents = FieldContents.of(types, field);
    boolean judgedByValue =
        KotlinProperty.behind(field).filter(KotlinProperty::isReadable).isPresent();
    if (!judgedByValue && contents.isCertain() && !contents.shape().ownsAnything()) {
      return Optional.of(
          Mistake.NOT_CLOSEABLE.on(
              field,
              "The type of "
                  + field.getSimpleName()
                  + " is not AutoCloseable or a record that holds handles, nor an array, Collection, Map or Optional of such a type."
                  + " Remove @Owned, and release it in a @Destructor method."));
    }
    return Optional.empty();
  }
}
