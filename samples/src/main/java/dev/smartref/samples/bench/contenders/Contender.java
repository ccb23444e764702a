package dev.smartref.samples.bench.contenders;

import java.util.function.IntSupplier;

/**
 * One reference counter's way to do each piece of work. Every object has one {@code int} field and
 * a destructor that clears it, and every use of an owner reads that field.
 */
public interface Contender {
  /** Returns the object, so that the JIT cannot optimize it away. */
  Object makeAndClose();

  /** An object's whole short life: make, one copy, two closes. Returns the object. */
  Object liveBriefly();

  int copyAndClose();

  /** Adds and removes an owner of one of the objects that the contender was created with. */
  int visit(int index);

  /**
   * Returns the handle, so that it has to be allocated. A counter with no handles is unaffected.
   */
  default Object copyAndCloseEscaping() {
    copyAndClose();
    return this;
  }

  /** Passes the field to {@link Callee} before the close. */
  default int copyCallAndClose() {
    throw new UnsupportedOperationException();
  }

  /** What {@link #copyAndClose} does, with a guarded method in place of the handle. */
  default int callGuarded() {
    throw new UnsupportedOperationException();
  }

  /** Likewise for {@link #copyCallAndClose}. */
  default int callGuardedAroundCall() {
    throw new UnsupportedOperationException();
  }

  /** With a handle typed by a superclass. A counter with no handles is unaffected. */
  default int copyAndCloseThroughBase() {
    return copyAndClose();
  }

  /** Adds an owner only if the object is alive, and removes it. */
  default int lockAndClose() {
    throw new UnsupportedOperationException();
  }

  /** The owner of a full binary tree. */
  default AutoCloseable tree(int depth) {
    throw new UnsupportedOperationException();
  }

  /** The owner of an object whose list field has the only owners of that many others. */
  default AutoCloseable list(int owners) {
    throw new UnsupportedOperationException();
  }

  /** Each call takes an owner from a shared slot and closes it. */
  default IntSupplier slotReader(boolean readMostly) {
    throw new UnsupportedOperationException();
  }
}
