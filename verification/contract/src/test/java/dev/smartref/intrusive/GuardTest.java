package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.kinds.Threads.onAnotherThread;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ConfinementException;
import dev.smartref.DestructionException;
import dev.smartref.ExpiredRefException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Borrowed;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Guarded;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Owned;
import dev.smartref.annotation.Takes;
import dev.smartref.kinds.Life;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Calls of guarded methods from outside. {@link GuardedDestructionTest} has those from inside. */
@Tag("contract")
class GuardTest {
  private final Log log = new Log();

  @Guarded
  @Intrusive(name = "Door")
  static class Door implements Cloneable {
    final Life.Action onDestroy;

    Door(Life.Action onDestroy) {
      this.onDestroy = onDestroy;
    }

    <T> T call(Callable<T> body) throws Exception {
      return body.call();
    }

    void run(Life.Action body) throws Exception {
      body.run();
    }

    Ref<String> give(Callable<Ref<String>> body) throws Exception {
      return body.call();
    }

    @Borrowed
    Ref<String> lend(Callable<Ref<String>> body) throws Exception {
      return body.call();
    }

    @Owned
    List<Closeable> giveAll(Callable<List<Closeable>> body) throws Exception {
      return body.call();
    }

    void take(@Takes Ref<String> one, Ref<String> borrowed, @Takes List<Closeable> more)
        throws IOException {
      one.close();
      for (Closeable each : more) {
        each.close();
      }
    }

    @Override
    public Door clone() throws CloneNotSupportedException {
      return (Door) super.clone();
    }

    @Destructor
    void release() throws Exception {
      onDestroy.run();
    }
  }

  @Intrusive(name = "LocalDoor", confined = true)
  static class LocalDoor extends Door {
    LocalDoor(Life.Action onDestroy) {
      super(onDestroy);
    }

    @Override
    void take(Ref<String> one, Ref<String> borrowed, List<Closeable> more) {
      throw new AssertionError("Only refused calls come here");
    }
  }

  @Guarded
  @Intrusive(name = "Gate")
  static class Gate implements Closeable, Cloneable {
    int closes;

    @Override
    public void close() {
      closes++;
    }

    @Override
    public Gate clone() throws CloneNotSupportedException {
      return (Gate) super.clone();
    }
  }

  private DoorRef door() {
    return DoorRef.make(() -> log.add("destroyed"));
  }

  private static DoorRef failingDoor(Exception failure) {
    return DoorRef.make(
        () -> {
          throw failure;
        });
  }

  private static <T> Callable<T> closing(DoorRef owner, T result) {
    return () -> {
      owner.close();
      return result;
    };
  }

  private static Life.Action closingAndThrowing(DoorRef owner, Exception failure) {
    return () -> {
      owner.close();
      throw failure;
    };
  }

  @Test
  void aCallIsAnOwnerUntilItReturnsOrThrows() throws Exception {
    try (DoorRef owner = door()) {
      Door door = owner.get();
      assertThat(door.call(() -> door.call(owner::useCount))).isEqualTo(3);
      assertThrows(ArithmeticException.class, () -> door.call(() -> Math.floorDiv(1, 0)));
      assertThat(owner.useCount()).isEqualTo(1);
    }
    log.assertIs("destroyed");
  }

  @Test
  void aDestroyedObjectRefusesACall() {
    DoorRef owner = door();
    Door door = owner.get();
    owner.close();

    assertThat(assertThrows(ExpiredRefException.class, () -> door.run(() -> log.add("ran"))))
        .hasMessageThat()
        .startsWith(Door.class.getName() + " is destroyed");
    log.assertIs("destroyed");
  }

  @Test
  void aCallThatIsTheLastOwnerDestroysAsItReturns() throws Exception {
    DoorRef owner = door();
    Door door = owner.get();

    door.run(
        () -> {
          Thread closer = new Thread(owner::close);
          closer.start();
          closer.join();
          door.run(() -> log.add("still alive"));
        });
    log.assertIs("still alive", "destroyed");
  }

