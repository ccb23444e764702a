package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static dev.smartref.leaks.LeakReportTest.outline;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.HandleSite;
import dev.smartref.LeakScope;
import dev.smartref.Leaks;
import dev.smartref.Ref;
import dev.smartref.RefGroup;
import dev.smartref.RefSlot;
import dev.smartref.SharedRef;
import dev.smartref.SharedWeak;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is open in a scope. {@link ProductionTest} has the same for the log. */
class SnapshotTest {
  private static final class Apple {}

  private static final class Pear {}

  private static List<String> summary(List<HandleSite> sites) {
    return sites.stream()
        .map(site -> site.count() + " " + site.stack().get(0).getMethodName())
        .toList();
  }

  private static List<HandleSite> ofThisTest(List<HandleSite> sites) {
    return sites.stream()
        .filter(site -> site.targetType().startsWith(SnapshotTest.class.getName()))
        .toList();
  }

  private static SharedRef<Apple> apple() {
    return SharedRef.adopt(new Apple());
  }

  private static SharedRef<Pear> pear() {
    return SharedRef.adopt(new Pear());
  }

  private static Ref<?> copyOf(Ref<?> handle) {
    return handle.copy();
  }

  @Test
  void itListsPlacesMostFirstAndEndsNothing() {
    try (LeakScope scope = LeakScope.open()) {
      try (RefGroup group = RefGroup.open()) {
        for (int i = 0; i < 5; i++) {
          group.add(i < 2 ? apple() : pear());
          apple().close();
        }

        List<HandleSite> sites = scope.snapshot();
        assertThat(sites.stream().map(site -> site.count() + " " + site.targetType()).toList())
            .containsExactly(
                "3 " + Pear.class.getName(), "2 " + Apple.class.getName(), "1 RefGroup")
            .inOrder();
        assertThat(summary(scope.snapshot())).isEqualTo(summary(sites));
        assertThat(summary(ofThisTest(Leaks.snapshot()))).containsExactly("3 pear", "2 apple");
      }
      assertThat(scope.snapshot()).isEmpty();
    }
  }

  @Test
  void aScopeShowsOnlyItsOwnAndLeaksShowsAll() {
    try (LeakScope outer = LeakScope.open();
        Ref<?> apple = apple();
        Ref<?> ignored = LeakScope.ignore(copyOf(apple));
        LeakScope inner = LeakScope.open();
        Ref<?> pear = pear()) {
      assertThat(summary(outer.snapshot())).containsExactly("1 apple");
      assertThat(summary(inner.snapshot())).containsExactly("1 pear");
      assertThat(summary(ofThisTest(Leaks.snapshot())))
          .containsExactly("1 apple", "1 copyOf", "1 pear")
          .inOrder();
    }
  }

  @Test
  void theAgeIsThatOfTheOldestAndSurvivesAMove() throws InterruptedException {
    long start = System.nanoTime();
    try (LeakScope scope = LeakScope.open();
        Ref<?> first = apple()) {
      Thread.sleep(20);
      try (Ref<?> moved = first.move()) {
        HandleSite site = scope.snapshot().get(0);

        assertThat(site.oldest()).isAtLeast(Duration.ofMillis(19));
        assertThat(site.oldest()).isAtMost(Duration.ofNanos(System.nanoTime() - start));
        assertThat(outline(site.toString()))
            .matches(
                """
                1 unclosed SharedRef to SnapshotTest.Apple, created
                at SnapshotTest.apple
                  and last moved
                at SnapshotTest.theAgeIsThatOfTheOldestAndSurvivesAMove
                  the oldest is \\d+\\.\\d{3} s old\
                """);
      }
    }
  }

  @Test
  void ownersOfTellsWhyAnObjectIsAlive() {
    try (LeakScope scope = LeakScope.open();
        Ref<?> other = apple();
        SharedRef<Apple> apple = apple();
        SharedWeak<Apple> weak = apple.weak();
        SharedRef<String> alias = apple.alias("part");
        RefSlot<?> slot = RefSlot.readMostly(copyOf(apple))) {
      assertThat(summary(Leaks.ownersOf(alias)))
          .containsExactly("1 apple", "1 ownersOfTellsWhyAnObjectIsAlive", "1 copyOf");

      apple.close();
      alias.close();
      assertThat(Leaks.ownersOf(apple)).isEmpty();
      assertThat(summary(Leaks.ownersOf(weak))).containsExactly("1 copyOf");

      slot.close();
      assertThat(Leaks.ownersOf(weak)).isEmpty();
    }
  }

  @Test
  void theOwnersOfAnIntrusiveObjectAreFoundToo() {
    try (LeakScope scope = LeakScope.open();
        ChildRef child = ChildRef.make();
        ChildWeak weak = child.weak();
        ChildRef locked = weak.lock()) {
      assertThat(Leaks.ownersOf(weak).stream().map(HandleSite::targetType).toList())
          .containsExactly(Family.Child.class.getName(), Family.Child.class.getName());
    }
  }

  @Test
  void whatIsNotTrackedIsNotListed() {
    try (Ref<?> apple = apple()) {
      assertThat(Leaks.snapshot()).isEmpty();
      assertThat(Leaks.ownersOf(apple)).isEmpty();
    }
  }

  @Test
  void nullIsRefused() {
    assertThrows(NullPointerException.class, () -> Leaks.ownersOf(null));
    assertThrows(NullPointerException.class, () -> Leaks.onLeak(null));
  }
}
