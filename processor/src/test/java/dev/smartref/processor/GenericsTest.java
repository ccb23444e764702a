package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class GenericsTest {
  @TempDir Path folder;

  @EachCompiler
  void recursiveAndIntersectionBounds(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Sorted
        @Intrusive public class Sorted<K extends CharSequence & Comparable<? super K>, V extends K> {
          final V value;
          Sorted(V value) { this.value = value; }
        }
        --- a/Self
        @Intrusive public abstract class Self<S extends Self<S, E>, E extends Enum<E>> {}
        --- a/Leaf
        @Intrusive public class Leaf extends Self<Leaf, Thread.State> {}
        """);
    assertThat(
            project.run(
                """
        SortedRef<String, String> sorted = SortedRef.make("text");
        log(sorted.weak().lock().get().value.length());
        SelfRef<Leaf, Thread.State> self = SelfRef.take(LeafRef.make());
        SelfRef<?, ?> cast = SelfRef.cast(self);
        log(cast.useCount());
        """))
        .containsExactly("4", "2")
        .inOrder();
  }

  @EachCompiler
  void genericConstructorsAndThrownVariables(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Box
        @Intrusive public class Box<T, E extends Exception> {
          <X extends Throwable> Box(java.util.function.Supplier<X> failure) throws X { throw failure.get(); }
          <X extends Exception> Box() throws X, E { log("only thrown"); }
          @SuppressWarnings("all") <T extends Number> Box(T shadowing, List<? super T> sink) { sink.add(shadowing); }
        }
        """);
    assertThat(
            project.run(
                """
        try { BoxRef.make(() -> new java.io.IOException("thrown")); }
        catch (java.io.IOException e) { log(e.getMessage()); }
        BoxRef.<String, RuntimeException, RuntimeException>make();
        List<Object> sink = new ArrayList<>();
        BoxRef<String, Exception> box = BoxRef.make(7, sink);
        log(sink);
        """))
        .containsExactly("thrown", "only thrown", "[7]")
        .inOrder();
  }

  @EachCompiler
  void wildcardsRawTypesAndInnerClassesOfGenericClasses(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Outer
        public class Outer<T> { public class Inner<U> {} public class Plain {} }
        --- a/Mixed
        @SuppressWarnings("rawtypes")
        @Intrusive public class Mixed<C extends Comparable> {
          Mixed(List raw, Map<?, ? extends List<? super int[]>>[][] deep, Map.Entry<C, ?> entry,
              Outer<String>.Inner<C> inner, Outer<C>.Plain plain, Outer.Inner rawInner) { log(raw); }
        }
        """);
    assertThat(
            project.run(
                "MixedRef.<String>make(List.of(1), null, null, new Outer<String>().new Inner<String>(), null, null);"))
        .containsExactly("[1]");
  }

  @EachCompiler
  void varargsPassThroughAndSafeVarargsCarriesOver(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Many
        @Intrusive public class Many<T> {
          @SafeVarargs Many(List<T>... lists) { log(lists.length); }
          Many(int first, Object... rest) { log(rest == null ? "null" : rest.length); }
          @SuppressWarnings("unchecked") Many(char unsafe, T... rest) {}
          Many(String name, int[]... rows) { log(rows.length); }
        }
        """);
    assertThat(
            project.run(
                """
        ManyRef.make(List.of("a"), List.of("b"));
        ManyRef.make(0, "a", "b", "c");
        ManyRef.make(0, (Object[]) null);
        ManyRef.make("rows", new int[5]);
        """))
        .containsExactly("2", "3", "null", "1")
        .inOrder();
  }

  @EachCompiler
  void eachMakeCallsItsOwnOverload(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Over
        @Intrusive public class Over<T extends CharSequence> {
          Over(Object o) { log("Object"); }
          Over(T t) { log("T"); }
          <N extends Number> Over(N n) { log("N"); }
          Over(int i) { log("int"); }
          Over(long l) { log("long"); }
        }
        """);
    assertThat(
            project.run(
                """
        OverRef.make((Object) "s"); OverRef.make("s"); OverRef.make(Integer.valueOf(1));
        OverRef.make(1); OverRef.make(1L);
        """))
        .containsExactly("Object", "T", "N", "int", "long")
        .inOrder();
  }
}
