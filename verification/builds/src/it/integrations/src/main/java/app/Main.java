package app;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.caffeine.RefCache;
import dev.smartref.netty.NettyRefs;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;

final class Main {
  public static void main(String[] args) {
    System.out.println(
        "in "
            + NettyRefs.class.getModule().getName()
            + " and "
            + RefCache.class.getModule().getName());
    ByteBuf view;
    try (RefCache<Integer, ByteBuffer> tiles = RefCache.create(Caffeine.newBuilder())) {
      view = NettyRefs.wrap(tiles.loadOrMake(7, Main::render));
    }
    System.out.println("the cache is closed, and Netty reads " + view.readInt());
    view.release();
  }

  private static Ref<ByteBuffer> render(int number) {
    return SharedRef.adopt(
        ByteBuffer.allocate(4).putInt(0, number), bytes -> System.out.println("freed"));
  }
}
