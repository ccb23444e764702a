package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.Weak;
import dev.smartref.kinds.Effort;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import dev.smartref.kinds.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;

class DestructionTest {
  private static final int PAST_THE_DEPTH_LIMIT = 200;

  private final Life life = new Life();

  static Life.Action throwing(Exception failure) {
    return () -> {
      throw failure;
    };
  }

  @ContractTest
  void aDestructorSeesNoOwnerAndMayUseTheHandleThatReleasesIt(Kind kind) {
    Life next = new Life();
    try (Ref<Probe> ref = kind.make(life);
        Weak<Probe> weak = ref.weak()) {
      life.onDestroy(
          () -> {
            assertThat(ref.isPresent()).isFalse();
            assertThat(weak.useCount()).isEqualTo(0);
            assertThat(weak.lock().isPresent()).isFalse();
            ref.close();
            SameKind.assign(ref, kind.make(next));
          });

      ref.close();
      assertThat(ref.get().life()).isSameInstanceAs(next);
    }
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void assignUpdatesBothHandlesBeforeAFailingDestructor(Kind kind) {
    Life next = new Life();
    try (Ref<Probe> ref = kind.make(life);
        Ref<Probe> source = kind.make(next)) {
      life.onDestroy(
          () -> {
            assertThat(ref.get().life()).isSameInstanceAs(next);
            assertThat(source.isPresent()).isFalse();
            throw new IOException();
          });

      assertThrows(DestructionException.class, () -> SameKind.assign(ref, source));
    }
    assertThat(next.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aFailureIsReportedOnceAndTheNextCloseWorks(Kind kind) {
    IOException checked = new IOException("disk");
    RuntimeException unchecked = new RuntimeException();
    Error error = new OutOfMemoryError();
    Ref<Probe> first = kind.make(new Life().onDestroy(throwing(checked)));
    Ref<Probe> second = kind.make(new Life().onDestroy(throwing(unchecked)));
    Ref<Probe> third =
        kind.make(
            new Life()
                .onDestroy(
                    () -> {
                      throw error;
                    }));

    assertThat(assertThrows(DestructionException.class, first::close))
        .hasCauseThat()
        .isSameInstanceAs(checked);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(assertThrows(RuntimeException.class, second::close)).isSameInstanceAs(unchecked);
    assertThat(assertThrows(Error.class, third::close)).isSameInstanceAs(error);
    first.close();
    kind.make(life).close();
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void anInterruptedDestructorLeavesTheFlagSet(Kind kind) {
    life.onDestroy(throwing(new InterruptedException()));

    assertThrows(DestructionException.class, kind.make(life)::close);
    assertThat(Thread.interrupted()).isTrue();
  }

  @ContractTest
  void aShallowCloseInADestructorTakesEffectAtOnce(Kind kind) {
    Life inner = new Life().onDestroy(throwing(new IOException()));
    Ref<Probe> child = kind.make(inner);
    life.onDestroy(() -> assertThrows(DestructionException.class, child::close));

    kind.make(life).close();
    assertThat(inner.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aDestructorRunsFewFramesBelowTheClose(Kind kind) {
    AtomicInteger below = new AtomicInteger();
    int here = new Throwable().getStackTrace().length;
    // Life.destroy and this lambda are no part of the way to the destructor.
    Life life =
        new Life().onDestroy(() -> below.set(new Throwable().getStackTrace().length - here - 2));
    kind.make(life).close();

    int most =
        switch (kind) {
          // These pass the close on to the object's own counts.
          case ALIAS_OF_INTRUSIVE, ALIAS_OF_CONFINED, READ_MOSTLY_BLOCK, READ_MOSTLY_INTRUSIVE ->
              13;
          // The destructor of these is in a superclass.
          case CONFINED_SUBCLASS, CONFINED_COUNTED, CONFINED_AS_BASE, UNCONFINED, SPY -> 11;
          default -> 10;
        };
    assertThat(below.get()).isIn(Range.closed(1, most));
  }

  @Tag("large")
  @ContractTest
  void aLongChainIsDestroyedInOrderOnASmallStack(Kind kind) throws Throwable {
    int nodes = Effort.of(20_000, 1_000_000);
    AtomicInteger inOrder = new AtomicInteger();
    Threads.onSmallStack(
        () ->
            chain(
                    kind,
                    nodes,
                    (index, next) ->
                        () -> {
                          inOrder.compareAndSet(index, index + 1);
                          next.close();
                        })
                .close());

    assertThat(inOrder.get()).isEqualTo(nodes);
  }

  @ContractTest
  void deepClosesKeepTheOrderOfRecursion(Kind kind) {
    List<Integer> order = new ArrayList<>();
    chain(
            kind,
            PAST_THE_DEPTH_LIMIT,
            (index, next) -> {
              Ref<Probe> leaf =
                  kind.make(
                      new Life().onDestroy(() -> order.add(2 * PAST_THE_DEPTH_LIMIT - 1 - index)));
              return () -> {
                order.add(index);
                next.close();
                leaf.close();
              };
            })
        .close();

    assertThat(order).isEqualTo(IntStream.range(0, 2 * PAST_THE_DEPTH_LIMIT).boxed().toList());
  }

  @ContractTest
  void theOutermostCloseReportsDeepFailures(Kind kind) {
    IOException first = new IOException("first");
    IOException second = new IOException("second");
    Map<Integer, IOException> failures = Map.of(100, first, 150, second);
    List<Exception> seenOnTheWay = new ArrayList<>();
    Ref<Probe> head =
        chain(
            kind,
            PAST_THE_DEPTH_LIMIT,
            (index, next) ->
                () -> {
                  try {
                    next.close();
                  } catch (DestructionException e) {
                    seenOnTheWay.add(e);
                  }
                  if (failures.containsKey(index)) {
                    throw failures.get(index);
                  }
                });

    Exception thrown = assertThrows(DestructionException.class, head::close);
    assertThat(thrown).hasCauseThat().isSameInstanceAs(first);
    assertThat(thrown.getSuppressed()).asList().containsExactly(second);
    assertThat(seenOnTheWay).isEmpty();
    kind.make().close();
  }

  @ContractTest
  void aDeepFailureComesBeforeALaterShallowOne(Kind kind) {
    RuntimeException deep = new RuntimeException("deep");
    RuntimeException shallow = new RuntimeException("shallow");
    Ref<Probe> tail = deepChainEndingIn(kind, deep);
    // An earlier failure on this thread must not count as the first.
    assertThrows(RuntimeException.class, kind.make(new Life().onDestroy(throwing(shallow)))::close);
    life.onDestroy(
        () -> {
          tail.close();
          throw shallow;
        });

    assertThat(assertThrows(RuntimeException.class, kind.make(life)::close)).isSameInstanceAs(deep);
    assertThat(deep.getSuppressed()).asList().containsExactly(shallow);
  }

  @ContractTest
  void aShallowFailureComesBeforeALaterDeepOne(Kind kind) {
    RuntimeException deep = new RuntimeException("deep");
    IOException shallow = new IOException("shallow");
    Ref<Probe> tail = deepChainEndingIn(kind, deep);
    Ref<Probe> failing = kind.make(new Life().onDestroy(throwing(shallow)));
    life.onDestroy(
        () -> {
          try (tail) {
            failing.close();
          }
        });

    Exception thrown = assertThrows(DestructionException.class, kind.make(life)::close);
    assertThat(thrown).hasCauseThat().isSameInstanceAs(shallow);
    assertThat(thrown.getSuppressed()).asList().containsExactly(deep);
  }

  @ContractTest
  void aFailureThatWasCaughtDoesNotChangeWhichIsFirst(Kind kind) {
    RuntimeException deep = new RuntimeException("deep");
    Ref<Probe> tail = deepChainEndingIn(kind, deep);
    Ref<Probe> caught = kind.make(new Life().onDestroy(throwing(new IOException("caught"))));
    life.onDestroy(
        () -> {
          assertThrows(DestructionException.class, caught::close);
          tail.close();
          throw new IOException("last");
        });

    assertThat(assertThrows(RuntimeException.class, kind.make(life)::close)).isSameInstanceAs(deep);
  }

  private static Ref<Probe> deepChainEndingIn(Kind kind, Exception failure) {
    return chain(
        kind,
        PAST_THE_DEPTH_LIMIT,
        (index, next) -> next.isPresent() ? next::close : throwing(failure));
  }

  /** A list whose destructors are given their index and the next node. */
  private static Ref<Probe> chain(
      Kind kind, int length, BiFunction<Integer, Ref<Probe>, Life.Action> destructor) {
    Ref<Probe> head = kind.empty();
    for (int index = length - 1; index >= 0; index--) {
      head = kind.make(new Life().onDestroy(destructor.apply(index, head)));
    }
    return head;
  }
}
