package io.netty.util;

public class ReferenceCountUtil {
  public static native <T> T touch(T message);
  public static native boolean release(Object message);
  public static native void safeRelease(Object message);
}
