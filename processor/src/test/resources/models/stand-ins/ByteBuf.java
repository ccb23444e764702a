package io.netty.buffer;

public abstract class ByteBuf {
  public abstract ByteBuf slice();
  public abstract ByteBuf copy();
  public abstract ByteBuf retain();
  public abstract ByteBuf retainedSlice();
  public abstract ByteBuf retainedDuplicate();
  public abstract ByteBuf readRetainedSlice(int length);
  public abstract ByteBuf readBytes(int length);
  public abstract ByteBuf readBytes(byte[] into);
}
