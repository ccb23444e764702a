package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.common.testing.GcFinalization;
import com.sun.management.ThreadMXBean;
import dev.smartref.HandleSite;
import dev.smartref.LeakScope;
import dev.smartref.Leaks;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.SharedRef;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/** Programs that {@link LeakLogTest} runs with their own copy of the library. */
public enum Programs implements Runnable {
  LEAKS_A_PARENT(Family::leakParent),
  LEAKS_A_CYCLE(Family::leakCycle),
  LEAKS_STEADILY(Programs::leakSteadily),
  LEAKS_MANY_OBJECTS(() -> IntStream.range(0, 100_000).forEach(SharedRef::adopt)),
  LEAKS_FROM_MANY_SITES(() -> IntStream.range(0, 1024).forEach(path -> leakBelow(path, 10))),
  LEAKS_IN_A_SCOPE(() -> LeakReportTest.reportOf(Family::leakParent)),
  CLOSES_ALL_WHILE_COLLECTING(Programs::closeAllWhileCollecting),
  ADOPTS_WHAT_IT_BORROWED(Programs::adoptWhatWasBorrowed),
  LEAKS_WITH_A_BROKEN_LOGGER(Programs::leakWithABrokenLogger),
  LEAKS_COPIES_OF_MANY_OBJECTS(() -> leakCopies(10_000, 0, 1)),
  LEAKS_LATE_COPIES(() -> leakCopies(5_000, 63, 100)),
  LEAKS_SLICES_OF_EIGHT_FILES(Programs::leakSlices),
  DROPS_WHAT_IT_IGNORES(Programs::dropWhatIsIgnored),
  DROPS_WHAT_IT_IGNORES_IN_A_SCOPE(Programs::dropWhatIsIgnoredInAScope),
  LISTENS(Programs::listen),
  COPIES_AN_OBJECT_THAT_HOLDS_MUCH(Programs::copyWhatHoldsMuch),
  LEAKS_A_GROUP(ContainerLeaksTest::leakNestedContainers),
  LEAKS_A_SHELF(Family::leakShelf),
  KEEPS_AN_OWNER_MADE_IN_A_SCOPE(Programs::keepAnOwnerMadeInAScope),
  KEEPS_AN_OWNER(() -> Kept.OWNER.copy().close());

  @SuppressWarnings("ImmutableEnumChecker")
  private final Runnable body;

  Programs(Runnable body) {
    this.body = body;
  }

  private static final class Kept {
    static final ParentRef OWNER = ParentRef.make();

    static {
      ChildRef.make().close();
    }
  }

  @Override
  public void run() {
    body.run();
    collectAndReport();
  }

  private static void collectAndReport() {
    // References are queued in batches, so after a second collection the first batch is complete.
    for (int i = 0; i < 2; i++) {
      ReferenceQueue<Object> queue = new ReferenceQueue<>();
      WeakReference<Object> marker = new WeakReference<>(new Object(), queue);
      GcFinalization.awaitDone(() -> marker.equals(queue.poll()));
    }
    SharedRef.adopt("any new object does the reporting").close();
  }

  private static void keepAnOwnerMadeInAScope() {
    try (LeakScope scope = LeakScope.open()) {
      LeakScope.ignore(Kept.OWNER).copy().close();
    }
  }

  private static void dropWhatIsIgnored() {
    LeakScope.ignore(ChildRef.make());
    LeakScope.ignore(RefMap.<String, Family.Child>create()).store("key", ChildRef.make());
    LeakScope.ignore(RefGroup.open()).move().add(ChildRef.make());
  }

  private static void dropWhatIsIgnoredInAScope() {
    try (LeakScope scope = LeakScope.open()) {
      dropWhatIsIgnored();
      collectAndReport();
    }
  }

  private static void leakSlices() {
    for (int file = 0; file < 8; file++) {
      try (SharedRef<String> open = SharedRef.adopt("file")) {
        for (int slice = 0; slice < 12_500; slice++) {
          open.alias(new byte[0]);
        }
      }
    }
  }

  private static void listen() {
    List<Integer> counts = new ArrayList<>();
    Consumer<HandleSite> counter = site -> counts.add(site.count());
    try (Closeable broken = Leaks.onLeak(site -> fail("broken on purpose"));
        Closeable listening = Leaks.onLeak(counter)) {
      Leaks.onLeak(counter).close();
      for (int leaks : new int[] {5, 1, 2}) {
        List<Object> together = new ArrayList<>();
        IntStream.range(0, leaks).forEach(each -> together.add(SharedRef.adopt(each)));
        together.clear();
        collectAndReport();
      }
    } catch (IOException impossible) {
      throw new AssertionError(impossible);
    }
    SharedRef.adopt("after the listeners");
    collectAndReport();
    assertThat(counts).containsExactly(5, 1, 2).inOrder();
  }

  private static void copyWhatHoldsMuch() {
    // Only the objects that sampling picks are read, and it seldom picks their containers too.
    for (int picked = 0; picked < 2; ) {
      try (WarehouseRef warehouse = WarehouseRef.make()) {
        if (!Leaks.ownersOf(warehouse).isEmpty()) {
          picked++;
          bytesOfACopy(warehouse);
          long whenEmpty = bytesOfACopy(warehouse);
          warehouse.get().fill();
          assertThat(bytesOfACopy(warehouse)).isLessThan(whenEmpty + 50_000);
        }
      }
    }
  }

  private static long bytesOfACopy(Ref<?> handle) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    handle.copy().move().close();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static void adoptWhatWasBorrowed() {
    for (int i = 0; i < 10_000; i++) {
      StringReader reader = new StringReader("");
      try (SharedRef<StringReader> borrowed = SharedRef.adopt(reader, unowned -> {})) {
        SharedRef.adopt(reader).close();
      }
    }
  }

  private static void leakWithABrokenLogger() {
    Logger logger = Logger.getLogger("dev.smartref");
    logger.setFilter(
        record -> {
          throw new IllegalStateException("broken on purpose");
        });
    try {
      SharedRef.adopt("leaked on purpose");
      collectAndReport();
    } finally {
      logger.setFilter(null);
    }
  }

  private static void leakCopies(int objects, int closed, int leaked) {
    for (int object = 0; object < objects; object++) {
      try (SharedRef<Integer> ref = SharedRef.adopt(object)) {
        IntStream.range(0, closed).forEach(copy -> ref.copy().close());
        IntStream.range(0, leaked).forEach(copy -> ref.copy());
      }
    }
  }

  private static void leakSteadily() {
    for (int round = 0; round < 9; round++) {
      SharedRef.adopt("again");
      collectAndReport();
    }
  }

  /** Each path gives another stack, and so another site. */
  static void leakBelow(int path, int depth) {
    if (depth == 0) {
      SharedRef.adopt("deep");
    } else if (path % 2 == 0) {
      leakBelow(path / 2, depth - 1);
    } else {
      leakBelow((path - 1) / 2, depth - 1);
    }
  }

  private static void closeAllWhileCollecting() {
    try (ParentRef ref = ParentRef.make()) {
      for (int i = 0; i < 50_000; i++) {
        try (ParentRef copy = ref.copy()) {
          if (i % 10_000 == 0) {
            collectAndReport();
          }
        }
      }
    }
  }
}
