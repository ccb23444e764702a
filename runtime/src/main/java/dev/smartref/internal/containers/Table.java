package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.lang.invoke.VarHandle;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The inside of a {@link RefMap}: a hash table that finds the entries, and a list that owns them.
 *
 * <p>A write to the hash table can throw after it has taken effect, from a key's {@code compareTo}
 * or from an error of the JVM. So a writer knows its entry before it writes, and drops it if the
 * write throws. A dropped entry that is left in the hash table counts as absent.
 *
 * <p>A write that races {@link #closeEntries} counts as the last thing before it.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the values
 */
public abstract class Table<K, T> extends Container {
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final AtomicReferenceFieldUpdater<Table, ConcurrentHashMap> BY_KEY =
      AtomicReferenceFieldUpdater.newUpdater(Table.class, ConcurrentHashMap.class, "byKey");

  /** Null once closed. */
  private volatile @Nullable ConcurrentHashMap<K, Entry> byKey = new ConcurrentHashMap<>();

  private final EntryList entries = new EntryList();
  private final Makers<K, T> makers = new Makers<>(this);

  protected Table() {
    super(RefMap.class);
    startTracking();
  }

  /**
   * An owner of the key's value. If there is none, it is the factory's, or with no factory empty.
   */
  protected final <E extends Exception> Ref<T> loadEntry(
      K key, RefMap.@Nullable Factory<? super K, ? extends T, E> factory) throws E {
    SharedRef<T> ref = SharedRef.empty();
    Entry entry = find(key);
    if (entry != null) {
      Refs.copy(entry, ref);
    }
    if (!ref.isPresent() && (entry != null || factory != null)) {
      // Not returned as it is: the JIT allocates a handle that may be one of two.
      Handles.move(loadLate(key, factory), ref);
    }
    return ref;
  }

  /** Takes the handle, also when this throws. An empty one removes the entry. */
  protected final void storeEntry(K key, HandleState given) {
    if (Refs.getOrNull(given) == null) {
      requireNonNull(key, "key");
      removeFrom(requireOpen(), key);
    } else {
      store(key, given, true);
    }
  }

  protected final boolean removeEntry(K key) {
    ConcurrentHashMap<K, Entry> open = byKey;
    return open != null && removeFrom(open, key);
  }

  protected final void clearEntries() {
    ConcurrentHashMap<K, Entry> open = byKey;
    if (open == null) {
      return;
    }
    // All leave before one is closed, so what a destructor stores stays.
    Entry dropped = null;
    try {
      for (K key : open.keySet()) {
        Entry old = open.get(key);
        try {
          if (old != null) {
            open.remove(key, old);
          }
        } finally {
          if (old != null && entries.drop(old)) {
            old.next = dropped;
            dropped = old;
          }
        }
      }
    } catch (Throwable failure) {
      Closing.allAfter(failure, dropped);
      throw failure;
    }
    Closing.all(dropped);
  }

  /** It calls no key, so it also closes the entries of keys that have changed. */
  protected final void closeEntries() {
    if (BY_KEY.getAndSet(this, null) != null) {
      closeAll(entries.close());
    }
  }

  protected final int countEntries() {
    return entries.size();
  }

  protected final Set<K> copyKeys() {
    ConcurrentHashMap<K, Entry> open = byKey;
    Set<K> keys = new HashSet<>();
    if (open != null) {
      for (Map.Entry<K, Entry> each : open.entrySet()) {
        // A value that has just been replaced is dropped too, and its key stays.
        if (!each.getValue().dropped || findLive(each.getKey()) != null) {
          keys.add(each.getKey());
        }
      }
    }
    return Collections.unmodifiableSet(keys);
  }

  protected final String describe() {
    return isClosed() ? "closed" : "size=" + countEntries();
  }

  @Override
  protected boolean isClosed() {
    return byKey == null;
  }

  @Override
  protected List<? extends AutoCloseable> resources() {
    return entries.snapshot();
  }

  /** Takes the handle, and closes it unless it is stored. Returns whether it was. */
  boolean store(K key, HandleState given, boolean replacing) {
    Handles.unconfine(given);
    Entry entry = null;
    Entry old;
    boolean stored;
    try {
      entry = new Entry();
      Handles.move(given, entry);
      noteAdded(entry);
      requireNonNull(key, "key");
      ConcurrentHashMap<K, Entry> open = requireOpen();
      do {
        old = open.putIfAbsent(key, entry);
        stored = old == null || replacing || old.dropped;
      } while (old != null && stored && !open.replace(key, old, entry));
    } catch (Throwable failure) {
      if (entry == null || entries.drop(entry)) {
        Closing.after(failure, entry == null ? (AutoCloseable) given : entry);
      }
      throw failure;
    }
    Entry unwanted = null;
    // In one step, so that no size() sees both entries.
    synchronized (entries) {
      if ((!stored || !entries.add(entry)) && entries.drop(entry)) {
        unwanted = entry;
      }
      if (stored && old != null && entries.drop(old)) {
        old.next = unwanted;
        unwanted = old;
      }
    }
    Closing.all(unwanted);
    return stored;
  }

  ConcurrentHashMap<K, Entry> requireOpen() {
    ConcurrentHashMap<K, Entry> open = byKey;
    if (open == null) {
      throw new IllegalStateException(
          "This RefMap is closed, so it keeps nothing more, and has closed any handle given to it."
              + " Stop its writers before you close a map.");
    }
    return open;
  }

  /** An owner of the key's value, or an empty handle. Only a writer's progress makes it retry. */
  SharedRef<T> load(K key) {
    SharedRef<T> ref = SharedRef.empty();
    for (Entry entry; (entry = findLive(key)) != null; ) {
      Refs.copy(entry, ref);
      if (ref.isPresent()) {
        return ref;
      }
      // Acquire: the copy's reads are plain. Pairs with the write that dropped the entry.
      VarHandle.acquireFence();
      if (!entry.dropped && !isClosed()) {
        throw Counts.releasedTooOften(requireNonNull(Handles.owner(entry)));
      }
    }
    return SharedRef.empty();
  }

  /** A writer drops an entry after it has left the hash table, unless the write threw. */
  private @Nullable Entry findLive(K key) {
    Entry dropped = null;
    Entry entry = find(key);
    while (entry != null && entry.dropped) {
      if (entry == dropped) {
        return null;
      }
      dropped = entry;
      entry = find(key);
    }
    return entry;
  }

  private boolean removeFrom(ConcurrentHashMap<K, Entry> open, K key) {
    for (Entry old; (old = open.get(key)) != null; ) {
      try {
        if (!open.remove(key, old)) {
          continue;
        }
      } catch (Throwable failure) {
        if (entries.drop(old)) {
          Closing.after(failure, old);
        }
        throw failure;
      }
      boolean wasThere = !old.dropped;
      if (entries.drop(old)) {
        old.close();
      }
      return wasThere;
    }
    return false;
  }

  // HotSpot inlines a direct call even into an OutOfLine, so these two stand between.

  private @Nullable Entry find(K key) {
    return Slowly.find(this, key);
  }

  private <E extends Exception> SharedRef<T> loadLate(
      K key, RefMap.@Nullable Factory<? super K, ? extends T, E> factory) throws E {
    return Slowly.load(this, key, factory);
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    /** Inlined, this would bring the key's own methods along, whatever their size. */
    static <K> @Nullable Entry find(Table<K, ?> table, K key) {
      ConcurrentHashMap<K, Entry> open = table.byKey;
      return open == null ? null : open.get(key);
    }

    static <K, T, E extends Exception> SharedRef<T> load(
        Table<K, T> table, K key, RefMap.@Nullable Factory<? super K, ? extends T, E> factory)
        throws E {
      return factory == null ? table.load(key) : table.makers.loadOrMake(key, factory);
    }
  }
}
