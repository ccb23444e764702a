package dev.smartref.extremes;

import static com.google.common.truth.Truth.assertThat;

import com.sun.management.ThreadMXBean;
import dev.smartref.Ref;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.OwnJvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A handle that stays in one method is never allocated. This is what the subclasses of {@code
 * OutOfLine} are for, and it fails if a hot method grows too big for HotSpot to inline.
 */
@Tag("large")
class LocalHandlesTest {
  @Test
  void theyAllocateNothing() throws IOException {
    // With -Xbatch the program waits for the JIT, so that each run compiles in the same order.
    assertThat(OwnJvm.run(List.of("-Xbatch", "-XX:+UseG1GC"), Program.class))
        .isEqualTo(
            "{base=0, confined=0, copy=0, lock=0, map=0, readMostly=0, shared=0, sharedLock=0, slot=0}");
  }

  @Intrusive(name = "Cell")
  static class Cell {
    int value = 1;

    @Destructor
    void release() {
      value = 0;
    }
  }

  @Intrusive(name = "SubCell")
  static class SubCell extends Cell {}

  @Intrusive(name = "OwnCell", confined = true)
  static class OwnCell extends Cell {}

  static final class Program {
    private static final int CALLS = 30_000;

    private Program() {}

    public static void main(String[] args) {
      destroyEachKind();
      Map<String, Long> bytesPerCall = new TreeMap<>();
      new TreeMap<>(uses()).forEach((name, use) -> bytesPerCall.put(name, bytesPerCall(use)));
      System.out.println(bytesPerCall);
    }

    /** So that the JIT has seen the slow paths, as in a real program, and compiles them too. */
    private static void destroyEachKind() {
      try (RefSlot<Object> atomic = RefSlot.atomic();
          RefSlot<Object> readMostly = RefSlot.readMostly()) {
        for (int i = 0; i < CALLS / 2; i++) {
          atomic.store(i % 2 == 0 ? CellRef.make() : SharedRef.adopt("value", text -> {}));
          readMostly.store(atomic.load());
          for (Ref<?> owner :
              List.of(
                  CellRef.make(),
                  OwnCellRef.make(),
                  SharedRef.take(CellRef.make()),
                  SharedRef.adopt(new StringBuilder(), text -> text.setLength(0)),
                  readMostly.load())) {
            try (Weak<?> weak = owner.weak();
                owner;
                Ref<?> copy = owner.copy();
                Ref<?> alias = owner.alias("part")) {
              weak.lock().close();
            }
          }
        }
      }
    }

    private static Map<String, IntSupplier> uses() {
      CellRef cell = CellRef.make();
      CellRef base = CellRef.take(SubCellRef.make());
      OwnCellRef confined = OwnCellRef.make();
      CellWeak weak = cell.weak();
      SharedRef<int[]> shared = SharedRef.adopt(new int[1]);
      SharedWeak<int[]> sharedWeak = shared.weak();
      RefSlot<Cell> slot = RefSlot.atomic(cell.copy());
      RefSlot<Cell> readMostly = RefSlot.readMostly(cell.copy());
      RefMap<String, Cell> map = RefMap.create();
      map.store("key", cell.copy());
      return Map.of(
          "copy",
              () -> {
                try (CellRef ref = cell.copy()) {
                  return ref.get().value;
                }
              },
          "base",
              () -> {
                try (CellRef ref = base.copy()) {
                  return ref.get().value;
                }
              },
          "confined",
              () -> {
                try (OwnCellRef ref = confined.copy()) {
                  return ref.get().value;
                }
              },
          "lock",
              () -> {
                try (CellRef ref = weak.lock()) {
                  return ref.get().value;
                }
              },
          "shared",
              () -> {
                try (SharedRef<int[]> ref = shared.copy()) {
                  return ref.get()[0];
                }
              },
          "sharedLock",
              () -> {
                try (SharedRef<int[]> ref = sharedWeak.lock()) {
                  return ref.get()[0];
                }
              },
          "slot",
              () -> {
                try (Ref<Cell> ref = slot.load()) {
                  return ref.get().value;
                }
              },
          "readMostly",
              () -> {
                try (Ref<Cell> ref = readMostly.load()) {
                  return ref.get().value;
                }
              },
          "map",
              () -> {
                try (Ref<Cell> ref = map.load("key")) {
                  return ref.get().value;
                }
              });
    }

    private static long bytesPerCall(IntSupplier use) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long bytes = 0;
      // The last round counts.
      for (int round = 0; round < 3; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS; i++) {
          int unused = use.getAsInt();
        }
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
      }
      return bytes / CALLS;
    }
  }
}
