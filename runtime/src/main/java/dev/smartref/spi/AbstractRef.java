package dev.smartref.spi;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.destruction.Destruction;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.handles.IntrusiveRefs;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.Weaks;
import dev.smartref.internal.intrusive.IntrusiveClasses;
import dev.smartref.internal.intrusive.IntrusiveOwners;
import dev.smartref.internal.intrusive.Unwinding;
import org.checkerframework.checker.mustcall.qual.NotOwning;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;

/**
 * The base of every strong handle. Not for users to extend: a method that is given an empty handle
 * fills and returns it, and trusts generated code to have chosen the right type.
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public abstract non-sealed class AbstractRef<T> extends HandleState implements Ref<T> {
  /** Creates an empty handle. */
  protected AbstractRef() {}

  @Override
  @NotOwning
  @SuppressWarnings("unchecked")
  public final T get() {
    return (T) Refs.get(this);
  }

  @Override
  @NotOwning
  @SuppressWarnings("unchecked")
  public final @Nullable T getOrNull() {
    return (T) Refs.getOrNull(this);
  }

  @Override
  public final boolean isPresent() {
    return Refs.getOrNull(this) != null;
  }

  @Override
  public final boolean sameTarget(Ref<?> other) {
    return getOrNull() == requireNonNull(other, "other").getOrNull();
  }

  @Override
  public final void reset() {
    close();
  }

  @Override
  public final <U> SharedRef<U> alias(U target) {
    SharedRef<U> alias = SharedRef.empty();
    Refs.alias(this, alias, requireNonNull(target, "target"));
    return alias;
  }

  /** Shows the kind, the target's class and identity hash, and the counts. It calls no target. */
  @Override
  public final String toString() {
    return Handles.describe(this);
  }

  /**
   * Implements {@code make}.
   *
   * @param object just constructed; taken
   */
  protected static <T, R extends AbstractRef<T>> R ownMade(R empty, IntrusiveType type, T object) {
    IntrusiveOwners.made(empty, object, (IntrusivePlacement) type);
    return empty;
  }

  /**
   * Initializes the annotated class as {@code new} would, before {@code make} builds its subclass.
   */
  protected static IntrusiveType initialized(IntrusiveType type) {
    IntrusiveClasses.initialize((IntrusivePlacement) type);
    return type;
  }

  /**
   * Implements {@code unwind}.
   *
   * @param object whose constructor is about to throw
   */
  protected static void unwindAs(IntrusiveType type, Object object) {
    Unwinding.unwind((IntrusivePlacement) type, requireNonNull(object, "object"));
  }

  /**
   * Implements {@code adopt}.
   *
   * @param object taken
   */
  protected static <T, R extends AbstractRef<T>> R ownAdopted(R empty, T object) {
    IntrusiveOwners.adopt(empty, requireNonNull(object, "object"));
    return empty;
  }

  /**
   * Implements {@code from}.
   *
   * @param object borrowed
   */
  protected static <T, R extends AbstractRef<T>> R ownAgain(R empty, T object) {
    IntrusiveOwners.from(empty, requireNonNull(object, "object"));
    return empty;
  }

  /**
   * Implements {@code tryFrom}.
   *
   * @param object borrowed
   */
  protected static <T, R extends AbstractRef<T>> R tryOwnAgain(R empty, T object) {
    IntrusiveOwners.tryFrom(empty, requireNonNull(object, "object"));
    return empty;
  }

  /**
   * Implements {@code take}.
   *
   * @param source taken
   */
  protected static <T, R extends AbstractRef<T>> R ownTaken(
      R empty, @Takes @Owning Ref<? extends T> source) {
    IntrusiveOwners.take(empty, Handles.stateOf(source, "source"));
    return empty;
  }

  /**
   * Implements {@code cast}.
   *
   * @param source borrowed
   */
  protected static <R extends AbstractRef<?>> R ownCast(R empty, Class<?> type, Ref<?> source) {
    IntrusiveOwners.cast(empty, type, Handles.stateOf(source, "source"));
    return empty;
  }

  /**
   * Implements {@code tryCast}.
   *
   * @param source borrowed
   */
  protected static <R extends AbstractRef<?>> R tryOwnCast(R empty, Class<?> type, Ref<?> source) {
    IntrusiveOwners.tryCast(empty, type, Handles.stateOf(source, "source"));
    return empty;
  }

  /**
   * Implements {@code copy} for an object of exactly the annotated class.
   *
   * @param type the description of the annotated type, as a constant
   * @return false if this changed nothing, and {@link #copyInto} must follow
   */
  protected final boolean copyQuickly(AbstractRef<T> empty, IntrusiveType type) {
    return IntrusiveRefs.copyQuickly(this, empty, (IntrusivePlacement) type);
  }

  /**
   * Finds the generated class of the object, for the methods that take its {@code type()}.
   *
   * @param type the description of the annotated type, which stands in if this handle is empty
   * @return that of the object's class, or of its nearest annotated superclass
   */
  protected final AbstractType<?> actual(IntrusiveType type) {
    return IntrusiveRefs.placementOf(this, (IntrusivePlacement) type).code();
  }

  /** Implements {@code copy}. */
  protected final <R extends AbstractRef<T>> R copyInto(R empty, IntrusiveType actual) {
    IntrusiveRefs.copy(this, empty, (IntrusivePlacement) actual);
    return empty;
  }

  /** Implements {@code copy} for the classes that release 0.1.0 generated. */
  protected final <R extends AbstractRef<T>> R copyInto(R empty) {
    Refs.copy(this, empty);
    return empty;
  }

  /**
   * Implements {@code copyOrThrow}.
   *
   * @return the same, unless it is empty
   */
  protected final <R extends AbstractRef<T>> R requireCopied(R copy) {
    Refs.requireCopied(this, copy);
    return copy;
  }

  /** Implements {@code move}. */
  protected final <R extends AbstractRef<T>> R moveInto(R empty) {
    Handles.move(this, empty);
    return empty;
  }

  /**
   * Implements {@code weak}. The bound is an interface, so that the JVM need not load the weak
   * handle's class to verify the strong one.
   */
  protected final <W extends Weak<T>> W observeInto(W empty) {
    Weaks.observe(this, (HandleState) empty);
    return empty;
  }

  /** Implements {@code weak} for the classes that release 0.1.0 generated. */
  protected final <W extends AbstractWeak<T>> W weakInto(W empty) {
    Weaks.observe(this, empty);
    return empty;
  }

  /**
   * Implements {@code close} for an object of exactly the annotated class.
   *
   * @param type the description of the annotated type, as a constant
   * @return false if this changed nothing, and {@link #release} must follow
   */
  protected final boolean releaseQuickly(IntrusiveType type) {
    IntrusivePlacement placement = (IntrusivePlacement) type;
    Object target = Refs.getOrNull(this);
    if (target == null || !IntrusiveRefs.countsIn(this, placement)) {
      return target == null;
    }
    if (placement.confinable()) {
      return IntrusiveRefs.tryCloseConfined(this, target, placement);
    }
    if (IntrusiveRefs.release(this, target, placement)) {
      Destruction.run(placement.destruction(), target);
    }
    return true;
  }

  /** Implements {@code close}, with what {@link #actual} gave. */
  protected final void release(IntrusiveType actual) {
    // No more than a call: JDK 25 inlines nothing bigger where it seldom runs.
    IntrusiveRefs.close(this, (IntrusivePlacement) actual);
  }

  /** Closes this as an owned field. Generated handles override it with {@link #releaseWithin}. */
  @Override
  protected void closeWithin(Teardown teardown) {
    super.closeWithin(teardown);
  }

  /**
   * Implements {@code closeWithin}.
   *
   * @param type the description of the annotated type, as a constant
   */
  protected final void releaseWithin(IntrusiveType type, Teardown teardown) {
    IntrusiveRefs.closeWithin(this, (IntrusivePlacement) type, (Destruction) teardown);
  }

  /** Implements {@code close} for the classes that release 0.1.0 generated. */
  protected final void release() {
    Refs.close(this);
  }

  /**
   * Implements {@code assign}.
   *
   * @param source taken
   */
  protected final void assignFrom(@Takes @Owning AbstractRef<T> source) {
    Refs.assign(this, requireNonNull(source, "source"));
  }

  /** Implements {@code swap}. */
  protected final void swapWith(AbstractRef<T> other) {
    Handles.swap(this, requireNonNull(other, "other"));
  }
}
