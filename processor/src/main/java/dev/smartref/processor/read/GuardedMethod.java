package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;

/**
 * A method of an annotated class that {@code @Guarded} reaches.
 *
 * @param heir the annotated class
 * @param versions the one that a call runs, and then all that it overrides
 * @param type its signature as a member of the class
 * @param isRequired false if only a class's annotation covers it, which skips what it cannot guard
 */
public record GuardedMethod(
    TypeElement heir, List<ExecutableElement> versions, ExecutableType type, boolean isRequired) {
  /** Why a subclass in the class's package cannot override a method. */
  public enum Obstacle {
    STATIC,
    PRIVATE,
    FINAL,
    OTHER_PACKAGE,
    HIDDEN_TYPE
  }

  public ExecutableElement element() {
    return versions.get(0);
  }

  public TypeElement declarer() {
    return Nesting.declarerOf(element());
  }

  public boolean isClose() {
    return isClose(heir, element());
  }

  /** Whether destruction calls it, as the destructor or the deallocator. */
  boolean isHook() {
    return has(Library.DESTRUCTOR) || has(Library.DEALLOCATOR);
  }

  /** The classes in its signature. */
  public Mentions mentions() {
    return Mentions.inSignatureOf(element(), type);
  }

  public Optional<Obstacle> obstacle() {
    String packageName = Nesting.packageOf(heir);
    return obstacleIn(element())
        .or(
            () ->
                Nesting.isPublicOrProtected(element())
                        || Nesting.packageOf(declarer()).equals(packageName)
                    ? Optional.empty()
                    : Optional.of(Obstacle.OTHER_PACKAGE))
        .or(
            () ->
                mentions().areVisibleIn(packageName)
                    ? Optional.empty()
                    : Optional.of(Obstacle.HIDDEN_TYPE));
  }

  /** The obstacle that a method is to every subclass. */
  public static Optional<Obstacle> obstacleIn(ExecutableElement method) {
    return Stream.of(Modifier.STATIC, Modifier.PRIVATE, Modifier.FINAL)
        .filter(method.getModifiers()::contains)
        .map(modifier -> Obstacle.valueOf(modifier.name()))
        .findFirst();
  }

  public static boolean isClose(TypeElement heir, ExecutableElement method) {
    return method.getSimpleName().contentEquals("close")
        && method.getParameters().isEmpty()
        && Hierarchy.isSubtype(heir, AutoCloseable.class);
  }

  /** Whether any version has the annotation. */
  boolean has(ClassName annotation) {
    return anyHas(versions.stream(), annotation);
  }

  boolean takes(int index) {
    return Stream.of(Library.TAKES, Library.OWNING)
        .anyMatch(
            taking ->
                anyHas(versions.stream().map(each -> each.getParameters().get(index)), taking));
  }

  private static boolean anyHas(Stream<? extends Element> elements, ClassName annotation) {
    return elements.anyMatch(each -> Annotations.has(each, annotation));
  }
}
