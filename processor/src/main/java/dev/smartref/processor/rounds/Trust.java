package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Mentions;
import dev.smartref.processor.read.Nesting;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** When what the compiler shows of a class can be taken as final, though nothing seems missing. */
final class Trust {
  private Trust() {}

  /** Whether the constructors will be the same once this round's classes exist. */
  static boolean constructorsAreFinal(TypeElement type, TypeKey key, NameClaims claims) {
    if (Hierarchy.isAbstract(type)) {
      return true;
    }
    if (EclipseCompiler.made(type)) {
      // Every class has a constructor, so one that shows none has had it left out.
      return !ElementFilter.constructorsIn(type.getEnclosedElements()).isEmpty();
    }
    return !usesLombok(type) && !mentionsShadowedClass(type, key, claims);
  }

  /** The Eclipse compiler leaves out a member that names a missing generic type in full. */
  static boolean mayHideMembers(TypeElement type, Round round) {
    return EclipseCompiler.made(type) && round.othersAreGenerating();
  }

  /**
   * Lombok adds constructors and modifiers during the first round, perhaps after this processor.
   */
  private static boolean usesLombok(TypeElement type) {
    return type.getAnnotationMirrors().stream()
        .anyMatch(
            mirror ->
                Annotations.typeOf(mirror).getQualifiedName().toString().startsWith("lombok."));
  }

  /** A class that came by a star import gives way to a generated one of the same name. */
  private static boolean mentionsShadowedClass(TypeElement type, TypeKey key, NameClaims claims) {
    String packageName = Nesting.packageOf(type);
    return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .flatMap(constructor -> Mentions.inSignatureOf(constructor).classes().stream())
        .anyMatch(
            mentioned ->
                claims.isClaimed(
                    key.sibling(ClassName.get(packageName, mentioned.getSimpleName().toString()))));
  }
}