  @Test
  void aFailureOfThatIsSuppressedOnTheCallsOwn() {
    IOException ofDestructor = new IOException();
    Exception ofCall = new Exception();
    DoorRef owner = failingDoor(ofDestructor);

    assertThat(
            assertThrows(Exception.class, () -> owner.get().run(closingAndThrowing(owner, ofCall))))
        .isSameInstanceAs(ofCall);
    assertThat(ofCall.getSuppressed()).hasLength(1);
    assertThat(ofCall.getSuppressed()[0]).hasCauseThat().isSameInstanceAs(ofDestructor);
  }

  @Test
  void oneFailureOfBothIsThrownAsItIs() {
    RuntimeException both = new RuntimeException();
    DoorRef owner = failingDoor(both);

    assertThat(
            assertThrows(Exception.class, () -> owner.get().run(closingAndThrowing(owner, both))))
        .isSameInstanceAs(both);
    assertThat(both.getSuppressed()).isEmpty();
  }

  @Test
  void ifOnlyTheDestructionFailsAResultThatIsTheCallersIsClosed() {
    DoorRef first = failingDoor(new IOException());
    assertThrows(
        DestructionException.class, () -> first.get().give(closing(first, log.resource("one"))));

    DoorRef second = failingDoor(new IOException());
    List<Closeable> all = List.of(log.resource("two"), () -> log.add("three"));
    assertThrows(DestructionException.class, () -> second.get().giveAll(closing(second, all)));

    DoorRef third = failingDoor(new IOException());
    assertThrows(DestructionException.class, () -> third.get().give(closing(third, null)));
    log.assertIs("one", "two", "three");
  }

  @Test
  void aResultThatMayBeLentIsNot() {
    try (Ref<String> lent = log.resource("lent")) {
      DoorRef first = failingDoor(new IOException());
      assertThrows(DestructionException.class, () -> first.get().lend(closing(first, lent)));
      DoorRef second = failingDoor(new IOException());
      assertThrows(DestructionException.class, () -> second.get().call(closing(second, lent)));
      log.assertIs();
    }
  }

  @Test
  void aRefusedCallClosesWhatItWasToTake() {
    DoorRef owner = DoorRef.take(LocalDoorRef.make(() -> {}));
    Door door = owner.get();
    owner.close();
    IOException failure = new IOException();
    Closeable failing =
        () -> {
          throw failure;
        };

    try (SharedRef<String> borrowed = log.resource("borrowed")) {
      ExpiredRefException refusal =
          assertThrows(
              ExpiredRefException.class,
              () ->
                  door.take(log.resource("one"), borrowed, List.of(failing, log.resource("two"))));
      log.assertIs("one", "two");
      assertThat(refusal.getSuppressed()[0]).hasCauseThat().isSameInstanceAs(failure);
    }
  }

  @Test
  void aConfinedObjectRefusesOtherThreadsUntilItIsUnconfined() throws Throwable {
    try (LocalDoorRef owner = LocalDoorRef.make(() -> log.add("destroyed"))) {
      Door door = owner.get();
      onAnotherThread(
          () -> assertThrows(ConfinementException.class, () -> door.run(() -> log.add("early"))));
      door.run(owner::unconfine);
      onAnotherThread(() -> door.run(() -> log.add("shared")));
      assertThat(owner.useCount()).isEqualTo(1);
    }
    log.assertIs("shared", "destroyed");
  }

  @Test
  void aCloneHasNeverHadAnOwnerWhateverItsOriginalHad() throws Throwable {
    LocalDoorRef owner = LocalDoorRef.make(() -> log.add("destroyed"));
    Door door = owner.get();
    Door ofLiving = door.clone();
    owner.close();
    Door ofDestroyed = door.clone();

    onAnotherThread(() -> ofLiving.run(() -> log.add("first")));
    ofDestroyed.run(() -> log.add("second"));
    log.assertIs("destroyed", "first", "second");
  }

  @Test
  void onlyTheLastOwnerRunsClose() throws Exception {
    GateRef owner = GateRef.make();
    Gate gate = owner.get();

    assertThat(assertThrows(IllegalStateException.class, gate::close))
        .hasMessageThat()
        .contains("Close the handle");
    assertThat(gate.closes).isEqualTo(0);
    Gate clone = gate.clone();
    clone.close();
    assertThat(clone.closes).isEqualTo(1);

    owner.close();
    gate.close();
    assertThat(gate.closes).isEqualTo(1);
  }
}
