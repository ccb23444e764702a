package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class OwnedFieldsTest {
  static final String LEAF =
      """
      --- a/Leaf
      @Intrusive public class Leaf {
        private final String name;
        Leaf(String name) { this.name = name; }
        @Destructor void release() { log(name); }
      }
      """;

  @TempDir Path folder;

  @EachCompiler
  void everyKindOfHandleAndContainerClosesLastDeclaredFirst(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(LEAF)
            .with(
                """
        --- a/Tree
        @Intrusive public class Tree {
          static final LeafRef STATIC = LeafRef.make("static");
          @Borrowed final LeafRef borrowed = LeafRef.make("borrowed");
          final AutoCloseable notOptedIn = () -> log("not opted in");
          final Object declaredAsObject = LeafRef.make("object");
          final int[] numbers = {1};
          private final Handle handle = LeafRef.make("handle");
          final UniqueRef<String> unique = UniqueRef.adopt("unique", name -> log(name));
          final RefSlot<Leaf> slot = RefSlot.atomic(LeafRef.make("slot"));
          final LeafRef[][] grid = {{LeafRef.make("grid"), null}, null};
          final Optional<? extends Deque<LeafRef>> deep = Optional.of(new ArrayDeque<>(List.of(LeafRef.make("deep"))));
          final Map<LeafRef, List<Ref<?>>> map = Map.of(LeafRef.make("key"), List.of(LeafRef.make("value")));
          @Owned final Map<String, java.io.Closeable[]> opted = Map.of("", new java.io.Closeable[] {() -> log("opted")});
        }
        """);
    assertThat(project.run("TreeRef.make().close();"))
        .containsExactly("opted", "key", "value", "deep", "grid", "slot", "unique", "handle")
        .inOrder();
  }

  @EachCompiler
  void boundsAndSupertypesSayWhatAContainerHolds(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(LEAF)
            .with(
                """
        --- a/Kinds
        @SuppressWarnings("serial")
        public class Kinds {
          static class Leaves extends ArrayList<LeafRef> {}
          static class Flipped<V, K> extends HashMap<K, V> {}
          static class Bag<T> extends ArrayList<List<T>> {}
          static class Refs<R extends Ref<?>> extends ArrayList<R> {}
          static <T, C extends Collection<T>> C fill(C container, T element) { container.add(element); return container; }
        }
        --- a/Holder
        @Intrusive public class Holder<R extends Comparable<R> & Handle, L extends List<? extends Ref<?>>> {
          R neverSet;
          final L variable;
          final Kinds.Leaves subclass = Kinds.fill(new Kinds.Leaves(), LeafRef.make("subclass"));
          final Kinds.Flipped<LeafRef, String> flipped = new Kinds.Flipped<>();
          final Kinds.Bag<Kinds.Bag<LeafRef>> bags = new Kinds.Bag<>();
          final Kinds.Refs<?> wildcard = Kinds.fill(new Kinds.Refs<LeafRef>(), LeafRef.make("wildcard"));
          Holder(L variable) {
            this.variable = variable;
            flipped.put("", LeafRef.make("flipped"));
            bags.add(List.of(Kinds.fill(new Kinds.Bag<LeafRef>(), List.of(LeafRef.make("bags")))));
          }
        }
        """);
    assertThat(project.run("HolderRef.make(List.of(LeafRef.make(\"variable\"))).close();"))
        .containsExactly("wildcard", "bags", "flipped", "subclass", "variable")
        .inOrder();
    assertThat(project.generated().get("a/Holder_IntrusiveType"))
        .contains("close(object.neverSet, teardown);");
  }

  @EachCompiler
  void oneContainerClassMayRecurWithLargerArguments(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(LEAF)
            .with(
                """
        --- a/Table
        @SuppressWarnings("serial")
        @Intrusive public class Table<T extends Table.Bag<LeafRef>> {
          static class Bag<E> extends ArrayList<E> { Bag(E only) { super(List.of(only)); } }
          static class Row<X> extends Bag<Bag<Optional<LeafRef>>> { Row() { super(new Bag<>(Optional.of(LeafRef.make("row")))); } }
          final Bag<Row<T>> rows = new Bag<>(new Row<>());
          final Bag<T> variables;
          Table(T variable) { variables = new Bag<>(variable); }
        }
        """);
    assertThat(project.run("TableRef.make(new Table.Bag<>(LeafRef.make(\"variable\"))).close();"))
        .containsExactly("variable", "row")
        .inOrder();
  }

  @EachCompiler
  void containersOfThemselvesOwnNothing(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Loops
        @SuppressWarnings("serial")
        @Intrusive public class Loops<T extends List<T>> {
          static class Json extends HashMap<Json, Json> {}
          static class Growing<E> extends ArrayList<Growing<Map<E, E>>> {}
          T variable;
          Json json;
          Growing<String> growing;
        }
        """);
    assertThat(project.compile().generated().get("a/Loops_IntrusiveType"))
        .doesNotContain(".field(");
  }

  @EachCompiler
  void groupsAndMapsAreOwnedAsHandlesAre(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(LEAF)
            .with(
                """
        --- a/Holder
        @Intrusive public class Holder {
          private final RefGroup group = RefGroup.open();
          final List<RefMap<String, LeafRef>> none = List.of();
          final Optional<RefMap<String, Leaf>> map = Optional.of(RefMap.create());
          @Borrowed final RefGroup borrowed = RefGroup.open();
          Holder() {
            group.add(LeafRef.make("group"));
            map.orElseThrow().store("", LeafRef.make("map"));
            borrowed.add(LeafRef.make("borrowed"));
          }
        }
        """);
    assertThat(project.run("HolderRef.make().close();")).containsExactly("map", "group").inOrder();
  }

  @EachCompiler
  void queuesAndFuturesAreOwnedAsHandlesAre(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(LEAF)
            .with(
                """
        --- a/Holder
        @Intrusive public class Holder {
          private final RefQueue<LeafRef> queue = RefQueue.unbounded();
          final List<RefFuture<LeafRef>> futures = List.of(RefFuture.of(LeafRef.make("future")));
          @Borrowed final RefFuture<LeafRef> borrowed = RefFuture.of(LeafRef.make("borrowed"));
          Holder() {
            queue.offer(LeafRef.make("queue"));
          }
        }
        """);
    assertThat(project.run("HolderRef.make().close();"))
        .containsExactly("future", "queue")
        .inOrder();
  }
}
