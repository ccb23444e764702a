package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Allocator;
import dev.smartref.Deleter;
import dev.smartref.RefFuture;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import dev.smartref.kinds.OwnJvm;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program's first destruction comes with the stack full, and must break no later one. */
@Tag("large")
class FirstDestructionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "intrusive",
        "interface",
        "confined",
        "block",
        "allocated",
        "list",
        "unique",
        "slot",
        "group",
        "map",
        "queue",
        "future",
        "record"
      })
  void laterClosesWork(String kind) throws IOException {
    // The JVM warns of an overflow inside a queue's lock.
    assertThat(OwnJvm.run(List.of("-Xss256k", "-Xint", "-XX:-PrintWarnings"), Program.class, kind))
        .isEqualTo("overflowed, and then destroyed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"interface", "block", "map"})
  void alsoWithTrackingOn(String kind) throws IOException {
    assertThat(
            OwnJvm.run(List.of("-Xss256k", "-Xint", "-Dsmartref.leaks=all"), Program.class, kind))
        .contains("overflowed, and then destroyed");
  }

  /** It has no lambda and joins no strings, so that it initializes nothing for the runtime. */
  static final class Program {
    private static final int OWNERS = 400;
    private static final int PAST_THE_DEPTH_LIMIT = 40;

    private static int destroyed;
    private static int next;
    private static boolean overflowed;

    private Program() {}

    public static void main(String[] args) throws Exception {
      AutoCloseable[] owners = new AutoCloseable[OWNERS];
      for (int i = 0; i < OWNERS; i++) {
        owners[i] = make(args[0]);
      }
      closeOneInEachFrame(owners);

      destroyed = 0;
      make(args[0]).close();
      ChainRef.make(PAST_THE_DEPTH_LIMIT).close();
      boolean all = destroyed > 2 * PAST_THE_DEPTH_LIMIT;
      System.out.println(overflowed && all ? "overflowed, and then destroyed" : "did not");
    }

    /** Each close has a little more stack than the one before, and so fails a little later. */
    @SuppressWarnings("InfiniteRecursion")
    private static void closeOneInEachFrame(AutoCloseable[] owners) throws Exception {
      try {
        closeOneInEachFrame(owners);
      } catch (StackOverflowError bottom) {
        // The closes begin.
      }
      try {
        if (next < OWNERS) {
          owners[next++].close();
        }
      } catch (StackOverflowError expected) {
        overflowed = true;
      }
    }

    private static AutoCloseable make(String kind) {
      return switch (kind) {
        case "intrusive" -> ChainRef.make(30);
        case "interface" -> LinkedRef.take(ChainRef.make(1));
        case "confined" -> SoleRef.make();
        case "block" -> SharedRef.adopt(new Plain());
        case "allocated" -> SharedRef.allocate(new Plain(), new Plain());
        case "list" -> SharedRef.makeList(2, new Plain());
        case "unique" -> UniqueRef.adopt(new Plain());
        case "slot" -> RefSlot.readMostly(ChainRef.make(1));
        case "record" ->
            FramedRef.make(
                new Frame(
                    SharedRef.adopt(new Plain()),
                    List.of(new Frame(SharedRef.adopt(new Plain()), List.of()))));
        case "map" -> {
          RefMap<String, Plain> map = RefMap.create();
          map.store("key", SharedRef.adopt(new Plain()));
          yield map;
        }
        case "queue" -> {
          RefQueue<Plain> queue = RefQueue.unbounded();
          queue.offer(new Plain());
          yield queue;
        }
        case "future" -> RefFuture.of(SharedRef.adopt(new Plain()));
        default -> {
          RefGroup group = RefGroup.open();
          group.add(new Plain());
          yield group;
        }
      };
    }
  }

  @Intrusive(name = "Linked")
  interface Linked {}

  @Intrusive(name = "Chain")
  static class Chain implements Linked {
    private final Optional<ChainRef> next;
    private final ChainWeak self = ChainWeak.from(this);

    Chain(int length) {
      next = length == 1 ? Optional.empty() : Optional.of(ChainRef.make(length - 1));
    }

    @Destructor
    private void release() {
      Program.destroyed += next.isPresent() || self.isExpired() ? 1 : 0;
    }

    @Deallocator
    private int free() {
      return Program.destroyed++;
    }
  }

  record Frame(SharedRef<Plain> body, List<Frame> parts) {}

  @Intrusive(name = "Framed")
  static class Framed {
    @Owned final Frame frame;

    Framed(Frame frame) {
      this.frame = frame;
    }
  }

  @Intrusive(name = "Sole", confined = true)
  static class Sole extends Plain {}

  static class Plain
      implements AutoCloseable,
          Allocator<Plain>,
          Deleter<Plain>,
          SharedRef.ElementFactory<Plain, RuntimeException> {
    @Override
    public void close() {
      Program.destroyed++;
    }

    @Override
    public Plain allocate() {
      return this;
    }

    @Override
    public void deallocate(Plain storage) {}

    @Override
    public void delete(Plain object) {
      close();
    }

    @Override
    public Plain create(int index) {
      return new Plain();
    }
  }
}
