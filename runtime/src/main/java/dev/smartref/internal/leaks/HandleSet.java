package dev.smartref.internal.leaks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The records of some open handles. Reading takes no lock, so a snapshot stops no other thread. A
 * thread may hold a record's lock when it takes this one's, never the reverse.
 */
final class HandleSet implements Iterable<OpenHandle> {
  /** Null for the log's set, and for that of the long-lived handles. */
  final @Nullable Scope scope;

  private volatile Set<OpenHandle> records = ConcurrentHashMap.newKeySet();
  private volatile boolean sealed;
  private long additions;

  HandleSet(@Nullable Scope scope) {
    this.scope = scope;
  }

  /** Returns false if this is sealed. */
  synchronized boolean add(OpenHandle handle) {
    if (!sealed) {
      records.add(handle);
      additions++;
    }
    return !sealed;
  }

  void remove(OpenHandle handle) {
    records.remove(handle);
  }

  @Override
  public Iterator<OpenHandle> iterator() {
    return records.iterator();
  }

  /** In no order. */
  List<OpenHandle> select(Predicate<OpenHandle> wanted) {
    List<OpenHandle> handles = new ArrayList<>();
    for (OpenHandle handle : records) {
      if (wanted.test(handle)) {
        handles.add(handle);
      }
    }
    return handles;
  }

  synchronized long additions() {
    return additions;
  }

  /** Seals this unless a handle has come since {@link #additions} gave that number. */
  synchronized boolean sealAt(long seen) {
    if (additions == seen) {
      seal();
    }
    return sealed;
  }

  /** Refuses all further records. */
  synchronized void seal() {
    sealed = true;
  }

  boolean isSealed() {
    return sealed;
  }

  /** Forgets the records of a sealed set, and frees its table, which never shrinks. */
  void discard() {
    records.forEach(handle -> handle.forgetIfIn(this));
    records = ConcurrentHashMap.newKeySet();
  }
}
