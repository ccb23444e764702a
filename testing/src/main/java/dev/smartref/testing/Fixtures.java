package dev.smartref.testing;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads from a test class what JUnit and other extensions will open and close around it. */
final class Fixtures {
  /** Null before JUnit 5.11. */
  private static final @Nullable Class<? extends Annotation> AUTO_CLOSE = findAutoClose();

  private Fixtures() {}

  /** The context and those around it, innermost first. */
  static Stream<ExtensionContext> outwardFrom(@Nullable ExtensionContext context) {
    return Stream.iterate(context, Objects::nonNull, inner -> inner.getParent().orElse(null));
  }

  /** Whether anything may still close a handle after this extension's last callback. */
  static boolean mayCloseLater(ExtensionContext context) {
    return detectsOtherExtensions(context)
        || outwardFrom(context)
            .flatMap(each -> each.getElement().stream())
            .anyMatch(
                element ->
                    addsExtension(element)
                        || (element instanceof Class<?> type
                            && !fields(type, Fixtures::actsLater).isEmpty()));
  }

  /** Whether the element is annotated with an extension that is neither JUnit's nor this one. */
  static boolean addsExtension(AnnotatedElement element) {
    return AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream()
        .flatMap(annotation -> Stream.of(annotation.value()))
        .anyMatch(Fixtures::isOther);
  }

  /**
   * The values of the fields that outlive the context: the static ones of the classes around it,
   * and those of the instances that it shares with other tests.
   *
   * @param isChecked whether a context has a scope. If not, nothing would report a handle that its
   *     fields still hold at the end, so only those that JUnit closes count.
   */
  static List<Object> ofOuterContexts(
      ExtensionContext context, Predicate<ExtensionContext> isChecked) {
    return outwardFrom(context)
        .skip(1)
        .flatMap(
            outer -> valuesIn(outer, isChecked.test(outer) ? any -> true : Fixtures::isAutoClosed))
        .toList();
  }

  /** The class's constants, if JUnit may have initialized it before it called any extension. */
  static List<Field> constantsMadeEarly(Class<?> type) {
    boolean early =
        AnnotationSupport.isAnnotated(type, EnabledIf.class)
            || AnnotationSupport.isAnnotated(type, DisabledIf.class)
            || !fields(type, field -> isStatic(field) && isRegistered(field)).isEmpty();
    return fields(
        type,
        field ->
            early
                && field.getDeclaringClass() == type
                && isStatic(field)
                && Modifier.isFinal(field.getModifiers())
                && !isRegistered(field));
  }

  static Stream<Object> valueOf(Field field, @Nullable Object instance) {
    return ReflectionSupport.tryToReadFieldValue(field, instance).toOptional().stream();
  }

  private static Stream<Object> valuesIn(ExtensionContext context, Predicate<Field> wanted) {
    return Stream.concat(
        context.getTestClass().stream().flatMap(type -> valuesIn(type, null, wanted)),
        context.getTestInstances().stream()
            .flatMap(instances -> instances.getAllInstances().stream())
            .flatMap(instance -> valuesIn(instance.getClass(), instance, wanted)));
  }

  private static Stream<Object> valuesIn(
      Class<?> type, @Nullable Object instance, Predicate<Field> wanted) {
    return fields(type, wanted.and(field -> isStatic(field) == (instance == null))).stream()
        .flatMap(field -> valueOf(field, instance));
  }

  private static boolean actsLater(Field field) {
    return isAutoClosed(field)
        || addsExtension(field)
        || (isRegistered(field) && isOther(field.getType()));
  }

  private static boolean detectsOtherExtensions(ExtensionContext context) {
    try {
      return context
              .getConfigurationParameter("junit.jupiter.extensions.autodetection.enabled")
              .filter(value -> Boolean.parseBoolean(value.strip()))
              .isPresent()
          && ServiceLoader.load(Extension.class).stream().anyMatch(found -> isOther(found.type()));
    } catch (ServiceConfigurationError unreadable) {
      // A named module may not look, and so cannot rule them out.
      return true;
    }
  }

  private static boolean isOther(Class<?> extension) {
    return extension != LeakCheck.class
        && (extension.isInterface() || !extension.getName().startsWith("org.junit.jupiter."));
  }

  private static boolean isAutoClosed(Field field) {
    return AUTO_CLOSE != null && AnnotationSupport.isAnnotated(field, AUTO_CLOSE);
  }

  private static boolean isRegistered(Field field) {
    return AnnotationSupport.isAnnotated(field, RegisterExtension.class);
  }

  private static boolean isStatic(Field field) {
    return Modifier.isStatic(field.getModifiers());
  }

  private static List<Field> fields(Class<?> type, Predicate<Field> wanted) {
    return ReflectionSupport.findFields(type, wanted, HierarchyTraversalMode.TOP_DOWN);
  }

  private static @Nullable Class<? extends Annotation> findAutoClose() {
    try {
      return Class.forName("org.junit.jupiter.api.AutoClose").asSubclass(Annotation.class);
    } catch (ClassNotFoundException olderJUnit) {
      return null;
    }
  }
}
