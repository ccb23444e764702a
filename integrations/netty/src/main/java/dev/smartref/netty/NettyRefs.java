package dev.smartref.netty;

import static java.util.Objects.requireNonNull;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Owned;
import dev.smartref.annotation.Takes;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.ReferenceCounted;
import java.nio.ByteBuffer;

/**
 * Between handles and Netty's reference counts, for Netty 4.1 and 4.2.
 *
 * <p>Netty releases what it is given on every path, also when a channel is closed or its event loop
 * has stopped. So give it the owner, and do not close one in a write's listener, which may never
 * run:
 *
 * <pre>{@code
 * channel.writeAndFlush(NettyRefs.wrap(body.move()));
 * }</pre>
 */
public final class NettyRefs {
  private NettyRefs() {}

  /**
   * Takes over one reference, which the last owner releases.
   *
   * @param <B> the type of the object
   * @param counted one of its references is taken
   * @return a handle for the caller to close
   * @throws IllegalReferenceCountException if the object has been freed
   */
  public static <B extends ReferenceCounted> SharedRef<B> own(@Takes B counted) {
    if (requireNonNull(counted, "counted").refCnt() == 0) {
      throw new IllegalReferenceCountException(0);
    }
    try {
      return SharedRef.adopt(counted, ReferenceCounted::release);
    } catch (RuntimeException refusal) {
      counted.release();
      throw refusal;
    }
  }

  /**
   * Adds a reference, and owns that. It is for an object that Netty will release, as it does after
   * {@code channelRead0}.
   *
   * @param <B> the type of the object
   * @param counted borrowed
   * @return a handle for the caller to close
   * @throws IllegalReferenceCountException if the object has been freed
   */
  public static <B extends ReferenceCounted> SharedRef<B> retain(@Borrowed B counted) {
    requireNonNull(counted, "counted").retain();
    return own(counted);
  }

  /**
   * Shows bytes as a {@code ByteBuf}, without copying them. The view is read-only and big-endian,
   * and reading it does not move the buffer's position.
   *
   * @param bytes taken and unconfined; the view's last {@code release()} closes it
   * @return a view from the position to the limit, for the caller to release or to give to Netty
   * @throws dev.smartref.EmptyRefException if the handle is empty
   */
  @Owned
  public static ByteBuf wrap(@Takes Ref<? extends ByteBuffer> bytes) {
    requireNonNull(bytes, "bytes");
    try (bytes) {
      bytes.unconfine();
      // Read-only, or another composite could take the bytes out of this one and release it.
      return new OwningBuffer(bytes).asReadOnly();
    }
  }

  /**
   * Makes a resource a message that a pipeline can release. It takes the resource as {@link
   * dev.smartref.RefGroup#add} does.
   *
   * @param <R> a kind of handle, or any other resource
   * @param resource taken; the message's last {@code release()} closes it
   * @return a message for the caller to release or to give to Netty
   */
  @Owned
  public static <R extends AutoCloseable> RefMessage<R> message(@Takes R resource) {
    return new RefMessage<>(requireNonNull(resource, "resource"));
  }

  /** A composite, since that is the one class of Netty's that can stand for any kind of buffer. */
  private static final class OwningBuffer extends CompositeByteBuf {
    private final Ref<?> owner;

    OwningBuffer(Ref<? extends ByteBuffer> bytes) {
      super(
          UnpooledByteBufAllocator.DEFAULT,
          bytes.get().isDirect(),
          /* maxNumComponents= */ 2,
          Unpooled.wrappedBuffer(bytes.get().asReadOnlyBuffer().slice()));
      owner = bytes.move();
    }

    @Override
    protected void deallocate() {
      try (owner) {
        super.deallocate();
      }
    }
  }
}
