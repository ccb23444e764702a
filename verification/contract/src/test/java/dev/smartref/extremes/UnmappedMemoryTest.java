package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;

import dev.smartref.ExpiredRefException;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.OwnJvm;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** A read of unmapped memory kills the JVM, so the program has one of its own. */
@Tag("large")
class UnmappedMemoryTest {
  private static final int ROUNDS = 200;
  private static final int READERS = 3;
  private static final int SIZE = 1 << 16;

  @Test
  void everyCallFinishesOnLiveMemoryOrThrows(@TempDir Path folder) throws IOException {
    byte[] ones = new byte[SIZE];
    Arrays.fill(ones, (byte) 1);
    Path file = Files.write(folder.resolve("ones"), ones);

    String output =
        OwnJvm.run(List.of("-XX:ErrorFile=" + folder + "/crash"), Program.class, file.toString());

    // Newer JDKs warn about the unmapping first.
    assertThat(output).endsWith(ROUNDS + " unmapped, " + ROUNDS * READERS + " refused");
  }

  @Intrusive(name = "Mapping")
  static class Mapping {
    private final ByteBuffer bytes;

    Mapping(Path file) throws IOException {
      try (FileChannel channel = FileChannel.open(file)) {
        bytes = channel.map(READ_ONLY, 0, SIZE);
      }
    }

    @Guarded
    int sum() {
      int sum = 0;
      for (int index = 0; index < SIZE; index++) {
        sum += bytes.get(index);
      }
      return sum;
    }

    @Destructor
    void unmap() throws ReflectiveOperationException {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), bytes);
      Program.UNMAPPED.incrementAndGet();
    }
  }

  static final class Program {
    static final AtomicInteger UNMAPPED = new AtomicInteger();
    private static final AtomicInteger REFUSED = new AtomicInteger();

    private Program() {}

    public static void main(String[] args) throws Throwable {
      for (int round = 0; round < ROUNDS; round++) {
        MappingRef owner = MappingRef.make(Path.of(args[0]));
        Mapping mapping = owner.get();
        CountDownLatch reading = new CountDownLatch(READERS);
        Executable[] tasks = new Executable[READERS + 1];
        Arrays.fill(tasks, (Executable) () -> readUntilRefused(mapping, reading));
        tasks[READERS] =
            () -> {
              reading.await();
              owner.close();
            };
        Threads.race(tasks);
      }
      System.out.println(UNMAPPED + " unmapped, " + REFUSED + " refused");
    }

    private static void readUntilRefused(Mapping mapping, CountDownLatch reading)
        throws InterruptedException {
      try {
        for (int calls = 0; ; calls++) {
          assertThat(mapping.sum()).isEqualTo(SIZE);
          if (calls == 0) {
            reading.countDown();
          } else if (calls % 16 == 0) {
            // Calls that always overlap would keep the object alive.
            Thread.sleep(1);
          }
        }
      } catch (ExpiredRefException refusal) {
        REFUSED.incrementAndGet();
      }
    }
  }
}
