package dev.smartref.internal.leaks;

/** A placement whose objects own fields, and which can list the tracked handles in them. */
public interface FieldOwner {
  /** Reads the object's owned fields. It skips the rest of one that changes meanwhile. */
  void listHeld(Object object, Sink sink);

  /** Receives what the fields hold. */
  interface Sink {
    /** Whether to look inside this array, collection, map or optional. */
    boolean enters(Object container);

    /** The field is named as in {@code Parent.child}. */
    void held(String field, Trace handle);
  }
}
