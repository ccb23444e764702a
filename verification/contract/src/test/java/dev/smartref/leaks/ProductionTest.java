package dev.smartref.leaks;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.HandleSite;
import dev.smartref.Leaks;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.kinds.FreshClasses;
import dev.smartref.kinds.OwnJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator sees of a program that runs in a JVM of its own. */
@Tag("large")
class ProductionTest {
  private static final Map<Integer, Ref<?>> FORGOTTEN = new HashMap<>();

  private static void leakIntoTheMap(Ref<?> handle, int copies) {
    for (int i = 0; i < copies; i++) {
      FORGOTTEN.put(FORGOTTEN.size(), handle.copy());
    }
  }

  @Test
  void aLeakIntoAStaticMapIsAPlaceThatGrowsAlsoWithNoFlightRecorder() throws IOException {
    assertThat(
            OwnJvm.run(
                List.of("-Dsmartref.leaks=sample", "--limit-modules=java.base"), Grows.class))
        .isEqualTo("leakIntoTheMap: more true, older true");
  }

  static final class Grows {
    private Grows() {}

    public static void main(String[] args) {
      HandleSite[] seen = new HandleSite[2];
      try (Ref<?> file = SharedRef.adopt("file")) {
        for (int round = 0; round < seen.length; round++) {
          // About 50 of each round are tracked.
          leakIntoTheMap(file, 200_000);
          seen[round] = Leaks.snapshot().get(0);
        }
      }
      System.out.printf(
          "%s: more %s, older %s",
          seen[1].stack().get(0).getMethodName(),
          seen[1].count() > seen[0].count(),
          seen[1].oldest().compareTo(seen[0].oldest()) > 0);
    }
  }

  @Test
  void aSnapshotOfAMillionHandlesFitsIn512Megabytes() throws IOException {
    assertThat(OwnJvm.run(List.of("-Dsmartref.leaks=all", "-Xmx512m"), Million.class))
        .isEqualTo("1000000");
  }

  static final class Million {
    private Million() {}

    public static void main(String[] args) {
      for (int i = 0; i < 1_000_000; i++) {
        FORGOTTEN.put(i, SharedRef.adopt("object"));
      }
      System.out.println(Leaks.snapshot().get(0).count());
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Recorded.class, RecordedUnderAnotherLoader.class})
  void aRecordingThatStartsLaterHasBothEvents(Class<?> program, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("recording.jfr");
    String output = OwnJvm.run(List.of("-Dsmartref.leaks=all"), program, file.toString());
    assertThat(output).endsWith("recorded");

    RecordedEvent open = largest(file, "dev.smartref.OpenHandles");
    assertThat(open.getString("targetType")).isEqualTo("java.lang.String");
    assertThat(open.getInt("count")).isEqualTo(7);
    assertThat(open.getDuration("oldest")).isGreaterThan(Duration.ofMillis(1));
    assertThat(open.getString("stack")).contains("ProductionTest.leakIntoTheMap(");

    RecordedEvent leak = largest(file, "dev.smartref.Leak");
    assertThat(leak.getString("targetType")).isEqualTo(Family.Parent.class.getName());
    assertThat(leak.getInt("count")).isEqualTo(1);
    assertThat(leak.getString("stack")).contains("Family.leakParent(");
  }

  private static RecordedEvent largest(Path file, String name) throws IOException {
    return RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().equals(name))
        .max((one, other) -> Integer.compare(one.getInt("count"), other.getInt("count")))
        .orElseThrow();
  }

  public static final class Recorded {
    private Recorded() {}

    public static void main(String[] args) throws IOException {
      try (Ref<?> file = SharedRef.adopt("file")) {
        leakIntoTheMap(file, 7);
      }
      try (Recording recording = new Recording()) {
        recording.start();
        Programs.LEAKS_A_PARENT.run();
        recording.dump(Path.of(args[0]));
      }
      System.out.println("recorded");
    }
  }

  static final class RecordedUnderAnotherLoader {
    private RecordedUnderAnotherLoader() {}

    public static void main(String[] args) throws ReflectiveOperationException {
      new FreshClasses(ClassLoader.getSystemClassLoader(), "dev.smartref.")
          .loadClass(Recorded.class.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    }
  }
}
