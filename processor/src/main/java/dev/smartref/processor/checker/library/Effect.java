package dev.smartref.processor.checker.library;

/** What a call does to its receiver and its arguments, and what it gives. */
public enum Effect {
  /** Nothing is known but the method's signature. */
  BY_SIGNATURE(Family.PLAIN, Failure.AFTER),
  /** Closes whatever its receiver is: a handle under another type, or a handle's target. */
  CLOSE_RESOURCE(Family.PLAIN, Failure.BEFORE),
  /** Gives its first argument back. */
  PASS_THROUGH(Family.PLAIN, Failure.NEVER),
  /** Adds to a collection that is not declared to hold handles. */
  KEEP(Family.PLAIN, Failure.NEVER),
  /** Only turns its arguments into text. */
  PRINT(Family.PLAIN, Failure.AFTER),
  /** Runs its argument later, or on another thread. */
  LAUNCH(Family.PLAIN, Failure.AFTER),
  /** Waits for what was launched. */
  AWAIT(Family.PLAIN, Failure.AFTER),
  /** Lets only one caller through, as a test of a flag would. */
  GUARD(Family.PLAIN, Failure.NEVER),
  ASSUME_TRUE(Family.PLAIN, Failure.AFTER),
  ASSUME_FALSE(Family.PLAIN, Failure.AFTER),
  IS_NULL(Family.PLAIN, Failure.NEVER),
  IS_NOT_NULL(Family.PLAIN, Failure.NEVER),
  NEVER_RETURNS(Family.PLAIN, Failure.NEVER),

  /** A first owner, from a constructor or factory that gets the arguments. */
  MAKE(Family.PLAIN, Failure.AFTER),
  /** A new owner that takes over its argument. */
  ADOPT(Family.HANDLE, Failure.NEVER),
  EMPTY(Family.HANDLE, Failure.NEVER),
  CLOSE(Family.HANDLE, Failure.NEVER),
  MOVE(Family.HANDLE, Failure.NEVER),
  MOVE_ARGUMENT(Family.HANDLE, Failure.NEVER),
  DETACH(Family.HANDLE, Failure.NEVER),
  /** Another owner of the same object, which is present if the receiver is. */
  COPY(Family.HANDLE, Failure.NEVER),
  COPY_ARGUMENT(Family.HANDLE, Failure.NEVER),
  /** An owner of whatever the receiver holds or observes. */
  LOAD(Family.HANDLE, Failure.NEVER),
  /** Like {@link #LOAD}, and may fill the receiver. */
  LOAD_OR_MAKE(Family.HANDLE, Failure.BEFORE),
  /** Lends what the receiver holds to a function. */
  READ(Family.HANDLE, Failure.BEFORE),
  GET(Family.HANDLE, Failure.NEVER),
  GET_OR_NULL(Family.HANDLE, Failure.NEVER),
  IS_PRESENT(Family.HANDLE, Failure.NEVER),
  /** A question that an empty handle answers too. */
  ASK(Family.HANDLE, Failure.NEVER),
  ASSIGN(Family.HANDLE, Failure.NEVER),
  SWAP(Family.HANDLE, Failure.NEVER),
  /** The receiver takes the last argument. A result is the old value. */
  STORE(Family.HANDLE, Failure.NEVER),
  COMPARE_AND_SET(Family.HANDLE, Failure.NEVER),
  ADD_TO_GROUP(Family.HANDLE, Failure.NEVER),
  /** Closes some or all of what the receiver holds, and leaves it usable. */
  DRAIN(Family.HANDLE, Failure.NEVER),
  UNWIND(Family.HANDLE, Failure.NEVER),

  /** A new container of the arguments. */
  COLLECT(Family.CONTAINER, Failure.NEVER),
  ADD(Family.CONTAINER, Failure.NEVER),
  /** Adds only if it gives true. */
  OFFER(Family.CONTAINER, Failure.NEVER),
  /** Adds, and gives back what was there. */
  PUT(Family.CONTAINER, Failure.NEVER),
  PUT_IF_ABSENT(Family.CONTAINER, Failure.NEVER),
  COMPUTE_IF_ABSENT(Family.CONTAINER, Failure.NEVER),
  /** Lends one chosen element. */
  LOOK_UP(Family.CONTAINER, Failure.BEFORE),
  /** Lends each element in turn. */
  NEXT(Family.CONTAINER, Failure.BEFORE),
  GIVE_BACK(Family.CONTAINER, Failure.BEFORE),
  /** Removes elements without giving them back. */
  DROP(Family.CONTAINER, Failure.BEFORE),
  /** Gives the same elements under another type. */
  VIEW(Family.CONTAINER, Failure.BEFORE),
  CONTAINS_KEY(Family.CONTAINER, Failure.BEFORE),
  IS_EMPTY(Family.CONTAINER, Failure.BEFORE),
  /** Reads the container, or lends its elements to a function. */
  QUERY(Family.CONTAINER, Failure.BEFORE),
  /** May do anything to the elements. */
  EXPOSE(Family.CONTAINER, Failure.BEFORE);

  /** Which rules know the effect. */
  public enum Family {
    PLAIN,
    HANDLE,
    CONTAINER
  }

  /** Whether a call that throws has had its effect on the arguments, if it counts as throwing. */
  public enum Failure {
    NEVER,
    BEFORE,
    AFTER
  }

  public final Family family;
  public final Failure failure;

  Effect(Family family, Failure failure) {
    this.family = family;
    this.failure = failure;
  }
}
