package dev.smartref.spi;

import static java.util.Objects.requireNonNull;

import dev.smartref.Weak;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.IntrusivePlacement;
import dev.smartref.internal.handles.IntrusiveRefs;
import dev.smartref.internal.handles.Weaks;
import dev.smartref.internal.intrusive.IntrusiveOwners;
import org.checkerframework.checker.mustcall.qual.Owning;

/** The base of every weak handle. Not for users to extend: see {@link AbstractRef}. */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public abstract non-sealed class AbstractWeak<T> extends HandleState implements Weak<T> {
  /** Creates an empty handle. */
  protected AbstractWeak() {}

  @Override
  public final boolean isExpired() {
    return useCount() == 0;
  }

  @Override
  public final void reset() {
    close();
  }

  @Override
  public final void close() {
    Weaks.close(this);
  }

  /** Shows the kind, the target's class and identity hash, and the counts. It calls no target. */
  @Override
  public final String toString() {
    return Handles.describe(this);
  }

  /**
   * Implements {@code from}.
   *
   * @param object borrowed
   */
  protected static <T, W extends AbstractWeak<T>> W observe(W empty, T object) {
    IntrusiveOwners.observe(empty, requireNonNull(object, "object"));
    return empty;
  }

  /** Implements {@code copy}. */
  protected final <W extends AbstractWeak<T>> W copyInto(W empty) {
    Weaks.observe(this, empty);
    return empty;
  }

  /** Implements {@code move}. */
  protected final <W extends AbstractWeak<T>> W moveInto(W empty) {
    Handles.move(this, empty);
    return empty;
  }

  /**
   * Implements {@code lock} for an object of exactly the annotated class.
   *
   * @param type the description of the annotated type, as a constant
   * @return false if this changed nothing, and {@link #lockInto} must follow
   */
  protected final boolean lockQuickly(AbstractRef<T> empty, IntrusiveType type) {
    return IntrusiveRefs.copyQuickly(this, empty, (IntrusivePlacement) type);
  }

  /** Implements {@code lock}. */
  protected final <R extends AbstractRef<T>> R lockInto(R empty) {
    Weaks.lock(this, empty);
    return empty;
  }

  /**
   * Implements {@code lockOrThrow}.
   *
   * @param locked what {@code lock} returned; taken
   */
  protected final <R extends AbstractRef<T>> R requireLocked(R locked) {
    Weaks.requireLocked(this, locked);
    return locked;
  }

  /**
   * Implements {@code assign}.
   *
   * @param source taken
   */
  protected final void assignFrom(@Takes @Owning AbstractWeak<T> source) {
    Weaks.assign(this, requireNonNull(source, "source"));
  }

  /** Implements {@code swap}. */
  protected final void swapWith(AbstractWeak<T> other) {
    Handles.swap(this, requireNonNull(other, "other"));
  }
}
