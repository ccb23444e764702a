package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.Ref;
import dev.smartref.Weak;
import dev.smartref.internal.handles.ForgedCounts;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.Threads;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** The rules for threads, on every kind. Lincheck and jcstress search the interleavings. */
@SuppressWarnings("ThreadPriorityCheck") // There may be fewer cores than spinning threads.
class ThreadsTest {
  private static final int ROUNDS = 500;

  private final Life life = new Life();

  @ContractTest
  void theThreadThatClosesLastDestroys(Kind kind) throws Throwable {
    Ref<Probe> ref = kind.makeShared(life);
    Ref<Probe> copy = ref.copy();
    ref.close();

    Threads.onAnotherThread(
        () -> {
          Thread closer = Thread.currentThread();
          life.onDestroy(() -> assertThat(Thread.currentThread()).isSameInstanceAs(closer));
          copy.close();
          assertThat(life.destructions()).isEqualTo(1);
        });
  }

  @ContractTest
  void manyThreadsCopyOneHandle(Kind kind) throws Throwable {
    try (Ref<Probe> ref = kind.makeShared(life)) {
      Executable churn =
          () -> {
            for (int i = 0; i < ROUNDS; i++) {
              try (Ref<Probe> copy = ref.copy();
                  Weak<Probe> weak = copy.weak()) {
                weak.lockOrThrow().close();
              }
            }
          };
      Threads.race(churn, churn, churn);

      kind.assertOwners(1, ref);
      assertThat(ref.weakCount()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void twoLateReadersOfACountThatHasJustHitZeroGetNothing(Kind kind) {
    Ref<Probe> ref = kind.makeShared(life);
    Ref<Probe> late = ForgedCounts.staleViewOf(ref);
    try (Weak<Probe> weak = ref.weak()) {
      Executable read =
          () -> {
            assertThat(late.copy().isPresent()).isFalse();
            assertThat(weak.lock().isPresent()).isFalse();
            assertThrows(EmptyRefException.class, () -> late.alias("part"));
          };
      life.onDestroy(() -> assertDoesNotThrow(() -> Threads.race(read, read)));

      ref.close();
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aLookUpThatRacesEvictionGetsALiveOwnerOrNothing(Kind kind) throws Throwable {
    List<Life> lives = Stream.generate(Life::new).limit(ROUNDS).toList();
    List<Ref<Probe>> cache = lives.stream().map(kind::makeShared).toList();
    AtomicInteger looking = new AtomicInteger(-1);

    Threads.race(
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            while (looking.get() < i) {
              Thread.yield();
            }
            cache.get(i).close();
          }
        },
        () -> {
          for (int i = 0; i < ROUNDS; i++) {
            looking.set(i);
            for (int tries = 0; tries < 20; tries++) {
              try (Ref<Probe> found = cache.get(i).copy()) {
                assertThat(found.isPresent() && lives.get(i).destructions() != 0).isFalse();
              }
            }
          }
        });

    assertThat(lives.stream().map(Life::destructions).distinct().toList()).containsExactly(1);
  }
}
