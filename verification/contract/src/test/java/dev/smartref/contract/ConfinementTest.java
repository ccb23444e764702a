package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.Handle;
import dev.smartref.Ref;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import dev.smartref.kinds.Threads;
import dev.smartref.kinds.Trait;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

class ConfinementTest {
  private final Life life = new Life();

  @ContractTest(needs = Trait.CONFINED)
  void anotherThreadChangesNothing(Kind kind) throws Throwable {
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak();
        RefSlot<Probe> slot = RefSlot.atomic()) {
      Threads.onAnotherThread(
          () -> {
            try (Ref<Probe> own = kind.make()) {
              List<Runnable> changes =
                  List.of(
                      ref::copy,
                      ref::close,
                      ref::weak,
                      ref::unconfine,
                      () -> ref.alias("part"),
                      () -> SameKind.assign(ref, own),
                      () -> slot.store(ref),
                      () -> slot.compareAndSet(SharedRef.empty(), ref),
                      weak::lock,
                      weak::copy,
                      weak::close,
                      weak::unconfine,
                      () -> SameKind.assign(weak, kind.empty().weak()));
              for (Runnable change : changes) {
                assertThat(assertThrows(ConfinementException.class, change::run))
                    .hasMessageThat()
                    .containsMatch("Intrusives\\$Local.*\"racer\".*unconfine");
              }
              assertThat(own.isPresent()).isTrue();
              assertThat(ref.get().life()).isSameInstanceAs(life);
            }
          });

      kind.assertOwners(1, ref);
      assertThat(weak.weakCount()).isEqualTo(1);
      assertThat(slot.load().isPresent()).isFalse();
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.CONFINED)
  void unconfiningAWeakHandleFreesTheObjectAndKeepsTheCounts(Kind kind) throws Throwable {
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak()) {
      weak.unconfine();

      Threads.onAnotherThread(
          () -> {
            ref.unconfine();
            try (Ref<Probe> copy = ref.copy()) {
              kind.assertOwners(2, copy);
              assertThat(copy.weakCount()).isEqualTo(1);
            }
            ref.close();
          });
      assertThat(life.destructions()).isEqualTo(1);
    }
  }

  @ContractTest(needs = Trait.CONFINED)
  void largeCountsStayConfinedAndExact(Kind kind) throws Throwable {
    Threads.onSmallStack(
        () -> {
          try (Ref<Probe> ref = kind.make(life)) {
            climbAndDescend(ref, ref::copy, () -> ref.useCount() - 1, 40_000);
            climbAndDescend(ref, ref::weak, ref::weakCount, 3_000);
          }
        });
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.CONFINED)
  void theLastOwnerDestroysAmongManyWeakHandles(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    List<Weak<Probe>> weaks = Stream.generate(ref::weak).limit(1500).toList();
    ref.copy().close();
    assertThat(life.destructions()).isEqualTo(0);

    ref.close();
    assertThat(life.destructions()).isEqualTo(1);
    weaks.forEach(Weak::close);
  }

  private static void climbAndDescend(
      Ref<Probe> ref, Supplier<Handle> open, Supplier<Integer> count, int height) throws Throwable {
    Deque<Handle> handles = new ArrayDeque<>();
    while (handles.size() < height) {
      handles.push(open.get());
      assertThat(count.get()).isEqualTo(handles.size());
    }
    Threads.onAnotherThread(
        () -> {
          assertThrows(ConfinementException.class, ref::copy);
          assertThrows(ConfinementException.class, ref::close);
        });
    while (!handles.isEmpty()) {
      handles.pop().close();
      assertThat(count.get()).isEqualTo(handles.size());
    }
  }
}
