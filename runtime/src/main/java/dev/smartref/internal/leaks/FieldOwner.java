package dev.smartref.internal.leaks;

import dev.smartref.internal.counts.Placement;
import org.jspecify.annotations.Nullable;

/** A placement whose objects own fields, and which can list the tracked handles in them. */
public interface FieldOwner {
  /** Null unless the object that is counted there owns fields. */
  static @Nullable FieldOwner of(Placement placement) {
    return placement.home() instanceof FieldOwner home ? home : null;
  }

  /** Reads the object's owned fields. It skips the rest of one that changes meanwhile. */
  void listHeld(Object object, FieldVisitor visitor);

  /** Receives what the fields hold. */
  interface FieldVisitor {
    /** Whether to look inside this array, collection, map or optional. */
    boolean enters(Object container);

    /** The field is named as in {@code Parent.child}. */
    void held(String field, Trace handle);

    /** Gets each resource that a field owns, be it a handle or not. */
    default void owns(String field, Object resource) {}
  }
}
