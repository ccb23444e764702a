package dev.smartref.processor.check;

import static java.util.stream.Collectors.toSet;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.GuardSearch;
import dev.smartref.processor.read.GuardedMethod;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.KotlinMetadata;
import dev.smartref.processor.read.Mentions;
import dev.smartref.processor.read.Nesting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Checks that the generated subclass can override what {@code @Guarded} asks it to. */
public final class GuardChecks {
  /** What Kotlin writes for a property, which is final unless the property is open. */
  private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)\\P{Ll}.*");

  private final TypeElement type;
  private final List<Problem> problems = new ArrayList<>();

  private GuardChecks(TypeElement type) {
    this.type = type;
  }

  /** Checks any type, annotated or not. */
  public static List<Problem> check(Elements elements, Types types, TypeElement type) {
    GuardChecks checks = new GuardChecks(type);
    if (!Annotations.has(type, Library.INTRUSIVE)) {
      checks.checkUnannotated();
    } else if (Hierarchy.isSubtype(type, Library.COUNTED)) {
      GuardSearch.sourceOfGuards(type).ifPresent(checks::refuseCounted);
    } else {
      Annotations.methodsWith(type, Library.GUARDED).forEach(checks::checkIsNoHook);
      Set<ExecutableElement> reported = reportedOnBases(elements, types, type);
      GuardSearch.in(elements, types, type).stream()
          .filter(method -> !reported.contains(method.element()))
          .forEach(checks::checkOverridable);
      if (KotlinMetadata.isKotlin(type) && GuardSearch.isGuardedAsAWhole(type)) {
        ElementFilter.methodsIn(type.getEnclosedElements()).forEach(checks::checkIsOpen);
      }
    }
    return checks.problems;
  }

  /**
   * The methods that are mistakes of an annotated superclass, and so not of each subclass again.
   */
  private static Set<ExecutableElement> reportedOnBases(
      Elements elements, Types types, TypeElement type) {
    return Hierarchy.superclasses(type).stream()
        .filter(base -> Annotations.has(base, Library.INTRUSIVE))
        .flatMap(base -> GuardSearch.in(elements, types, base).stream())
        .filter(method -> method.isRequired() && method.obstacle().isPresent())
        .map(GuardedMethod::element)
        .collect(toSet());
  }

  private void checkUnannotated() {
    List<Element> marked = new ArrayList<>(Annotations.methodsWith(type, Library.GUARDED));
    if (Annotations.has(type, Library.GUARDED)) {
      marked.add(0, type);
    }
    marked.forEach(each -> problems.add(MarkerChecks.notIntrusive(type, each, Library.GUARDED)));
  }

  private void refuseCounted(TypeElement source) {
    problems.add(
        Mistake.GUARDED_COUNTED.on(
            type,
            type.getSimpleName()
                + " extends Counted, so it has no generated subclass to guard its methods."
                + " Remove that superclass, or @Guarded from "
                + source.getSimpleName()
                + "."));
  }

  private void checkIsNoHook(ExecutableElement method) {
    if (isHook(method) && !GuardedMethod.isClose(type, method)) {
      problems.add(
          Mistake.CONFLICT.on(
              method,
              method.getSimpleName()
                  + " runs when the object has no owner left, so it cannot be @Guarded. Remove @Guarded."));
    }
  }

  private void checkOverridable(GuardedMethod method) {
    Element place = method.declarer().equals(type) ? method.element() : type;
    String cannot =
        (place.equals(type) ? method.declarer().getSimpleName() + "." : "")
            + method.element().getSimpleName()
            + " cannot be guarded, because ";
    Mentions mentions = method.mentions();
    if (mentions.includeKaptUnknown() || (!mentions.allExist() && KotlinMetadata.isKotlin(type))) {
      problems.add(
          Mistake.UNKNOWN_TYPE.on(
              place,
              cannot
                  + "kapt does not show a type in its signature. Write out the return type and turn on correctErrorTypes, or write a handle as Ref<Xxx>."));
    } else if (method.isRequired()) {
      method
          .obstacle()
          .map(obstacle -> Mistake.UNGUARDABLE.on(place, cannot + explain(obstacle, method)))
          .ifPresent(problems::add);
    }
  }

  private String explain(GuardedMethod.Obstacle obstacle, GuardedMethod method) {
    return switch (obstacle) {
      case STATIC -> "it is static, and so belongs to no object. Remove static or @Guarded.";
      case PRIVATE ->
          "the generated subclass cannot override a private method. Make it package-private, or guard its callers.";
      case FINAL ->
          "the generated subclass cannot override a final method. "
              + (KotlinMetadata.isKotlin(method.declarer()) ? "Make it open" : "Remove final")
              + (method.isClose() ? ", or put @Guarded on single methods." : ", or @Guarded.");
      case OTHER_PACKAGE ->
          "a subclass in another package cannot override a package-private method. Make it protected.";
      case HIDDEN_TYPE ->
          "the generated subclass cannot name "
              + hiddenType(method)
              + " in its signature. Make that type visible in the package.";
    };
  }

  private String hiddenType(GuardedMethod method) {
    return method.mentions().classes().stream()
        .filter(each -> !Nesting.isVisibleIn(Nesting.packageOf(type), each))
        .map(each -> each.getQualifiedName().toString())
        .findFirst()
        .orElseThrow();
  }

  /** In Kotlin a function is final unless it says otherwise, so that is easy to overlook. */
  private void checkIsOpen(ExecutableElement method) {
    if (GuardedMethod.obstacleIn(method).equals(Optional.of(GuardedMethod.Obstacle.FINAL))
        && !isHook(method)
        && !ACCESSOR.matcher(method.getSimpleName()).matches()
        && problems.stream().noneMatch(problem -> problem.element().equals(method))) {
      problems.add(
          Mistake.UNGUARDED.on(
              method,
              method.getSimpleName()
                  + " is not open, so the @Guarded of its class does not cover it. Make it open."));
    }
  }

  private static boolean isHook(ExecutableElement method) {
    return Annotations.has(method, Library.DESTRUCTOR)
        || Annotations.has(method, Library.DEALLOCATOR);
  }
}
