package dev.smartref.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.EmptyRefException;
import dev.smartref.ExpiredRefException;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.Weak;
import dev.smartref.annotation.Intrusive;
import dev.smartref.annotation.Takes;
import dev.smartref.internal.handles.ForgedCounts;
import dev.smartref.kinds.Kind;
import dev.smartref.kinds.Life;
import dev.smartref.kinds.Probe;
import dev.smartref.kinds.SameKind;
import dev.smartref.kinds.SubclassedRef;
import dev.smartref.kinds.Trait;
import dev.smartref.leaks.CapturedLog;
import java.util.List;
import java.util.Map;

class TrackingTest {
  private final Life life = new Life();

  @ContractTest
  void aLeakIsReportedWhereItsHandleWasCreated(Kind kind) {
    LeakScope scope = LeakScope.open();
    try (Ref<Probe> moved = kind.empty()) {
      try (Ref<Probe> ref = kind.make(life)) {
        SameKind.assign(moved, forgottenCopyOf(ref).move());
      }

      String report = assertThrows(LeakException.class, scope::close).getMessage();
      assertThat(report)
          .startsWith(
              "1 handle was never closed.\n\n1 unclosed " + moved.getClass().getSimpleName());
      assertThat(report)
          .contains("created\n\tat dev.smartref.contract.TrackingTest.forgottenCopyOf(");
      assertThat(life.destructions()).isEqualTo(0);
    }
    assertThat(life.destructions()).isEqualTo(1);
  }

  @ContractTest
  void aWeakHandleIsALeakOnlyIfSomethingWaitsForIt(Kind kind) {
    LeakScope scope = LeakScope.open();
    try (Ref<Probe> ref = kind.make()) {
      ref.weak();
    }

    if (kind.has(Trait.DEALLOCATOR)) {
      assertThat(assertThrows(LeakException.class, scope::close))
          .hasMessageThat()
          .containsMatch("1 unclosed \\w+Weak to dev.smartref.kinds");
    } else {
      assertDoesNotThrow(scope::close);
    }
  }

  @ContractTest
  void anEmptyHandleShowsWhereItWasEmptied(Kind kind) {
    try (LeakScope scope = LeakScope.open()) {
      Ref<Probe> source = kind.make();
      Ref<Probe> moved = source.move();
      moved.close();
      moved.close();

      for (var emptied : Map.of("moved from", source, "closed", moved).entrySet()) {
        Exception thrown = assertThrows(EmptyRefException.class, emptied.getValue()::get);
        assertThat(thrown)
            .hasMessageThat()
            .contains("it was " + emptied.getKey() + " at " + getClass().getName());
        assertThat(thrown.getCause().getStackTrace()[0].getMethodName())
            .isEqualTo("anEmptyHandleShowsWhereItWasEmptied");
        assertThat(thrown.getCause().toString()).contains(emptied.getKey());
      }
    }
  }

  @Intrusive(name = "FieldHolder")
  static class FieldHolder {
    final Ref<Probe> held;

    FieldHolder(@Takes Ref<Probe> held) {
      this.held = held;
    }
  }

  @ContractTest
  void aFieldWasClosedWhereItsHolderWas(Kind kind) {
    try (LeakScope scope = LeakScope.open()) {
      Ref<Probe> field = kind.make();
      FieldHolderRef.make(field).close();

      assertThat(assertThrows(EmptyRefException.class, field::get))
          .hasMessageThat()
          .contains("it was closed at " + getClass().getName() + ".aFieldWasClosedWhere");
    }
  }

  @ContractTest
  void emptinessKeepsItsCause(Kind kind) {
    try (LeakScope scope = LeakScope.open()) {
      Ref<Probe> closed = kind.empty();

      for (Ref<?> derived :
          List.of(
              closed.copy().copy(),
              closed.move().copy(),
              closed.weak().copy().move().lock(),
              SharedRef.take(closed).cast(Probe.class).tryCast(String.class),
              SubclassedRef.cast(closed),
              SubclassedRef.tryCast(closed))) {
        assertThat(assertThrows(EmptyRefException.class, derived::get))
            .hasMessageThat()
            .contains("it was closed at dev.smartref.kinds.Kind.empty(");
      }
      Exception expired = assertThrows(ExpiredRefException.class, closed.weak()::lockOrThrow);
      assertThat(expired).hasCauseThat().hasMessageThat().startsWith("closed at");
    }
  }

  @ContractTest
  void aHandleThatNeverHadAnObjectSaysWhy(Kind kind) {
    try (LeakScope scope = LeakScope.open();
        SharedRef<Probe> ref = SharedRef.take(kind.make());
        Ref<Probe> own = kind.make();
        Weak<Probe> weak = own.weak()) {
      own.close();

      Map.of(
              "locked from an expired weak handle at " + getClass().getName(),
              weak.lock().copy(),
              "refused by tryCast at " + getClass().getName(),
              ref.tryCast(String.class),
              "never filled, or was closed or moved from while it was not tracked.",
              SharedRef.empty())
          .forEach(
              (reason, empty) ->
                  assertThat(assertThrows(EmptyRefException.class, empty::get))
                      .hasMessageThat()
                      .contains("it was " + reason));
    }
  }

  @ContractTest
  void twoRacingClosesReleaseOnceAndAreReported(Kind kind) {
    LeakScope scope = LeakScope.open();
    try (Ref<Probe> keeper = kind.make(life)) {
      Ref<Probe> ref = keeper.copy();
      Ref<Probe> otherThreadsView = ForgedCounts.staleViewOf(ref);
      ref.close();
      List<String> logged = CapturedLog.during(otherThreadsView::close);

      assertThat(logged).hasSize(1);
      assertThat(life.destructions()).isEqualTo(0);
    }

    assertThat(assertThrows(LeakException.class, scope::close))
        .hasMessageThat()
        .containsMatch(
            "(?s)Two threads changed one \\w+Ref to .*One thread closed it.*The other closed it");
  }

  private static Ref<Probe> forgottenCopyOf(Ref<Probe> ref) {
    return ref.copy();
  }
}
