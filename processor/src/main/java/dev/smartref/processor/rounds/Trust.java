package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Mentions;
import dev.smartref.processor.read.Nesting;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** When what the compiler shows of a class can be taken as final, though nothing seems missing. */
final class Trust {
  private Trust() {}

  /** Whether the bounds and modifiers will be the same once this round's classes exist. */
  static boolean headerIsFinal(TypeElement type, TypeKey key, NameClaims claims, Round round) {
    // @UtilityClass makes the classes inside it static.
    boolean mayBecomeStatic = round.number() == 1 && Nesting.isInner(type) && usesLombok(type);
    return !mayBecomeStatic
        && namesakesInPackage(Mentions.inBoundsOf(type), key).noneMatch(claims::isAwaited);
  }

  /** Whether the constructors will be the same once this round's classes exist. */
  static boolean constructorsAreFinal(TypeElement type, TypeKey key, NameClaims claims) {
    if (Hierarchy.isAbstract(type)) {
      return true;
    }
    if (EclipseCompiler.made(type)) {
      // Every class has a constructor, so one that shows none has had it left out.
      return !ElementFilter.constructorsIn(type.getEnclosedElements()).isEmpty();
    }
    return !usesLombok(type)
        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .flatMap(constructor -> namesakesInPackage(Mentions.inSignatureOf(constructor), key))
            .noneMatch(claims::isClaimed);
  }

  /** The Eclipse compiler leaves out a member that names a missing generic type in full. */
  static boolean mayHideMembers(TypeElement type, Round round) {
    return EclipseCompiler.made(type) && round.othersAreGenerating();
  }

  /**
   * Lombok adds constructors and modifiers during the first round, perhaps after this processor.
   */
  private static boolean usesLombok(TypeElement type) {
    return Nesting.outwardFrom(type).stream()
        .flatMap(each -> each.getAnnotationMirrors().stream())
        .anyMatch(
            mirror ->
                Annotations.typeOf(mirror).getQualifiedName().toString().startsWith("lombok."));
  }

  /** A class that came by a star import gives way to a generated one of the same name. */
  private static Stream<TypeKey> namesakesInPackage(Mentions mentions, TypeKey user) {
    String packageName = user.name().packageName();
    return mentions.classes().stream()
        .map(each -> user.sibling(ClassName.get(packageName, each.getSimpleName().toString())));
  }
}
