package dev.smartref.processor.read;

import static java.util.Objects.requireNonNull;

import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * A Kotlin property, as the compiler knew it before any handle was generated.
 *
 * <p>The Java stub that kapt shows to processors may be wrong about its field. It gives a generated
 * type as {@code error.NonExistentClass} or {@code Object}, and a delegate the property's type.
 *
 * @param field the name of the field that holds the value or the delegate
 * @param fieldDescriptor empty if it follows from the property's type
 */
public record KotlinProperty(String name, String field, String fieldDescriptor, Type type) {
  private static final String LAZY_DESCRIPTOR = "Lkotlin/Lazy;";

  /**
   * A Kotlin type.
   *
   * @param name the class's canonical name, as Java has it for a collection; empty for a type
   *     variable, a star, and a built-in class that has no type arguments
   */
  public record Type(String name, List<Type> arguments) {
    public boolean isUnknown() {
      return name.equals(Library.KAPT_UNKNOWN.canonicalName());
    }

    public boolean isLazy() {
      return name.equals(Library.KOTLIN_LAZY.canonicalName());
    }

    boolean isArray() {
      return name.equals(KotlinMetadata.ARRAY);
    }

    boolean isFunction() {
      return name.matches("kotlin\\.(reflect\\.K)?(Suspend)?Function\\d*");
    }

    boolean mentionsUnknown() {
      return isUnknown() || arguments.stream().anyMatch(Type::mentionsUnknown);
    }
  }

  /** The property of a field whose type in the stub does not say what it holds. */
  public static Optional<KotlinProperty> behind(VariableElement field) {
    return KotlinMetadata.storedProperties(ownerOf(field)).stream()
        .filter(property -> field.getSimpleName().contentEquals(property.field))
        .filter(property -> !property.isShownBy(field))
        .findFirst();
  }

  /**
   * Whether the field's type in the stub may be a wrong guess that hides a handle. For {@code if
   * (wanted) PageRef.make() else null} it is {@code Void}, and nothing marks it as inferred.
   */
  static boolean mayBeGuessed(VariableElement field) {
    return KotlinMetadata.isKotlin(ownerOf(field))
        && !field.asType().getKind().isPrimitive()
        && !isOfClass(field, String.class);
  }

  /**
   * Whether the field is that of a {@code @Borrowed val} in a constructor. An annotation that fits
   * both a parameter and a field may end up on the parameter alone, depending on Kotlin's version.
   */
  static boolean isBorrowedInConstructor(VariableElement field) {
    TypeElement owner = ownerOf(field);
    return KotlinMetadata.isKotlin(owner)
        && ElementFilter.constructorsIn(owner.getEnclosedElements()).stream()
            .flatMap(constructor -> constructor.getParameters().stream())
            .filter(parameter -> parameter.getSimpleName().contentEquals(field.getSimpleName()))
            .anyMatch(parameter -> Annotations.has(parameter, Library.BORROWED));
  }

  /** Whether destruction can get at the value: not in a delegate other than {@code lazy}. */
  public boolean isReadable() {
    return !isDelegated() || fieldDescriptor.equals(LAZY_DESCRIPTOR);
  }

  /** The field's descriptor. Where that is unknown, one that fails a look-up loudly. */
  String descriptorToFind() {
    if (isDelegated() || type.isLazy()) {
      return LAZY_DESCRIPTOR;
    }
    return Object.class.descriptorString();
  }

  private boolean isDelegated() {
    return field.endsWith("$delegate");
  }

  private boolean isShownBy(VariableElement stub) {
    if (isDelegated() || type.isLazy()) {
      return false;
    }
    if (!type.mentionsUnknown()) {
      return true;
    }
    Mentions mentions = Mentions.in(stub.asType());
    return mentions.allExist() && !mentions.includeKaptUnknown() && !isOfClass(stub, Object.class);
  }

  private static boolean isOfClass(VariableElement field, Class<?> type) {
    return field.asType().getKind() == TypeKind.DECLARED
        && Hierarchy.elementOf(field.asType()).getQualifiedName().contentEquals(type.getName());
  }

  private static TypeElement ownerOf(VariableElement field) {
    return (TypeElement) requireNonNull(field.getEnclosingElement());
  }
}
