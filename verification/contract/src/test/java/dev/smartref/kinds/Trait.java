package dev.smartref.kinds;

/** What only some kinds of handle offer. */
public enum Trait {
  /** The object can make handles to itself. */
  FROM_THIS,
  /** The object can get a weak handle while it is being built. */
  CYCLIC,
  /** Something waits for the last weak handle. */
  DEALLOCATOR,
  CONFINED,
  /** {@code useCount()} is only right about whether there is an owner. */
  APPROXIMATE
}
