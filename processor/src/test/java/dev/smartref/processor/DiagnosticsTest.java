package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import dev.smartref.processor.check.Mistake;
import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Expected;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.SourceFile;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** Mistakes in the annotated source. {@link BrokenBuildsTest} has those of the build around it. */
class DiagnosticsTest {
  private static final String TYPES =
      """
      --- a/Point
      @Intrusive record Point(int x) {} // error: [IntrusiveRecord] Point is a record, so it has no room for counts. Use SharedRef.adopt(new Point(...))
      --- a/Color
      @Intrusive enum Color { RED } // error: [IntrusiveEnum] Color is an enum, so it has no room for counts. Use SharedRef
      --- a/Meta
      @Intrusive @interface Meta {} // error: [IntrusiveAnnotation] Meta is an annotation
      --- a/Last
      @Intrusive final class Last { Last(int x) {} } // error: [IntrusiveFinal] Last is final, so no subclass can hold its counts. Remove final, extend Counted
      --- a/Closed
      @Intrusive sealed class Closed { // error: [IntrusiveSealed] Closed is sealed
        static final class Only extends Closed {}
      }
      --- a/Outer
      class Outer<T> {
        @Intrusive private static class Hidden {} // error: [IntrusivePrivate] Hidden is private
        private interface Wall {
          @Intrusive class Behind {} // error: [IntrusivePrivate] Wall is private, so generated code cannot name Behind. Make Wall
        }
        @Intrusive class Inner<U extends T> {} // error: [IntrusiveInner] Inner is an inner class, so make would need an enclosing instance. Declare it static.
        @Intrusive static class Bounded<W extends Wall> {} // error: [IntrusiveHiddenBound] The handles must repeat the bounds of Bounded, but its package cannot name a.Outer.Wall
      }
      --- a/Twice
      @Intrusive class Twice extends EnableSharedFromThis<Twice> {} // error: [IntrusiveSharedFromThis] Twice extends EnableSharedFromThis, which is for classes that SharedRef owns. Remove that superclass and call TwiceRef.from(this).
      --- a/Locked
      @Intrusive class Locked { private Locked() {} } // error: [IntrusiveNoConstructor] Locked has no constructor that its package can call
      --- a/Loop
      @Intrusive class Loop<T extends List<LoopRef<?>>> {} // error: [IntrusiveCyclicHeader] The bounds of Loop mention a generated handle
      --- a/Named
      @Intrusive(name = "b.*/ $L") class Named {} // error: [IntrusiveInvalidName] The name "b.*/ $L" cannot start a class name
      --- a/Taken
      @Intrusive class Taken {} // error: [IntrusiveNameTaken] a.TakenWeak already exists. Choose another stem
      --- a/TakenWeak
      class TakenWeak {}
      --- a/First
      @Intrusive class First {}
      --- a/Second
      @Intrusive(name = "First") class Second {} // error: [IntrusiveNameTaken] FirstRef is already generated for a.First
      """;

  private static final String MEMBERS =
      """
      --- a/Plain
      class Plain {
        @Destructor void release() {} // error: [IntrusiveMissing] @Destructor has no effect, because Plain is not @Intrusive. Annotate the class
        @Deallocator void free() {} // error: [IntrusiveMissing] @Deallocator has no effect
        @Owned AutoCloseable file; // error: [IntrusiveMissing] @Owned has no effect
      }
      --- a/Service
      @Intrusive interface Service {
        @Destructor void stop(); // error: [IntrusiveInterfaceMethod] @Destructor has no effect in an interface
      }
      --- a/Marked
      @Intrusive class Marked {
        @Destructor void release(int code) {} // error: [IntrusiveMethodParameters] The @Destructor method release is called with no arguments. Remove its parameters.
        @Destructor void again() {} // error: [IntrusiveDuplicateMethod] Marked already has the @Destructor method release
        @Deallocator static void free() {} // error: [IntrusiveStaticMember] free is static
        @Owned static AutoCloseable shared; // error: [IntrusiveStaticMember] shared is static
        @Owned @Borrowed AutoCloseable torn; // error: [IntrusiveConflictingMarkers] torn cannot be both @Owned and @Borrowed
        @Owned List<String> names; // error: [IntrusiveNotCloseable] The type of names is not AutoCloseable
        @Owned int descriptor; // error: [IntrusiveNotCloseable] The type of descriptor is not AutoCloseable
      }
      --- a/Both
      @Intrusive class Both {
        @Destructor @Deallocator void end() {} // error: [IntrusiveConflictingMarkers] end runs once
      }
      """;

