package dev.smartref.samples.server;

import dev.smartref.HandleSite;
import dev.smartref.LeakScope;
import dev.smartref.Leaks;
import dev.smartref.samples.server.Ledger.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs the server against its own clients, stops it, and checks that nothing is left open. */
public final class ServerDemo {
  private static final int FILES = 12;
  private static final int CLIENTS = 120;
  private static final int CLIENTS_AT_ONCE = 10;
  private static final Duration TIMEOUT = Duration.ofMillis(500);

  private ServerDemo() {}

  @SuppressWarnings("try")
  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("smartref-server");
    // The scope turns tracking on. In production, -Dsmartref.leaks=sample would.
    try (LeakScope tracking = LeakScope.open()) {
      report(run(folder, ServerDemo::show));
    } finally {
      for (int file = 0; file < FILES; file++) {
        Files.deleteIfExists(folder.resolve(name(file)));
      }
      Files.delete(folder);
    }
  }

  /** The observer gets what is open once the clients have left, while the server still runs. */
  static Ledger run(Path folder, Consumer<List<HandleSite>> observer)
      throws IOException, InterruptedException, ExecutionException {
    for (int file = 0; file < FILES; file++) {
      Files.write(folder.resolve(name(file)), content(file));
    }
    Ledger ledger = new Ledger();
    FileServer.Settings settings = new FileServer.Settings(folder, FILES / 3, 4, TIMEOUT);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS_AT_ONCE);
    try (FileServer server = new FileServer(settings, ledger)) {
      Client client = new Client(server.start());
      List<Future<Boolean>> visits = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        int number = i;
        visits.add(threads.submit(() -> visit(client, number)));
      }
      for (Future<Boolean> visit : visits) {
        check(visit.get(), "A client got the wrong answer");
      }
      observer.accept(Leaks.snapshot());
    } finally {
      threads.shutdownNow();
    }
    return ledger;
  }

  /** Returns whether the client got what it should have. */
  private static boolean visit(Client client, int number) throws IOException, InterruptedException {
    int file = number % FILES;
    if (number % 30 == 7) {
      return client.download("missing").isEmpty();
    }
    if (number % 5 == 0) {
      boolean stalls = number % 60 == 0;
      client.leaveMidway(name(file), stalls ? TIMEOUT.multipliedBy(2) : Duration.ZERO);
      return true;
    }
    return Arrays.equals(client.download(name(file)).orElse(null), content(file));
  }

  private static void show(List<HandleSite> snapshot) {
    System.out.println("open while the server runs:");
    for (HandleSite site : snapshot) {
      System.out.printf(
          "  %d %s, the oldest for %d ms, from %s%n",
          site.count(), site.targetType(), site.oldest().toMillis(), site.stack().get(0));
    }
  }

  private static void report(Ledger ledger) {
    System.out.printf(
        "answers:  %d sent and checked, %d not found, %d broken off, %d timed out, %d turned away%n",
        ledger.count(Event.SENT),
        ledger.count(Event.NOT_FOUND),
        ledger.count(Event.BROKEN_OFF),
        ledger.count(Event.TIMED_OUT),
        ledger.count(Event.TURNED_AWAY));
    System.out.printf(
        "requests: %d received, %d closed%n",
        ledger.count(Event.REQUEST_RECEIVED), ledger.count(Event.REQUEST_CLOSED));
    System.out.printf(
        "files:    %d opened, %d closed%n",
        ledger.count(Event.FILE_OPENED), ledger.count(Event.FILE_CLOSED));
    System.out.printf(
        "buffers:  %d taken, %d returned, from a pool of %d%n",
        ledger.count(Event.BUFFER_TAKEN),
        ledger.count(Event.BUFFER_RETURNED),
        ledger.count(Event.BUFFER_ALLOCATED));
    check(ledger.isAllClosed(), "Something is still open");
    System.out.println("ok: nothing is open");
  }

  private static String name(int file) {
    return "tile-" + file;
  }

  private static byte[] content(int file) {
    byte[] bytes = new byte[300_000 + 1_000 * file];
    new Random(file).nextBytes(bytes);
    return bytes;
  }

  private static void check(boolean passed, String complaint) {
    if (!passed) {
      throw new IllegalStateException(complaint);
    }
  }
}
