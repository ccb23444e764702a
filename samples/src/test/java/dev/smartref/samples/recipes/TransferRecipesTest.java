package dev.smartref.samples.recipes;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.RefQueue;
import dev.smartref.RefTasks;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** LeakCheck fails each of these if a file or a buffer stays open. */
@ExtendWith(LeakCheck.class)
class TransferRecipesTest {
  @Intrusive(name = "Session")
  static class Session {
    final Ref<?> ticket; // First, so that it is closed last.
    final OpenFileRef file;

    Session(Shutdown shutdown, Path path) throws IOException {
      try (Ref<?> ticket = shutdown.ticket();
          OpenFileRef file = OpenFileRef.make(path)) {
        this.ticket = ticket.move();
        this.file = file.move();
      }
    }
  }

  private final List<Runnable> tasks = new ArrayList<>();
  private Path path;

  @BeforeEach
  void writeThreeBytes(@TempDir Path folder) throws IOException {
    path = Files.writeString(folder.resolve("file"), "abc");
  }

  @Test
  void aHeaderStaysOutOfThePoolUntilItsWriteEnds() {
    BufferPool pool = new BufferPool();
    CompletableFuture<Integer> write = new CompletableFuture<>();
    List<ByteBuffer> written = new ArrayList<>();
    Future<Integer> sent =
        Transfers.sendHeader(
            path,
            pool,
            Runnable::run,
            bytes -> {
              written.add(bytes);
              return write;
            });
    sent.cancel(false);

    try (SharedRef<ByteBuffer> other = pool.acquire()) {
      assertThat(written.get(0).remaining()).isEqualTo(3);
      assertThat(other.get()).isNotSameInstanceAs(written.get(0));
    }
    write.complete(3);
  }

  @Test
  void aConsumerGetsWhatWasProducedBeforeAFailure() throws Exception {
    try (RefQueue<OpenFileRef> queue = RefQueue.bounded(4)) {
      List<Path> paths = List.of(path, path, path.resolveSibling("missing"));
      assertThrows(NoSuchFileException.class, () -> Transfers.produce(paths, queue));
      assertThat(Transfers.consume(queue)).isEqualTo(6);
    }
  }

  @Test
  void aCacheClosesItsFiles() throws IOException {
    assertThat(Transfers.sizeOfAll(List.of(path, path))).isEqualTo(6);
  }

  @Test
  void nettyOwnsABodyUntilItIsDoneWithIt() {
    EmbeddedChannel channel = new EmbeddedChannel();
    try (SharedRef<ByteBuffer> body = new BufferPool().acquire()) {
      assertThat(Transfers.send(channel, body).isSuccess()).isTrue();
      assertThat(body.useCount()).isEqualTo(2);
      channel.finishAndReleaseAll();
      assertThat(Transfers.send(channel, body).isSuccess()).isFalse();
      assertThat(body.useCount()).isEqualTo(1);
    }
  }

  @Test
  void aSlowCloseRunsOnTheExecutorOrAtOnceIfThatRefuses() {
    AtomicInteger closes = new AtomicInteger();
    List<Throwable> failures = new ArrayList<>();
    Closeable slow = closes::incrementAndGet;
    SlowCloses.closedOn(tasks::add, slow, failures::add).close();
    assertThat(closes.get()).isEqualTo(0);
    tasks.get(0).run();
    assertThat(closes.get()).isEqualTo(1);

    ExecutorService stopped = Executors.newSingleThreadExecutor();
    stopped.shutdown();
    Closeable late = closes::incrementAndGet;
    SlowCloses.closedOn(stopped, late, failures::add).close();
    assertThat(closes.get()).isEqualTo(2);
    assertThat(failures).hasSize(1);
  }

  @Test
  void aShutdownEndsWhenTheLastSessionHasClosedItsFile() throws Exception {
    Shutdown shutdown = new Shutdown();
    try (shutdown) {
      Future<?> unused = RefTasks.runAsync(SessionRef.make(shutdown, path), Ref::get, tasks::add);
    }
    assertThrows(EmptyRefException.class, () -> SessionRef.make(shutdown, path).close());
    assertThat(shutdown.await(Duration.ZERO)).isFalse();

    tasks.get(0).run();
    assertThat(shutdown.await(Duration.ZERO)).isTrue();
  }
}
