package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code @Owned} reaches the handles in a record's components. */
class OwnedRecordsTest {
  @TempDir Path folder;

  private Project project(Tool tool, String sources) {
    return tool.in(folder).with(OwnedFieldsTest.LEAF).with(sources);
  }

  @EachCompiler
  void onlyHandlesAreClosedAndLastDeclaredFirst(Tool tool) throws Exception {
    Project project =
        project(
            tool,
            """
        --- a/Holder
        @Intrusive public class Holder {
          private record Frame(int id, LeafRef head, AutoCloseable plain, @Borrowed LeafRef lent, Inner inner, LeafRef none) {
            @Override public LeafRef head() { return head.copy(); }
          }
          record Inner(Map<String, LeafRef[]> map, Whole whole) {}
          record Whole(LeafRef part) implements AutoCloseable {
            @Override public void close() { log("whole"); part.close(); }
          }
          static Frame frame(String name) {
            Inner inner = new Inner(Map.of("", new LeafRef[] {LeafRef.make(name + " map")}), new Whole(LeafRef.make(name + " part")));
            return new Frame(1, LeafRef.make(name + " head"), () -> log("plain"), LeafRef.make("lent"), inner, null);
          }
          final List<Frame> notOptedIn = List.of(frame("left alone"));
          @Owned private final List<Frame> frames = Arrays.asList(frame("a"), null, frame("b"));
          @Owned Frame neverSet;
        }
        """);
    assertThat(project.run("HolderRef.make().close();"))
        .containsExactly("whole", "a part", "a map", "a head", "whole", "b part", "b map", "b head")
        .inOrder();
  }

  @EachCompiler
  void typeArgumentsAndBoundsSayWhatAComponentHolds(Tool tool) throws Exception {
    Project project =
        project(
            tool,
            """
        --- a/Holder
        @Intrusive public class Holder<T extends Handle> {
          record Pair<T, U>(T first, U second) {}
          record Bounded<R extends Ref<?>>(R ref) {}
          record Growing<T>(T value, LeafRef own, Growing<List<T>> rest) {}
          static <T> Pair<T, String> wrap(T value) { return new Pair<>(value, ""); }
          @Owned final Pair<Object, ? extends Ref<?>> wildcard = new Pair<>(LeafRef.make("object"), LeafRef.make("wildcard"));
          @Owned final Bounded<?> bounded = new Bounded<>(LeafRef.make("bounded"));
          @Owned final Pair<Pair<Pair<Pair<Pair<Pair<LeafRef, String>, String>, String>, String>, String>, String> deep =
              wrap(wrap(wrap(wrap(wrap(wrap(LeafRef.make("deep")))))));
          @SuppressWarnings({"all", "IntrusiveUnseenHandle"}) @Owned final Growing<LeafRef> growing =
              new Growing<>(LeafRef.make("value"), null, new Growing<>(List.of(LeafRef.make("rest")), LeafRef.make("own"), null));
          @Owned final Pair<T, String> variable;
          Holder(T handle) { variable = wrap(handle); }
        }
        """);
    assertThat(project.run("HolderRef.make(LeafRef.make(\"variable\")).close();"))
        .containsExactly("variable", "own", "rest", "value", "deep", "bounded", "wildcard")
        .inOrder();
  }

  @Test
  void aHandleThatAnOwnedFieldDoesNotReachDrawsANote() {
    Project.Outcome outcome =
        project(
                Tool.JAVAC,
                """
        --- a/Holder
        @Intrusive public class Holder {
          record Chain<T>(T first, Chain<List<T>> rest) {}
          record Pair<T, U>(T first, U second) {}
          record Half(LeafRef reached, Iterable<LeafRef> hidden) {}
          record Whole(LeafRef reached, Iterable<LeafRef> own) implements AutoCloseable { @Override public void close() {} }
          @Owned Chain<LeafRef> growing;
          @Owned List<Half> halves;
          @Owned Pair<LeafRef, Chain<String>> growsWithoutHandles;
          @Owned Pair<Pair<LeafRef, String>, java.util.function.Supplier<LeafRef>> nested;
          @Owned Pair<Whole, String> closesItself;
        }
        """)
            .tryCompile();

    assertThat(outcome.succeeded()).isTrue();
    assertThat(
            Pattern.compile("\\[IntrusiveUnseenHandle] The type of (\\w+)")
                .matcher(outcome.output())
                .results()
                .map(note -> note.group(1)))
        .containsExactly("growing", "halves");
  }

