package dev.smartref.processor.checker;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code models=FILE} annotates the methods of a compiled library. */
class ModelsFileTest {
  private static final String LIBRARY =
      """
      package lib;
      public class Bus {
        public Bus() {}
        public Bus(Object first) {}
        public void send(Object message) {}
        public void post(Object message) {}
        public void put(String key, Object value) {}
        public void put(int index, Object value) {}
        public void put(byte[] key, Object value) {}
        public void put(String key, Object value, long seconds) {}
        public <T> void show(T message) {}
        public <T> T next() { return null; }
        public <T> T peek() { return null; }
        public static class Local extends Bus {
          public Local(Object first) {}
          @Override public void send(Object message) {}
        }
      }
      """;
  private static final String SEND_TAKES = "class lib.Bus\nsend(@Takes)\n";
  private static final String BORROWED = "[HandleBorrowed]";

  @TempDir static Path folder;

  @BeforeAll
  static void compileTheLibrary() throws IOException {
    Path source = Files.writeString(folder.resolve("Bus.java"), LIBRARY);
    assertThat(Javac.compile(folder, List.of(source)).said()).isEmpty();
  }

  @Test
  void takesPassesTheDutyOn() throws IOException {
    assertThat(tagsOf("bus.send(open());", "", "strict")).hasSize(1);
    assertThat(tagsOf("bus.send(open());", SEND_TAKES, "strict")).isEmpty();
    assertThat(tagsOf("bus.send(lent);", "")).isEmpty();
    assertThat(tagsOf("bus.send(lent);", SEND_TAKES)).containsExactly(BORROWED);
  }

  @Test
  void aBorrowedParameterLeavesItWithTheCaller() throws IOException {
    String model = "class lib.Bus\nshow(@Borrowed)";
    assertThat(tagsOf("bus.show(open());", "")).isEmpty();
    assertThat(tagsOf("bus.show(open());", model)).containsExactly("[HandleLeak]");
    assertThat(tagsOf("try (var text = open()) { bus.show(text); }", model, "strict")).isEmpty();
  }

  @Test
  void anOwnedResultIsTheCallers() throws IOException {
    String model = "class lib.Bus\nnext() @Owned";
    String forgotten = "Ref<String> text = bus.next();";
    assertThat(tagsOf(forgotten, "")).isEmpty();
    assertThat(tagsOf(forgotten, model)).containsExactly("[HandleLeak]");
    assertThat(tagsOf("try (Ref<String> text = bus.next()) {}", model, "strict")).isEmpty();
  }

  @Test
  void aBorrowedResultIsNot() throws IOException {
    String model = "class lib.Bus\npeek() @Borrowed";
    String closed = "Ref<String> text = bus.peek(); text.close();";
    assertThat(tagsOf(closed, "")).isEmpty();
    assertThat(tagsOf(closed, model)).containsExactly(BORROWED);
    assertThat(tagsOf("Ref<String> text = bus.peek(); text.get();", model, "strict")).isEmpty();
  }

