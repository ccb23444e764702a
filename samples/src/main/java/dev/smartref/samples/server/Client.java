package dev.smartref.samples.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.Optional;

/** The ways in which a client behaves, on plain sockets. */
record Client(SocketAddress server) {

  private static final int PATIENCE_MILLIS = 60_000;

  private static final int ATTEMPTS = 2_000;

  private interface Reading<V> {
    V read(DataInputStream reply) throws IOException, InterruptedException;
  }

  /** The whole file, or empty if there is none. */
  Optional<byte[]> download(String name) throws IOException, InterruptedException {
    return askUntilAnswered(
        name,
        reply -> {
          long size = reply.readLong();
          if (size < 0) {
            return Optional.empty();
          }
          byte[] bytes = new byte[Math.toIntExact(size)];
          reply.readFully(bytes);
          return Optional.of(bytes);
        });
  }

  /** Reads a little of the file, waits, and disconnects. */
  void leaveMidway(String name, Duration pause) throws IOException, InterruptedException {
    askUntilAnswered(
        name,
        reply -> {
          reply.readFully(new byte[100]);
          Thread.sleep(pause.toMillis());
          return name;
        });
  }

  /** The server hangs up if it has no room, or finds a client too slow. */
  private <V> V askUntilAnswered(String name, Reading<V> reading)
      throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try (Socket socket = ask(name)) {
        return reading.read(new DataInputStream(socket.getInputStream()));
      } catch (EOFException | SocketException hungUp) {
        if (attempt == ATTEMPTS) {
          throw hungUp;
        }
        Thread.sleep(25);
      }
    }
  }

  Socket ask(String name) throws IOException {
    Socket socket = new Socket();
    try {
      // Small, so that the server cannot send a whole file to a client that does not read.
      socket.setReceiveBufferSize(Chunks.SIZE);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.connect(server);
      socket.getOutputStream().write((name + "\n").getBytes(UTF_8));
      return socket;
    } catch (IOException | RuntimeException failure) {
      socket.close();
      throw failure;
    }
  }
}
