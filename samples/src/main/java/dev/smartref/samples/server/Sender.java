package dev.smartref.samples.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.caffeine.RefCache;
import dev.smartref.netty.NettyRefs;
import dev.smartref.samples.server.Ledger.Event;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Answers a request. It has no clean-up code: whatever ends a transfer, each try closes its own.
 */
final class Sender {
  private static final long NO_SUCH_FILE = -1;

  @Borrowed private final RefCache<Path, ServedFile> files;
  private final Executor disk;
  private final FileServer.Settings settings;
  private final Ledger ledger;
  private final Chunks chunks;

  Sender(
      RefCache<Path, ServedFile> files,
      Executor disk,
      FileServer.Settings settings,
      Ledger ledger) {
    this.files = files;
    this.disk = disk;
    this.settings = settings;
    this.ledger = ledger;
    chunks = new Chunks(ledger);
  }

  void answer(Request request) throws InterruptedException {
    try {
      ledger.note(tryToAnswer(request));
    } catch (TimeoutException tooSlow) {
      ledger.note(Event.TIMED_OUT);
    } catch (ExecutionException | IOException failure) {
      ledger.note(
          failure.getCause() instanceof TimeoutException ? Event.TIMED_OUT : Event.BROKEN_OFF);
    }
  }

  private Event tryToAnswer(Request request)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    Path path = find(request.fileName());
    if (path == null) {
      awaitWrite(request.reply(Unpooled.copyLong(NO_SUCH_FILE)));
      return Event.NOT_FOUND;
    }
    try (RefFuture<Ref<ServedFile>> opening = open(path);
        Ref<ServedFile> file = opening.await(settings.timeout())) {
      send(file, request);
      return Event.SENT;
    }
  }

  private void send(Ref<ServedFile> file, Request request)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    long size = file.get().size();
    ChannelFuture written = request.reply(Unpooled.copyLong(size));
    for (long offset = 0; offset < size; offset += Chunks.SIZE) {
      // The disk reads the next chunk while the last is on its way. If that one fails, the try
      // closes the future, and so the chunk, now or when it comes.
      try (RefFuture<SharedRef<ByteBuffer>> next = read(file, offset, size)) {
        awaitWrite(written);
        written = request.reply(NettyRefs.wrap(next.await()));
      }
    }
    awaitWrite(written);
  }

  private RefFuture<Ref<ServedFile>> open(Path path) {
    return RefFuture.supplyAsync(
        () -> files.loadOrMake(path, missing -> ServedFileRef.make(missing, ledger)), disk);
  }

  /** The read has an owner of its own, since it can outlast a transfer that has timed out. */
  private RefFuture<SharedRef<ByteBuffer>> read(Ref<ServedFile> file, long offset, long size) {
    Duration timeout = settings.timeout();
    return RefFuture.of(file.copy())
        .thenMake(own -> chunks.read(own.get(), offset, size), disk)
        .orTimeout(timeout);
  }

  private void awaitWrite(ChannelFuture written)
      throws InterruptedException, ExecutionException, TimeoutException {
    written.get(settings.timeout().toMillis(), MILLISECONDS);
  }

  /** Null unless the name is that of a file directly in the folder. */
  private @Nullable Path find(String name) {
    try {
      Path path = settings.folder().resolve(name);
      boolean served =
          settings.folder().equals(path.getParent())
              && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
      return served ? path : null;
    } catch (InvalidPathException notAName) {
      return null;
    }
  }
}