  @ParameterizedTest(name = "{0} on {1}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          send post(@Takes)        | bus.post(lent)                | true
          send(@Takes)             | bus.post(lent)                | false
          send(@Takes)             | new lib.Bus.Local(1).send(lent) | true
          put(_, @Takes)           | bus.put("a", lent)            | true
          put(_, @Takes)           | bus.put(1, lent)              | true
          put(_, @Takes)           | bus.put("a", lent, 1)         | false
          put(_, @Takes, ...)      | bus.put("a", lent)            | true
          put(_, @Takes, ...)      | bus.put("a", lent, 1)         | true
          put(String, @Takes)      | bus.put("a", lent)            | true
          put(String, @Takes)      | bus.put(1, lent)              | false
          put(int, @Takes Object)  | bus.put(1, lent)              | true
          put(byte[], @Takes)      | bus.put(new byte[0], lent)    | true
          put(byte[], @Takes)      | bus.put("a", lent)            | false
          show(@Takes T)           | bus.show(lent)                | true
          new(@Takes)              | new lib.Bus(lent)             | true
          new(@Takes)              | new lib.Bus.Local(lent)       | false
          """)
  void aLineFitsByNameAndParameters(String line, String call, boolean fits) throws IOException {
    assertThat(tagsOf(call + ";", "class lib.Bus\n" + line))
        .isEqualTo(fits ? List.of(BORROWED) : List.of());
  }

  @Test
  void aNestedClassIsNamedWithDots() throws IOException {
    String model = "class lib.Bus.Local\nnew send(@Takes)";
    assertThat(tagsOf("new lib.Bus.Local(lent);", model)).containsExactly(BORROWED);
    assertThat(tagsOf("bus.send(lent);", model)).isEmpty();
  }

  @Test
  void theFirstLineThatFitsWins() throws IOException {
    String model = "class lib.Bus\nput(int, @Borrowed)\nput(_, @Takes)";
    assertThat(tagsOf("bus.put(1, lent);", model)).isEmpty();
    assertThat(tagsOf("bus.put(\"a\", lent);", model)).containsExactly(BORROWED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class lib.Bus\r\nsend(@Takes)\r\n",
        "class lib.Bus\rsend(@Takes)",
        "\n\n  class \tlib.Bus  \n \t\n\tsend ( @Takes )\n\n",
        "# Déjà vu.\nclass lib.Bus # The bus.\n# send(@Borrowed)\nsend(@Takes)# It closes it.",
        "class not.OnThePath\nsend(@Borrowed)\nclass lib.Bus\nmissing(_)\nsend(@Takes)"
      })
  void itIsReadAsPeopleWriteIt(String text) throws IOException {
    assertThat(tagsOf("bus.send(lent);", text)).containsExactly(BORROWED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void itMayBeginWithAByteOrderMark(Charset charset) throws IOException {
    Path file = Files.writeString(folder.resolve("marked.models"), "\uFEFF" + SEND_TAKES, charset);
    assertThat(compile("bus.send(lent);", option(file)).tagsByLine())
        .containsExactly("1: " + BORROWED);
  }

  @Test
  void thereMayBeSeveralFilesAndAPathMayHaveSpaces() throws IOException {
    Path first = Files.writeString(folder.resolve("my first.models"), SEND_TAKES);
    Path second = Files.writeString(folder.resolve("second.models"), "class lib.Bus\npost(@Takes)");
    assertThat(
            compile("bus.send(lent);\nbus.post(other);", option(first) + " " + option(second))
                .tagsByLine())
        .containsExactly("1: " + BORROWED, "2: " + BORROWED);
  }

  @Test
  void aMissingFileIsNamedInFull() throws IOException {
    assertThat(refusalOf("models=missing.models"))
        .isEqualTo(
            "[HandleOption] There is no models file "
                + Path.of("missing.models").toAbsolutePath()
                + ".");
  }

  @Test
  void aFolderIsNoFile() throws IOException {
    assertThat(refusalOf(option(folder)))
        .startsWith("[HandleOption] The models file " + folder + " cannot be read: ");
  }

  @Test
  void theOptionNeedsAFile() throws IOException {
    assertThat(refusalOf("models=")).contains("has no option \"models=\"");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lib.Bus                  | is neither "class some.package.Name" nor a method
          class lib/Bus            | is neither
          send(@Takes              | is neither
          lib.Bus.send(@Takes)     | is neither
          @Owned next()            | is neither
          next() @Takes            | has "@Takes" for a result. Give @Owned or @Borrowed.
          next() @Owned @Borrowed  | has "@Owned @Borrowed" for a result.
          next() gives=LENT        | has "gives=LENT" for a result.
          send(@Takes);            | has ";" for a result.
          send(@Owned)             | has "@Owned" for a parameter. Give @Takes, @Borrowed or _,
          send(@takes)             | has "@takes" for a parameter.
          send(@Takes @Borrowed)   | has "@Takes @Borrowed" for a parameter.
          send(Object message)     | has "Object message" for a parameter.
          send(java.lang.Object)   | has "java.lang.Object" for a parameter.
          put(, @Takes)            | has "" for a parameter.
          put(..., @Takes)         | has "..." for a parameter.
          """)
  void aBadLineIsRefusedByItsNumber(String line, String complaint) throws IOException {
    Path file = save("# Ours.\r\n\r\nclass lib.Bus\r\n" + line + "\r\npost(@Takes)\r\n");
    assertThat(refusalOf(option(file)))
        .startsWith("[HandleOption] Line 4 of the models file " + file + " " + complaint);
  }

  @Test
  void soIsAMethodWithNoClass() throws IOException {
    Path file = save("\nsend(@Takes)");
    assertThat(refusalOf(option(file)))
        .isEqualTo(
            "[HandleOption] Line 2 of the models file "
                + file
                + " has a method before any line \"class some.package.Name\".");
  }

  /** It is an error even at the level of notes, and the leak beside it is not looked for. */
  private static String refusalOf(String words) throws IOException {
    Javac.Result result = compile("open();", words);
    assertThat(result.said().stream().map(Javac.Said::kind).toList())
        .containsExactly(Diagnostic.Kind.ERROR);
    return result.messages().get(0);
  }

  private static List<String> tagsOf(String body, String models, String... words)
      throws IOException {
    return compile(body, option(save(models)) + " " + String.join(" ", words)).tagsByLine().stream()
        .map(each -> each.substring("1: ".length()))
        .toList();
  }

  private static Javac.Result compile(String body, String words) throws IOException {
    String code =
        "abstract class A { abstract Ref<String> open(); "
            + "void run(lib.Bus bus, Ref<String> lent, Ref<String> other) { "
            + body
            + " } }";
    return Javac.compile(folder, "A", code, "-Xplugin:smartref edition=2 " + words);
  }

  private static Path save(String models) throws IOException {
    return Files.writeString(folder.resolve("bus.models"), models, UTF_8);
  }

  private static String option(Path file) {
    return "models=" + file.toString().replace(" ", "%20");
  }
}
