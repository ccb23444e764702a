package dev.smartref.internal.counts;

import dev.smartref.Counted;

/** An object with a count word of its own: a control block or a {@link Counted}. */
public abstract class CountWord {
  // Package-private, so that users' classes do not inherit the name. Transient, so that no
  // serializer copies the counts.
  transient volatile long word;

  protected CountWord() {}
}
