package dev.smartref.samples.bench.jobs;

import dev.smartref.SharedRef;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;
import dev.smartref.samples.bench.contenders.Column;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.zip.CRC32C;

/**
 * Reads into a pooled buffer, and cuts that into frames which each own it. A second stage checks
 * and closes the frames, and the last one gives the buffer back.
 */
public abstract class Frames implements IntSupplier {
  private static final int FRAMES = 64;
  private static final int HEADER = Short.BYTES;

  /** Frames of 64 to 448 bytes, each after its length. */
  private final byte[] input = input();

  private final CRC32C checksum = new CRC32C();
  final Deque<byte[]> pool = new ArrayDeque<>();

  private Frames() {}

  public static Frames of(Column column) {
    return switch (column) {
      case INTRUSIVE -> new WithIntrusive();
      case SHARED -> new WithShared();
      case NETTY -> new WithNetty();
      default -> throw new IllegalArgumentException(column + " does not do this job");
    };
  }

  final byte[] read() {
    byte[] bytes = pool.isEmpty() ? new byte[input.length] : pool.pop();
    System.arraycopy(input, 0, bytes, 0, input.length);
    return bytes;
  }

  final int check(byte[] bytes, int start) {
    checksum.reset();
    checksum.update(bytes, start + HEADER, after(bytes, start) - start - HEADER);
    return (int) checksum.getValue();
  }

  /** Where the next frame starts. */
  static int after(byte[] bytes, int start) {
    return start + HEADER + ((bytes[start] << 8) | (bytes[start + 1] & 0xff));
  }

  private static byte[] input() {
    int[] lengths = new SplittableRandom(1).ints(FRAMES, 64, 449).toArray();
    ByteBuffer input = ByteBuffer.allocate(FRAMES * HEADER + Arrays.stream(lengths).sum());
    for (int length : lengths) {
      input.putShort((short) length).put(new byte[length]);
    }
    return input.array();
  }

  @Intrusive(name = "PooledBuffer")
  static class Buffer {
    final byte[] bytes;
    private final Deque<byte[]> pool;

    Buffer(byte[] bytes, Deque<byte[]> pool) {
      this.bytes = bytes;
      this.pool = pool;
    }

    @Destructor
    void recycle() {
      pool.push(bytes);
    }
  }

  private static final class WithIntrusive extends Frames {
    private record IntrusiveFrame(@Takes PooledBufferRef buffer, int start)
        implements AutoCloseable {
      @Override
      public void close() {
        buffer.close();
      }
    }

    private final Deque<IntrusiveFrame> queue = new ArrayDeque<>();

    @Override
    public int getAsInt() {
      try (PooledBufferRef buffer = PooledBufferRef.make(read(), pool)) {
        byte[] bytes = buffer.get().bytes;
        for (int at = 0; at < bytes.length; at = after(bytes, at)) {
          queue.add(new IntrusiveFrame(buffer.copy(), at));
        }
      }
      int sum = 0;
      while (!queue.isEmpty()) {
        try (IntrusiveFrame frame = queue.remove()) {
          sum += check(frame.buffer.get().bytes, frame.start);
        }
      }
      return sum;
    }
  }

  private static final class WithShared extends Frames {
    private record SharedFrame(@Takes SharedRef<byte[]> buffer, int start)
        implements AutoCloseable {
      @Override
      public void close() {
        buffer.close();
      }
    }

    private final Deque<SharedFrame> queue = new ArrayDeque<>();

    @Override
    public int getAsInt() {
      try (SharedRef<byte[]> buffer = SharedRef.adopt(read(), pool::push)) {
        byte[] bytes = buffer.get();
        for (int at = 0; at < bytes.length; at = after(bytes, at)) {
          queue.add(new SharedFrame(buffer.copy(), at));
        }
      }
      int sum = 0;
      while (!queue.isEmpty()) {
        try (SharedFrame frame = queue.remove()) {
          sum += check(frame.buffer.get(), frame.start);
        }
      }
      return sum;
    }
  }

  private static final class WithNetty extends Frames {
    private final class Counted extends AbstractReferenceCounted {
      final byte[] bytes = read();

      @Override
      protected void deallocate() {
        pool.push(bytes);
      }

      @Override
      public ReferenceCounted touch(Object hint) {
        return this;
      }
    }

    private record NettyFrame(Counted buffer, int start) {}

    private final Deque<NettyFrame> queue = new ArrayDeque<>();

    @Override
    public int getAsInt() {
      Counted buffer = new Counted();
      try {
        for (int at = 0; at < buffer.bytes.length; at = after(buffer.bytes, at)) {
          buffer.retain();
          queue.add(new NettyFrame(buffer, at));
        }
      } finally {
        buffer.release();
      }
      int sum = 0;
      while (!queue.isEmpty()) {
        NettyFrame frame = queue.remove();
        try {
          sum += check(frame.buffer.bytes, frame.start);
        } finally {
          frame.buffer.release();
        }
      }
      return sum;
    }
  }
}
