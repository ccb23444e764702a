package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.Stems;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Which annotated type each generated name belongs to. */
final class NameClaims {
  private final Elements elements;
  private final Map<TypeKey, TypeKey> owners = new HashMap<>();

  NameClaims(Elements elements) {
    this.elements = elements;
  }

  /** Reserves the type's names, or describes the clash that prevents it. */
  Optional<String> claim(TypeKey key, GeneratedNames names) {
    for (ClassName name : names.all()) {
      TypeKey owner = owners.get(key.sibling(name));
      if (owner != null && !owner.equals(key)) {
        return Optional.of(name.simpleName() + " is already generated for " + owner.name());
      }
      // What an earlier build generated is replaced.
      if (key.sibling(name)
          .find(elements)
          .filter(found -> !Annotations.has(found, Library.GENERATED))
          .isPresent()) {
        return Optional.of(name.canonicalName() + " already exists");
      }
    }
    Optional<String> clash =
        earlierOwner(key, names).map(owner -> alreadyGenerated(names.ref(), owner));
    if (clash.isPresent()) {
      return clash;
    }
    names.all().forEach(name -> owners.put(key.sibling(name), key));
    return Optional.empty();
  }

  /** Describes the clash, if a class in source has a name that an earlier compilation generated. */
  Optional<String> replacedBy(TypeKey source) {
    return GeneratedNames.thatInclude(source.name())
        .filter(names -> !isClaimed(source))
        .flatMap(names -> earlierOwner(source, names))
        .map(owner -> alreadyGenerated(source.name(), owner));
  }

  /** Another type, compiled earlier, that still has the names. Either handle leads to it. */
  private Optional<TypeElement> earlierOwner(TypeKey key, GeneratedNames names) {
    return Stream.of(names.weak(), names.ref())
        .flatMap(handle -> key.sibling(handle).find(elements).stream())
        .filter(handle -> Annotations.has(handle, Library.GENERATED))
        .flatMap(handle -> Hierarchy.targetOf(handle).stream())
        .filter(
            target ->
                Annotations.has(target, Library.INTRUSIVE) && Stems.namesOf(target).equals(names))
        .filter(target -> !TypeKey.of(elements, target).equals(key))
        .findFirst();
  }

  private static String alreadyGenerated(ClassName name, TypeElement owner) {
    return name.simpleName() + " is already generated for " + owner.getQualifiedName();
  }

  /** Whether a generated class is compiled already, or is being generated. */
  boolean isOrWillBe(TypeKey name) {
    return isClaimed(name) || name.find(elements).isPresent();
  }

  boolean isClaimed(TypeKey name) {
    return owners.containsKey(name);
  }

  /** Whether a class of this name may yet be generated. */
  boolean isAwaited(TypeKey name) {
    return isClaimed(name) && name.find(elements).isEmpty();
  }
}