  private static final String GUARDS =
      """
      --- a/Bare
      @Guarded class Bare { // error: [IntrusiveMissing] @Guarded has no effect, because Bare is not @Intrusive
        @Guarded void read() {} // error: [IntrusiveMissing] @Guarded has no effect
      }
      --- a/Reader
      @Intrusive class Reader {
        private static class Secret {}
        @Guarded private void hidden() {} // error: [IntrusiveUnguardable] hidden cannot be guarded, because the generated subclass cannot override a private method
        @Guarded static void shared() {} // error: [IntrusiveUnguardable] shared cannot be guarded, because it is static
        @Guarded final void fixed() {} // error: [IntrusiveUnguardable] fixed cannot be guarded, because the generated subclass cannot override a final method. Remove final
        @Guarded List<Secret> secrets() { return null; } // error: [IntrusiveUnguardable] secrets cannot be guarded, because the generated subclass cannot name a.Reader.Secret
        @Guarded @Destructor void release() {} // error: [IntrusiveConflictingMarkers] release runs when the object has no owner left
      }
      --- a/SubReader
      @Intrusive class SubReader extends Reader {}
      --- a/Stream
      @Guarded @Intrusive class Stream implements AutoCloseable {
        @Override public final void close() {} // error: [IntrusiveUnguardable] close cannot be guarded, because the generated subclass cannot override a final method. Remove final, or put @Guarded on single methods.
      }
      --- b/Far
      @Intrusive public class Far { @Guarded void local() {} }
      --- a/Near
      @Intrusive class Near extends b.Far {} // error: [IntrusiveUnguardable] Far.local cannot be guarded, because a subclass in another package cannot override
      --- a/Sized
      @Guarded @Intrusive interface Sized { int size(); }
      --- a/Fixed
      @Intrusive class Fixed implements Sized {
        @Override public final int size() { return 0; } // error: [IntrusiveUnguardable] size cannot be guarded
      }
      --- a/Based
      @Intrusive class Based extends Counted implements Sized { // error: [IntrusiveGuardedCounted] Based extends Counted, so it has no generated subclass to guard its methods. Remove that superclass, or @Guarded from Sized.
        @Override public int size() { return 0; }
      }
      """;

  private static final String WARNINGS =
      """
      --- a/Base
      class Base<T> {
        HeirRef inherited; // warning: [IntrusiveInheritedHandle] Base.inherited is never closed, because Base is not @Intrusive
        T variable; // warning: [IntrusiveInheritedHandle] Base.variable is never closed
        @Borrowed HeirRef borrowed;
      }
      --- a/Heir
      @Intrusive class Heir extends Base<HeirWeak> {
        java.util.function.Supplier<HeirRef> supplier;
        List<java.util.function.Consumer<? super HeirRef>> listeners;
        java.util.Comparator<HeirRef> order;
        java.util.function.UnaryOperator<HeirRef> operator;
        interface Source<T> { T next(); }
        Source<HeirRef> source;
        Class<HeirRef> kind;
        Map<HeirRef, java.util.concurrent.Callable<HeirRef>> closedKeys;
        java.util.concurrent.Future<HeirRef> later; // warning: [IntrusiveUnreachedHandle] The type of later mentions a handle that destruction cannot reach
        Map<HeirRef, Iterable<HeirRef>> half; // warning: [IntrusiveUnreachedHandle] The type of half
        @Borrowed java.util.concurrent.Future<HeirRef> borrowed;
        @SuppressWarnings({"all", "IntrusiveUnreachedHandle"}) Iterable<HeirRef> suppressed;
      }
      --- a/Sibling
      @Intrusive class Sibling extends Base<String> {}
      --- a/Listed
      @SuppressWarnings("serial")
      class Listed {
        @Intrusive static class Array extends ArrayList<HeirRef> {} // warning: [IntrusiveInheritedHandle] Array extends ArrayList, whose handles are never closed. Keep them in a field
        @Intrusive static class Index<V> extends LinkedHashMap<String, V> {}
        @Intrusive static class Heirs extends Index<HeirRef> {} // warning: [IntrusiveInheritedHandle] Heirs extends LinkedHashMap, whose
        @Intrusive static class Later extends Heirs {}
        @Intrusive abstract static class View extends AbstractList<HeirRef> {}
      }
      --- a/Box
      @Intrusive class Box<T, C extends AutoCloseable, H extends Handle> {
        T value; @Owned C opted; H bounded; Comparator<T> order; @Borrowed T borrowed;
        @Intrusive static class Full<X> extends Box<HeirRef, HeirRef, HeirRef> {} // warning: [IntrusiveInheritedHandle] Box.value is never closed, because its declared type is no handle
        @Intrusive static class Fuller extends Full<HeirRef> {}
      }
      --- a/Local
      @Intrusive(confined = true) interface Local {} // warning: [IntrusiveConfinedUnused] confined has no effect on Local
      """;

