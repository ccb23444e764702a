package dev.smartref.processor.read;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One message in the wire format of Protocol Buffers, with its fields by number. */
final class ProtobufMessage {
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<Integer, List<ByteBuffer>> nested = new HashMap<>();

  /** Reads all that remains. */
  ProtobufMessage(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      int key = varint(bytes);
      int field = key >>> 3;
      switch (key & 7) {
        case 0 -> numbers.put(field, varint(bytes));
        case 1 -> bytes.position(bytes.position() + Long.BYTES);
        case 2 -> nested.computeIfAbsent(field, each -> new ArrayList<>()).add(delimited(bytes));
        case 5 -> bytes.position(bytes.position() + Integer.BYTES);
        default -> throw new IllegalArgumentException("Unknown wire type in key " + key);
      }
    }
  }

  /** Takes a length, and that many bytes. */
  static ByteBuffer delimited(ByteBuffer bytes) {
    int length = varint(bytes);
    ByteBuffer part = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return part;
  }

  Optional<Integer> number(int field) {
    return Optional.ofNullable(numbers.get(field));
  }

  Optional<ProtobufMessage> message(int field) {
    return messages(field).stream().findFirst();
  }

  List<ProtobufMessage> messages(int field) {
    return nested.getOrDefault(field, List.of()).stream()
        .map(bytes -> new ProtobufMessage(bytes.duplicate()))
        .toList();
  }

  private static int varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (int) value;
      }
    }
  }
}
