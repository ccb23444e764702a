package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.OwnJvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Filling a container runs out of memory, and its close is the program's first. */
@Tag("large")
class FullHeapTest {
  /** G1 then has no room for even the smallest object. */
  private static final List<String> HEAP = List.of("-XX:+UseG1GC", "-Xmx16m");

  @ParameterizedTest
  @ValueSource(strings = {"group", "map", "queue", "field", "failing"})
  void everythingIsClosed(String container) throws IOException {
    assertThat(OwnJvm.run(HEAP, Program.class, container)).isEqualTo("left open: 0");
  }

  @Intrusive(name = "Filled")
  static class Filled {
    final List<Ref<?>> owners = new ArrayList<>(200_000);
  }

  static final class Program {
    @SuppressWarnings("StaticAssignmentOfThrowable") // There is no memory for a new one.
    private static final RuntimeException FAILURE =
        new RuntimeException(null, null, false, false) {
          private static final long serialVersionUID = 1;
        };

    private static int open;
    private static boolean failing;

    private Program() {}

    private static final class Resource implements AutoCloseable {
      final byte[] data = new byte[200];

      @Override
      public void close() {
        open -= data.length / 200;
        if (failing) {
          throw FAILURE;
        }
      }
    }

    public static void main(String[] args) throws InterruptedException {
      try {
        fill(args[0]);
      } catch (OutOfMemoryError | IllegalArgumentException expected) {
        // The second is how a try-with-resources takes one OutOfMemoryError twice.
        System.out.println("left open: " + open);
      }
    }

    private static void fill(String container) throws InterruptedException {
      failing = container.equals("failing");
      switch (container) {
        case "map" -> {
          try (RefMap<Integer, Resource> map = RefMap.create()) {
            while (true) {
              map.store(open, owner());
            }
          }
        }
        case "queue" -> {
          try (RefQueue<Ref<Resource>> queue = RefQueue.unbounded()) {
            while (true) {
              queue.put(owner());
            }
          }
        }
        case "field" -> {
          try (FilledRef filled = FilledRef.make()) {
            while (true) {
              filled.get().owners.add(owner());
            }
          }
        }
        default -> {
          try (RefGroup group = RefGroup.open()) {
            while (true) {
              group.add(owner());
            }
          }
        }
      }
    }

    private static Ref<Resource> owner() {
      Ref<Resource> owner = SharedRef.adopt(new Resource());
      open++;
      return owner;
    }
  }
}
