package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

class HierarchyTest {
  private static final String BASE =
      """
      --- b/Base
      @Intrusive(name = "Root") public abstract class Base {
        @Owned private final AutoCloseable file = () -> log("base field");
        protected Base() {}
        @Destructor private void release() { log("base"); }
      }
      """;
  private static final String DERIVED =
      """
      --- a/Middle
      public class Middle extends b.Base {}
      --- a/Derived
      @Intrusive public class Derived extends Middle {
        @Owned private final AutoCloseable file = () -> log("derived field");
        @Destructor private void release() { log("derived"); }
      }
      """;
  private static final String CLOSE_AS_BASE = "b.RootRef.take(DerivedRef.make()).close();";
  private static final List<String> MOST_DERIVED_FIRST =
      List.of("derived", "derived field", "base", "base field");

  @TempDir Path folder;

  @EachCompiler
  void baseInAnotherPackageWithAnUnannotatedClassBetween(Tool tool) throws Exception {
    assertThat(tool.in(folder).with(BASE).with(DERIVED).run(CLOSE_AS_BASE))
        .isEqualTo(MOST_DERIVED_FIRST);
  }

  @EachCompiler
  void baseThatIsAlreadyCompiled(Tool tool) throws Exception {
    Project library = tool.in(folder.resolve("library")).with(BASE).compile();
    assertThat(tool.in(folder).withLibrary(library).with(DERIVED).run(CLOSE_AS_BASE))
        .isEqualTo(MOST_DERIVED_FIRST);
  }

  @EachCompiler
  void overriddenDestructorRunsOnce(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Top
        @Intrusive public abstract class Top { @Destructor protected abstract Object release() throws Exception; }
        --- a/Mid
        @Intrusive public class Mid extends Top { @Destructor @Override protected String release() { log("mid"); return ""; } }
        --- a/Low
        @Intrusive public class Low extends Mid { @Override public String release() { log("low"); return ""; } }
        """);
    assertThat(project.run("LowRef.make().close(); MidRef.make().close();"))
        .containsExactly("low", "mid")
        .inOrder();
  }

  @EachCompiler
  void sealedTypesAndInterfaces(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Shape
        @Intrusive public sealed interface Shape<T> {
          @Intrusive abstract sealed class Round implements Shape<String> {}
          @Intrusive non-sealed class Circle extends Round { @Destructor void release() { log("circle"); } }
          @Intrusive sealed class Polygon extends Counted implements Shape<Integer> {}
          @Intrusive final class Square extends Polygon { @Destructor void release() { log("square"); } }
        }
        """);
    assertThat(
            project.run(
                """
        ShapeRef<String> circle = ShapeRef.take(Shape_CircleRef.make());
        ShapeRef<Integer> square = ShapeRef.take(Shape_SquareRef.make());
        log(Shape_RoundRef.tryCast(square).isPresent());
        try (Shape_RoundRef round = Shape_RoundRef.cast(circle)) { circle.close(); log(round.useCount()); }
        square.close();
        """))
        .containsExactly("false", "1", "circle", "square")
        .inOrder();
  }

  @EachCompiler
  void abstractCountedClassAdoptsAnUnannotatedSubclass(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Task
        @Intrusive abstract class Task extends Counted { @Destructor abstract void finish(); }
        """);
    assertThat(
            project.run(
                "TaskRef.adopt(new Task() { @Override void finish() { log(\"finished\"); } }).close();"))
        .containsExactly("finished");
  }

  @EachCompiler
  void secondClassOfAFileMayBeAnnotated(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            // javac 17 ignores @SuppressWarnings for this one in a signature.
            .withoutLint("auxiliaryclass")
            .with(
                """
        --- a/First
        @Intrusive public class First extends Second { public static void main() { FirstRef.make().close(); } }
        @Intrusive class Second { @Destructor void release() { log("second"); } }
        """);
    assertThat(project.runClass("a.First")).containsExactly("second");
  }
}
