package dev.smartref.samples.recipes;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefQueue;
import dev.smartref.SharedRef;
import dev.smartref.caffeine.RefCache;
import dev.smartref.netty.NettyRefs;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Owners that cross executors, queues, caches and Netty. */
final class Transfers {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  private Transfers() {}

  static CompletableFuture<Integer> sendHeader(
      Path path,
      BufferPool pool,
      Executor disk,
      Function<ByteBuffer, CompletionStage<Integer>> write) {
    return RefFuture.supplyAsync(() -> OpenFileRef.make(path), disk)
        .thenMake(file -> readHeader(file, pool), disk)
        .orTimeout(TIMEOUT)
        .thenUseUntil(header -> write.apply(header.get()));
  }

  private static SharedRef<ByteBuffer> readHeader(OpenFileRef file, BufferPool pool)
      throws IOException {
    try (SharedRef<ByteBuffer> header = pool.acquire()) {
      file.get().channel.read(header.get(), 0);
      header.get().flip();
      return header.move();
    }
  }

  static void produce(List<Path> paths, RefQueue<OpenFileRef> queue)
      throws IOException, InterruptedException {
    try {
      for (Path path : paths) {
        queue.put(OpenFileRef.make(path));
      }
    } finally {
      queue.finish();
    }
  }

  static long consume(RefQueue<OpenFileRef> queue) throws IOException, InterruptedException {
    long bytes = 0;
    while (true) {
      try (OpenFileRef file = queue.take()) {
        if (file == null) {
          return bytes;
        }
        bytes += file.get().channel.size();
      }
    }
  }

  static long sizeOfAll(List<Path> paths) throws IOException {
    long bytes = 0;
    try (RefCache<Path, OpenFile> files = RefCache.create(Caffeine.newBuilder().maximumSize(100))) {
      for (Path path : paths) {
        try (Ref<OpenFile> file = files.loadOrMake(path, OpenFileRef::make)) {
          bytes += file.get().channel.size();
        }
      }
    }
    return bytes;
  }

  static ChannelFuture send(Channel channel, Ref<ByteBuffer> body) {
    return channel.writeAndFlush(NettyRefs.wrap(body.copy()));
  }
}
