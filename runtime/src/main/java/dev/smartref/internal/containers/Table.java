package dev.smartref.internal.containers;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.internal.OutOfLine;
import dev.smartref.internal.counts.Counts;
import dev.smartref.internal.counts.Placement;
import dev.smartref.internal.handles.HandleState;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.leaks.Trace;
import dev.smartref.internal.leaks.Tracker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a map. An entry is closed only after it has left the hash table or the table has
 * left this object, and never under the table's locks. A {@link RefMap} extends this, which spares
 * a load one step.
 *
 * <p>A write that races {@link #closeEntries} counts as the last thing before it. The writer then
 * closes its own entry, because the closing thread may have passed that place already.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the values
 */
public abstract class Table<K, T> extends Container {
  @SuppressWarnings("rawtypes") // A class literal has no type arguments.
  private static final AtomicReferenceFieldUpdater<Table, ConcurrentHashMap> ENTRIES =
      AtomicReferenceFieldUpdater.newUpdater(Table.class, ConcurrentHashMap.class, "entries");

  /** Null once closed. */
  private volatile @Nullable ConcurrentHashMap<K, Entry> entries = new ConcurrentHashMap<>();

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
    LoadedRef<T> ref = new LoadedRef<>();
    Entry entry = find(key);
    Placement counted = entry == null ? null : entry.addReader();
    Object target = null;
    Trace trace = null;
    if (entry != null && counted != null) {
      target = entry.target;
      boolean picked = Tracker.picksHandle();
      if (picked || entry.trace != null || Tracker.anyScopeOpen()) {
        trace = Tracker.nextHandle(entry.trace, picked, LoadedRef.class, target, counted);
      }
    } else if (entry != null || factory != null) {
      HandleState late = (HandleState) loadLate(key, entry, factory);
      target = Refs.getOrNull(late);
      counted = Handles.placementOf(late);
      trace = Handles.traceOf(late);
    }
    // In one place: each store brings a barrier, and the handle is allocated if this grows big.
    Handles.set(ref, target, counted, trace);
    return ref;
  }

  /** Takes the handle, also when this throws. An empty one removes the entry. */
  protected final void storeEntry(K key, HandleState given) {
    if (Refs.getOrNull(given) == null) {
      requireNonNull(key, "key");
      dropFrom(requireOpen(), key);
      return;
    }
    Entry entry = take(given);
    Entry old;
    try {
      requireNonNull(key, "key");
      old = requireOpen().put(key, entry);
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

  protected final boolean removeEntry(K key) {
    ConcurrentHashMap<K, Entry> open = entries;
    return open != null && dropFrom(open, key);
  }

  protected final void clearEntries() {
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
  protected final void closeEntries() {
    ConcurrentHashMap<K, Entry> taken = ENTRIES.getAndSet(this, null);
    if (taken != null) {
      noteClosed();
      Closing.all(taken.values().toArray());
    }
  }

  protected final int countEntries() {
    ConcurrentHashMap<K, Entry> open = entries;
    return open == null ? 0 : open.size();
  }

  protected final Set<K> copyKeys() {
    ConcurrentHashMap<K, Entry> open = entries;
    return Collections.unmodifiableSet(
        open == null ? new HashSet<>() : new HashSet<>(open.keySet()));
  }

  protected final String describe() {
    return isClosed() ? "closed" : "size=" + countEntries();
  }

  @Override
  protected boolean isClosed() {
    return entries == null;
  }

  @Override
  protected List<? extends AutoCloseable> resources() {
    ConcurrentHashMap<K, Entry> open = entries;
    List<Ref<?>> handles = new ArrayList<>();
    // No stream: a tracked close may get here, and must link no lambda.
    for (Entry entry : open == null ? List.<Entry>of() : open.values()) {
      handles.add(entry.asHandle());
    }
    return handles;
  }

  /** Takes the handle, and closes it unless it is stored. The caller holds another owner. */
  boolean storeIfAbsent(K key, HandleState given) {
    Entry entry = take(given);
    boolean stored = false;
    try {
      stored = requireOpen().putIfAbsent(key, entry) == null;
      return stored;
    } finally {
      // As in storeEntry.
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

  /** Likewise. */
  private <E extends Exception> Ref<T> loadLate(
      K key, @Nullable Entry dropped, RefMap.@Nullable Factory<? super K, ? extends T, E> factory)
      throws E {
    return Slowly.load(this, key, dropped, factory);
  }

  /** After a writer has dropped the entry that was found, and so made progress. */
  private Ref<T> loadAgain(K key, Entry dropped) {
    LoadedRef<T> ref = new LoadedRef<>();
    Entry dead = dropped;
    for (Entry entry; (entry = find(key)) != null; dead = entry) {
      if (entry == dead) {
        // The table keeps its entries alive, unless a count was stolen.
        throw Counts.robbed(entry.owner(entry.target));
      }
      Placement counted = entry.addReader();
      if (counted != null) {
        Handles.fillFrom(entry.trace, ref, entry.target, counted);
        break;
      }
    }
    return ref;
  }

  private boolean dropFrom(ConcurrentHashMap<K, Entry> open, K key) {
    Entry old = open.remove(key);
    if (old != null) {
      old.close();
    }
    return old != null;
  }

  private Entry take(HandleState given) {
    Entry entry = new Entry(given);
    noteAdded(entry.asHandle());
    return entry;
  }

  @SuppressWarnings("serial")
  private static final class Slowly extends OutOfLine {
    /** Inlined, this would bring the key's own methods along, whatever their size. */
    static <K> @Nullable Entry find(Table<K, ?> table, K key) {
      ConcurrentHashMap<K, Entry> open = table.entries;
      if (open == null) {
        return null;
      }
      // The same either way, but a key whose class the JIT knows takes no virtual call.
      return key instanceof String text ? open.get(text) : open.get(key);
    }

    static <K, T, E extends Exception> Ref<T> load(
        Table<K, T> table,
        K key,
        @Nullable Entry dropped,
        RefMap.@Nullable Factory<? super K, ? extends T, E> factory)
        throws E {
      Ref<T> ref = dropped == null ? new LoadedRef<>() : table.loadAgain(key, dropped);
      return ref.isPresent() || factory == null ? ref : table.makers.loadOrMake(key, factory);
    }
  }
}
