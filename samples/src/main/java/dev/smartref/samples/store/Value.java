package dev.smartref.samples.store;

import java.io.IOException;

/**
 * A string in a segment's file. It is readable only while the segment has an owner, so the store
 * gives it out as an alias.
 */
public final class Value {
  private final Segment segment;
  private final long position;

  Value(Segment segment, long position) {
    this.segment = segment;
    this.position = position;
  }

  /** Throws {@link dev.smartref.ExpiredRefException} if the segment has lost its last owner. */
  public String read() throws IOException {
    return segment.read(position);
  }
}