  /** Uses the handles of the faulty classes as their author would, which must add no error. */
  private static final String USER =
      """
      --- a/User
      import static a.LastRef.make;
      class User {
        PointRef point = PointRef.make(1);
        LastWeak last = make(1).weak();
        int owners(Outer_HiddenRef hidden, Outer_InnerRef<?> inner, ColorRef color) {
          return LockedRef.make().useCount() + MarkedRef.make().get().descriptor + NamedRef.make().useCount();
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void javacReportsEveryMistakeAtOnceAndNothingElse() {
    assertThat(compileAsAnnounced(TYPES + MEMBERS + GUARDS + WARNINGS + USER)).failed();
  }

  @Test
  void warningsAloneLetTheBuildPass() {
    assertThat(compileAsAnnounced(WARNINGS)).succeeded();
  }

  @Test
  void eclipseReportsTheSame() {
    String files = TYPES + MEMBERS + GUARDS + WARNINGS + USER;
    List<Expected> expected = Expected.in(SourceFile.split(files));
    String output = Tool.ECLIPSE.in(folder).with(files).tryCompile().output();
    for (Expected each : expected) {
      if (each.message().contains(Mistake.RECORD.tag())) {
        // This compiler gives no place for any processor's message on a record.
        assertThat(output).contains(each.message());
      } else {
        assertThat(output).containsMatch(each.inEclipseOutput());
      }
    }
    assertThat(output).containsMatch("(?m)^" + expected.size() + " problems ");
  }

  @EachCompiler
  void handleInACompiledSuperclassWarnsOnTheSubclass(Tool tool) {
    Project library =
        tool.in(folder.resolve("library"))
            .with("--- b/Base\npublic class Base { private SharedRef<String> text; }")
            .compile();
    String heir = "--- a/Heir\n%s @Intrusive class Heir extends b.Base {}";
    Project.Outcome warned =
        tool.in(folder.resolve("warned"))
            .withLibrary(library)
            .with(heir.formatted(""))
            .tryCompile();
    assertThat(warned.output()).containsMatch("Heir\\.java(:2:| \\(at line 2\\))");
    assertThat(warned.output()).contains("[IntrusiveInheritedHandle] Base.text is never closed");
    tool.in(folder.resolve("silenced"))
        .withLibrary(library)
        .with(heir.formatted("@SuppressWarnings({\"all\", \"IntrusiveInheritedHandle\"})"))
        .compile();
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_25)
  void compactSourceFileIsRefused() {
    assertThat(
            compileAsAnnounced(
                """
        --- Demo
        @Intrusive static class Node {} // error: [IntrusiveCompactFile] Node is in a compact source file
        void main() {}
        """))
        .failed();
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_25)
  void markedMemberOfACompactSourceFileGetsOneError() {
    Compilation compilation =
        compile(SourceFile.split("--- Demo\n@Destructor void release() {}\nvoid main() {}"));
    assertThat(compilation)
        .hadErrorContaining("[IntrusiveMissing] @Destructor has no effect, because Demo is not");
    assertThat(compilation).hadErrorCount(1);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_25)
  void compactSourceFileMayUseHandles() {
    assertThat(
            compileAsAnnounced(
                """
        --- Node
        @Intrusive class Node { Node(NodeRef next) {} }
        --- Demo
        NodeRef head = NodeRef.make(null);
        void main() { head.close(); }
        """))
        .succeeded();
  }

  @Test
  void everyTagIsTested() throws Exception {
    String kotlin = Files.readString(Path.of("../verification/builds/src/it/kotlin/expected.txt"));
    EnumSet<Mistake> untested = EnumSet.allOf(Mistake.class);
    untested.removeIf(
        mistake ->
            (TYPES + MEMBERS + GUARDS + WARNINGS + kotlin).contains("[" + mistake.tag() + "]"));
    untested.remove(Mistake.COMPACT_FILE);
    assertThat(untested).isEqualTo(BrokenBuildsTest.COVERED);
  }

  @Test
  void manualListsEveryTag() throws Exception {
    String manual = Files.readString(Path.of("..", "docs", "diagnostics.md"));
    assertThat(
            Pattern.compile("(?m)^\\| `(Intrusive\\w+)`")
                .matcher(manual)
                .results()
                .map(row -> row.group(1))
                .toList())
        .containsExactlyElementsIn(Stream.of(Mistake.values()).map(Mistake::tag).toList());
  }

  private static Compilation compileAsAnnounced(String text) {
    List<SourceFile> files = SourceFile.split(text);
    Compilation compilation = compile(files);
    List<Expected> expected = Expected.in(files);
    for (Expected each : expected) {
      (each.isError()
              ? assertThat(compilation).hadErrorContaining(each.message())
              : assertThat(compilation).hadWarningContaining(each.message()))
          .inFile(each.file().inMemory())
          .onLine(each.line());
    }
    assertThat(compilation.diagnostics()).hasSize(expected.size());
    return compilation;
  }

  private static Compilation compile(List<SourceFile> files) {
    return Compiler.javac()
        .withProcessors(new IntrusiveProcessor())
        .compile(files.stream().map(SourceFile::inMemory).toList());
  }
}
