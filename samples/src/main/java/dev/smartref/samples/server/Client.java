package dev.smartref.samples.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.Optional;

/** The ways in which a client behaves, on plain sockets. */
record Client(SocketAddress server) {

  private static final int PATIENCE_MILLIS = 60_000;

  private static final int ATTEMPTS = 2_000;

  /** The whole file, or empty if there is none. It asks again if the server hangs up. */
  Optional<byte[]> download(String name) throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try (Socket socket = ask(name)) {
        DataInputStream reply = new DataInputStream(socket.getInputStream());
        long size = reply.readLong();
        if (size < 0) {
          return Optional.empty();
        }
        byte[] bytes = new byte[Math.toIntExact(size)];
        reply.readFully(bytes);
        return Optional.of(bytes);
      } catch (EOFException hungUp) {
        if (attempt == ATTEMPTS) {
          throw hungUp;
        }
        Thread.sleep(25);
      }
    }
  }

  /** Reads a little of the file, waits, and disconnects. It asks until the server has room. */
  void leaveMidway(String name, Duration pause) throws IOException, InterruptedException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      try (Socket socket = ask(name)) {
        if (socket.getInputStream().readNBytes(100).length > 0) {
          Thread.sleep(pause.toMillis());
          return;
        }
      }
      Thread.sleep(25);
    }
    throw new EOFException("The server never had room");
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
