package io.netty.buffer;

import java.nio.ByteBuffer;

public class Unpooled {
  public static native ByteBuf wrappedBuffer(ByteBuffer bytes);
}
