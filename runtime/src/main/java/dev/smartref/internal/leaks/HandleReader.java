package dev.smartref.internal.leaks;

import dev.smartref.internal.counts.Placement;

/** Looks into handles and the library's containers, whose packages depend on this one. */
@FunctionalInterface
public interface HandleReader {
  /** Returns false if the value is neither. */
  boolean read(Object value, HandleVisitor visitor);

  /** Receives the handle or the container itself, and then each member. */
  interface HandleVisitor {
    void tracked(Trace handle);

    /** An owner that was made while tracking did not follow its object. */
    void untracked(Object owner, Placement placement);

    /** A member of a group or a map, which need not be a handle. */
    void member(Object resource);
  }
}
