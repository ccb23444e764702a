package dev.smartref.samples.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A string in a segment's file. It is readable only while the segment has an owner, so the store
 * gives it out as an alias.
 *
 * @param channel the segment's file
 * @param offset where the UTF-8 bytes start
 * @param length how many there are
 */
public record Value(FileChannel channel, long offset, int length) {
  /** The string that starts at a position, as {@link #encode} wrote it. */
  static Value at(FileChannel channel, long position) throws IOException {
    int length = new Value(channel, position, Integer.BYTES).bytes().getInt();
    Value value = new Value(channel, position + Integer.BYTES, length);
    if (length < 0 || value.end() > channel.size()) {
      throw new IOException("A damaged segment has a length of " + length + " at byte " + position);
    }
    return value;
  }

  /** The length in four bytes, then the text. */
  static ByteBuffer encode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).flip();
  }

  public String read() throws IOException {
    return UTF_8.decode(bytes()).toString();
  }

  long end() {
    return offset + length;
  }

  private ByteBuffer bytes() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, offset + bytes.position()) < 0) {
        throw new EOFException("A damaged segment ends before byte " + end());
      }
    }
    return bytes.flip();
  }
}
