package dev.smartref;

import dev.smartref.internal.counts.CountWord;
import dev.smartref.internal.counts.CountWords;

/**
 * A base class that holds the counts of an {@code @Intrusive} class, in eight bytes. With it no
 * subclass is generated, so the class may be final or sealed, {@code getClass()} shows the class
 * itself, and {@code XxxRef.adopt} takes objects that were built elsewhere.
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public abstract class Counted extends CountWord {
  /** Creates an object that has no owner yet. */
  protected Counted() {}

  /**
   * Makes a field-by-field copy that has no owner.
   *
   * @return the copy
   * @throws CloneNotSupportedException if the class is not {@link Cloneable}
   */
  @Override
  protected Object clone() throws CloneNotSupportedException {
    Counted clone = (Counted) super.clone();
    CountWords.forgetOwners(clone);
    return clone;
  }
}
