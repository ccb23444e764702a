package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Takes;
import dev.smartref.internal.counts.AllocatedBlock;
import dev.smartref.internal.counts.ControlBlock;
import dev.smartref.internal.counts.ListBlock;
import dev.smartref.internal.handles.BlockOwners;
import dev.smartref.internal.handles.Casts;
import dev.smartref.internal.handles.Handles;
import dev.smartref.internal.handles.Refs;
import dev.smartref.internal.handles.Weaks;
import dev.smartref.spi.AbstractRef;
import java.util.List;
import java.util.Optional;
import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * An owner of any object. It keeps the counts in a control block for a class that cannot be
 * annotated, and can also stand for any other kind of owner: see {@link #take} and {@link #alias}.
 *
 * <pre>{@code
 * try (SharedRef<FileChannel> file = SharedRef.make(() -> FileChannel.open(path))) {
 *   reader.start(file.copy());
 * } // The channel is closed when the reader has closed its copy too.
 * }</pre>
 *
 * @param <T> the type of the object that this points at
 */
public final class SharedRef<T> extends AbstractRef<T> {
  /**
   * Builds an object.
   *
   * @param <T> the type of the object
   * @param <E> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface Factory<T, E extends Exception> {
    /**
     * Builds the object.
     *
     * @return the object; never null
     * @throws E which passes through to the caller
     */
    T create() throws E;
  }

  /**
   * Builds an object that needs a weak handle to itself.
   *
   * @param <T> the type of the object
   * @param <E> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface CyclicFactory<T, E extends Exception> {
    /**
     * Builds the object.
     *
     * @param self borrowed; copies of it lock once {@code makeCyclic} has returned
     * @return the object; never null
     * @throws E which passes through to the caller
     */
    T create(SharedWeak<T> self) throws E;
  }

  /**
   * Builds the elements of a list.
   *
   * @param <T> the type of the elements
   * @param <E> the checked exception that it may throw
   */
  @FunctionalInterface
  public interface ElementFactory<T, E extends Exception> {
    /**
     * Builds one element.
     *
     * @param index its position
     * @return the element; never null
     * @throws E which passes through to the caller
     */
    T create(int index) throws E;
  }

  private SharedRef() {}

  /**
   * Creates an empty handle.
   *
   * @param <T> the type of the object
   * @return a new handle each time
   */
  public static <T> SharedRef<T> empty() {
    return new SharedRef<>();
  }

  /**
   * Becomes the first owner of an object, which is closed in the end if it is {@link
   * AutoCloseable}.
   *
   * @param <T> the type of the object
   * @param object taken, unless this throws
   * @return a handle for the caller to close
   * @throws AlreadyOwnedException for an instance of an {@code @Intrusive} class, and for an {@link
   *     EnableSharedFromThis} that has or had an owner; while leaks are tracked and no deleter is
   *     given, also for an {@code AutoCloseable} that has one
   */
  public static <T> SharedRef<T> adopt(@Owning T object) {
    return adoptIn(new ControlBlock<>(null), requireNonNull(object, "object"));
  }

  /**
   * Becomes the first owner of an object that a deleter frees.
   *
   * @param <T> the type of the object
   * @param object taken, unless this throws
   * @param deleter runs when the last owner is closed
   * @return a handle for the caller to close
   * @throws AlreadyOwnedException as {@link #adopt(Object)} does
   */
  public static <T> SharedRef<T> adopt(@Owning T object, Deleter<? super T> deleter) {
    return adoptIn(
        new ControlBlock<>(requireNonNull(deleter, "deleter")), requireNonNull(object, "object"));
  }

  /**
   * {@linkplain #adopt(Object) Adopts} what a factory builds.
   *
   * @param <T> the type of the object
   * @param <E> the factory's checked exception
   * @param factory called once
   * @return a handle for the caller to close
   * @throws E if the factory does
   */
  public static <T, E extends Exception> SharedRef<T> make(Factory<? extends T, E> factory)
      throws E {
    return adopt(built(requireNonNull(factory, "factory").create()));
  }

  /**
   * Adopts an object that is built with a weak handle to itself.
   *
   * @param <T> the type of the object
   * @param <E> the factory's checked exception
   * @param factory called once; it borrows the weak handle
   * @return a handle for the caller to close
   * @throws E if the factory does; copies of the weak handle then never lock
   */
  public static <T, E extends Exception> SharedRef<T> makeCyclic(CyclicFactory<T, E> factory)
      throws E {
    return makeCyclicIn(new ControlBlock<>(null), factory);
  }

  /**
   * Does what {@link #makeCyclic(CyclicFactory)} does, with a deleter.
   *
   * @param <T> the type of the object
   * @param <E> the factory's checked exception
   * @param factory called once; it borrows the weak handle
   * @param deleter runs when the last owner is closed
   * @return a handle for the caller to close
   * @throws E if the factory does
   */
  public static <T, E extends Exception> SharedRef<T> makeCyclic(
      CyclicFactory<T, E> factory, Deleter<? super T> deleter) throws E {
    return makeCyclicIn(new ControlBlock<>(requireNonNull(deleter, "deleter")), factory);
  }

  /**
   * Owns an object from an allocator, and gives it back once the weak handles are closed too.
   *
   * @param <T> the type of the object
   * @param allocator asked for one object
   * @param deleter runs when the last owner is closed
   * @return a handle for the caller to close
   * @throws AlreadyOwnedException as {@link #adopt(Object)} does, after giving the object back
   */
  public static <T> SharedRef<T> allocate(Allocator<T> allocator, Deleter<? super T> deleter) {
    requireNonNull(allocator, "allocator");
    requireNonNull(deleter, "deleter");
    T storage = requireNonNull(allocator.allocate(), "The allocator returned null");
    try {
      return adoptIn(new AllocatedBlock<>(allocator, storage, deleter), storage);
    } catch (AlreadyOwnedException refusal) {
      Refs.closeAfter(refusal, () -> allocator.deallocate(storage));
      throw refusal;
    }
  }

  /**
   * Owns an unmodifiable list and its elements, with one count. In the end the elements that are
   * {@link AutoCloseable} are closed, last first.
   *
   * @param <T> the type of the elements
   * @param <E> the factory's checked exception
   * @param size the number of elements
   * @param factory called for each index in order
   * @return a handle for the caller to close
   * @throws E if the factory does, after the earlier elements have been deleted
   */
  public static <T, E extends Exception> SharedRef<List<T>> makeList(
      int size, ElementFactory<? extends T, E> factory) throws E {
    return makeListIn(new ListBlock<>(null), size, factory);
  }

  /**
   * Does what {@link #makeList(int, ElementFactory)} does, with a deleter for the elements.
   *
   * @param <T> the type of the elements
   * @param <E> the factory's checked exception
   * @param size the number of elements
   * @param factory called for each index in order
   * @param deleter runs for each element, last first
   * @return a handle for the caller to close
   * @throws E if the factory does, after the earlier elements have been deleted
   */
  public static <T, E extends Exception> SharedRef<List<T>> makeList(
      int size, ElementFactory<? extends T, E> factory, Deleter<? super T> deleter) throws E {
    return makeListIn(new ListBlock<>(requireNonNull(deleter, "deleter")), size, factory);
  }

  /**
   * Turns any owner into a {@code SharedRef}, of its own type or a supertype.
   *
   * @param <T> the type to point at
   * @param source taken
   * @return a handle for the caller to close; empty if the source was
   */
  public static <T> SharedRef<T> take(@Takes @Owning Ref<? extends T> source) {
    SharedRef<T> ref = empty();
    Handles.move(Handles.stateOf(source, "source"), ref);
    return ref;
  }

  /**
   * Adds an owner that sees the object as another type.
   *
   * @param <U> that type
   * @param type its class
   * @return a handle for the caller to close; empty if this is
   * @throws ClassCastException if the object is not of that type
   */
  public <U> SharedRef<U> cast(Class<U> type) {
    requireNonNull(type, "type");
    T target = getOrNull();
    if (target != null) {
      Casts.check(target, type);
    }
    return tryCast(type);
  }

  /**
   * Adds an owner that sees the object as another type, if it is one.
   *
   * @param <U> that type
   * @param type its class
   * @return a handle for the caller to close; empty if this is, or the object is of another type
   */
  public <U> SharedRef<U> tryCast(Class<U> type) {
    SharedRef<U> ref = empty();
    if (requireNonNull(type, "type").isInstance(getOrNull())) {
      Refs.copy(this, ref);
    } else {
      Handles.markUncast(this, ref);
    }
    return ref;
  }

  /**
   * Looks up the deleter that was given for the owned object, or for the elements of an owned list.
   *
   * @param <D> the type of the deleter
   * @param type its class
   * @return the deleter, if one was given and is of that type
   */
  public <D> Optional<D> deleter(Class<D> type) {
    requireNonNull(type, "type");
    return Optional.ofNullable(BlockOwners.deleter(this)).filter(type::isInstance).map(type::cast);
  }

  /**
   * Makes this handle own what another did, and then closes the owner that it was.
   *
   * @param source taken, unless it is this handle
   */
  public void assign(@Takes @Owning SharedRef<T> source) {
    assignFrom(source);
  }

  /**
   * Exchanges the contents of two handles. No count changes.
   *
   * @param other gets what this handle had
   */
  public void swap(SharedRef<T> other) {
    swapWith(other);
  }

  @Override
  public SharedRef<T> copy() {
    SharedRef<T> copy = empty();
    Refs.copy(this, copy);
    return copy;
  }

  @Override
  public SharedRef<T> copyOrThrow() {
    return requireCopied(copy());
  }

  @Override
  public SharedRef<T> move() {
    return moveInto(SharedRef.<T>empty());
  }

  @Override
  public SharedWeak<T> weak() {
    return observeInto(SharedWeak.<T>empty());
  }

  @Override
  public void close() {
    Refs.close(this);
  }

  private static <T> SharedRef<T> adoptIn(ControlBlock<T> block, T object) {
    SharedRef<T> ref = empty();
    BlockOwners.adopt(ref, block, object);
    return ref;
  }

  private static <T, E extends Exception> SharedRef<T> makeCyclicIn(
      ControlBlock<T> block, CyclicFactory<T, E> factory) throws E {
    requireNonNull(factory, "factory");
    try (SharedWeak<T> self = SharedWeak.empty()) {
      Weaks.observeBlock(block, self);
      return adoptIn(block, built(factory.create(self)));
    }
  }

  private static <T, E extends Exception> SharedRef<List<T>> makeListIn(
      ListBlock<T> block, int size, ElementFactory<? extends T, E> factory) throws E {
    if (size < 0) {
      throw new IllegalArgumentException("The size of a list cannot be negative, but is " + size);
    }
    SharedRef<List<T>> ref = empty();
    BlockOwners.adoptList(ref, block, size, requireNonNull(factory, "factory"));
    return ref;
  }

  private static <T> T built(T object) {
    return requireNonNull(object, "The factory returned null");
  }
}
