package dev.smartref.caffeine;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Weigher;
import com.github.benmanes.caffeine.cache.stats.CacheStats;
import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.annotation.MustClose;
import dev.smartref.annotation.Takes;
import java.io.Closeable;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RefMap} that evicts. Caffeine decides what goes, and a reader's owner keeps a value open
 * whatever it decides. Every method may race every other.
 *
 * <pre>{@code
 * try (RefCache<Path, Segment> segments = RefCache.create(Caffeine.newBuilder().maximumSize(100));
 *     Ref<Segment> segment = segments.loadOrMake(path, SegmentRef::make)) {
 *   return segment.get().size();
 * }
 * }</pre>
 *
 * <p>A value that a method drops is closed before that method returns. One that is evicted is
 * closed on Caffeine's executor, and a failure of that goes to the logger {@code dev.smartref}.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the values
 */
@MustClose
public final class RefCache<K, T> implements Closeable {
  /**
   * Owns the cache's handle to each value, and has one thread close it. Caffeine only borrows them,
   * so a close also reaches those that it has not been given yet, or that wait for its executor.
   */
  private final RefMap<Ref<T>, Ref<T>> owners;

  private final Evictions<Ref<T>> evictions = new Evictions<>(this::drop);
  private final Turns<K> turns = new Turns<>();

  /** Null once closed. To empty it would send a task for each value to the executor. */
  private volatile @Nullable Cache<K, Ref<T>> cache;

  /** Guarded by this. */
  private CacheStats statsAtClose = CacheStats.empty();

  private RefCache(Caffeine<? super K, ? super Ref<T>> builder) {
    // The builder has no getters.
    String settings = builder.toString();
    refuseIf(settings.contains("valueStrength"), "weakValues or softValues, which lose a value");
    refuseIf(settings.contains("removalListener"), "a removalListener: it needs that place itself");
    refuseIf(settings.contains("refreshAfterWrite"), "refreshAfterWrite: it has no loader");
    cache = builder.<K, Ref<T>>removalListener(evictions::onRemoval).build();
    owners = RefMap.create();
  }

  /**
   * Creates an empty cache.
   *
   * @param <K> the type of the keys
   * @param <T> the type of the values
   * @param builder used up; an expiry or an eviction listener of its own may use only the keys
   * @return a cache for the caller to close
   * @throws IllegalArgumentException if the builder has weak or soft values, a removal listener or
   *     {@code refreshAfterWrite}
   */
  public static <K, T> RefCache<K, T> create(Caffeine<? super K, Object> builder) {
    return new RefCache<>(requireNonNull(builder, "builder"));
  }

  /**
   * Creates an empty cache for a builder that has a {@code maximumWeight}.
   *
   * @param <K> the type of the keys
   * @param <T> the type of the values
   * @param builder as in {@link #create(Caffeine)}
   * @param weigher is lent each value as that is stored
   * @return a cache for the caller to close
   */
  public static <K, T> RefCache<K, T> create(
      Caffeine<? super K, Object> builder, Weigher<? super K, ? super T> weigher) {
    requireNonNull(weigher, "weigher");
    Weigher<K, Ref<T>> ofHandles =
        (key, own) -> {
          try (Ref<T> value = own.copy()) {
            return value.isPresent() ? weigher.weigh(key, value.get()) : 0;
          }
        };
    return new RefCache<>(requireNonNull(builder, "builder").weigher(ofHandles));
  }

  /**
   * Adds an owner of a key's value. It waits for no factory.
   *
   * @param key the key
   * @return a handle for the caller to close; empty only if there is no entry or the cache is
   *     closed
   */
  public Ref<T> load(K key) {
    Ref<T> own = find(requireNonNull(key, "key"));
    if (own == null) {
      return SharedRef.empty();
    }
    Ref<T> value = own.copy();
    return value.isPresent() ? value : loadAgain(key);
  }

