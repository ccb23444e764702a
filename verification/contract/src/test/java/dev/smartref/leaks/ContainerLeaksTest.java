package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.leaks.LeakReportTest.outline;
import static dev.smartref.leaks.LeakReportTest.reportOf;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefFuture;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefQueue;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What leak reports make of containers and owned records. */
class ContainerLeaksTest {
  record Label(Ref<String> text) {}

  @Intrusive(name = "Depot")
  static class Depot {
    final RefGroup group;
    final RefMap<String, Object> map = RefMap.create();
    @Owned final List<Label> labels = new ArrayList<>();

    Depot(RefGroup group) {
      this.group = group;
    }
  }

  /** A plain resource that holds a handle. */
  private record Reading(Ref<String> text) implements AutoCloseable {
    @Override
    public void close() {
      text.close();
    }
  }

  static void leakNestedContainers() {
    try (RefGroup group = RefGroup.open()) {
      group.add(ChildRef.make());
      RefMap<Integer, Integer> map = group.add(RefMap.create());
      for (int key = 0; key < 100; key++) {
        map.loadOrMake(key, SharedRef::adopt).close();
      }
      moveAway(group);
    }
  }

  private static void moveAway(RefGroup group) {
    group.move();
  }

  private static void leakDepot(RefGroup group) {
    Depot depot = DepotRef.make(group).get();
    depot.group.add(SharedRef.adopt("member"));
    depot.map.store("key", SharedRef.adopt("value"));
    depot.labels.add(new Label(SharedRef.adopt("label")));
  }

  @Test
  void aGroupIsOneLeakFromWhereItWasOpened() {
    assertThat(outline(reportOf(ContainerLeaksTest::leakNestedContainers)))
        .isEqualTo(
            """
            104 handles were never closed.

            1 unclosed RefGroup, created
            at ContainerLeaksTest.leakNestedContainers
              and last moved
            at ContainerLeaksTest.moveAway
              which keeps open 1 ChildRef to Child in RefGroup
              which keeps open 1 RefMap in RefGroup
              which keeps open 1 UniqueRef to String in Child.toy
              which keeps open 100 SharedRef to Integer in RefMap\
            """);
  }

  static void leakQueue() {
    RefQueue<Ref<String>> queue = RefQueue.unbounded();
    queue.offer(SharedRef.adopt("first"));
    queue.offer(SharedRef.adopt("second"));
  }

  static void leakFuture() {
    RefFuture.of(SharedRef.adopt("first")).thenMake(first -> SharedRef.adopt(2));
  }

  @Test
  void aQueueIsOneLeak() {
    assertThat(outline(reportOf(ContainerLeaksTest::leakQueue)))
        .endsWith(
            """
            1 unclosed RefQueue, created
            at ContainerLeaksTest.leakQueue
              which keeps open 2 SharedRef to String in RefQueue\
            """);
  }

  @Test
  void aFutureIsOneLeakFromWhereItsChainBegan() {
    assertThat(outline(reportOf(ContainerLeaksTest::leakFuture)))
        .isEqualTo(
            """
            2 handles were never closed.

            1 unclosed RefFuture, created
            at ContainerLeaksTest.leakFuture
              which keeps open 1 SharedRef to Integer in RefFuture\
            """);
  }

  @Test
  void anInputThatWaitsForAnExecutorFoldsUnderItsFuture() {
    String report =
        reportOf(() -> RefFuture.of(SharedRef.adopt("input")).thenMake(Ref::move, task -> {}));
    assertThat(report).contains("which keeps open 1 SharedRef to java.lang.String in RefFuture");
  }

  @Test
  void anOwnerThatLeftAQueueOrAFutureIsALeakOfItsOwn() {
    String report =
        reportOf(
            () -> {
              try (RefQueue<Ref<String>> queue = RefQueue.unbounded()) {
                queue.offer(SharedRef.adopt("polled"));
                queue.poll();
                assertDoesNotThrow(() -> RefFuture.of(SharedRef.adopt(1)).await());
              }
            });

    assertThat(report).contains("1 unclosed SharedRef to java.lang.String");
    assertThat(report).contains("1 unclosed SharedRef to java.lang.Integer");
    assertThat(report).doesNotContain("keeps open");
  }

  @Test
  void aGroupOfPlainResourcesIsALeakToo() {
    assertThat(reportOf(() -> RefGroup.open().add(new StringReader(""))))
        .contains("1 unclosed RefGroup");
  }

  @Test
  void theFieldsOfALeakedObjectFoldUnderIt() {
    String report = outline(reportOf(() -> leakDepot(RefGroup.open())));

    assertThat(report.lines().skip(2).map(String::strip))
        .containsExactly(
            "1 unclosed DepotRef to ContainerLeaksTest$Depot, created",
            "at ContainerLeaksTest.leakDepot",
            "which keeps open 1 RefGroup in Depot.group",
            "which keeps open 1 RefMap in Depot.map",
            "which keeps open 1 SharedRef to String in Depot.labels",
            "which keeps open 1 SharedRef to String in RefGroup",
            "which keeps open 1 SharedRef to String in RefMap");
  }

  @Test
  void theContentsOfAGroupThatIsOlderThanTheScopeFoldUnderItsField() {
    try (RefGroup group = RefGroup.open()) {
      group.add(group);
      String report = outline(reportOf(() -> leakDepot(group)));

      assertThat(report).contains("keeps open 1 SharedRef to String in Depot.group");
    }
  }

  @Test
  void aCycleThroughAMapIsSpelledOut() {
    String report =
        reportOf(
            () -> {
              try (DepotRef depot = DepotRef.make(RefGroup.open())) {
                depot.get().map.store("self", depot.copy());
              }
            });

    assertThat(report).containsMatch("cycle of owners: (Depot.map -> RefMap|RefMap -> Depot.map)");
  }

  @Test
  void anOwnerThatWasLoadedIsALeakOfItsOwn() {
    String report =
        reportOf(
            () -> {
              try (RefMap<String, String> map = RefMap.create()) {
                map.loadOrMake("key", SharedRef::adopt);
              }
            });

    assertThat(report).contains("1 unclosed SharedRef to java.lang.String");
    assertThat(report).doesNotContain("unclosed RefMap");
  }

  @Test
  void whatAnIgnoredContainerHoldsIsNotReportedWhetherItIsTrackedOrNot() {
    try (RefGroup older = LeakScope.ignore(RefGroup.open())) {
      LeakScope scope = LeakScope.open();
      RefGroup newer = LeakScope.ignore(RefGroup.open());
      for (RefGroup group : List.of(older, newer)) {
        group.add(new Reading(SharedRef.adopt("plain")));
        group.add(RefMap.<String, String>create()).store("key", SharedRef.adopt("value"));
      }

      assertDoesNotThrow(scope::close);
      newer.close();
    }
  }
}
