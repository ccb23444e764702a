package dev.smartref.internal.counts;

import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Writes to a count word behind the algorithm's back. */
public final class ForgedWords {
  private ForgedWords() {}

  public static void add(
      AtomicLongFieldUpdater<Object> field, Object holder, long strong, long weak) {
    long word = ConfinedWord.unpack(field.get(holder));
    field.set(
        holder, ConfinedWord.pack(word + strong * Word.ONE_STRONG + weak * Word.ONE_WEAK, holder));
  }
}
