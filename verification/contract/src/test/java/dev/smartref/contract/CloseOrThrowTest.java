package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.contract.DestructionTest.throwing;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.UniqueRef;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import java.io.EOFException;
import java.io.IOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class CloseOrThrowTest {
  private final IOException failure = new EOFException();

  private static Ref<Probe> failing(Kind kind, Exception failure) {
    return kind.make(new Life().onDestroy(throwing(failure)));
  }

  private void assertThrowsTheFailure(Executable close) {
    assertThat(assertThrows(IOException.class, close)).isSameInstanceAs(failure);
  }

  @ContractTest
  void itIsAClose(Kind kind) throws IOException {
    Life life = new Life();
    Ref<Probe> ref = kind.make(life);
    Ref<Probe> copy = ref.copy();

    ref.closeOrThrow(IOException.class);
    ref.closeOrThrow(IOException.class);
    assertThat(life.destructions()).isEqualTo(0);
    copy.closeOrThrow(IOException.class);
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aFailureOfThatTypeComesAsItself(Kind kind) {
    Ref<Probe> ref = failing(kind, failure);
    assertThrowsTheFailure(() -> ref.closeOrThrow(IOException.class));
    assertThat(ref.isPresent()).isFalse();
  }

  @ContractTest
  void otherFailuresComeAsFromClose(Kind kind) {
    Ref<Probe> checked = failing(kind, failure);
    assertThat(
            assertThrows(
                DestructionException.class, () -> checked.closeOrThrow(SQLException.class)))
        .hasCauseThat()
        .isSameInstanceAs(failure);
    Ref<Probe> unchecked = failing(kind, new ArithmeticException());
    assertThrows(ArithmeticException.class, () -> unchecked.closeOrThrow(IOException.class));
  }

  @ContractTest
  void laterFailuresAreSuppressedOnItButNotItself(Kind kind) {
    RuntimeException later = new RuntimeException();
    RefGroup group = RefGroup.open();
    group.add(failing(kind, failure));
    group.add(failing(kind, later));
    group.add(failing(kind, failure));

    assertThrowsTheFailure(() -> group.closeOrThrow(IOException.class));
    assertThat(failure.getSuppressed()).asList().containsExactly(later);
  }

  @ContractTest
  void aSlotAndAMapHaveItToo(Kind kind) {
    RefSlot<Probe> slot = RefSlot.atomic(failing(kind, failure));
    assertThrowsTheFailure(() -> slot.closeOrThrow(IOException.class));

    RefMap<String, Probe> map = RefMap.create();
    map.store("key", failing(kind, failure));
    assertThrowsTheFailure(() -> map.closeOrThrow(IOException.class));
  }

  @ContractTest
  void aNullTypeIsRefusedAndLeaksNothing(Kind kind) {
    Life life = new Life();
    Ref<Probe> ref = kind.make(life);
    assertThat(assertThrows(NullPointerException.class, () -> ref.closeOrThrow(null)))
        .hasMessageThat()
        .isEqualTo("type");
    assertThat(life.destructions()).isEqualTo(1);
  }

  @Test
  void aUniqueRefHasItToo() {
    UniqueRef<String> unique = UniqueRef.adopt("file", name -> throwing(failure).run());
    assertThrowsTheFailure(() -> unique.closeOrThrow(IOException.class));
  }
}
