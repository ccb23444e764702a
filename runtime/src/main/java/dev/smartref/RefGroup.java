package dev.smartref;

import static java.util.Objects.requireNonNull;

import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.containers.Group;
import dev.smartref.internal.containers.Taking;
import dev.smartref.internal.handles.Refs;
import java.io.Closeable;
import org.checkerframework.checker.mustcall.qual.NotOwning;
import org.checkerframework.checker.mustcall.qual.Owning;

/**
 * Any number of resources, owned as one. Every method may race every other, and none blocks.
 *
 * <pre>{@code
 * try (RefGroup opened = RefGroup.open()) {
 *   for (Path file : files) {
 *     segments.add(opened.add(SegmentRef.make(file)).get());
 *   }
 *   return opened.move(); // If a file cannot be opened, those before it are closed.
 * }
 * }</pre>
 */
@SuppressWarnings("exports") // The superclass has no members that users can see.
public final class RefGroup extends Group implements Closeable {
  private RefGroup() {}

  private RefGroup(RefGroup source) {
    super(source);
  }

  /**
   * Creates an empty group.
   *
   * @return a group for the caller to close
   */
  public static RefGroup open() {
    return new RefGroup();
  }

  /**
   * Takes a resource, to close it with the group. A strong handle, a weak handle or a {@link
   * UniqueRef} is {@linkplain Handle#unconfine unconfined} and moved, which leaves the argument
   * empty. Any other resource is kept as it is.
   *
   * @param <C> the type of the resource
   * @param resource taken
   * @return the group's own handle, or the same resource; borrowed for as long as the group is open
   * @throws IllegalStateException if the group is closed; the resource is then closed too
   */
  @Borrowed
  @NotOwning
  public <C extends AutoCloseable> C add(@Takes @Owning C resource) {
    C own = Taking.take(requireNonNull(resource, "resource"));
    addMember(own);
    return own;
  }

  /**
   * Passes everything to a new group. This one is then closed, and has closed nothing. What {@link
   * #add} returned stays usable.
   *
   * @return a group for the caller to close; closed if this was
   */
  public RefGroup move() {
    return new RefGroup(this);
  }

  /**
   * Closes the resources, last added first, and the group for good. Closing again does nothing, and
   * does not wait for a thread that is still closing them.
   *
   * <p>If some fail, the others are still closed. Then the first failure is thrown, with the rest
   * suppressed.
   *
   * @throws DestructionException if the first failure is a checked exception
   */
  @Override
  public void close() {
    closeMembers();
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

  /** Shows the number of resources, without calling them. */
  @Override
  public String toString() {
    return "RefGroup[" + describe() + "]";
  }
}
