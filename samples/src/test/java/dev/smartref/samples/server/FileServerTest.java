package dev.smartref.samples.server;

import static com.google.common.truth.Truth.assertThat;
import static java.util.concurrent.TimeUnit.MINUTES;

import dev.smartref.HandleSite;
import dev.smartref.RefGroup;
import dev.smartref.samples.server.Ledger.Event;
import dev.smartref.testing.LeakCheck;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The server's threads start in each test, so LeakCheck follows them. */
@ExtendWith(LeakCheck.class)
class FileServerTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  private final Ledger ledger = new Ledger();
  private Path folder;

  @BeforeEach
  void writeALargeFile(@TempDir Path parent) throws IOException {
    folder = Files.createDirectory(parent.resolve("served"));
    Files.write(folder.resolve("large"), new byte[1 << 20]);
  }

  @AfterEach
  void nothingIsOpen() {
    assertThat(ledger.isAllClosed()).isTrue();
  }

  @Test
  void theDemoServesItsClientsAndClosesAllThatItOpened() throws Exception {
    List<HandleSite> whileRunning = new ArrayList<>();
    Ledger demo = ServerDemo.run(folder, whileRunning::addAll);
    assertThat(whileRunning.stream().map(HandleSite::targetType).toList())
        .containsAtLeast(ServedFile.class.getName(), "RefQueue");
    assertThat(demo.count(Event.SENT)).isAtLeast(92);
    assertThat(demo.count(Event.BROKEN_OFF)).isGreaterThan(0);
    assertThat(demo.count(Event.FILE_OPENED)).isGreaterThan(12);
    assertThat(demo.isAllClosed()).isTrue();
  }

  @Test
  void onlyTheFilesInTheFolderAreServed() throws Exception {
    Path outside = Files.writeString(folder.resolveSibling("outside"), "text");
    Files.createFile(folder.resolve("empty"));
    try (FileServer server = server(LONG)) {
      Client client = new Client(server.start());
      assertThat(client.download("empty").orElseThrow()).isEmpty();
      for (String name : List.of("missing", "", "..", "../outside", outside.toString(), "\0")) {
        assertThat(client.download(name)).isEmpty();
      }
    }
  }

  @Test
  void aClientThatStopsReadingOrNeverAsksIsTimedOut() throws Exception {
    try (FileServer server = server(Duration.ofMillis(500));
        Socket silent = new Socket()) {
      Client client = new Client(server.start());
      silent.connect(client.server());
      assertThat(silent.getInputStream().read()).isEqualTo(-1);

      try (Socket stalled = client.ask("large")) {
        awaitCount(Event.TIMED_OUT, 1);
        assertThat(stalled.getInputStream().readAllBytes().length).isLessThan(1 << 20);
      }
    }
  }

  @Test
  void aFullQueueTurnsRequestsAwayAndAShutdownClosesThoseThatWait() throws Exception {
    try (RefGroup sockets = RefGroup.open();
        FileServer server = server(LONG)) {
      Client client = new Client(server.start());
      List<Socket> busy = new ArrayList<>();
      for (int worker = 0; worker < 3; worker++) {
        busy.add(sockets.add(client.ask("large")));
        assertThat(busy.get(worker).getInputStream().read()).isEqualTo(0);
      }
      Socket waiting = sockets.add(client.ask("large"));
      awaitCount(Event.REQUEST_RECEIVED, 4);
      assertThat(sockets.add(client.ask("large")).getInputStream().read()).isEqualTo(-1);

      Future<?> stopped = CompletableFuture.runAsync(server::close);
      assertThat(waiting.getInputStream().read()).isEqualTo(-1);
      for (Socket socket : busy) {
        socket.close();
      }
      stopped.get(1, MINUTES);
    }
    assertThat(ledger.count(Event.TURNED_AWAY)).isEqualTo(1);
    assertThat(ledger.count(Event.BROKEN_OFF)).isEqualTo(3);
  }

  private FileServer server(Duration timeout) {
    return new FileServer(new FileServer.Settings(folder, 1, 1, timeout), ledger);
  }

  private void awaitCount(Event event, int count) throws InterruptedException {
    long deadline = System.nanoTime() + LONG.toNanos();
    while (ledger.count(event) < count && System.nanoTime() < deadline) {
      Thread.sleep(5);
    }
    assertThat(ledger.count(event)).isEqualTo(count);
  }
}
