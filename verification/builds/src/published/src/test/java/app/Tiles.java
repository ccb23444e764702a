package app;

import dev.smartref.caffeine.RefCache;
import dev.smartref.netty.NettyRefs;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

/** Compiles only with the two integrations. */
final class Tiles {
  static ByteBuf of(RefCache<String, ByteBuffer> cache, String name) {
    return NettyRefs.wrap(cache.load(name));
  }
}
