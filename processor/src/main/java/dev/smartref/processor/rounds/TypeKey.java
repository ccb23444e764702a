package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.read.Lookup;
import java.util.Comparator;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Names a type across rounds, since an element is good only in the round that gave it. */
record TypeKey(String module, ClassName name) implements Comparable<TypeKey> {
  private static final Comparator<TypeKey> ORDER =
      Comparator.comparing(TypeKey::module).thenComparing(TypeKey::name);

  static TypeKey of(Elements elements, TypeElement type) {
    return new TypeKey(Lookup.moduleOf(elements, type), ClassName.get(type));
  }

  Optional<TypeElement> find(Elements elements) {
    return Lookup.inModule(elements, module, name);
  }

  /** The key of another class in the same module. */
  TypeKey sibling(ClassName other) {
    return new TypeKey(module, other);
  }

  @Override
  public int compareTo(TypeKey other) {
    return ORDER.compare(this, other);
  }
}
