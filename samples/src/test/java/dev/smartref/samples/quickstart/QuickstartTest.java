package dev.smartref.samples.quickstart;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.testing.LeakCheck;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
class QuickstartTest {
  @Test
  void theReaderThreadClosesTheFileOnBothPaths() throws Exception {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Quickstart.main(new String[0]);
    } finally {
      System.setOut(console);
    }

    List<String> story =
        List.of(
            "  owners: 2, weak handles: 1",
            "  main has closed its handle; owners: 1",
            "  file closed, on thread reader",
            "  the reader got \"hello\"; expired: true");
    List<String> lines = printed.toString(UTF_8).lines().toList();
    assertThat(lines.subList(1, 5)).isEqualTo(story);
    assertThat(lines.subList(6, lines.size())).isEqualTo(story);
  }
}