  @EachCompiler
  void recordsMayHoldEachOtherToAnyDepthAndInACircle(Tool tool) throws Exception {
    Project project =
        project(
            tool,
            """
        --- a/Odd
        record Odd(List<Even> next) {}
        --- a/Even
        record Even(Odd next, LeafRef leaf) {}
        --- a/Holder
        @Intrusive public class Holder {
          @Owned final Odd chain;
          Holder() {
            List<Even> end = new ArrayList<>();
            Odd odd = new Odd(end);
            for (int i = 0; i < 200_000; i++) {
              odd = new Odd(List.of(new Even(odd, null)));
            }
            chain = odd;
            end.add(new Even(chain, LeafRef.make("last")));
          }
        }
        """);
    assertThat(project.run("HolderRef.make().close();")).containsExactly("last");
  }

  @EachCompiler
  void aRecordMayComeFromALibraryAndShrinkersKeepItsComponents(Tool tool) throws Exception {
    Project library =
        tool.in(folder.resolve("library"))
            .with(OwnedFieldsTest.LEAF)
            .with("--- b/Frame\npublic record Frame(Handle b, @Borrowed Handle lent, Handle a) {}")
            .compile();
    Project project =
        tool.in(folder)
            .withLibrary(library)
            .with(
                """
        --- a/Holder
        @Intrusive public class Holder {
          @Owned final b.Frame frame = new b.Frame(LeafRef.make("first"), LeafRef.make("lent"), LeafRef.make("last"));
        }
        """);
    assertThat(project.run("HolderRef.make().close();")).containsExactly("last", "first").inOrder();
    assertThat(Files.readString(folder.resolve("classes/META-INF/proguard/smartref-a.Holder.pro")))
        .contains("class b.Frame { *** a; }");
  }

  @Test
  void aRecordOfAnotherModuleIsReadThroughItsAccessors() throws Exception {
    Map<String, String> files =
        Map.of(
            "one/module-info.java",
            "module one { requires transitive dev.smartref; exports one; }",
            "one/one/Frame.java",
            "package one; public record Frame(dev.smartref.Handle body) {}",
            "two/module-info.java",
            "module two { requires one; }",
            "two/two/Holder.java",
            """
            package two;
            import dev.smartref.annotation.*;
            @Intrusive class Holder {
              @Owned final one.Frame frame = new one.Frame(dev.smartref.SharedRef.adopt("freed", System.out::print));
              public static void main(String[] args) { HolderRef.make().close(); }
            }
            """);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = folder.resolve("src").resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    Tool.JAVAC.in(folder).withModules(folder.resolve("src"), "one,two").compile();

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String modules =
        String.join(
            File.pathSeparator,
            folder.resolve("classes").toString(),
            locationOf(Ref.class),
            locationOf(Intrusive.class));
    Process run =
        new ProcessBuilder(java, "-p", modules, "-m", "two/two.Holder")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).isEqualTo("freed");
  }

  @EachCompiler
  void aRecordWithNoHandleIsRefused(Tool tool) {
    Project project =
        project(
            tool,
            """
        --- a/Holder
        @Intrusive public class Holder {
          record Tree(java.io.Reader plain, @Borrowed LeafRef lent, List<Tree> children) {}
          @Owned Tree tree;
        }
        """);
    assertThat(project.tryCompile().output())
        .contains("The type of tree is not AutoCloseable or a record that holds handles");
  }

  private static String locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
