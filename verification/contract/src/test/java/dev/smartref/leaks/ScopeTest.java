package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.testing.GcFinalization;
import dev.smartref.LeakScope;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.internal.handles.Holders;
import dev.smartref.internal.leaks.LongLived;
import dev.smartref.internal.leaks.Scope;
import dev.smartref.kinds.FreshClasses;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

/** What the JUnit extension does with a scope, and {@code LeakScope} does not. */
class ScopeTest {
  public static class Fixtures {
    static final SharedRef<String> HANDLE = SharedRef.adopt("constant");
    static final RefSlot<Integer> SLOT = RefSlot.atomic();

    public static void fill() {
      SLOT.store(SharedRef.adopt(1));
    }
  }

  @Test
  void anHeirAnswersForTheHandlesOfAMergedScope() throws Exception {
    Scope early = new Scope(Holders::read);
    Scope heir = new Scope(Holders::read);
    in(early, () -> SharedRef.adopt("before"));
    assertThat(early.openHandles()).isNotEmpty();
    assertThat(heir.openHandles()).isEmpty();

    early.mergeInto(heir);
    in(early, () -> SharedRef.adopt("after"));

    assertThat(early.openHandles()).isEmpty();
    assertThat(heir.close(Duration.ZERO)).startsWith("2 handles were never closed");
  }

  @Test
  void anAbandonedScopeReportsNothing() throws Exception {
    Scope scope = new Scope(Holders::read);
    in(scope, () -> SharedRef.adopt("forgotten"));

    scope.abandon();

    assertThat(scope.openHandles()).isEmpty();
    assertThat(scope.close(Duration.ZERO)).isEmpty();
  }

  @Test
  void whatAnInitializerMakesIsALeakOnlyOnceItIsClaimed() throws Exception {
    Scope indifferent = new Scope(Holders::read);
    initializeFixturesIn(indifferent);
    LongLived.passConstantsOf(ScopeTest.class, indifferent);
    assertThat(indifferent.close(Duration.ZERO)).isEmpty();

    Scope claimant = new Scope(Holders::read);
    LongLived.passConstantsOf(initializeFixturesIn(claimant), claimant);
    String report = claimant.close(Duration.ZERO);
    assertThat(report).contains("Fixtures.<clinit>(");
    assertThat(report).contains("Fixtures.fill(");
  }

  @Test
  void scopesThatOverlapAreFreed() {
    LeakScope latest = LeakScope.open();
    WeakReference<Scope> first = new WeakReference<>(Scope.entered());
    for (int i = 0; i < 10; i++) {
      LeakScope next = LeakScope.open();
      latest.close();
      latest = next;
    }

    GcFinalization.awaitClear(first);
    latest.close();
  }

  private static Class<?> initializeFixturesIn(Scope scope) throws Exception {
    String name = Fixtures.class.getName();
    Class<?> fresh = new FreshClasses(ScopeTest.class.getClassLoader(), name).loadClass(name);
    in(scope, () -> fresh.getMethod("fill").invoke(null));
    return fresh;
  }

  private static void in(Scope scope, Callable<?> action) throws Exception {
    Runnable leave = scope.enter();
    try {
      action.call();
    } finally {
      leave.run();
    }
  }
}
