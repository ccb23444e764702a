package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import dev.smartref.kinds.OwnJvm;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The stack overflows at each place in {@code loadOrMake} in turn. */
@Tag("large")
class FullStackTest {
  @Test
  void noKeyIsLeftWaiting() throws IOException {
    assertThat(OwnJvm.run(List.of("-Xss256k", "-Xint"), Program.class))
        .isEqualTo("overflowed, and then loaded every key");
  }

  static final class Program {
    private static final int KEYS = 400;
    private static final RefMap<Integer, String> MAP = RefMap.create();
    private static final RefMap.Factory<Integer, String, RuntimeException> FACTORY = Program::make;

    private static int next;
    private static boolean overflowed;

    private Program() {}

    public static void main(String[] args) throws InterruptedException {
      MAP.loadOrMake(-1, FACTORY).close();
      loadOneInEachFrame();

      Thread later =
          new Thread(
              () -> {
                for (int key = 0; key < KEYS; key++) {
                  MAP.loadOrMake(key, FACTORY).close();
                }
              });
      later.setDaemon(true);
      later.start();
      later.join(60_000);
      boolean all = overflowed && !later.isAlive() && MAP.size() == KEYS + 1;
      System.out.println(all ? "overflowed, and then loaded every key" : "did not");
    }

    private static Ref<String> make(int key) {
      return SharedRef.adopt("value");
    }

    /** Each load has a little more stack than the one before, and so fails a little later. */
    @SuppressWarnings("InfiniteRecursion")
    private static void loadOneInEachFrame() {
      try {
        loadOneInEachFrame();
      } catch (StackOverflowError bottom) {
        // The loads begin.
      }
      try {
        if (next < KEYS) {
          MAP.loadOrMake(next++, FACTORY).close();
        }
      } catch (StackOverflowError expected) {
        overflowed = true;
      }
    }
  }
}
