package dev.smartref.internal.counts;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Access to a {@link CountWord}, kept out of that class so that users' classes inherit nothing. */
public final class CountWords {
  public static final AtomicLongFieldUpdater<Object> FIELD =
      Placement.erase(AtomicLongFieldUpdater.newUpdater(CountWord.class, "word"));

  private CountWords() {}

  /** Makes a fresh clone, which no other thread has seen, unowned. */
  public static void forgetOwners(CountWord clone) {
    clone.word = 0;
  }
}
