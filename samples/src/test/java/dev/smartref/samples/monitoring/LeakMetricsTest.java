package dev.smartref.samples.monitoring;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.SharedRef;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The property is read once, so the program has a JVM of its own. */
class LeakMetricsTest {
  @Test
  void theGaugeShowsWhatIsOpenAndTheCounterWhatWasLost() throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dsmartref.leaks=all",
                "-cp",
                System.getProperty("java.class.path"),
                Program.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList())
        .containsExactly("open 3.0", "leaked 2.0", "open 0.0")
        .inOrder();
  }

  @SuppressWarnings({"smartref", "try"}) // It leaks on purpose.
  static final class Program {
    private Program() {}

    public static void main(String[] args) throws IOException, InterruptedException {
      MeterRegistry registry = new SimpleMeterRegistry();
      try (Closeable metrics = LeakMetrics.bindTo(registry)) {
        List<SharedRef<String>> handles = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
          handles.add(SharedRef.adopt("file"));
        }
        System.out.println("open " + registry.get("smartref.handles.open").gauge().value());

        handles.get(0).close();
        handles.clear();
        for (int i = 0; i < 500 && leaked(registry) == 0; i++) {
          System.gc();
          Thread.sleep(10);
          SharedRef.adopt("any new object does the reporting").close();
        }
        System.out.println("leaked " + leaked(registry));
        System.out.println("open " + registry.get("smartref.handles.open").gauge().value());
      }
    }

    private static double leaked(MeterRegistry registry) {
      return registry.counter("smartref.handles.leaked", "type", "java.lang.String").count();
    }
  }
}
