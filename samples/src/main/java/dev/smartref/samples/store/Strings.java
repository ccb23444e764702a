package dev.smartref.samples.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** How a string is kept in a file: its length in four bytes, and then its UTF-8. */
final class Strings {
  private Strings() {}

  static ByteBuffer encode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).flip();
  }

  static String read(FileChannel channel, long position) throws IOException {
    return UTF_8
        .decode(bytes(channel, position + Integer.BYTES, length(channel, position)))
        .toString();
  }

  /** The position after the string that starts at the given one. */
  static long end(FileChannel channel, long position) throws IOException {
    return position + Integer.BYTES + length(channel, position);
  }

  private static int length(FileChannel channel, long position) throws IOException {
    int length = bytes(channel, position, Integer.BYTES).getInt();
    if (length < 0 || position + Integer.BYTES + length > channel.size()) {
      throw new IOException("A damaged segment has a length of " + length + " at byte " + position);
    }
    return length;
  }

  private static ByteBuffer bytes(FileChannel channel, long offset, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, offset + bytes.position()) < 0) {
        throw new EOFException("A damaged segment ends before byte " + (offset + length));
      }
    }
    return bytes.flip();
  }
}
