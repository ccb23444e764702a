package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Intrusive;
import dev.smartref.kinds.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("contract")
class UnconfineTest {
  @Intrusive(name = "Tree", confined = true)
  static class Tree {
    final List<Ref<?>> children = new ArrayList<>();
    final TreeWeak parent = TreeWeak.empty();
  }

  @Intrusive(name = "Wood")
  static class Wood extends Tree {}

  @Test
  void unconfineReachesWhatTheFieldsHoldAtThatMoment() throws Throwable {
    try (TreeRef root = TreeRef.make();
        TreeRef child = TreeRef.make();
        TreeRef sibling = TreeRef.make();
        TreeRef later = TreeRef.make()) {
      root.get()
          .children
          .addAll(List.of(child.copy(), sibling.alias("part"), SharedRef.adopt("plain")));
      child.get().parent.assign(root.weak());

      child.unconfine();
      root.get().children.add(later.copy());
      root.unconfine();

      Threads.onAnotherThread(
          () -> {
            Stream.of(root, child, sibling).forEach(ref -> ref.copy().close());
            assertThrows(ConfinementException.class, later::copy);
          });
    }
  }

  @Test
  void aSubtypesSettingIsItsOwn() throws Throwable {
    try (TreeRef wood = TreeRef.take(WoodRef.make())) {
      Threads.onAnotherThread(wood::close);

      assertThat(wood.isPresent()).isFalse();
    }
  }

  @Test
  void aFieldConfinedToAnotherThreadStopsAllOfIt() throws Throwable {
    ExecutorService other = Executors.newSingleThreadExecutor();
    try (TreeRef root = TreeRef.make()) {
      TreeRef foreign = other.submit(() -> TreeRef.make()).get();
      root.get().children.add(foreign);

      assertThrows(ConfinementException.class, root::unconfine);
      Threads.onAnotherThread(() -> assertThrows(ConfinementException.class, root::copy));
      other.submit(foreign::unconfine).get();
    } finally {
      other.shutdown();
    }
  }

  @Test
  void aLongChainIsUnconfinedOnASmallStack() throws Throwable {
    TreeRef head = TreeRef.empty();
    Threads.onSmallStack(
        () -> {
          for (int i = 0; i < 100_000; i++) {
            TreeRef node = TreeRef.make();
            node.get().children.add(head.move());
            head.assign(node);
          }
          head.unconfine();
        });

    assertDoesNotThrow(head::close);
  }

  @Test
  void tryFromGivesAnOwnerOnlyOnTheOwningThreadAndOnlyWhileThereIsOne() throws Throwable {
    Tree tree;
    try (TreeRef ref = TreeRef.make()) {
      tree = ref.get();
      try (TreeRef again = TreeRef.tryFrom(tree)) {
        assertThat(again.useCount()).isEqualTo(2);
        Threads.onAnotherThread(
            () -> assertThrows(ConfinementException.class, () -> TreeRef.tryFrom(tree)));
        Threads.onAnotherThread(() -> assertThrows(ConfinementException.class, again::close));
      }
    }
    assertThat(TreeRef.tryFrom(tree).isPresent()).isFalse();
  }
}
