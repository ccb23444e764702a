package dev.smartref.netty;

import dev.smartref.RefGroup;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Takes;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.IllegalReferenceCountException;
import org.jspecify.annotations.Nullable;

/**
 * A resource as the message of a pipeline. Its last {@code release()} closes the resource, and
 * throws if that fails. {@link NettyRefs#message} makes one.
 *
 * @param <R> a kind of handle, or any other resource
 */
@SuppressWarnings("exports") // Users need not see JSpecify.
public final class RefMessage<R extends AutoCloseable> extends AbstractReferenceCounted {
  /** It also shows a message that is never released to the leak check. */
  private final RefGroup owner;

  @Borrowed private final R resource;

  RefMessage(@Takes R resource) {
    try (RefGroup group = RefGroup.open()) {
      this.resource = group.add(resource);
      owner = group.move();
    }
  }

  /**
   * Lends the resource, until the last release. To keep a handle for longer, copy it.
   *
   * @return the resource
   * @throws IllegalReferenceCountException if the message has been freed
   */
  @Borrowed
  public R get() {
    if (refCnt() == 0) {
      throw new IllegalReferenceCountException(0);
    }
    return resource;
  }

  @Override
  public RefMessage<R> retain() {
    super.retain();
    return this;
  }

  @Override
  public RefMessage<R> retain(int increment) {
    super.retain(increment);
    return this;
  }

  @Override
  public RefMessage<R> touch() {
    return this;
  }

  @Override
  public RefMessage<R> touch(@Nullable Object hint) {
    return this;
  }

  @Override
  protected void deallocate() {
    owner.close();
  }

  /** Shows the resource's class and the count, without calling the resource. */
  @Override
  public String toString() {
    return "RefMessage[" + resource.getClass().getName() + ", refCnt=" + refCnt() + "]";
  }
}