  /**
   * Adds an owner of a key's value, which a factory builds if there is none. It follows the rules
   * of {@link RefMap#loadOrMake}. The caller gets the value even if that is evicted at once.
   *
   * @param <E> the factory's checked exception
   * @param key the key
   * @param factory called at most once, on this thread
   * @return a handle for the caller to close; never empty
   * @throws E if the factory does
   * @throws EmptyRefException if the factory returns an empty handle
   * @throws IllegalStateException if the cache is closed, or the factory asks for its own key
   */
  public <E extends Exception> Ref<T> loadOrMake(
      K key, RefMap.Factory<? super K, ? extends T, E> factory) throws E {
    requireNonNull(factory, "factory");
    Ref<T> found = load(key);
    return found.isPresent() ? found : make(key, factory);
  }

  /**
   * Sets a key's value and closes the old one. The store has happened even if that throws.
   *
   * @param key the key
   * @param value taken and unconfined; an empty handle removes the entry
   * @throws IllegalStateException if the cache is closed; the value is then closed too
   */
  public void store(K key, @Takes Ref<? extends T> value) {
    requireNonNull(value, "value");
    try (value) {
      requireNonNull(key, "key");
      ConcurrentMap<K, Ref<T>> entries = requireOpen().asMap();
      if (value.isPresent()) {
        drop(insert(value, own -> entries.put(key, own)));
      } else {
        remove(key);
      }
    }
  }

  /**
   * Removes a key's entry and closes its value. The entry is gone even if that throws.
   *
   * @param key the key
   * @return whether there was an entry
   */
  public boolean remove(K key) {
    requireNonNull(key, "key");
    Cache<K, Ref<T>> open = cache;
    return open != null && drop(evictions.during(() -> open.asMap().remove(key)));
  }

  /**
   * Removes the entries, and then closes their values in no fixed order. An entry that another
   * thread stores meanwhile may stay. Failures are handled as in {@link #close}.
   */
  public void clear() {
    Cache<K, Ref<T>> open = cache;
    if (open == null) {
      return;
    }
    try (RefGroup removed = RefGroup.open()) {
      evictions.run(() -> removeAll(open, removed));
    }
  }

  /**
   * Counts the entries. Until {@link #cleanUp}, that may include some that are due for eviction.
   *
   * @return the number of keys that have a value
   */
  public int size() {
    Cache<K, Ref<T>> open = cache;
    return open == null ? 0 : open.asMap().size();
  }

  /** Evicts what is due now, as {@link Cache#cleanUp} does. */
  public void cleanUp() {
    Cache<K, Ref<T>> open = cache;
    if (open != null) {
      evictions.run(open::cleanUp);
    }
  }

  /**
   * Gives Caffeine's counts of hits, misses and evictions, which a close freezes.
   *
   * @return all zero unless the builder has {@code recordStats()}
   */
  public synchronized CacheStats stats() {
    Cache<K, Ref<T>> open = cache;
    return open == null ? statsAtClose : open.stats();
  }

  /**
   * Closes the values on this thread, in no fixed order, and the cache for good. That includes
   * evicted values that still wait for the executor. It does not wait for a factory, nor for
   * another thread that is closing a value.
   *
   * <p>If some fail, the others are still closed. Then the first failure is thrown, with the rest
   * suppressed.
   *
   * @throws dev.smartref.DestructionException if the first failure is a checked exception
   */
  @Override
  public void close() {
    forgetEntries();
    owners.close();
  }

  /**
   * Does what {@link #close} does, and throws as {@link dev.smartref.Handle#closeOrThrow} does.
   *
   * @param <E> the type of the failure
   * @param type such as {@code IOException.class}
   * @throws E if the first failure is one
   */
  public <E extends Exception> void closeOrThrow(Class<E> type) throws E {
    forgetEntries();
    owners.closeOrThrow(type);
  }

  /** Shows the number of entries, without calling keys or values. */
  @Override
  public String toString() {
    return "RefCache[" + (cache == null ? "closed" : "size=" + size()) + "]";
  }

  private @Nullable Ref<T> find(K key) {
    Cache<K, Ref<T>> open = cache;
    Evictions.Call<Ref<T>> call = evictions.begin();
    try {
      return open == null ? null : open.getIfPresent(key);
    } finally {
      evictions.end(call);
    }
  }

