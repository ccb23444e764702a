package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.AlreadyOwnedException;
import dev.smartref.ConfinementException;
import dev.smartref.Counted;
import dev.smartref.Ref;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.MockRefs;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What only mocks and spies do. As owned objects they are among the kinds of the contract. */
@Tag("contract")
class StandInTest {
  private final Log log = new Log();

  @Intrusive(name = "Mocked")
  static class Mocked implements AutoCloseable {
    final Log log;
    Ref<String> held;

    Mocked(Log log) {
      this.log = log;
    }

    @Destructor
    private void release() {
      log.add("release");
    }

    @Override
    public void close() {
      log.add("close");
    }
  }

  @Intrusive(name = "Spied", confined = true)
  static class Spied extends Counted {}

  @Test
  void aMockGetsOnlyTheCallsThatItCanRecord() {
    MockRefs.ofMock(MockedRef.empty(), new Mocked(log)).close();

    log.assertIs("close");
  }

  @Test
  void aMockWithAHandleInAFieldIsRefusedAndASpyClosesIt() {
    Mocked object = new Mocked(log);
    object.held = log.resource("held");

    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> MockRefs.ofMock(MockedRef.empty(), object)))
        .hasMessageThat()
        .startsWith("Mocked.held is set");
    MockRefs.ofSpy(MockedRef.empty(), object).close();
    log.assertIs("release", "close", "held");
  }

  @Test
  void aHandleThatHasAnObjectIsNotFilledAgain() {
    try (MockedRef full = MockedRef.make(log)) {
      Mocked first = full.get();

      assertThrows(IllegalArgumentException.class, () -> MockRefs.ofMock(full, new Mocked(log)));
      assertThat(full.get()).isSameInstanceAs(first);
    }
  }

  @Test
  void anObjectThatHasHadAnOwnerIsRefused() {
    Mocked spy = new Mocked(log);
    MockRefs.ofSpy(MockedRef.empty(), spy).close();

    assertThrows(AlreadyOwnedException.class, () -> MockRefs.ofSpy(MockedRef.empty(), spy));
    try (MockedRef made = MockedRef.make(log);
        SpiedRef counted = SpiedRef.make()) {
      assertThrows(
          AlreadyOwnedException.class, () -> MockRefs.ofSpy(MockedRef.empty(), made.get()));
      assertThrows(
          AlreadyOwnedException.class, () -> MockRefs.ofSpy(SpiedRef.empty(), counted.get()));
    }
    log.assertIs("release", "close", "release", "close");
  }

  @Test
  void aSpyOfAConfinedClassIsConfined() {
    try (SpiedRef spy = MockRefs.ofSpy(SpiedRef.empty(), new Spied())) {
      CompletableFuture<?> copied =
          CompletableFuture.supplyAsync(spy::copy, task -> new Thread(task).start());

      assertThat(assertThrows(CompletionException.class, copied::join))
          .hasCauseThat()
          .isInstanceOf(ConfinementException.class);
    }
  }
}
