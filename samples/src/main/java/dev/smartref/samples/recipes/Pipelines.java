package dev.smartref.samples.recipes;

import dev.smartref.Handle;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import java.nio.ByteBuffer;
import reactor.core.publisher.Flux;

/** A Reactor pipeline in which each element is an owner. */
final class Pipelines {
  private Pipelines() {}

  static Flux<Integer> headers(Flux<SharedRef<ByteBuffer>> packets, int limit) {
    return packets
        .filter((@Borrowed var packet) -> packet.get().hasRemaining())
        .take(limit)
        .map(
            packet -> {
              try (packet) {
                return packet.get().getInt(0);
              }
            })
        .doOnDiscard(Handle.class, Handle::close);
  }
}
