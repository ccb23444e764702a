package dev.smartref.samples.recipes;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;

/** Between Netty's counts and handles. */
final class ByteBufs {
  private ByteBufs() {}

  /** Takes over one of the buffer's counts. */
  static SharedRef<ByteBuf> own(ByteBuf buffer) {
    return SharedRef.adopt(buffer, ByteBuf::release);
  }

  /** Borrows the handle. The API gets a count of its own to release. */
  static void handOver(Ref<ByteBuf> buffer, Consumer<ByteBuf> releasingApi) {
    releasingApi.accept(buffer.get().retainedDuplicate());
  }
}
