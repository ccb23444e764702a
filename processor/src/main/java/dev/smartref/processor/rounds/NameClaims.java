package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
    names.all().forEach(name -> owners.put(key.sibling(name), key));
    return Optional.empty();
  }

  boolean isClaimed(TypeKey name) {
    return owners.containsKey(name);
  }

  /** Whether a class of this name may yet be generated. */
  boolean isAwaited(TypeKey name) {
    return isClaimed(name) && name.find(elements).isEmpty();
  }
}
