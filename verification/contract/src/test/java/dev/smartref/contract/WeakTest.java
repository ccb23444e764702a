package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.ExpiredRefException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import dev.smartref.Weak;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import dev.smartref.kinds.Trait;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

class WeakTest {
  private final Life life = new Life();

  @ContractTest
  void lockGivesAnOwnerWhileThereIsAnother(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    try (Weak<Probe> weak = ref.weak();
        Ref<Probe> locked = weak.lock();
        Ref<Probe> demanded = weak.lockOrThrow()) {
      assertThat(weak.isExpired()).isFalse();
      assertThat(locked.sameTarget(ref) && demanded.sameTarget(ref)).isTrue();
      assertThat(locked.getClass()).isEqualTo(ref.getClass());
      kind.assertOwners(3, weak);
      ref.close();
      assertThat(life.destructions()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void lockFailsOnceTheLastOwnerCloses(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    try (Weak<Probe> weak = ref.weak()) {
      ref.close();

      assertThat(life.destructions()).isEqualTo(1);
      assertThat(weak.isExpired()).isTrue();
      assertThat(weak.lock().isPresent()).isFalse();
      assertThat(assertThrows(ExpiredRefException.class, weak::lockOrThrow))
          .hasMessageThat()
          .contains(weak.getClass().getSimpleName() + " has expired");
      assertThat(weak.useCount()).isEqualTo(0);
    }
  }

  @ContractTest
  void weakCountIsTheOpenWeakHandles(Kind kind) {
    Ref<Probe> ref = kind.make();
    assertThat(ref.weakCount()).isEqualTo(0);
    Weak<Probe> first = ref.weak();
    Weak<Probe> second = first.copy();
    try (Weak<Probe> moved = second.move()) {
      second.close();
      assertThat(ref.weakCount()).isEqualTo(2);

      ref.close();
      first.reset();
      first.close();
      assertThat(moved.weakCount()).isEqualTo(1);
    }
  }

  @ContractTest
  void anEmptyWeakHandleIsExpired(Kind kind) throws Exception {
    Weak<?> empty = (Weak<?>) SameKind.empty(kind.empty().weak());

    assertThat(empty.isExpired()).isTrue();
    assertThat(empty.lock().isPresent()).isFalse();
    assertThat(empty.copy().sameOwner(empty.move())).isTrue();
    assertThat(assertThrows(ExpiredRefException.class, empty::lockOrThrow))
        .hasMessageThat()
        .contains("is empty");
  }

  @ContractTest
  void weakHandlesAssignSwapAndTake(Kind kind) {
    try (Ref<Probe> one = kind.make();
        Ref<Probe> two = kind.make();
        Weak<Probe> a = one.weak();
        Weak<Probe> b = two.weak()) {
      SameKind.swap(a, b);
      assertThat(a.sameOwner(two) && b.sameOwner(one)).isTrue();

      SameKind.assign(a, a);
      SameKind.assign(a, b);
      assertThat(b.isExpired()).isTrue();
      assertThat(two.weakCount()).isEqualTo(0);

      try (SharedWeak<Object> taken = SharedWeak.take(a);
          SharedRef<Object> locked = taken.lock()) {
        assertThat(a.isExpired()).isTrue();
        assertThat(locked.sameTarget(one)).isTrue();
        assertThat(one.weakCount()).isEqualTo(1);
      }
    }
  }

  @ContractTest(needs = Trait.DEALLOCATOR)
  void deallocationWaitsForTheLastWeakHandle(Kind kind) {
    Ref<Probe> ref = kind.make(life);
    Weak<Probe> first = ref.weak();
    ref.weak().close();
    ref.close();
    Weak<Probe> second = first.copy();
    first.close();
    assertThat(life.destructions()).isEqualTo(1);
    assertThat(life.deallocations()).isEqualTo(0);

    second.close();
    assertThat(life.deallocations()).isEqualTo(1);
  }

  @ContractTest(needs = Trait.DEALLOCATOR)
  void deallocationComesAfterADestructorThatClosesTheLastWeakHandle(Kind kind) {
    List<String> events = new ArrayList<>();
    Ref<Probe> ref = kind.make(life);
    Weak<Probe> weak = ref.weak();
    life.onDeallocate(() -> events.add("deallocated"));
    life.onDestroy(
        () -> {
          weak.close();
          events.add("destroyed");
        });

    ref.close();
    assertThat(events).containsExactly("destroyed", "deallocated").inOrder();
  }

  @ContractTest(needs = Trait.DEALLOCATOR)
  void deallocationRunsAfterAFailedDestructorAndReportsItsOwnFailure(Kind kind) {
    RuntimeException failure = new RuntimeException();
    life.onDestroy(DestructionTest.throwing(new IOException()));
    life.onDeallocate(
        () -> {
          throw failure;
        });

    Exception thrown = assertThrows(DestructionException.class, kind.make(life)::close);
    assertThat(thrown.getSuppressed()).asList().containsExactly(failure);
  }
}
