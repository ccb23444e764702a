package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.containers.Table;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import java.io.Closeable;
import java.util.Set;
import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * A concurrent map that owns its values: it closes each one that it drops, and a reader gets an
 * owner of its own. Every method may race every other, and destructors run outside the map's locks,
 * so they may use the map. A map {@linkplain Handle#unconfine unconfines} what it is given.
 *
 * <pre>{@code
 * try (Ref<Segment> segment = segments.loadOrMake(path, SegmentRef::make)) {
 *   return segment.get().size(); // It stays open here, whoever removes it.
 * }
 * }</pre>
 *
 * <p>Keys are compared as in a {@code HashMap}, are not owned, and must not be null.
 *
 * @param <K> the type of the keys
 * @param <T> the type of the values
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class RefMap<K, T> extends Table<K, T> implements Closeable {
  /**
   * Builds the value of a key.
   *
   * @param <K> the type of the keys
   * @param <T> the type of the values
   * @param <E> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Factory<K, T, E extends Exception> {
    /**
     * Builds the value.
     *
     * @param key the key that has no entry
     * @return an owner, which the map takes; never empty
     * @throws E which passes through to the caller
     */
    Ref<? extends T> create(K key) throws E;
  }

  private RefMap() {}

  /**
   * Creates an empty map.
   *
   * @param <K> the type of the keys
   * @param <T> the type of the values
   * @return a map for the caller to close
   */
  public static <K, T> RefMap<K, T> create() {
    return new RefMap<>();
  }

  /**
   * Adds an owner of a key's value. It waits for no writer and no factory.
   *
   * @param key the key
   * @return a handle for the caller to close; empty only if there is no entry or the map is closed
   */
  public Ref<T> load(K key) {
    return loadEntry(requireNonNull(key, "key"), null);
  }

  /**
   * Adds an owner of a key's value, which a factory builds if there is none.
   *
   * <p>While a factory runs, other callers of this method for the same key wait for its value. If
   * it throws, the next of them runs its own factory. Nothing else waits for it. So a {@link
   * #remove} meanwhile finds no entry, and a {@link #store} meanwhile wins: the stored value is
   * returned, and the factory's is closed.
   *
   * <p>An interrupt does not end the wait. The thread is still interrupted afterwards.
   *
   * <p>A factory may use the map, but two factories must not each ask for the other's key.
   *
   * @param <E> the factory's checked exception
   * @param key the key
   * @param factory called at most once, on this thread
   * @return a handle for the caller to close; never empty
   * @throws E if the factory does
   * @throws EmptyRefException if the factory returns an empty handle
   * @throws IllegalStateException if the map is closed, or the factory asks for its own key
   */
  public <E extends Exception> Ref<T> loadOrMake(K key, Factory<? super K, ? extends T, E> factory)
      throws E {
    requireNonNull(factory, "factory");
    return loadEntry(requireNonNull(key, "key"), factory);
  }

  /**
   * Sets a key's value and closes the old one. The store has happened even if that throws. If a
   * method of the key throws, the new value is closed and the old one stays.
   *
   * @param key the key
   * @param value taken; an empty handle removes the entry
   * @throws IllegalStateException if the map is closed; the value is then closed too
   */
  public void store(K key, @Takes @Owning Ref<? extends T> value) {
    storeEntry(key, Handles.stateOf(value, "value"));
  }

  /**
   * Removes a key's entry and closes its value. The entry is gone even if that throws.
   *
   * @param key the key
   * @return whether there was an entry
   */
  public boolean remove(K key) {
    return removeEntry(requireNonNull(key, "key"));
  }

  /**
   * Removes the entries, and then closes their values in no fixed order. An entry that another
   * thread stores meanwhile may stay. Failures are handled as in {@link #close}.
   */
  public void clear() {
    clearEntries();
  }

  /**
   * Counts the entries. Other threads may change the number at any time.
   *
   * @return the number of keys that have a value
   */
  public int size() {
    return countEntries();
  }

  /**
   * Copies the keys. One that another thread adds or removes during the call may be there or not.
   *
   * @return an unmodifiable set, which later changes to the map do not affect
   */
  public Set<K> keys() {
    return copyKeys();
  }

  /**
   * Closes the values in no fixed order, and the map for good. Closing again does nothing, and does
   * not wait for a thread that is still closing them.
   *
   * <p>If some fail, the others are still closed. Then the first failure is thrown, with the rest
   * suppressed.
   *
   * @throws DestructionException if the first failure is a checked exception
   */
  @Override
  public void close() {
    closeEntries();
  }

  /**
   * Does what {@link #close} does, and throws as {@link Handle#closeOrThrow} does.
   *
   * @param <E> the type of the failure
   * @param type such as {@code IOException.class}
   * @throws E if the first failure is one
   */
  public <E extends Exception> void closeOrThrow(Class<E> type) throws E {
    Refs.closeOrThrow(this, type);
  }

  /** Shows the number of entries, without calling keys or values. */
  @Override
  public String toString() {
    return "RefMap[" + describe() + "]";
  }
}
