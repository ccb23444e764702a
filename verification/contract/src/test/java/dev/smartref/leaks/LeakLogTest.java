package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.google.common.collect.Range;
import com.google.common.testing.GcFinalization;
import dev.smartref.kinds.FreshClasses;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The property is read once, so each test loads the library anew. */
class LeakLogTest {
  @Test
  void offIsSilent() throws Exception {
    assertThat(logOf("off", Programs.LEAKS_A_PARENT)).isEmpty();
  }

  @Test
  void anUnknownValueGetsOneMessage() throws Exception {
    assertThat(logOf("paranoid", Programs.LEAKS_A_PARENT))
        .containsExactly(
            "smartref.leaks is \"paranoid\", but must be off, sample or all. Leak tracking is off.");
  }

  @Test
  void aCollectedOwnerIsLoggedWithWhatItKeptOpen() throws Exception {
    List<String> log = logOf(" ALL ", Programs.LEAKS_A_PARENT);

    assertThat(log).hasSize(1);
    assertThat(log.get(0))
        .startsWith("Collected without close(), 1 so far here:\n1 unclosed ParentRef");
    assertThat(log.get(0)).contains("created\n\tat dev.smartref.leaks.Family.leakParent(");
    assertThat(log.get(0)).contains("2 SharedRef to java.lang.String in Parent.things");
    assertThat(log.get(0)).contains("in Child.toy");
  }

  @Test
  void aCollectedGroupIsLoggedWithWhatItKeptOpen() throws Exception {
    List<String> log = logOf("all", Programs.LEAKS_A_GROUP);

    assertThat(log).hasSize(1);
    assertThat(log.get(0)).contains("1 unclosed RefGroup, created");
    assertThat(log.get(0)).contains("100 SharedRef to java.lang.Integer in RefMap");
  }

  @Test
  void aCollectedCycleIsCalledOne() throws Exception {
    List<String> log = logOf("all", Programs.LEAKS_A_CYCLE);

    assertThat(log).hasSize(1);
    assertThat(log.get(0))
        .containsMatch("Parent.child -> Child.parent|Child.parent -> Parent.child");
  }

  @Test
  void aSteadyLeakIsLoggedEachTimeItDoubles() throws Exception {
    assertThat(logOf("all", Programs.LEAKS_STEADILY).stream().map(LeakLogTest::total).toList())
        .containsExactly(1, 2, 4, 8)
        .inOrder();
  }

  @Test
  void endlessSitesDoNotFloodTheLog() throws Exception {
    List<String> log = logOf("all", Programs.LEAKS_FROM_MANY_SITES);

    assertThat(log.stream().filter(message -> message.contains("so far here")).count())
        .isEqualTo(256);
    assertThat(log).hasSize(256 + 10);
  }

  @Test
  void samplingFollowsASmallShare() throws Exception {
    List<String> log = logOf("sample", Programs.LEAKS_MANY_OBJECTS);

    // 415 are expected, and the last message has at least half of the total.
    int total = lastTotal(log);
    assertThat(total).isGreaterThan(100);
    assertThat(total).isLessThan(600);
  }

  @Test
  void nothingIsLoggedForClosedHandlesOrThoseThatAScopeReported() throws Exception {
    assertThat(logOf("all", Programs.CLOSES_ALL_WHILE_COLLECTING)).isEmpty();
    assertThat(logOf("all", Programs.LEAKS_IN_A_SCOPE)).isEmpty();
  }

  @Test
  void nothingIsLoggedForAnIgnoredHandleOrWhatItKeptOpen() {
    assertThat(logOf("all", Programs.DROPS_WHAT_IT_IGNORES)).isEmpty();
    assertThat(logOf("all", Programs.DROPS_WHAT_IT_IGNORES_IN_A_SCOPE)).isEmpty();
  }

  @Test
  void trackingDoesNotPinItsClassLoader() throws Exception {
    GcFinalization.awaitClear(new WeakReference<>(run("all", Programs.KEEPS_AN_OWNER)));
  }

  @ParameterizedTest
  @EnumSource(names = {"KEEPS_AN_OWNER", "KEEPS_AN_OWNER_MADE_IN_A_SCOPE"})
  void trackingDoesNotPinTheLoaderOfAnApplicationThatKeepsAnOwner(Programs program)
      throws Exception {
    ClassLoader library = new FreshClasses(getClass().getClassLoader(), "dev.smartref.");

    try {
      GcFinalization.awaitClear(
          new WeakReference<>(
              run("all", program, new FreshClasses(library, "dev.smartref.leaks."))));
    } finally {
      Reference.reachabilityFence(library);
    }
  }

