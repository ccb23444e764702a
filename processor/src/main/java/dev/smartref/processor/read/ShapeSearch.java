package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.RecordShape;
import dev.smartref.processor.model.Shape;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** One walk through the type of one field, from each container to what it holds. */
final class ShapeSearch {
  private static final Shape NOTHING = new Shape.Nothing();
  private static final Shape RESOURCE = new Shape.Resource();

  /** How often one class may be inside itself before its type has to shrink. */
  static final int MAX_GROWING_DEPTH = 4;

  private final Types types;
  private final boolean owned;
  private final RecordSearch records;

  /** As in a class's fields, only handles are owned in a record's components. */
  private boolean anyCloseable;

  /** The classes and variables that the walk is inside, each with the types it was entered as. */
  private final Map<Element, Deque<String>> path = new HashMap<>();

  private boolean endless;
  private boolean unreached;
  private boolean certain = true;

  ShapeSearch(Types types, boolean owned) {
    this.types = types;
    this.owned = owned;
    records = new RecordSearch(types);
  }

  FieldContents contentsOf(TypeMirror type) {
    anyCloseable = owned;
    Shape shape = shapeOf(type);
    anyCloseable = false;
    List<RecordShape> owning = records.settle(this::shapeOf);
    if (!owning.isEmpty()) {
      // Until now, a record that turned out to be reached counted as unreached.
      unreached = false;
      records.forgetVisits();
      anyCloseable = owned;
      shape = shapeOf(type);
      anyCloseable = false;
      records.revisit(this::shapeOf);
    }
    return new FieldContents(
        shape,
        owning,
        unreached || records.cutOffOwners() || (endless && shape.ownsAnything()),
        certain);
  }

  private Shape shapeOf(@Nullable TypeMirror type) {
    if (type == null) {
      return NOTHING;
    }
    certain &= Mentions.in(type).allExist();
    Shape shape =
        switch (type.getKind()) {
          case ARRAY -> Shape.each(shapeOf(((ArrayType) type).getComponentType()));
          case WILDCARD -> shapeOf(((WildcardType) type).getExtendsBound());
          case TYPEVAR -> shapeOfVariable((TypeVariable) type);
          case DECLARED -> shapeOfClass((DeclaredType) type);
          // If the type comes too late to be examined, @Owned is taken at its word.
          case ERROR -> anyCloseable ? RESOURCE : NOTHING;
          default -> NOTHING;
        };
    unreached |= !shape.ownsAnything() && OwnerTypes.mentionsHeldOwner(type);
    return shape;
  }

  private Shape shapeOfVariable(TypeVariable type) {
    if (!(type.asElement() instanceof TypeParameterElement variable)) {
      return NOTHING;
    }
    return inside(variable, type, () -> shapeOfBounds(variable.getBounds()));
  }

  /** The first bound that owns anything decides: the others are only more views of the value. */
  private Shape shapeOfBounds(List<? extends TypeMirror> bounds) {
    boolean wasUnreached = unreached;
    boolean wasEndless = endless;
    for (TypeMirror bound : bounds) {
      Shape shape = shapeOf(bound);
      if (shape.ownsAnything()) {
        return shape;
      }
      unreached = wasUnreached;
      endless = wasEndless;
    }
    return NOTHING;
  }

  private Shape shapeOfClass(DeclaredType type) {
    TypeElement element = Hierarchy.elementOf(type);
    certain &= Hierarchy.isComplete(element);
    if (OwnerTypes.isOwner(element)
        || (anyCloseable && Hierarchy.isSubtype(element, AutoCloseable.class))) {
      return RESOURCE;
    }
    if (Nesting.isInJdk(element)) {
      return shapeOfContainer(type);
    }
    Shape shape = shapeOfOwnContainer(element, type);
    return owned && element.getKind() == ElementKind.RECORD && !shape.ownsAnything()
        ? records.shapeOf(type)
        : shape;
  }

  private Shape shapeOfOwnContainer(TypeElement element, DeclaredType type) {
    return inside(
        element,
        type,
        () -> {
          Shape shape = shapeOfContainer(type);
          // A raw type or a wildcard says less than the bounds in the class's declaration do.
          return shape.ownsAnything() || element.getTypeParameters().isEmpty()
              ? shape
              : shapeOfContainer((DeclaredType) element.asType());
        });
  }

  private Shape shapeOfContainer(DeclaredType type) {
    List<? extends TypeMirror> entry = argumentsAs(Map.class, type);
    if (!entry.isEmpty()) {
      return Shape.entries(shapeOf(entry.get(0)), shapeOf(entry.get(1)));
    }
    return Stream.of(Collection.class, Optional.class)
        .flatMap(container -> argumentsAs(container, type).stream())
        .findFirst()
        .map(element -> Shape.each(shapeOf(element)))
        .orElse(NOTHING);
  }

  /**
   * Ends the walk through a container of itself, such as {@code Tree extends ArrayList<Tree>}, or
   * of ever larger types. A smaller type, as in {@code Bag<Bag<NodeRef>>}, is always entered.
   */
  private Shape inside(Element element, TypeMirror type, Supplier<Shape> walk) {
    Deque<String> entered = path.computeIfAbsent(element, each -> new ArrayDeque<>());
    String text = type.toString();
    if (entered.contains(text)
        || (entered.size() >= MAX_GROWING_DEPTH && text.length() >= entered.getFirst().length())) {
      endless = true;
      return NOTHING;
    }
    entered.push(text);
    Shape shape = walk.get();
    entered.pop();
    return shape;
  }

  /** The type's arguments for a generic supertype; none if it is raw or no such subtype. */
  private List<? extends TypeMirror> argumentsAs(Class<?> supertype, DeclaredType type) {
    return Hierarchy.asSupertype(types, type, ClassName.get(supertype))
        .map(DeclaredType::getTypeArguments)
        .orElse(List.of());
  }
}
