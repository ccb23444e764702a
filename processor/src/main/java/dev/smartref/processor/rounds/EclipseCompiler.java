package dev.smartref.processor.rounds;

import static java.util.stream.Collectors.toSet;

import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Mentions;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Where the Eclipse compiler differs from javac.
 *
 * <p>It starts over when a generated class has the simple name of one that it has missed. It then
 * forgets the files of every earlier round that did not make it start over too. So while a type
 * waits for another, each round declares the awaited name, as a nested class that hides nothing.
 */
final class EclipseCompiler {
  private EclipseCompiler() {}

  static boolean made(TypeElement type) {
    return type.getClass().getName().startsWith("org.eclipse.");
  }

  /** The missing names in the type's header and constructors. */
  static Set<String> awaitedNames(TypeElement type) {
    return Stream.of(
            Stream.of(Mentions.inBoundsOf(type)),
            Hierarchy.missingSupertypes(type).stream().map(Mentions::in),
            ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .map(Mentions::inSignatureOf))
        .flatMap(mentions -> mentions)
        .flatMap(mentions -> mentions.missing().stream())
        .filter(SourceVersion::isIdentifier)
        .collect(toSet());
  }
}
