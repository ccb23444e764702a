package dev.smartref.processor.check;

import dev.smartref.processor.read.FieldContents;
import dev.smartref.processor.read.Hierarchy;
import dev.smartref.processor.read.KotlinProperty;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What the type of a Kotlin property says about its handles. Any unknown class may be one. */
final class KotlinTypes {
  private final Elements elements;
  private final Types types;

  KotlinTypes(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  boolean mayHoldHandles(KotlinProperty.Type type) {
    return type.isUnknown()
        || classOf(type).filter(this::holdsHandles).isPresent()
        || type.arguments().stream().anyMatch(this::mayHoldHandles);
  }

  /** Whether a handle may be inside a class that destruction does not look into. */
  boolean mayHideHandles(KotlinProperty.Type type) {
    if (type.isUnknown()) {
      return false;
    }
    if (type.name().isEmpty()
        || type.isLazy()
        || classOf(type).filter(KotlinTypes::isContainer).isPresent()) {
      return type.arguments().stream().anyMatch(this::mayHideHandles);
    }
    return classOf(type).filter(this::holdsHandles).isEmpty() && mayHoldHandles(type);
  }

  private boolean holdsHandles(TypeElement type) {
    return FieldContents.of(types, type.asType(), false).shape().ownsAnything();
  }

  private static boolean isContainer(TypeElement type) {
    return Stream.of(Collection.class, Map.class, Optional.class)
        .anyMatch(container -> Hierarchy.isSubtype(type, container));
  }

  private Optional<TypeElement> classOf(KotlinProperty.Type type) {
    return type.name().isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(elements.getTypeElement(type.name()));
  }
}
