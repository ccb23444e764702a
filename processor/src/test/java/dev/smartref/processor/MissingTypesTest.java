package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Annotated classes that mention types which do not exist in the first round. */
class MissingTypesTest {
  static final String NODE =
      """
      --- b/Node
      @Intrusive public class Node {
        private final NodeRef next;
        public Node(NodeRef next) { this.next = next.move(); }
        @Destructor void release() { log("node"); }
      }
      """;
  private static final String CELL =
      """
      --- c/Cell
      @Intrusive public final class Cell<T> extends Counted {
        private final List<CellRef<T>> next;
        public Cell(T value, List<CellRef<T>> next) { this.next = next; }
        @Destructor void release() { log("cell"); }
      }
      """;

  @TempDir Path folder;

  @EachCompiler
  void handlesByEveryKindOfImport(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(NODE)
            .with(CELL)
            .with(
                """
        --- a/Both
        import b.NodeRef;
        import c.*;
        @Intrusive public class Both {
          final NodeRef named; final CellRef<String> starred; final b.NodeWeak qualified;
          Both(NodeRef named, CellRef<String> starred, b.NodeWeak... qualified) {
            this.named = named; this.starred = starred; this.qualified = qualified[0];
          }
        }
        """);
    assertThat(
            project.run(
                """
        b.NodeRef node = b.NodeRef.make(b.NodeRef.empty());
        BothRef.make(node, c.CellRef.make("", List.of()), node.weak()).close();
        """))
        .containsExactly("cell", "node")
        .inOrder();
  }

  @EachCompiler
  void staticImportsMethodReferencesAndReflectionFindMake(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(NODE)
            .with(CELL)
            .with(
                """
        --- a/User
        import static b.NodeRef.make;
        import static b.NodeRef.empty;
        import static c.CellRef.make;
        import static c.CellRef.adopt;
        import b.NodeRef;
        public class User {
          public static void main() throws Exception {
            java.util.function.UnaryOperator<NodeRef> prepend = NodeRef::make;
            NodeRef two = prepend.apply(make(empty()));
            ((NodeRef) NodeRef.class.getMethod("make", NodeRef.class).invoke(null, two)).close();
            make("", List.of(adopt(new c.Cell<>("", List.of())))).close();
          }
        }
        """);
    assertThat(project.runClass("a.User"))
        .containsExactly("node", "node", "node", "cell", "cell")
        .inOrder();
  }

  @EachCompiler
  void classesThatMentionEachOther(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Parent
        @Intrusive public class Parent<T> implements Comparable<ParentRef<T>> {
          final ChildRef<T> child;
          Parent(java.util.function.Function<ParentWeak<T>, ChildRef<T>> children) { child = children.apply(ParentWeak.from(this)); }
          @Override public int compareTo(ParentRef<T> other) { return 0; }
        }
        --- a/Child
        @Intrusive public class Child<T> {
          final ParentWeak<T> parent;
          Child(ParentWeak<T> parent) { this.parent = parent; }
          @Destructor void release() { log(parent.isExpired()); }
        }
        """);
    assertThat(project.run("ParentRef.<String>make(ChildRef::make).close();"))
        .containsExactly("true");
  }

  @EachCompiler
  void handlesInBoundsAndSuperclasses(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(NODE)
            .with(CELL)
            .with(
                """
        --- a/First
        import c.CellRef;
        @Intrusive public class First<L extends List<CellRef<b.NodeRef>>> {}
        --- a/Second
        @Intrusive public class Second<L extends List<FirstRef<?>>> { L owned; Second(L owned) { this.owned = owned; } }
        --- a/Base
        public class Base<T> extends Counted {}
        --- a/Heir
        import c.CellRef;
        @Intrusive public final class Heir extends Base<CellRef<HeirRef>> {}
        """);
    assertThat(
            project.run(
                """
        FirstRef<?> first = FirstRef.make();
        SecondRef.make(List.<FirstRef<?>>of(first)).close();
        log(first.isPresent());
        log(HeirRef.adopt(new Heir()).useCount());
        """))
        .containsExactly("false", "1")
        .inOrder();
  }

  @EachCompiler
  void genericHandleNamedInFull(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(CELL)
            .with(
                """
        --- a/Holder
        @Intrusive public class Holder {
          final c.CellRef<String> cell;
          Holder(c.CellRef<String> cell) { this.cell = cell; }
        }
        """);
    assertThat(project.run("HolderRef.make(c.CellRef.make(\"\", List.of())).close();"))
        .containsExactly("cell");
  }

  /** The Eclipse compiler keeps the class that it found first. */
  @Test
  void generatedHandleShadowsAStarImport() throws Exception {
    Project project =
        Tool.JAVAC
            .in(folder)
            .with(
                """
        --- b/LeafRef
        public class LeafRef {}
        --- a/Leaf
        @Intrusive public class Leaf { @Destructor void release() { log("leaf"); } }
        --- a/Branch
        import b.*;
        @Intrusive public class Branch { final LeafRef leaf; Branch(LeafRef leaf) { this.leaf = leaf; } }
        --- a/Bush
        import b.*;
        @Intrusive public class Bush<L extends List<LeafRef>> { final L leaves; Bush(L leaves) { this.leaves = leaves; } }
        --- a/Imported
        import b.LeafRef;
        @Intrusive public class Imported<L extends LeafRef> {}
        """);
    assertThat(
            project.run(
                """
        BranchRef.make(LeafRef.make()).close();
        BushRef.make(List.of(LeafRef.make())).close();
        ImportedRef.<b.LeafRef>make().close();
        """))
        .containsExactly("leaf", "leaf");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class Lost { Lost(Absent absent) {} }",
        "class Lost { Lost() throws Absent {} }",
        "class Lost { @Owned List<Absent> absent; }",
        "class Lost { Absent<LostRef> absent; }",
        "final class Lost extends Absent {}",
        "class Lost implements Absent {}",
        "class Lost<T extends Absent> {}",
      })
  void typeThatNeverAppearsGetsOnlyTheCompilersError(String declaration) {
    String files =
        "--- a/Lost\n@Intrusive "
            + declaration
            + """

        --- a/User
        import static a.LostRef.make;
        class User { Object lost = LostRef.make(); Ref<?> use(Object any) { return LostWeak.empty().lock(); } }
        """;
    for (Tool tool : Tool.values()) {
      Project.Outcome outcome = tool.in(folder.resolve(tool.name())).with(files).tryCompile();
      assertThat(outcome.succeeded()).isFalse();
      assertThat(outcome.output()).contains("Absent");
      assertWithMessage(outcome.output())
          .that(outcome.output())
          .containsMatch("(?m)^1 (error|problem \\(1 error\\))$");
    }
  }
}
