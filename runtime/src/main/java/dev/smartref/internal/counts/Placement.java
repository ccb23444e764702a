package dev.smartref.internal.counts;

import dev.smartref.ConfinementException;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * Where an object's count word sits, and what happens when the counts run out. A handle is a
 * placement and a target, which it passes to these methods.
 */
public interface Placement {
  /** The updater of the {@link #owner}'s count word. */
  AtomicLongFieldUpdater<Object> field();

  /** The object that has the count word. All handles that share ownership have it in common. */
  Object owner(Object target);

  /**
   * Adds an owner, unless there is none. Each placement calls {@link Counts} itself, so that the
   * JIT knows the updater.
   */
  boolean tryRetain(Object target);

  /** Removes an owner, and destroys the object if it was the last. */
  void release(Object target);

  /** Throws {@link ConfinementException} if the current thread may not change the counts. */
  default void checkThread(Object target) {}

  /** Whether anything waits for the last weak handle. */
  default boolean hasDeallocator() {
    return false;
  }

  /** The second phase, where there is one. */
  default void deallocate(Object target) {}

  /** The same counts, for a handle that will point somewhere else. */
  default Placement anchor(Object target) {
    return this;
  }

  /** The placement that the owner was made with, whatever the handle points at or counts on. */
  default Placement home() {
    return this;
  }

  /** The owner's own counts, for a handle to the same target. */
  default Placement direct(Object target) {
    Object owner = owner(target);
    return owner == target ? home() : home().anchor(owner);
  }

  /** The object that a holder's word counts, to name it in a message. */
  static Object subjectOf(Object holder) {
    Object object = holder instanceof ControlBlock<?> block ? block.object() : null;
    return object == null ? holder : object;
  }

  @SuppressWarnings("unchecked") // An updater checks the class of the object at each use.
  static AtomicLongFieldUpdater<Object> erase(AtomicLongFieldUpdater<?> field) {
    return (AtomicLongFieldUpdater<Object>) field;
  }
}