  @Test
  void samplingRefusesNoCorrectProgram() {
    assertThat(logOf("sample", Programs.ADOPTS_WHAT_IT_BORROWED)).isEmpty();
  }

  @Test
  void aBrokenLoggerFailsNoOtherHandle() {
    assertThat(logOf("all", Programs.LEAKS_WITH_A_BROKEN_LOGGER)).isEmpty();
  }

  @Test
  void samplingFollowsTheFirstHandlesOfAnObjectAndFewOfTheRest() {
    assertThat(logOf("sample", Programs.LEAKS_COPIES_OF_MANY_OBJECTS)).isNotEmpty();
    // 122 of the 500,000 are expected. The 20 objects that are picked would add 2,000.
    assertThat(lastTotal(logOf("sample", Programs.LEAKS_LATE_COPIES))).isLessThan(300);
  }

  @Test
  void samplingFindsTheLeakedSlicesOfAFewLongLivedObjects() {
    // 24 of the 100,000 are expected.
    assertThat(String.join("", logOf("sample", Programs.LEAKS_SLICES_OF_EIGHT_FILES)))
        .contains("SharedRef to byte[], created\n\tat dev.smartref.leaks.Programs.leakSlices(");
  }

  @Test
  void theIntervalSaysHowManyHandlesAreTracked() {
    // 1,000 are expected, and the last message has at least half of the total.
    assertThat(lastTotal(logOfSample(" 100", Programs.LEAKS_SLICES_OF_EIGHT_FILES)))
        .isIn(Range.open(350, 1500));
    assertThat(logOfSample("1", Programs.LEAKS_A_PARENT)).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "often", "", "9999999999"})
  void aWrongIntervalGetsOneMessage(String interval) {
    assertThat(logOfSample(interval, Programs.KEEPS_AN_OWNER))
        .containsExactly(
            "smartref.leaks.interval is \""
                + interval
                + "\", but must be a whole number from 1 to 999999999. The interval is 4096.");
  }

  @Test
  void aListenerHearsOfEveryCollectionWhateverAnotherThrows() {
    List<String> log = logOf("all", Programs.LISTENS);

    assertThat(log.stream().filter(message -> message.contains("Integer, created")).count())
        .isEqualTo(1);
    assertThat(log.stream().filter(message -> message.contains("broken on purpose")).count())
        .isEqualTo(3);
  }

  @Test
  void aTrackedCopyCostsNoMoreBecauseItsObjectHoldsMuch() {
    assertThat(logOf("sample", Programs.COPIES_AN_OBJECT_THAT_HOLDS_MUCH)).isEmpty();
  }

  @Test
  void theLogLooksOnlyIntoSmallPlainContainers() {
    String log = String.join("\n", logOf("all", Programs.LEAKS_A_SHELF));

    assertThat(
            Pattern.compile("in Shelf.(\\w+)")
                .matcher(log)
                .results()
                .map(field -> field.group(1))
                .toList())
        .containsExactly("small", "fullList", "optional");
  }

  private static int lastTotal(List<String> log) {
    return total(log.get(log.size() - 1));
  }

  private static List<String> logOfSample(String interval, Programs program) {
    System.setProperty("smartref.leaks.interval", interval);
    try {
      return logOf("sample", program);
    } finally {
      System.clearProperty("smartref.leaks.interval");
    }
  }

  private static int total(String message) {
    return Integer.parseInt(message.replaceFirst("(?s)\\D*(\\d+).*", "$1"));
  }

  private static List<String> logOf(String mode, Programs program) {
    return CapturedLog.during(() -> assertDoesNotThrow(() -> run(mode, program)));
  }

  private static ClassLoader run(String mode, Programs program) throws Exception {
    return run(
        mode, program, new FreshClasses(LeakLogTest.class.getClassLoader(), "dev.smartref."));
  }

  private static ClassLoader run(String mode, Programs program, ClassLoader loader)
      throws Exception {
    System.setProperty("smartref.leaks", mode);
    try {
      ((Runnable) loader.loadClass(Programs.class.getName()).getField(program.name()).get(null))
          .run();
    } finally {
      System.clearProperty("smartref.leaks");
    }
    return loader;
  }
}
