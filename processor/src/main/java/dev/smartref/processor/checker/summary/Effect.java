package dev.smartref.processor.checker.summary;

/** One thing that code does to a receiver, an argument, a field or a captured variable. */
public enum Effect {
  /** Asks a question that an empty handle answers too. */
  ASK,
  READ,
  /** Gets it as a plain {@code Object}, which is mostly for printing. */
  UNSAID,
  /** May keep it or close it: the checker cannot tell. */
  EXPOSE,
  CLOSE,
  /** Takes it, and may close it at once. */
  TAKE,
  /** Leaves it to code that is known to close it later. */
  HAND_ON,
  /** Stores it in the field that the summary names. */
  KEEP_IN_FIELD,
  /** Beside one of the four above: some path that returns does none of them. */
  LEAVE_OPEN,
  /** The same for a path that throws. */
  LEAVE_OPEN_ON_FAILURE,

  /** Empties it into the result. */
  MOVE,
  /** The receiver, which is an owning container, takes it. */
  STORE,
  /** The result becomes its first owner. */
  ADOPT,
  /** The receiver closes what it holds, and takes this in its place. */
  ASSIGN,
  /** It trades contents with the receiver. */
  SWAP,
  /** The result is another owner of its object. */
  SHARE,
  /** The callee builds an object, which may keep a copy of it. */
  MAY_COPY,
  /** Destroys the fields of the object that is being built. */
  UNWIND,

  /** The result is this very value, perhaps in or out of an optional or a future. */
  SAME,
  /** The result keeps it as it is. */
  WRAP,
  /** The result is a container of its elements. */
  WRAP_ALL,
  /** The result is of no use once it has ended. */
  LEND,
  /** It is still used after the call has returned. */
  OUTLIVE,
  /** Waits for it. */
  AWAIT,
  /** Completes a future early, so that nobody gets its result. */
  ABANDON,

  /** The receiver, which is a plain container, keeps it as it is. */
  KEEP,
  /** The receiver keeps its elements. */
  KEEP_ALL,
  /** Gives it an owner to keep. */
  FILL,
  /** Assigns it, or changes it in another way. */
  CHANGE,
  /** Takes one element out, as the result. */
  REMOVE,
  /** Puts one element in the place of another, which is the result. */
  REPLACE,
  /** Removes elements without giving them back. */
  DROP,
  /** Drops those elements of a stream that have been made and are not in the result. */
  CUT_SHORT,
  CLEAR,
  /** Moves an array's elements, so that their old places are free. */
  SHIFT,

  /** Calls the function with the receiver's elements, or with its content. */
  RUN,
  /** The same, but a failure elsewhere may prevent that. */
  MAY_RUN,
  /** A future whose content is the function's second argument. */
  SECOND_INPUT,
  /** Calls the function with something that may be destroyed when the function returns. */
  RUN_BRIEFLY,
  /** Calls the function later, or on another thread. */
  LAUNCH,
  /** Beside {@link #LAUNCH}: the function is called only if other work ends in a certain way. */
  MAY_SKIP,
  /** The callee keeps the owner that the function returns. */
  SUPPLY,
  /** Calls the function to free the object that is adopted. */
  DELETE
}
