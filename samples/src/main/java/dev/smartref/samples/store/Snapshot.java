package dev.smartref.samples.store;

import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Intrusive;
import java.util.List;
import java.util.stream.Stream;

/** The store as it was at one moment. It owns its segments, so compaction cannot disturb it. */
@Intrusive
public class Snapshot {
  private final List<SegmentRef> newestFirst;

  /** Borrows the segments. */
  Snapshot(List<SegmentRef> newestFirst) {
    this.newestFirst = newestFirst.stream().map(SegmentRef::copy).toList();
  }

  /** The key's value, or an empty handle. It keeps its one segment open, and not this snapshot. */
  public SharedRef<Value> find(String key) {
    for (SegmentRef segment : newestFirst) {
      Value value = segment.get().index().get(key);
      if (value != null) {
        return segment.alias(value);
      }
    }
    return SharedRef.empty();
  }

  /** The snapshot that follows this one, with one more segment. */
  SnapshotRef plus(SegmentRef newest) {
    return SnapshotRef.make(Stream.concat(Stream.of(newest), newestFirst.stream()).toList());
  }

  @Borrowed
  List<SegmentRef> segments() {
    return newestFirst;
  }
}
