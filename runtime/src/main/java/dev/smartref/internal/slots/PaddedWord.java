package dev.smartref.internal.slots;

import dev.smartref.internal.counts.Placement;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** A count word with padding before it. The JVM lays a superclass's fields out first. */
abstract class PaddedWord extends Padding {
  static final AtomicLongFieldUpdater<Object> FIELD =
      Placement.erase(AtomicLongFieldUpdater.newUpdater(PaddedWord.class, "word"));

  volatile long word;
}
