package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.RecordShape;
import dev.smartref.processor.model.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * The record types that the type of one {@code @Owned} field leads to. They may mention each other,
 * so each starts as owning nothing, and all are examined again until no answer changes.
 */
final class RecordSearch {
  private final Types types;
  private final List<Found> found = new ArrayList<>();

  /** Those that {@link #shapeOf} has given out, and that destruction looks into. */
  private final List<Found> visited = new ArrayList<>();

  private boolean cutOffOwners;

  /** The record whose components are being examined. */
  private @Nullable Found current;

  private static final class Found {
    final int id;
    final DeclaredType type;
    final TypeElement element;
    final @Nullable Found within;
    List<RecordShape.Component> components = List.of();

    Found(int id, DeclaredType type, @Nullable Found within) {
      this.id = id;
      this.type = type;
      this.element = Hierarchy.elementOf(type);
      this.within = within;
    }

    boolean closesItself() {
      return Hierarchy.isSubtype(element, AutoCloseable.class);
    }
  }

  RecordSearch(Types types) {
    this.types = types;
  }

  /** The shape as far as it is known. A record that is new to the search is noted for later. */
  Shape shapeOf(DeclaredType type) {
    boolean growing = growsForEver(type);
    cutOffOwners |= growing && OwnerTypes.mentionsHeldOwner(type);
    Found record = find(growing ? (DeclaredType) type.asElement().asType() : type);
    if (!record.closesItself() && !visited.contains(record)) {
      visited.add(record);
    }
    if (record.components.isEmpty()) {
      return new Shape.Nothing();
    }
    return record.closesItself() ? new Shape.Resource() : new Shape.Components(record.id);
  }

  /** Examines the records with a function that calls {@link #shapeOf}. Returns those that own. */
  List<RecordShape> settle(Function<TypeMirror, Shape> shapes) {
    for (boolean changed = true; changed; ) {
      changed = false;
      // The list grows meanwhile.
      for (int i = 0; i < found.size(); i++) {
        Found record = found.get(i);
        current = record;
        List<RecordShape.Component> components = examine(record, shapes);
        changed |= !components.equals(record.components);
        record.components = components;
      }
    }
    current = null;
    return found.stream()
        .filter(record -> !record.components.isEmpty() && !record.closesItself())
        .map(record -> new RecordShape(record.id, ClassName.get(record.element), record.components))
        .toList();
  }

  void forgetVisits() {
    visited.clear();
    cutOffOwners = false;
  }

  /** Examines the settled records that have been visited since, and those that they lead to. */
  void revisit(Function<TypeMirror, Shape> shapes) {
    // The list grows meanwhile.
    for (int i = 0; i < visited.size(); i++) {
      current = visited.get(i);
      examine(current, shapes);
    }
    current = null;
  }

  /** Whether the search gave up on a record that grows for ever, and may hold owners further in. */
  boolean cutOffOwners() {
    return cutOffOwners;
  }

  private List<RecordShape.Component> examine(Found record, Function<TypeMirror, Shape> shapes) {
    List<RecordShape.Component> components = new ArrayList<>();
    for (VariableElement field : fieldsOf(record.element)) {
      Shape shape = shapes.apply(types.asMemberOf(record.type, field));
      if (!shape.ownsAnything()) {
        // A raw type or a wildcard says less than the bounds in the record's declaration do.
        shape = shapes.apply(field.asType());
      }
      if (shape.ownsAnything()) {
        components.add(0, new RecordShape.Component(field.getSimpleName().toString(), shape));
      }
    }
    return components;
  }

  /** In the order of the components, since the Eclipse compiler lists these fields by name. */
  private static List<VariableElement> fieldsOf(TypeElement record) {
    List<VariableElement> fields = DestructionReader.candidateFields(record);
    return record.getRecordComponents().stream()
        .map(component -> component.getSimpleName().toString())
        .flatMap(name -> fields.stream().filter(field -> field.getSimpleName().contentEquals(name)))
        .toList();
  }

  @SuppressWarnings("TypeEquals") // A type with a missing argument may not be the same as itself.
  private Found find(DeclaredType type) {
    for (Found record : found) {
      if (record.type.equals(type) || types.isSameType(record.type, type)) {
        return record;
      }
    }
    found.add(new Found(found.size(), type, current));
    return found.get(found.size() - 1);
  }

  /** As in {@code record Chain<T>(T first, Chain<List<T>> rest)}. */
  private boolean growsForEver(DeclaredType type) {
    int length = type.toString().length();
    int smallerAround = 0;
    for (Found outer = current; outer != null; outer = outer.within) {
      if (outer.element.equals(type.asElement()) && outer.type.toString().length() < length) {
        smallerAround++;
      }
    }
    return smallerAround >= ShapeSearch.MAX_GROWING_DEPTH;
  }
}
