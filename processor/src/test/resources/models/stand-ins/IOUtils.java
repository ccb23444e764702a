package org.apache.commons.io;

import java.io.*;
import java.util.function.Consumer;

public class IOUtils {
  public static native void close(Closeable one) throws IOException;
  public static native void closeQuietly(Closeable one);
  public static native void closeQuietly(Closeable... all);
  public static native void closeQuietly(Closeable one, Consumer<Exception> onFailure);
  public static native void closeQuietly(Iterable<Closeable> all);
}
