package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a map. An entry is closed only after it has left the hash table or the table has
 * left this object, and never under the table's locks.
 *
 * <p>A write that races {@link #close} counts as the last thing before it. The writer then closes
 * its own entry, because the closing thread may have passed that place already.
 *
 * @param <K> the type of the keys
 */
public final class Table<K> extends Contents {
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final AtomicReferenceFieldUpdater<Table, ConcurrentHashMap> ENTRIES =
      AtomicReferenceFieldUpdater.newUpdater(Table.class, ConcurrentHashMap.class, "entries");

  /** Null once closed. */
  private volatile @Nullable ConcurrentHashMap<K, Entry> entries = new ConcurrentHashMap<>();

  public Table() {
    super(Tracking.start(RefMap.class));
  }

  /** Fills the empty handle if the key has an entry. It is small, to keep that off the heap. */
  public void load(K key, HandleState ref) {
    Entry entry = find(key);
    if (entry != null) {
      Refs.copy(entry, ref);
      if (Refs.getOrNull(ref) == null) {
        Handles.move(Slowly.loadAgain(this, key, entry), ref);
      }
    }
  }

  /** Takes the handle, also when this throws. An empty one removes the entry. */
  public void store(K key, HandleState given) {
    Entry entry = take(given);
    Entry old;
    try {
      requireNonNull(key, "key");
      old =
          Refs.getOrNull(entry) == null ? requireOpen().remove(key) : requireOpen().put(key, entry);
    } catch (Throwable failure) {
      Refs.closeAfter(failure, entry::close);
      throw failure;
    }
    // Volatile, after the put: either this sees the close, or the close sees the entry.
    if (isClosed()) {
      Closing.all(old == null ? new Object[] {entry} : new Object[] {old, entry});
    } else if (old != null) {
      old.close();
    }
  }

  public boolean remove(K key) {
    ConcurrentHashMap<K, Entry> open = entries;
    Entry old = open == null ? null : open.remove(key);
    if (old != null) {
      old.close();
    }
    return old != null;
  }

  public void clear() {
    ConcurrentHashMap<K, Entry> open = entries;
    if (open == null) {
      return;
    }
    // All leave before one is closed, so what a destructor stores stays.
    List<Entry> dropped = new ArrayList<>();
    try {
      for (K key : open.keySet()) {
        Entry old = open.remove(key);
        if (old != null) {
          dropped.add(old);
        }
      }
    } catch (Throwable failure) {
      Refs.closeAfter(failure, () -> Closing.all(dropped.toArray()));
      throw failure;
    }
    Closing.all(dropped.toArray());
  }

  /** It calls no key, so it also closes the entries of keys that have changed. */
  @SuppressWarnings("unchecked") // The updater is raw.
  public void close() {
    ConcurrentHashMap<K, Entry> taken = ENTRIES.getAndSet(this, null);
    if (taken != null) {
      noteClosed();
      Closing.all(taken.values().toArray());
    }
  }

  public int size() {
    ConcurrentHashMap<K, Entry> open = entries;
    return open == null ? 0 : open.size();
  }

  public Set<K> keys() {
    ConcurrentHashMap<K, Entry> open = entries;
    return Collections.unmodifiableSet(
        open == null ? new HashSet<>() : new HashSet<>(open.keySet()));
  }

  public String describe() {
    return isClosed() ? "closed" : "size=" + size();
  }

  @Override
  boolean isClosed() {
    return entries == null;
  }

  @Override
  Collection<Entry> resources() {
    ConcurrentHashMap<K, Entry> open = entries;
    return open == null ? List.of() : open.values();
  }

  /** Takes the handle, and closes it unless it is stored. The caller holds another owner. */
  boolean storeIfAbsent(K key, HandleState given) {
    Entry entry = take(given);
    boolean stored = false;
    try {
      stored = requireOpen().putIfAbsent(key, entry) == null;
      return stored;
    } finally {
      // As in store.
      if (!stored || isClosed()) {
        entry.close();
      }
    }
  }

  ConcurrentHashMap<K, Entry> requireOpen() {
    ConcurrentHashMap<K, Entry> open = entries;
    if (open == null) {
      throw new IllegalStateException(
          "This RefMap is closed, so it keeps nothing more, and has closed any handle given to it."
              + " Stop its writers before you close a map.");
    }
    return open;
  }

  /** The step between that {@link OutOfLine} asks for. */
  private @Nullable Entry find(K key) {
    return Slowly.find(this, key);
  }

  private Entry take(HandleState given) {
    Entry entry = new Entry(given);
    noteAdded(entry);
    return entry;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    static <K> @Nullable Entry find(Table<K> table, K key) {
      ConcurrentHashMap<K, Entry> open = table.entries;
      return open == null ? null : open.get(key);
    }

    /** After a writer has dropped the entry that was found, and so made progress. */
    static <K> HandleState loadAgain(Table<K> table, K key, Entry dropped) {
      SharedRef<?> ref = SharedRef.empty();
      Entry dead = dropped;
      for (Entry entry; !ref.isPresent() && (entry = find(table, key)) != null; dead = entry) {
        if (entry == dead) {
          // The table keeps its entries alive, unless a count was stolen.
          throw Counts.robbed(requireNonNullElse(Handles.owner(entry), entry));
        }
        Refs.copy(entry, ref);
      }
      return ref;
    }
  }
}
