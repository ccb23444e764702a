package dev.smartref.samples.store;

import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A log-structured key-value store. One thread writes, and any number take snapshots. */
public final class Store implements Closeable {
  private static final String SUFFIX = ".segment";

  private final Disk disk;
  private final Path folder;
  private final RefSlot<Snapshot> current;
  private final Map<String, String> unflushed = new TreeMap<>();
  private long lastNumber;

  /** Opens the segments that the folder already has. */
  public Store(Disk disk, Path folder) throws IOException {
    this.disk = disk;
    this.folder = folder;
    List<Path> files = segmentFiles(folder);
    lastNumber =
        files.isEmpty()
            ? 0
            : Long.parseLong(files.get(0).getFileName().toString().replace(SUFFIX, ""));
    // If one segment cannot be opened, makeList closes those before it.
    try (SharedRef<List<SegmentRef>> segments =
            SharedRef.makeList(files.size(), index -> SegmentRef.make(disk, files.get(index)));
        SnapshotRef first = SnapshotRef.make(segments.get())) {
      segments.reset(); // Now, so that no close can fail once the field is filled.
      current = RefSlot.readMostly(first.move());
    }
  }

  /** What has been flushed so far; empty once the store is closed. The caller closes it. */
  public Ref<Snapshot> snapshot() {
    return current.load();
  }

  /** The key's flushed value, or an empty handle. The caller closes it. */
  public SharedRef<Value> find(String key) {
    return current.read(snapshot -> snapshot.find(key));
  }

  public void put(String key, String value) {
    unflushed.put(key, value);
  }

  /**
   * Publishes the puts since the last flush, all at once. After a failure they are still pending.
   */
  public void flush() throws IOException {
    try (Ref<Snapshot> old = current.load()) {
      Snapshot last = old.get(); // A closed store throws here, and writes nothing.
      try (SegmentRef newest = Segment.write(disk, nextFile(), unflushed)) {
        current.store(last.plus(newest));
      }
    }
    unflushed.clear();
  }

  /** Merges all segments into one. Each old file goes when its last reader does. */
  public void compact() throws IOException {
    try (Ref<Snapshot> old = current.load()) {
      Map<String, String> merged = new TreeMap<>();
      for (SegmentRef segment : old.get().segments()) {
        for (Map.Entry<String, Value> entry : segment.get().index().entrySet()) {
          merged.putIfAbsent(entry.getKey(), entry.getValue().read());
        }
      }
      try (SegmentRef all = Segment.write(disk, nextFile(), merged)) {
        current.store(SnapshotRef.make(List.of(all)));
      }
      old.get().segments().forEach(segment -> segment.get().deleteAfterLastOwner());
    }
  }

  /** Drops puts that were not flushed. Snapshots and values that are still open stay readable. */
  @Override
  public void close() throws IOException {
    current.closeOrThrow(IOException.class);
  }

  private Path nextFile() {
    return folder.resolve(String.format(Locale.ROOT, "%012d%s", ++lastNumber, SUFFIX));
  }

  /** Newest first. */
  private static List<Path> segmentFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(SUFFIX))
          .sorted(Comparator.reverseOrder())
          .toList();
    }
  }
}
