package dev.smartref.processor.rounds;

import static java.util.stream.Collectors.toCollection;

import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Mentions;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/**
 * Where the Eclipse compiler differs from javac.
 *
 * <p>It starts over when a generated class has the simple name of one that it has missed. It then
 * forgets the files of every earlier round that did not make it start over too. So while any type
 * is missing, each round declares its name, as a nested class that hides nothing.
 */
final class EclipseCompiler {
  private EclipseCompiler() {}

  static boolean made(TypeElement type) {
    return type.getClass().getName().startsWith("org.eclipse.");
  }

  /** The names that a round must declare to start over; none if it has written one already. */
  static Set<String> namesToRestart(Stream<TypeElement> typesInSource, Set<String> written) {
    Set<String> missing =
        typesInSource
            .flatMap(EclipseCompiler::mentionsInDeclaration)
            .flatMap(mentions -> mentions.missing().stream())
            .filter(SourceVersion::isName)
            .filter(SourceVersion::isIdentifier)
            .collect(toCollection(TreeSet::new));
    return Collections.disjoint(missing, written) ? missing : Set.of();
  }

  private static Stream<Mentions> mentionsInDeclaration(TypeElement type) {
    return Stream.of(
            Stream.of(Mentions.inBoundsOf(type)),
            Hierarchy.parents(type).map(Mentions::in),
            type.getEnclosedElements().stream().flatMap(EclipseCompiler::mentionsInMember))
        .flatMap(mentions -> mentions);
  }

  private static Stream<Mentions> mentionsInMember(Element member) {
    if (member instanceof ExecutableElement method) {
      return Stream.of(Mentions.inSignatureOf(method), Mentions.in(method.getReturnType()));
    }
    return member.getKind().isField() ? Stream.of(Mentions.in(member.asType())) : Stream.empty();
  }
}
