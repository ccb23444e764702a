package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import dev.smartref.Weak;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import dev.smartref.kinds.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("contract")
class OwnedFieldsTest {
  private final Log log = new Log();

  @Intrusive(name = "Bag")
  static class Bag {
    Ref<?>[] array;
    List<Ref<String>> list = new ArrayList<>();
    Map<Ref<String>, List<Optional<Ref<String>>>> nested = new LinkedHashMap<>();
    Map<Object, Ref<String>> byAnything = new LinkedHashMap<>();
    UniqueRef<String> unique;
    RefSlot<String> slot;
    Weak<String> weak;
    @Owned List<Closeable> streams = new ArrayList<>();
    @Borrowed Ref<String> borrowed;
    Closeable notOwned;
    Object undeclared;
  }

  record Branch(Ref<String> leaf, List<Branch> branches) {}

  @Intrusive(name = "Hedge")
  static class Hedge {
    @Owned Branch root;
  }

  @Test
  @Timeout(60)
  void recordsThatShareAPartOrFormACircleAreEachVisitedOnce() {
    Branch root = new Branch(log.resource("root"), new ArrayList<>());
    Branch inner = new Branch(log.resource("inner"), new ArrayList<>());
    root.branches().addAll(List.of(inner, inner));
    inner.branches().addAll(List.of(root, inner));

    try (HedgeRef hedge = HedgeRef.make()) {
      hedge.get().root = root;
    }
    log.assertIs("inner", "root");
  }

  @Intrusive(name = "Node")
  static class Node {
    final NodeRef next;
    final Runnable onDestroy;

    Node(NodeRef next, Runnable onDestroy) {
      this.onDestroy = onDestroy;
      this.next = next.move();
    }

    @Destructor
    void release() {
      onDestroy.run();
    }
  }

  @Test
  void containersCloseInIterationOrderAndNullsAreSkipped() {
    try (BagRef ref = BagRef.make()) {
      Bag bag = ref.get();
      bag.array = new Ref<?>[] {log.resource("a0"), null, log.resource("a2")};
      bag.list = Arrays.asList(log.resource("l0"), null, log.resource("l2"));
      bag.nested.put(
          log.resource("key"), List.of(Optional.empty(), Optional.of(log.resource("value"))));
      bag.nested.put(null, null);
      bag.unique = UniqueRef.adopt("unique", log::add);
      bag.slot = RefSlot.atomic(log.resource("slot"));
      bag.streams.add(() -> log.add("stream"));
    }

    log.assertIs("stream", "slot", "unique", "key", "value", "l0", "l2", "a0", "a2");
  }

  @Test
  void theDeclaredTypeDecides() {
    try (Ref<String> kept = log.resource("kept")) {
      try (BagRef ref = BagRef.make()) {
        Bag bag = ref.get();
        bag.borrowed = kept;
        bag.notOwned = kept;
        bag.undeclared = kept;
        bag.byAnything.put(kept, log.resource("value"));
        bag.weak = kept.weak();
      }

      log.assertIs("value");
      assertThat(kept.weakCount()).isEqualTo(0);
    }
  }

  @Test
  void whenOneCleanUpThrowsTheOthersRun() {
    IOException first = new IOException("first");
    RuntimeException second = new RuntimeException("second");
    BagRef ref = BagRef.make();
    ref.get()
        .streams
        .add(
            () -> {
              throw first;
            });
    ref.get()
        .streams
        .add(
            () -> {
              throw first;
            });
    ref.get()
        .list
        .add(
            SharedRef.adopt(
                "failing",
                name -> {
                  throw second;
                }));
    ref.get().list.add(log.resource("last"));

    Exception thrown = assertThrows(DestructionException.class, ref::close);
    assertThat(thrown).hasCauseThat().isSameInstanceAs(first);
    assertThat(thrown.getSuppressed()).asList().containsExactly(second);
    log.assertIs("last");
  }

  @Test
  void aDestructorMayRemoveItselfFromItsContainer() {
    try (BagRef ref = BagRef.make()) {
      List<Ref<String>> list = ref.get().list;
      list.add(SharedRef.adopt("first", name -> list.clear()));
      list.add(log.resource("second"));
    }

    log.assertIs("second");
  }

  @Test
  void aContainerThatFailsMidwayLosesNothingItGaveOut() {
    BagRef ref = BagRef.make();
    ref.get().list =
        new AbstractList<>() {
          @Override
          public Ref<String> get(int index) {
            if (index > 0) {
              throw new IllegalStateException("broken");
            }
            return log.resource("first");
          }

          @Override
          public int size() {
            return 2;
          }
        };

    assertThat(assertThrows(IllegalStateException.class, ref::close))
        .hasMessageThat()
        .isEqualTo("broken");
    log.assertIs("first");
  }

  @Tag("large")
  @Test
  void aMillionNodesInFieldsAreDestroyedInOrderOnASmallStack() throws Throwable {
    int nodes = 1_000_000;
    AtomicInteger inOrder = new AtomicInteger();
    Threads.onSmallStack(
        () -> {
          NodeRef head = NodeRef.empty();
          for (int i = nodes - 1; i >= 0; i--) {
            int index = i;
            head = NodeRef.make(head, () -> inOrder.compareAndSet(index, index + 1));
          }
          head.close();
        });

    assertThat(inOrder.get()).isEqualTo(nodes);
  }

  @Test
  void aChainOfFailuresIsReportedFlatAndInOrder() {
    NodeRef head = NodeRef.empty();
    for (int i = 99; i >= 0; i--) {
      String message = "" + i;
      head =
          NodeRef.make(
              head,
              () -> {
                throw new IllegalStateException(message);
              });
    }

    Exception thrown = assertThrows(IllegalStateException.class, head::close);
    assertThat(thrown).hasMessageThat().isEqualTo("0");
    assertThat(Stream.of(thrown.getSuppressed()).map(Throwable::getMessage).toList())
        .isEqualTo(IntStream.range(1, 100).mapToObj(Integer::toString).toList());
  }
}
