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

/** A factory that asks for the next key overflows the stack, at another place in each round. */
@Tag("large")
class FullStackTest {
  @Test
  void noKeyIsLeftWaiting() throws IOException {
    // Compiled, because only then can the end of a turn need more stack than its start.
    assertThat(OwnJvm.run(List.of("-Xss256k", "-Xbatch"), Program.class))
        .endsWith("every key loaded in 100 rounds");
  }

  static final class Program {
    private static final int ROUNDS = 100;

    private final RefMap<Integer, String> map = RefMap.create();
    private int lastKey;

    private Program() {}

    public static void main(String[] args) throws InterruptedException {
      int round = 0;
      while (round < ROUNDS && new Program().recovers(round)) {
        round++;
      }
      System.out.println("every key loaded in " + round + " rounds");
    }

    private boolean recovers(int extraFrames) throws InterruptedException {
      try {
        overflowBelow(extraFrames);
        return false;
      } catch (StackOverflowError expected) {
        Thread other = new Thread(this::loadEveryKey);
        other.setDaemon(true);
        other.start();
        other.join(30_000);
        return !other.isAlive() && map.size() == lastKey + 2;
      }
    }

    private void overflowBelow(int frames) {
      if (frames == 0) {
        makeFromTheNext(-1).close();
      } else {
        overflowBelow(frames - 1);
      }
    }

    private Ref<String> makeFromTheNext(int key) {
      lastKey = key;
      return map.loadOrMake(key + 1, this::makeFromTheNext);
    }

    private void loadEveryKey() {
      for (int key = 0; key <= lastKey + 1; key++) {
        map.loadOrMake(key, missing -> SharedRef.adopt("value")).close();
      }
    }
  }
}
