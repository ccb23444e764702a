package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.LeakException;
import dev.smartref.LeakScope;
import dev.smartref.SharedRef;
import java.lang.reflect.Array;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LeakReportTest {
  static String reportOf(Runnable code) {
    LeakScope scope = LeakScope.open();
    code.run();
    return assertThrows(LeakException.class, scope::close).getMessage();
  }

  /** The report with only the first frame of each stack, and no packages or line numbers. */
  static String outline(String report) {
    return report
        .replaceAll("(\tat [^(]*)\\(.*(\n\tat .*)*", "$1")
        .replaceAll("dev.smartref.leaks.(Family\\$)?|java.lang.", "")
        .replace("\t", "");
  }

  @Test
  void handlesOfALeakedObjectAreFoldedUnderIt() {
    assertThat(outline(reportOf(Family::leakParent)))
        .isEqualTo(
            """
            6 handles were never closed.

            1 unclosed ParentRef to Parent, created
            at Family.leakParent
              which keeps open 1 ChildRef to Child in Parent.child
              which keeps open 2 SharedRef to String in Parent.things
              which keeps open 1 SharedRef to String in Parent.slot
              which keeps open 1 UniqueRef to String in Child.toy\
            """);
  }

  @Test
  void aCycleIsSpelledOutByField() {
    assertThat(outline(reportOf(Family::leakCycle)))
        .isEqualTo(
            """
            3 handles were never closed.

            1 cycle of owners: Parent.child -> Child.parent
            Make one of these fields a weak handle. The ChildRef to Child in the first was created
            at Family.leakCycle
              which keeps open 1 UniqueRef to String in Child.toy\
            """);
  }

  @Test
  void aLongCycleIsShortened() {
    String report =
        reportOf(
            () -> {
              try (ParentRef first = ParentRef.make();
                  ParentRef last = first.copy()) {
                for (int i = 0; i < 20; i++) {
                  ParentRef next = ParentRef.make();
                  next.get().things.add(last.move());
                  last.assign(next);
                }
                first.get().things.add(last.move());
              }
            });

    assertThat(report).containsMatch("owners: (Parent.things -> ){12}... \\(21 fields\\)");
  }

  @Test
  void leaksFromOneSiteAreCountedTogether() {
    String report =
        reportOf(
            () -> {
              for (int i = 0; i < 3; i++) {
                SharedRef.adopt("looped");
                Family.leakCycle();
              }
              SharedRef.adopt(1);
            });

    assertThat(report).contains("3 unclosed SharedRef to java.lang.String, created");
    assertThat(report).contains("1 unclosed SharedRef to java.lang.Integer, created");
    assertThat(report).contains("3 cycles of owners");
  }

  @Test
  void aStackShowsOnlyTheUsersFrames() {
    String report = reportOf(() -> Stream.of("mapped").map(SharedRef::adopt).forEach(ref -> {}));

    assertThat(
            report
                .lines()
                .skip(3)
                .map(line -> line.replaceAll("^[^(]*Test\\.|\\$.*|\\(.*", ""))
                .toList())
        .containsExactly("lambda", "reportOf", "aStackShowsOnlyTheUsersFrames")
        .inOrder();
  }

  @Test
  void aStackWithNoneOfTheUsersFramesShowsTheOthers() {
    String report =
        reportOf(
            () ->
                CompletableFuture.supplyAsync(ParentRef::make, task -> new Thread(task).start())
                    .join());

    assertThat(report).contains("created\n\tat java.base/java.util.concurrent.CompletableFuture");
  }

  @Test
  void stacksAreShortenedWhereVeryManyLeadToOneLine() {
    String report =
        reportOf(() -> IntStream.range(0, 1024).forEach(path -> Programs.leakBelow(path, 10)));

    assertThat(report.lines().filter(line -> line.startsWith("128 unclosed")).count()).isEqualTo(8);
  }

  @Test
  void ofVeryManyEntriesTheLargestAreShown() {
    String report =
        reportOf(
            () -> {
              for (int dimensions = 1; dimensions <= 40; dimensions++) {
                Object ofItsOwnClass = Array.newInstance(int.class, new int[dimensions]);
                IntStream.range(0, dimensions).forEach(copy -> SharedRef.adopt(ofItsOwnClass));
              }
            });

    assertThat(report).startsWith("820 handles were never closed.\n\n40 unclosed");
    assertThat(report).endsWith("Not shown: 36 more from other places.");
  }

  @Test
  void aHandleTakenOutOfAFieldIsItsOwnLeak() {
    String report =
        reportOf(
            () -> {
              ChildRef.make().get().toy.move();
            });

    assertThat(report).contains("1 unclosed UniqueRef");
    assertThat(report).doesNotContain("keeps open");
  }

  @Test
  void twoStagesThatLoseHandlesOfOnePlaceAreToldApart() {
    String report =
        reportOf(
            () -> {
              for (int i = 0; i < 4; i++) {
                SharedRef<String> frame = passOn(SharedRef.adopt("frame"));
                if (i > 0) {
                  lose(frame);
                }
              }
            });

    assertThat(outline(report).replaceAll("lambda.*", "lambda"))
        .endsWith(
            """
            4 unclosed SharedRef to String, created
            at LeakReportTest.lambda
              3 of them last moved
            at LeakReportTest.lose
              1 of them last moved
            at LeakReportTest.passOn\
            """);
  }

  private static SharedRef<String> passOn(SharedRef<String> frame) {
    return frame.move();
  }

  private static void lose(SharedRef<String> frame) {
    frame.move();
  }
}
