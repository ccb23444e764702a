package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;

/** Which methods get a guard, and how it is declared. The contract suite has what a guard does. */
class GuardsTest {
  @TempDir Path folder;

  /** The signatures of the overrides in a class's generated subclass, without package names. */
  private static List<String> guardsOf(Project project, String type) throws Exception {
    return project.run(
        """
        for (var method : Class.forName("a.%s_Intrusive").getDeclaredMethods()) {
          if (!method.isSynthetic()) log(method.toGenericString().replaceAll("\\\\b[a-z]+\\\\.(?!\\\\.)|\\\\w+_Intrusive\\\\.", ""));
        }
        """
            .formatted(type));
  }

  @EachCompiler
  void aClassCoversWhatItDeclaresAndCanBeOverridden(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Plain
        class Plain { void inherited() {} void redeclared() {} }
        --- a/Page
        @Guarded @Intrusive class Page extends Plain implements Cloneable {
          private static class Secret {}
          public int open() { return 1; }
          protected void family() {}
          synchronized void local() {}
          @Override void redeclared() {}
          private void hidden() {}
          final void fixed() {}
          static void shared() {}
          Secret secret() { return null; }
          @Destructor void release() {}
          @Deallocator void free() {}
          @Override public String toString() { return ""; }
          @Override public Page clone() { return this; }
          String toString(int radix) { return ""; }
        }
        """);
    assertThat(guardsOf(project, "Page"))
        .containsExactly(
            "public int open()",
            "protected void family()",
            "void local()",
            "void redeclared()",
            "String toString(int)");
  }

  @EachCompiler
  void aMarkCoversOneMethodEvenOneOfObject(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Page
        @Intrusive class Page implements AutoCloseable {
          @Guarded void read(int from) {}
          void read() {}
          @Guarded @Override public String toString() { return ""; }
          @Override public void close() {}
        }
        """);
    assertThat(guardsOf(project, "Page"))
        .containsExactly("void read(int)", "public String toString()");
  }

  @EachCompiler
  void signaturesCarryOver(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Box
        @Guarded @Intrusive class Box<T extends Number> {
          <U extends Comparable<U> & Runnable, E extends Exception> List<? super U> generic(T[] all, U one) throws E, java.io.IOException { return null; }
          @SuppressWarnings("hiding") <T> T hides(T other) { return other; }
          void many(int first, String... rest) {}
          BoxRef<T> next(BoxWeak<? extends T> from) { return null; }
          Map.Entry<T, int[][]> nested() { return null; }
        }
        """);
    assertThat(guardsOf(project, "Box"))
        .containsExactly(
            "<U extends Comparable<U> & Runnable,E extends Exception> List<? super U> generic(T[],U) throws E,IOException",
            "<T_> T_ hides(T_)",
            "void many(int,String...)",
            "BoxRef<T> next(BoxWeak<? extends T>)",
            "Map$Entry<T, int[][]> nested()");
  }

  @EachCompiler
  void subclassesInheritGuardsFromACompiledLibrary(Tool tool) throws Exception {
    Project library =
        tool.in(folder.resolve("library"))
            .with(
                """
        --- b/Source
        @Intrusive public interface Source<V> {
          @Guarded V fetch(V other);
          @Guarded default int size() { return 0; }
          default void plain() {}
          static void helper() {}
        }
        --- b/Fetcher
        public class Fetcher { public String fetch(String other) { return other; } }
        --- b/Base
        @Guarded @Intrusive public abstract class Base<K, E extends Exception> extends Fetcher implements java.io.Closeable {
          protected <L extends K> List<K> keys(L[] more) throws E { return null; }
          public abstract Object narrowed() throws Exception;
          void local() {}
          @Destructor protected void release() {}
          @Override public void close() throws java.io.IOException {}
        }
        --- b/Middle
        public abstract class Middle<X> extends Base<List<X>, java.io.IOException> { public void between() {} }
        """)
            .compile();
    Project project =
        tool.in(folder)
            .withLibrary(library)
            .with(
                """
        --- a/Leaf
        @Intrusive class Leaf<K> extends b.Middle<K[]> implements b.Source<String> {
          @Override public String narrowed() { return ""; }
          @Override protected void release() {}
          void own() {}
        }
        """);
    assertThat(guardsOf(project, "Leaf"))
        .containsExactly(
            "public String narrowed()",
            "void own()",
            "public void between()",
            "protected <L extends List<K[]>> List<List<K[]>> keys(L[]) throws IOException",
            "public void close() throws IOException",
            "public String fetch(String)",
            "public int size()");
  }

  @EachCompiler
  void aRawSuperclassErasesItsMethods(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Base
        @Guarded @Intrusive class Base<K extends Number> { <U> List<String> find(K key, U other) { return null; } }
        --- a/Raw
        @SuppressWarnings("rawtypes") @Intrusive class Raw extends Base {}
        """);
    assertThat(guardsOf(project, "Raw")).containsExactly("List find(Number,Object)");
  }

  @EachCompiler
  void annotationsCarryOver(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .withLibraryOf(Nullable.class)
            .withForeignAnnotations()
            .with(
                """
        --- a/Marks
        import java.lang.annotation.*;
        public interface Marks {
          @Retention(RetentionPolicy.RUNTIME) @interface Route { String path(); Class<?>[] types() default {}; }
          @Retention(RetentionPolicy.RUNTIME) @Target({ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE}) @interface Valid {}
          @Retention(RetentionPolicy.SOURCE) @interface Sneaky {}
        }
        --- a/Base
        import org.jspecify.annotations.*;
        @Intrusive public class Base<T extends @Nullable Object> {
          private static class Secret {}
          @Guarded @Deprecated(since = "2") @Marks.Sneaky @Marks.Route(path = "$L \\"*/", types = LeafRef.class) @Marks.Valid
          public @Nullable T find(@Marks.Route(path = "key") @Marks.Valid List<@Marks.Valid T> keys, @Marks.Route(path = "", types = Secret.class) int skipped) { return null; }
        }
        --- a/Leaf
        import org.jspecify.annotations.*;
        @Intrusive public class Leaf extends Base<@Nullable String> {}
        """);
    assertThat(
            project.run(
                """
        var method = Arrays.stream(Class.forName("a.Leaf_Intrusive").getDeclaredMethods()).filter(each -> !each.isSynthetic()).findAny().get();
        log(method.getAnnotation(Deprecated.class).since());
        log(method.getAnnotation(Marks.Route.class).path());
        log(method.getAnnotation(Marks.Route.class).types()[0].getSimpleName());
        log(method.getAnnotations().length);
        log(method.getAnnotatedReturnType().isAnnotationPresent(org.jspecify.annotations.Nullable.class));
        log(method.getParameters()[0].getAnnotation(Marks.Route.class).path());
        log(((java.lang.reflect.AnnotatedParameterizedType) method.getAnnotatedParameterTypes()[0]).getAnnotatedActualTypeArguments()[0].isAnnotationPresent(Marks.Valid.class));
        log(method.getParameters()[1].getAnnotations().length);
        """))
        .containsExactly("2", "$L \"*/", "LeafRef", "3", "true", "key", "true", "0")
        .inOrder();
    assertThat(project.generated().get("a/Leaf_Intrusive")).doesNotContain("Sneaky");
  }

  @EachCompiler
  void ownershipCarriesOverToMakeAndToOverrides(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Loan
        record Loan(@Borrowed PageRef lent, PageRef kept) {}
        --- a/Page
        @Guarded @Intrusive class Page {
          @Owned final Loan loan;
          Page(@Borrowed Object source, @Takes Loan loan) { this.loan = loan; }
          @Owned Object swap(@Borrowed Object like) { return like; }
          @Borrowed Loan loan() { return loan; }
        }
        """);
    assertThat(
            project.run(
                """
        try (PageRef lent = PageRef.make("", null)) {
          PageRef kept = lent.copy();
          PageRef.make("", new Loan(lent, kept)).close();
          log(lent.isPresent() + " " + kept.isPresent());
        }
        """))
        .containsExactly("true false");
    assertThat(project.generated().get("a/PageRef"))
        .contains("make(@Borrowed Object source, @Takes Loan loan)");
    assertThat(project.generated().get("a/Page_Intrusive"))
        .containsMatch("(?s)@Owned\\s+Object swap\\(@Borrowed Object like.*@Borrowed\\s+Loan loan");
  }

  @EachCompiler
  void aGuardedCloseKeepsItsPlaceInTheDestruction(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Base
        @Guarded @Intrusive class Base implements AutoCloseable {
          final List<String> events;
          Base(List<String> events) { this.events = events; }
          @Destructor @Override public void close() { events.add("close"); }
        }
        --- a/Derived
        @Intrusive class Derived extends Base {
          @Owned final AutoCloseable field = () -> events.add("field");
          Derived(List<String> events) { super(events); }
        }
        """);
    assertThat(
            project.run(
                """
        List<String> events = new ArrayList<>();
        DerivedRef.make(events).close();
        log(events);
        """))
        .containsExactly("[field, close]");
  }

  @EachCompiler
  void noNameOfTheUsersClashes(Tool tool) throws Exception {
    assertThat(
            tool.in(folder)
                .with(
                    """
        --- a/Part
        class Part {}
        --- a/Odd
        @Guarded @Intrusive class Odd {
          static class Throwable {}
          @interface Override {}
          static class Part {}
          int dev, java, TYPE, owning;
          String $L(String result, @Takes OddRef failure, boolean owning, int Odd_IntrusiveType, a.Part outer, Part inner) {
            failure.close();
            return result + owning + Odd_IntrusiveType;
          }
          int enter(Object self) { return 7; }
        }
        """)
                .run(
                    """
        try (OddRef odd = OddRef.make()) {
          log(odd.get().$L("x", OddRef.make(), false, 3, null, null) + odd.get().enter(null));
        }
        """))
        .containsExactly("xfalse37");
  }

  @EachCompiler
  void aClassWithNoGuardHasNoneOfTheirCode(Tool tool) throws Exception {
    Project project = tool.in(folder).with("--- a/Page\n@Intrusive class Page { void read() {} }");
    assertThat(guardsOf(project, "Page")).isEmpty();
    assertThat(project.generated().get("a/Page_IntrusiveType")).doesNotContain("hasGuards");
  }
}
