package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.internal.handles.Holders;
import dev.smartref.internal.leaks.Scope;
import dev.smartref.kinds.FreshClasses;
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
    assertThat(early.hasOpenHandles()).isTrue();
    assertThat(heir.hasOpenHandles()).isFalse();

    early.mergeInto(heir);
    in(early, () -> SharedRef.adopt("after"));

    assertThat(early.hasOpenHandles()).isFalse();
    assertThat(heir.close(Duration.ZERO)).startsWith("2 handles were never closed");
  }

  @Test
  void anAbandonedScopeReportsNothing() throws Exception {
    Scope scope = new Scope(Holders::read);
    in(scope, () -> SharedRef.adopt("forgotten"));

    scope.abandon();

    assertThat(scope.hasOpenHandles()).isFalse();
    assertThat(scope.close(Duration.ZERO)).isEmpty();
  }

  @Test
  void whatAnInitializerMakesIsALeakOnlyOnceItIsClaimed() throws Exception {
    Scope indifferent = new Scope(Holders::read);
    initializeFixturesIn(indifferent);
    indifferent.claimConstantsOf(ScopeTest.class);
    assertThat(indifferent.close(Duration.ZERO)).isEmpty();

    Scope claimant = new Scope(Holders::read);
    claimant.claimConstantsOf(initializeFixturesIn(claimant));
    String report = claimant.close(Duration.ZERO);
    assertThat(report).contains("Fixtures.<clinit>(");
    assertThat(report).contains("Fixtures.fill(");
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