  /** It counts no hit or miss. A handle that was closed since it was found may have a successor. */
  private Ref<T> loadAgain(K key) {
    for (Cache<K, Ref<T>> open; (open = cache) != null; ) {
      ConcurrentMap<K, Ref<T>> entries = open.asMap();
      Ref<T> own = evictions.during(() -> entries.get(key));
      if (own == null) {
        break;
      }
      Ref<T> value = own.copy();
      if (value.isPresent()) {
        return value;
      }
      // It is still there only if a write failed halfway.
      evictions.run(() -> entries.remove(key, own));
    }
    return SharedRef.empty();
  }

  /** Whatever has to be destroyed is destroyed after the turn, for which others may wait. */
  private <E extends Exception> Ref<T> make(
      K key, RefMap.Factory<? super K, ? extends T, E> factory) throws E {
    try (SharedRef<T> result = SharedRef.empty()) {
      Evictions.Call<Ref<T>> call = evictions.begin();
      try (SharedRef<T> made = SharedRef.empty()) {
        Runnable endTurn = turns.begin(key);
        try {
          result.assign(SharedRef.take(makeInTurn(key, factory, made)));
        } finally {
          endTurn.run();
        }
      } finally {
        evictions.end(call);
      }
      return result.move();
    }
  }

  private <E extends Exception> Ref<T> makeInTurn(
      K key, RefMap.Factory<? super K, ? extends T, E> factory, SharedRef<T> made) throws E {
    requireOpen();
    Ref<T> other = loadAgain(key);
    if (other.isPresent()) {
      return other;
    }
    made.assign(SharedRef.take(requireNonNull(factory.create(key), "The factory returned null")));
    if (!made.isPresent()) {
      throw new EmptyRefException("The factory of a RefCache must return an owner, or throw.");
    }
    // A value that was stored while the factory ran is the newer one, and stays.
    while (!other.isPresent()) {
      ConcurrentMap<K, Ref<T>> entries = requireOpen().asMap();
      Ref<T> stored = insert(made.copy(), own -> putOrDrop(entries, key, own));
      other = stored == null ? made.move() : loadAgain(key);
    }
    return other;
  }

  private @Nullable Ref<T> putOrDrop(ConcurrentMap<K, Ref<T>> entries, K key, Ref<T> own) {
    Ref<T> stored = entries.putIfAbsent(key, own);
    if (stored != null) {
      drop(own);
    }
    return stored;
  }

  /** Gives the cache's own handle to a write of Caffeine's, and returns the key's earlier one. */
  @SuppressWarnings("unchecked") // A handle only ever gives its target out.
  private @Nullable Ref<T> insert(
      @Takes Ref<? extends T> value, Function<Ref<T>, @Nullable Ref<T>> write) {
    value.unconfine();
    Ref<T> own = (Ref<T>) value.move();
    owners.store(own, SharedRef.adopt(own));
    try {
      return evictions.during(() -> write.apply(own));
    } catch (RuntimeException | Error failure) {
      try (RefGroup refused = RefGroup.open()) {
        dropInto(refused, own);
        throw failure;
      }
    }
  }

  private void removeAll(Cache<K, Ref<T>> open, RefGroup removed) {
    for (K key : open.asMap().keySet()) {
      Ref<T> own = open.asMap().remove(key);
      if (own != null) {
        dropInto(removed, own);
      }
    }
    // The keys leave out what has expired.
    open.cleanUp();
  }

  /** Leaves the close to the group. */
  private void dropInto(RefGroup group, Ref<T> own) {
    group.add(owners.load(own));
    drop(own);
  }

  private synchronized void forgetEntries() {
    statsAtClose = stats();
    cache = null;
  }

  private boolean drop(@Nullable Ref<T> own) {
    return own != null && owners.remove(own);
  }

  private Cache<K, Ref<T>> requireOpen() {
    Cache<K, Ref<T>> open = cache;
    if (open == null) {
      throw new IllegalStateException(
          "This RefCache is closed, so it has closed any handle given to it. Stop its users first.");
    }
    return open;
  }

  private static void refuseIf(boolean isSet, String setting) {
    if (isSet) {
      throw new IllegalArgumentException("A RefCache cannot be built with " + setting + ".");
    }
  }
}
