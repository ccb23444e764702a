package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.leaks.LeakReportTest.reportOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.testing.GcFinalization;
import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefMap;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.UniqueRef;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.junit.jupiter.api.Test;

/** Constants, and handles that are ignored. Each class of constants serves one test. */
class MeantToStayTest {
  private static void assertNoLeak(Runnable code) {
    LeakScope scope = LeakScope.open();
    code.run();
    assertThat(scope.awaitClosed(Duration.ZERO)).isTrue();
    assertDoesNotThrow(scope::close);
  }

  @Test
  void anIgnoredHandleIsNotReportedEvenAfterAMoveButItsCopiesAre() {
    SharedRef<String> ref = SharedRef.empty();
    assertThat(LeakScope.ignore(ref)).isSameInstanceAs(ref);

    assertNoLeak(() -> LeakScope.ignore(UniqueRef.adopt("moved")).move().share());
    assertThat(reportOf(() -> LeakScope.ignore(ChildRef.make()).copy()))
        .startsWith("1 handle was never closed.\n\n1 unclosed ChildRef");
    assertThrows(NullPointerException.class, () -> LeakScope.ignore(null));
  }

  @Test
  void whatItKeepsOpenIsNotReportedInAnyLaterScope() {
    try (ParentRef untracked = LeakScope.ignore(ParentRef.make())) {
      assertNoLeak(() -> untracked.get().child.assign(ChildRef.make()));
      assertNoLeak(() -> untracked.get().child.get().parent.assign(ParentRef.make()));
      assertNoLeak(() -> untracked.get().slot.store(SharedRef.adopt("later")));
    }
  }

  @Test
  void whatItHasLetGoOfIsALeakAgain() {
    String report =
        reportOf(
            () -> {
              ParentRef parent = ParentRef.make();
              assertNoLeak(() -> LeakScope.ignore(parent).get().child.assign(ChildRef.make()));
              parent.get().child.move();
            });

    assertThat(report).startsWith("2 handles were never closed.\n\n1 unclosed ChildRef");
  }

  @Test
  void aWeakHandleKeepsNothingOpen() {
    assertThat(reportOf(() -> LeakScope.ignore(ChildRef.make().weak()))).startsWith("2 handles");
  }

  @Test
  void aSlotMayBeIgnoredWithWhateverItWillHold() {
    try (RefSlot<String> slot = LeakScope.ignore(RefSlot.atomic())) {
      assertNoLeak(() -> slot.store(SharedRef.adopt("current")));
      assertThat(reportOf(slot::load)).startsWith("1 handle");
    }
  }

  @Test
  void aPlainObjectKeepsTheHandlesInItsFieldsAndItsDeleter() {
    record Plain(Ref<?> direct, Map<Ref<?>, List<Optional<Object>>> nested) {}

    assertNoLeak(
        () -> {
          Object deep = new Object[] {new AtomicReference<>(ChildRef.make())};
          Ref<?> captured = ChildRef.make();
          Plain plain =
              new Plain(ChildRef.make(), Map.of(ChildRef.make(), List.of(Optional.of(deep))));
          LeakScope.ignore(SharedRef.adopt(plain, unused -> captured.close()));
        });
  }

  @Test
  void ignoringKeepsNothingReachable() {
    AtomicReference<WeakReference<Object>> object = new AtomicReference<>();

    assertNoLeak(() -> object.set(new WeakReference<>(LeakScope.ignore(ChildRef.make()).get())));

    GcFinalization.awaitClear(object.get());
  }

  @Test
  void aConstantIsNoLeakHoweverDeepItsInitializerGoes() {
    class Constants {
      static final ParentRef DEEP = below(100);

      static ParentRef below(int depth) {
        return depth == 0 ? ParentRef.make() : below(depth - 1);
      }
    }

    assertNoLeak(() -> Constants.DEEP.get().child.assign(ChildRef.make()));
    assertThat(reportOf(Constants.DEEP::copy)).startsWith("1 handle");
  }

  @Test
  void aConstantSlotMapOrGroupKeepsWhatItIsGivenLater() {
    class Constants {
      static final RefSlot<String> EMPTY = RefSlot.atomic();
      static final RefSlot<String> FILLED = RefSlot.readMostly(SharedRef.adopt("first"));
      static final RefMap<Integer, String> MAP = RefMap.create();
      static final RefGroup GROUP = RefGroup.open();
    }

    assertNoLeak(() -> Constants.EMPTY.store(SharedRef.adopt("later")));
    assertNoLeak(() -> Constants.FILLED.store(SharedRef.adopt("later")));
    assertNoLeak(() -> Constants.MAP.store(1, SharedRef.adopt("later")));
    assertNoLeak(() -> Constants.GROUP.add(SharedRef.adopt("later")));
    assertThat(reportOf(Constants.FILLED::load)).startsWith("1 handle");
    assertThat(reportOf(() -> RefSlot.atomic(SharedRef.adopt("no constant"))))
        .startsWith("1 handle");
  }

  @Test
  void aConstantThatAnOuterScopeHasJustMadeKeepsWhatAnInnerOneGivesIt() {
    class Constants {
      static final ParentRef FRESH = ParentRef.make();
    }

    assertNoLeak(
        () -> {
          Family.Parent parent = Constants.FRESH.get();
          assertNoLeak(() -> parent.things.add(ChildRef.make()));
        });
  }

  @Test
  void aScopeThatAnInitializerOpensStillReports() {
    class Checks {
      static final String REPORT = reportOf(ChildRef::make);
    }

    assertThat(Checks.REPORT).startsWith("2 handles");
  }

  @Test
  void aCollectionChangesNoVerdict() {
    class Constants {
      static ParentRef replaced = ParentRef.make();
    }
    List<RefSlot<String>> older = new ArrayList<>(List.of(LeakScope.ignore(RefSlot.atomic())));

    assertNoLeak(
        () -> {
          older.remove(0).store(SharedRef.adopt("in a slot that is older than the scope"));
          LeakScope.ignore(ChildRef.make());
          LeakScope.ignore(RefSlot.atomic(ChildRef.make()));
          LeakScope.ignore(RefMap.<String, String>create()).store("key", SharedRef.adopt("value"));
          assertNoLeak(() -> Constants.replaced.get().child.assign(ChildRef.make()));
          Constants.replaced = null;
          GcFinalization.awaitFullGc();
        });
  }

  @Test
  void ignoringFollowsAMoveWhetherItIsTrackedOrNot() {
    RefGroup olderGroup = LeakScope.ignore(RefGroup.open());
    ParentRef olderHandle = LeakScope.ignore(ParentRef.make());

    assertNoLeak(
        () -> {
          LeakScope.ignore(RefGroup.open()).move().add(ChildRef.make());
          olderGroup.move().add(ChildRef.make());
          olderHandle.move().get().child.assign(ChildRef.make());
        });
  }

  @Test
  void aServiceKeepsWhatItReachesThroughAnyObjectButAScope() {
    class Cell {
      Object value;

      Cell(Object value) {
        this.value = value;
      }
    }
    Cell cell = new Cell(null);

    try (Ref<Cell> service = LeakScope.ignore(SharedRef.adopt(new Cell(cell)))) {
      assertNoLeak(
          () ->
              cell.value =
                  new AtomicReferenceArray<>(
                      new Object[] {completedFuture(new Cell(ChildRef.make()))}));

      LeakScope scope = LeakScope.open();
      cell.value = scope;
      ChildRef.make();
      assertThrows(LeakException.class, scope::close);
    }
  }
}
