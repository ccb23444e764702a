package dev.smartref.internal.handles;

import static java.util.Objects.requireNonNull;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.Counted;
import dev.smartref.ExpiredRefException;
import dev.smartref.SharedRef;
import dev.smartref.internal.AnnotatedClasses;
import dev.smartref.internal.TypeNames;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.ListBlock;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.leaks.Tracker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills an empty strong handle from a control block. */
public final class BlockOwners {
  private BlockOwners() {}

  /** Refuses an object that is not a control block's to own. */
  public static void checkAdoptable(Object object) {
    Class<?> annotated = AnnotatedClasses.nearest(object.getClass());
    if (annotated != null) {
      String ref = AnnotatedClasses.stemOf(annotated) + "Ref";
      throw new AlreadyOwnedException(
          annotated.getName()
              + " is @Intrusive, so only "
              + ref
              + " can own it. Get one from "
              + ref
              + (object instanceof Counted ? ".make, .adopt or .from" : ".make or .from")
              + ", and pass it to SharedRef.take if you need a SharedRef.");
    }
    if (object instanceof SharedFromThisState state && state.block != null) {
      throw hadOwner(object);
    }
  }

  /** Gives the first owner to an object. If that is refused, the caller still owns the object. */
  public static <T> void adopt(HandleState ref, ControlBlock<T> block, T object) {
    prepare(block, object);
    count(block, object);
    Handles.fillFirst(ref, object, block);
  }

  /** {@link #adopt} without a count, for a sole owner. */
  public static <T> void adoptUnique(HandleState unique, ControlBlock<T> block, T object) {
    prepare(block, object);
    block.setObject(object);
    Handles.fillFirst(unique, object, block);
  }

  /** Starts to count a sole owner's object, and moves it to a shared handle. */
  public static void share(HandleState unique, HandleState shared) {
    if (unique.placement instanceof ControlBlock<?> block) {
      shareObject(block);
    }
    Handles.move(unique, shared);
  }

  /** Empties a sole owner, and deletes its object. */
  public static void closeUnique(HandleState unique) {
    ControlBlock<?> block = end(unique);
    if (block != null) {
      block.destroy();
    }
  }

  /** Empties a sole owner without deleting its object. */
  public static Object detach(HandleState unique) {
    ControlBlock<?> block = end(unique);
    if (block == null) {
      throw Refs.empty(unique.getClass(), unique.trace);
    }
    return block.takeObject();
  }

  /** Builds the elements of a list. If that fails, deletes those that were built. */
  public static <T, E extends Exception> void adoptList(
      HandleState ref,
      ListBlock<T> block,
      int size,
      SharedRef.ElementFactory<? extends T, E> factory)
      throws E {
    List<T> elements = new ArrayList<>(size);
    List<T> view = Collections.unmodifiableList(elements);
    try {
      for (int index = 0; index < size; index++) {
        T element = requireNonNull(factory.create(index), "The element factory returned null");
        checkAdoptable(element);
        elements.add(element);
      }
    } catch (Throwable failure) {
      block.setObject(view);
      Refs.closeAfter(failure, block::destroy);
      throw failure;
    }
    adopt(ref, block, view);
  }

  /** One more owner of an object that shares from this. */
  public static void sharedFromThis(HandleState ref, SharedFromThisState object) {
    Placement block = object.block;
    if (block == null || !block.tryRetain(object)) {
      throw new ExpiredRefException(
          TypeNames.of(object)
              + " has no owner: it is destroyed, still in its constructor, or was never given to a"
              + " SharedRef. Use weakFromThis().lock() where that can happen, and"
              + " SharedRef.makeCyclic for a constructor.");
    }
    Handles.fill(ref, object, block);
  }

  public static void weakFromThis(HandleState weak, SharedFromThisState object) {
    if (object.block instanceof ControlBlock<?> block) {
      Weaks.observeBlock(block, weak);
    }
  }

  /** Makes a fresh clone unowned. */
  public static void forgetOwners(SharedFromThisState clone) {
    clone.block = null;
  }

  /** The deleter that the user gave for what the handle owns, or null. */
  public static @Nullable Object deleter(HandleState ref) {
    Placement placement = ref.placement;
    return placement != null && placement.home() instanceof ControlBlock<?> block
        ? block.deleter()
        : null;
  }

  private static void prepare(ControlBlock<?> block, Object object) {
    checkAdoptable(object);
    if (Tracker.isOn() && block.deleter() == null && Tracker.isOwnedByBlock(object)) {
      throw new AlreadyOwnedException(
          TypeNames.of(object)
              + " already has an owner, and adopting it again would close it twice."
              + " Copy the first handle instead.");
    }
  }

  private static <T> void shareObject(ControlBlock<T> block) {
    count(block, requireNonNull(block.object()));
  }

  private static <T> void count(ControlBlock<T> block, T object) {
    if (!(object instanceof SharedFromThisState state)) {
      block.setObject(object);
      Counts.adoptNew(block.field(), block, false);
      return;
    }
    if (!SharedFromThisState.BLOCK.compareAndSet(state, null, block)) {
      throw hadOwner(object);
    }
    block.setObject(object);
    // Not adoptNew: another thread can now reach the block through the object.
    Counts.adopt(block.field(), block, false);
  }

  private static @Nullable ControlBlock<?> end(HandleState unique) {
    Placement placement = unique.placement;
    return placement instanceof ControlBlock<?> block && Handles.markClosed(unique) ? block : null;
  }

  private static AlreadyOwnedException hadOwner(Object object) {
    return new AlreadyOwnedException(
        TypeNames.of(object)
            + " has or had an owner, and an EnableSharedFromThis is adopted only once. While it is"
            + " alive, sharedFromThis() gives one more owner.");
  }
}
