package dev.smartref.internal.leaks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Open handles in the order of their arrival. The links are in the records, so a record is in one
 * ledger at most. A thread may hold a record's lock when it takes a ledger's, never the reverse.
 */
@SuppressWarnings("ReferenceEquality")
final class Ledger {
  /** Null for the log's ledger, and for that of the handles that are meant to stay open. */
  final @Nullable Scope scope;

  private @Nullable OpenHandle first;
  private @Nullable OpenHandle last;
  private long arrivals;
  private volatile boolean sealed;

  Ledger(@Nullable Scope scope) {
    this.scope = scope;
  }

  /** Returns false if this is sealed. */
  synchronized boolean add(OpenHandle handle) {
    if (sealed) {
      return false;
    }
    handle.previous = last;
    if (last == null) {
      first = handle;
    } else {
      last.next = handle;
    }
    last = handle;
    arrivals++;
    return true;
  }

  /** For a record that was last added here. Returns false if it has been removed since. */
  synchronized boolean remove(OpenHandle handle) {
    if (!has(handle)) {
      return false;
    }
    if (handle.previous == null) {
      first = handle.next;
    } else {
      handle.previous.next = handle.next;
    }
    if (handle.next == null) {
      last = handle.previous;
    } else {
      handle.next.previous = handle.previous;
    }
    handle.previous = null;
    handle.next = null;
    return true;
  }

  /** For a record that was last added here. */
  synchronized boolean has(OpenHandle handle) {
    return handle.previous != null || handle == first;
  }

  synchronized boolean isEmpty() {
    return first == null;
  }

  /** The test runs under the lock, so it must take none. */
  synchronized List<OpenHandle> select(Predicate<OpenHandle> wanted) {
    List<OpenHandle> handles = new ArrayList<>();
    for (OpenHandle handle = first; handle != null; handle = handle.next) {
      if (wanted.test(handle)) {
        handles.add(handle);
      }
    }
    return handles;
  }

  List<OpenHandle> all() {
    return select(handle -> true);
  }

  synchronized long arrivals() {
    return arrivals;
  }

  /** Seals this unless a handle has come since {@link #arrivals} gave that number. */
  synchronized boolean sealAt(long seen) {
    sealed |= arrivals == seen;
    return sealed;
  }

  synchronized void seal() {
    sealed = true;
  }

  boolean isSealed() {
    return sealed;
  }
}
