package dev.smartref.samples.quickstart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.annotation.Takes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;

/**
 * Shares an open file between two threads, first with generated handles and then with SharedRef.
 */
public final class Quickstart {
  private Quickstart() {}

  public static void main(String[] args) throws Exception {
    Path file = Files.writeString(Files.createTempFile("smartref", ".txt"), "hello");
    try {
      System.out.println("SegmentRef, generated for an @Intrusive class:");
      try (SegmentRef segment = SegmentRef.make(file)) {
        share(segment, segment.get().channel());
      }

      System.out.println("SharedRef, around a class of the JDK:");
      try (SharedRef<FileChannel> channel =
          SharedRef.adopt(FileChannel.open(file), Quickstart::closeAndSay)) {
        share(channel, channel.get());
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Takes the owner. */
  private static void share(@Takes Ref<?> owner, FileChannel channel) throws Exception {
    try (Weak<?> weak = owner.weak();
        // An alias points at the channel, and owns whatever its source owns.
        SharedRef<FileChannel> forReader = owner.alias(channel)) {
      System.out.println("  owners: " + owner.useCount() + ", weak handles: " + owner.weakCount());

      owner.close();
      System.out.println("  main has closed its handle; owners: " + weak.useCount());

      FutureTask<String> reader = new FutureTask<>(() -> readAndClose(forReader.move()));
      new Thread(reader, "reader").start();
      System.out.println("  the reader got \"" + reader.get() + "\"; expired: " + weak.isExpired());
    }
  }

  private static String readAndClose(@Takes SharedRef<FileChannel> channel) throws IOException {
    try (channel) {
      ByteBuffer bytes = ByteBuffer.allocate(16);
      channel.get().read(bytes, 0);
      return UTF_8.decode(bytes.flip()).toString();
    }
  }

  private static void closeAndSay(FileChannel channel) throws IOException {
    channel.close();
    System.out.println("  file closed, on thread " + Thread.currentThread().getName());
  }
}
