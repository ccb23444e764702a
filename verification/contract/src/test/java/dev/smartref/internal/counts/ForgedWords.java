package dev.smartref.internal.counts;

/** Writes to a count word behind the algorithm's back. */
public final class ForgedWords {
  private ForgedWords() {}

  public static void add(Placement placement, Object target, long strong, long weak) {
    Object holder = placement.holder(target);
    long word = ConfinedWord.unpack(placement.field().get(holder));
    placement
        .field()
        .set(
            holder,
            ConfinedWord.pack(word + strong * Word.ONE_STRONG + weak * Word.ONE_WEAK, holder));
  }
}
