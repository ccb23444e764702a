package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Classes that are compiled in several steps, or run beside other classes than they saw. */
class SeparateBuildsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--- a/Outer\npublic class Outer { @Intrusive static class Inner {} }",
        "--- a/Named\n@Intrusive(name = \"Outer_Inner\") class Named<T> {}",
      })
  void aNameThatAnEarlierStepGeneratedIsTaken(String earlier) {
    Project.Outcome outcome =
        secondStep(earlier, "--- a/Outer_Inner\n@Intrusive class Outer_Inner {}");

    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output())
        .contains("[IntrusiveNameTaken] Outer_InnerRef is already generated for a.");
  }

  @Test
  void aClassMayNotReplaceWhatAnEarlierStepGenerated() {
    Project.Outcome outcome =
        secondStep(
            "--- a/Outer\npublic class Outer { @Intrusive static class Inner {} }",
            "--- a/Outer_InnerRef\nclass Outer_InnerRef {}\n--- a/Other\n@Intrusive class Other {}");

    assertThat(outcome.succeeded()).isFalse();
    assertThat(outcome.output())
        .contains("[IntrusiveNameTaken] Outer_InnerRef is already generated for a.Outer.Inner");
  }

  @Test
  void aNameThatItsClassGaveUpIsFree() {
    Project.Outcome outcome =
        secondStep(
            "--- a/Old\n@Intrusive(name = \"Page\") class Old {}",
            "--- a/Old\n@Intrusive class Old {}\n--- a/Page\n@Intrusive class Page {}");

    assertThat(outcome).isEqualTo(new Project.Outcome(true, ""));
  }

  @Test
  void aSubclassFollowsABaseThatChangedAfterIt() throws Exception {
    Path library = folder.resolve("library");
    String base = "--- b/Base\n@Intrusive public class Base %s";
    Project old = Tool.JAVAC.in(library).with(base.formatted("{}")).compile();
    Project user =
        Tool.JAVAC
            .in(folder.resolve("user"))
            .withLibrary(old)
            .with(
                "--- a/Sub\n@Intrusive class Sub extends b.Base { @Destructor public void end() { log(\"end\"); } }");
    assertThat(user.run("SubRef.make().close();")).containsExactly("end");

    Tool.JAVAC
        .in(library)
        .with(
            base.formatted(
                """
                implements AutoCloseable {
                  private final Ref<String> held = SharedRef.adopt("held", name -> log(name));
                  @Destructor protected void end() { log("overridden"); }
                  public void close() { log("close"); }
                }
                """))
        .compile();
    assertThat(user.runCompiled("a.Main")).containsExactly("end", "close", "held").inOrder();
  }

  @EachCompiler
  void anAbsentOptionalDependencyBreaksNothing(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
                --- a/Extra
                public class Extra implements AutoCloseable { public void close() {} }
                --- b/Plain
                public class Plain implements AutoCloseable {
                  public void use(a.Extra extra) {}
                  public void close() { log("Plain.close"); }
                }
                --- a/Base
                @Intrusive class Base extends b.Plain {
                  private final List<Ref<String>> held = List.of(SharedRef.adopt("held", name -> log(name)));
                  @Owned private Extra hidden;
                  @Owned Extra shown;
                  Extra extra() { return null; }
                  @Destructor Object end() { log("overridden"); return ""; }
                  @Deallocator private long free() { log("free"); return 0; }
                }
                --- a/Sub
                @Intrusive class Sub extends Base {
                  final Ref<String> own = SharedRef.adopt("own", name -> log(name));
                  void take(Extra extra) {}
                  @Destructor @Override String end() { log("end"); return ""; }
                }
                """);
    List<String> expected = List.of("end", "own", "held", "Plain.close", "free");
    assertThat(project.run("SubRef.make().close();")).isEqualTo(expected);

    Files.delete(folder.resolve("classes/a/Extra.class"));
    assertThat(project.runCompiled("a.Main")).isEqualTo(expected);
  }

  @Test
  void theFileForMinimizeJarLeavesAnAbstractClassFreeToBeAService() throws Exception {
    Project project =
        Tool.JAVAC
            .in(folder)
            .with(
                """
                --- a/Part
                @Intrusive interface Part {}
                --- a/Plugin
                @Intrusive abstract class Plugin extends Counted implements Part {}
                """);

    assertThat(
            project.run("log(\"\" + java.util.ServiceLoader.load(Plugin.class).stream().count());"))
        .containsExactly("0");
  }

  @Test
  void modulesThatAreCompiledTogetherEachGetTheirRules() throws Exception {
    Path sources = folder.resolve("src");
    for (String module : List.of("one", "two")) {
      Path root = Files.createDirectories(sources.resolve(module).resolve(module));
      Files.writeString(
          root.resolveSibling("module-info.java"),
          "module " + module + " { requires dev.smartref; }");
      Files.writeString(
          root.resolve("Page.java"),
          "package " + module + "; @dev.smartref.annotation.Intrusive class Page {}");
    }
    Tool.JAVAC.in(folder).withModules(sources, "one,two").compile();

    assertThat(Files.exists(folder.resolve("classes/two/META-INF/proguard/smartref-two.Page.pro")))
        .isTrue();
  }

  private Project.Outcome secondStep(String earlier, String later) {
    Project first = Tool.JAVAC.in(folder.resolve("first")).with(earlier).compile();
    return Tool.JAVAC
        .in(folder.resolve("second"))
        .withoutLint("processing")
        .withLibrary(first)
        .with(later)
        .tryCompile();
  }
}
