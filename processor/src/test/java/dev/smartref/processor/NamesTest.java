package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  /** Every class that generated code names, and two that it might. */
  private static final List<String> USED_BY_GENERATED_CODE =
      List.of(
          "Object",
          "String",
          "Override",
          "SuppressWarnings",
          "Deprecated",
          "SafeVarargs",
          "ClassCastException",
          "Class",
          "Ref",
          "Weak",
          "AbstractRef",
          "AbstractWeak",
          "Generated",
          "IntrusiveType",
          "FieldShape",
          "MethodHandles",
          "AtomicLongFieldUpdater",
          "ExpiredRefException",
          "AlreadyOwnedException",
          "TYPE");

  private static final String BODY =
      """
      implements java.lang.Cloneable {
        @Owned java.lang.AutoCloseable field = () -> log("closed");
        public %s(java.lang.Object any, java.lang.String... text) {}
      }
      """;

  @TempDir Path folder;

  @EachCompiler
  void classesNamedLikeThoseInGeneratedCode(Tool tool) throws Exception {
    List<String> names = new ArrayList<>(USED_BY_GENERATED_CODE);
    names.removeAll(List.of("AbstractRef", "AbstractWeak"));
    names.addAll(List.of("Abstract", "Shared"));
    Project project = tool.in(folder);
    for (String name : names) {
      project.with(
          "--- a/" + name + "\n@Intrusive public class " + name + " " + BODY.formatted(name));
    }
    String closeEach = names.stream().map(name -> name + "Ref.make(1).close();").collect(joining());
    assertThat(project.run(closeEach)).isEqualTo(Collections.nCopies(names.size(), "closed"));
  }

  @EachCompiler
  void typeVariablesNamedLikeClasses(Tool tool) throws Exception {
    String variables =
        String.join(", ", USED_BY_GENERATED_CODE)
            + ", Box, BoxRef, BoxWeak, Box_Intrusive, Box_IntrusiveType, a, dev";
    Project project =
        tool.in(folder)
            .with(
                "--- a/Box\n@java.lang.SuppressWarnings(\"all\") @Intrusive public class Box<"
                    + variables
                    + "> "
                    + BODY.formatted("Box"))
            .with("--- a/Cup\n@Intrusive public class Cup<java> {}");
    assertThat(project.run("BoxRef.make(1).close(); log(CupRef.make().useCount());"))
        .containsExactly("closed", "1")
        .inOrder();
  }

  @EachCompiler
  void inheritedMemberTypeMayBeNamedLikeTheOuterClass(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Entry
        class Entry {
          @Intrusive static class Table<K> extends AbstractMap<K, K> {
            @Override public Set<Map.Entry<K, K>> entrySet() { return Set.of(); }
          }
        }
        """);
    assertThat(project.run("log(Entry_TableRef.make().get().size());")).containsExactly("0");
  }

  @EachCompiler
  void inheritedMemberTypesHideNothing(Tool tool) throws Exception {
    String members =
        USED_BY_GENERATED_CODE.stream().map(name -> "interface " + name + " {}").collect(joining());
    Project project =
        tool.in(folder)
            .with(
                "--- a/Members\ninterface Members { interface Leaf {} interface Box {} interface Box_Intrusive {} "
                    + members
                    + " }")
            .with(
                """
            --- a/Leaf
            public class Leaf {}
            --- a/Box
            @Intrusive public class Box implements Members, Cloneable {
              @java.lang.SafeVarargs
              Box(a.Leaf outer, Leaf member, a.Box self, java.lang.String text, List<String>... members) { log(text); }
            }
            """);
    assertThat(
            project.run(
                "BoxRef.make(new Leaf(), new Members.Leaf() {}, new Box(null, null, null, \"a\"), \"b\");"))
        .containsExactly("a", "b")
        .inOrder();
  }

  @EachCompiler
  void membersAndParametersNamedLikeAnything(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Node
        @Intrusive public class Node implements Cloneable {
          public String counts = "mine";
          public static final String self = "also mine", TYPE = "", serialVersionUID = "";
          Node(int NodeRef, int NodeRef_, int Node_IntrusiveType, int TYPE, int a, int dev, int java, int empty, int counts, int record, int var) {
            log(NodeRef + " " + NodeRef_ + " " + Node_IntrusiveType);
          }
          @Destructor void make() { log(counts + ", " + self); }
          public final void close() { log("not AutoCloseable"); }
        }
        """);
    assertThat(project.run("NodeRef.make(1, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0).close();"))
        .containsExactly("1 2 3", "mine, also mine")
        .inOrder();
  }

  @EachCompiler
  void dollarSignsStayText(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- p$L/$T
        @Intrusive public class $T<$N extends Exception> {
          @Intrusive(name = "$S$") public static class In$ner {}
          @Owned AutoCloseable $W$ = () -> log("field");
          public <$1L> $T($1L $L, $TRef<$N> $$) throws $N {}
          @Destructor void $Z() { log("destructor"); }
        }
        """);
    assertThat(
            project.run(
                "p$L.$TRef.<RuntimeException, String>make(\"\", null).close(); log(p$L.$S$Ref.make().useCount());"))
        .containsExactly("destructor", "field", "1")
        .inOrder();
  }

  @EachCompiler
  void defaultPackage(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- Override
        public class Override {}
        --- Cell
        @Intrusive public class Cell<T> {
          final CellRef<T> next;
          Cell(CellRef<T> next, Override mine) { this.next = next; }
          @Destructor void release() { log("released"); }
          public static void main() { CellRef.make(CellRef.make(CellRef.empty(), null), new Override()).close(); }
        }
        """);
    assertThat(project.runClass("Cell")).containsExactly("released", "released");
  }

  /** The escapes spell letters that most of these encodings lack, one of them beyond 16 bits. */
  @ParameterizedTest
  @CsvSource({
    "JAVAC,UTF-8",
    "JAVAC,ISO-8859-1",
    "JAVAC,windows-1252",
    "JAVAC,UTF-16",
    "JAVAC,IBM037",
    "ECLIPSE,UTF-8",
    "ECLIPSE,ISO-8859-1"
  })
  void nonAsciiNamesInAnyEncoding(Tool tool, Charset encoding) throws Exception {
    Project project =
        tool.in(folder)
            .withEncoding(encoding)
            .with(
                """
        --- a/Box
        @Intrusive public class Box<Ü> {
          @Owned AutoCloseable \\u5b57\\ud835\\udc00 = () -> log("field");
          public Box(Ü größe, int \\u03c0) {}
          @Destructor void löschen() { log("gelöscht"); }
        }
        """);
    assertThat(
            project.run(
                "BoxRef.make(1, 2).close(); log(Arrays.toString(BoxRef.class.getMethod(\"make\", Object.class, int.class).getParameters()));"))
        .containsExactly("gelöscht", "field", "[Ü größe, int π]")
        .inOrder();
  }

  @EachCompiler
  void nameSettlesAClashAndMayBeAConstant(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Outer
        public class Outer { static final String STEM = "Nested"; @Intrusive(name = STEM + 1) static class Inner {} }
        --- a/Outer_Inner
        @Intrusive public class Outer_Inner {}
        """);
    assertThat(
            project.run(
                "log(Nested1Ref.make().get().getClass()); log(Outer_InnerRef.make().get().getClass());"))
        .containsExactly("class a.Nested1_Intrusive", "class a.Outer_Inner_Intrusive")
        .inOrder();
  }
}
