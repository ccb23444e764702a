package dev.smartref.processor.checker.summary;

/** The summaries of syntax that works like a call. */
public final class Syntax {
  /** A read of an array's element, or the next round of a for-each loop. */
  public static final Summary NEXT_ELEMENT =
      new Summary.Builder().add(Summary.RECEIVER, Effect.ASK).result(Result.ELEMENT).build();

  public static final Summary SET_ELEMENT =
      new Summary.Builder().add(Summary.RECEIVER, Effect.REPLACE).add(0, Effect.KEEP).build();

  public static final Summary NEW_ARRAY =
      new Summary.Builder().add(0, Effect.WRAP).result(Result.CONTAINER).build();

  private Syntax() {}
}
