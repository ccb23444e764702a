package dev.smartref.caffeine;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Makes values for a cache, and lists those that were closed. */
final class Values {
  private final Queue<String> closed = new ConcurrentLinkedQueue<>();

  SharedRef<String> make(String text) {
    return make(text, () -> {});
  }

  SharedRef<String> make(String text, AutoCloseable onClose) {
    return SharedRef.adopt(
        text,
        value -> {
          closed.add(value);
          onClose.close();
        });
  }

  SharedRef<String> failing(String text) {
    return make(
        text,
        () -> {
          throw new IOException(text);
        });
  }

  List<String> closed() {
    return List.copyOf(closed);
  }

  /** Closes the handle. Gives null for an empty one. */
  static String read(Ref<String> value) {
    try (value) {
      return value.getOrNull();
    }
  }
}
