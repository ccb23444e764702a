package dev.smartref.internal.handles;

import dev.smartref.spi.FieldList;
import dev.smartref.spi.IntrusiveType;

/** What handles need of the code that is generated for an annotated class. */
public abstract class ClassCode {
  protected ClassCode() {}

  /** Calls {@link IntrusivePlacement#tryRetainHere} on a constant. */
  protected abstract boolean tryRetain(Object object);

  /** Calls {@link IntrusivePlacement#releaseHere} on a constant. */
  protected abstract boolean release(Object object);

  /** Calls {@link IntrusivePlacement#destroyHere}, on a constant if the code is generated. */
  protected void startDestruction(Object object, IntrusiveType actual) {
    ((IntrusivePlacement) actual).destroyHere(object);
  }

  /** Lists the owned fields of the class and of its superclasses. */
  public abstract void listAllFields(Object object, FieldList list);
}
