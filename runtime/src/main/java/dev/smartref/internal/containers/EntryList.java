package dev.smartref.internal.containers;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries that a map owns, newest first. The hash table only finds them: a walk through it
 * allocates, and after a key has thrown it may hold or count other entries than its caller thinks.
 *
 * <p>Only writers take the lock, and no code of a user runs under it.
 */
final class EntryList {
  private @Nullable Entry first;
  private int size;
  private boolean closed;

  /** Adds an entry that is in the hash table. Returns false if the map has closed meanwhile. */
  synchronized boolean add(Entry entry) {
    // Another writer may have found and dropped it already.
    if (!closed && !entry.dropped) {
      entry.next = first;
      if (first != null) {
        first.previous = entry;
      }
      first = entry;
      entry.listed = true;
      size++;
    }
    return !closed;
  }

  /** Gives an entry up. Returns whether the caller is the one to close it. */
  synchronized boolean drop(Entry entry) {
    if (entry.dropped || (closed && entry.listed)) {
      return false;
    }
    entry.dropped = true;
    if (entry.listed) {
      if (entry.previous == null) {
        first = entry.next;
      } else {
        entry.previous.next = entry.next;
      }
      if (entry.next != null) {
        entry.next.previous = entry.previous;
      }
      entry.previous = null;
      entry.next = null;
      size--;
    }
    return true;
  }

  /** Returns the first of all the entries, for the caller to close. Later ones are refused. */
  synchronized @Nullable Entry close() {
    Entry taken = first;
    first = null;
    size = 0;
    closed = true;
    return taken;
  }

  synchronized int size() {
    return size;
  }

  synchronized List<Entry> snapshot() {
    List<Entry> entries = new ArrayList<>(size);
    for (Entry entry = first; entry != null; entry = entry.next) {
      entries.add(entry);
    }
    return entries;
  }
}
