package dev.smartref.intrusive;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.Counted;
import dev.smartref.DestructionException;
import dev.smartref.Ref;
import dev.smartref.SharedRef;
import dev.smartref.annotation.Deallocator;
import dev.smartref.annotation.Destructor;
import dev.smartref.annotation.Intrusive;
import dev.smartref.intrusive.elsewhere.ForeignBase;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("contract")
class HierarchyOrderTest {
  private final Log log = new Log();

  @Intrusive(name = "Base")
  static class Base implements Closeable {
    final Log log;
    private final Ref<String> first;
    private final Ref<String> second;

    Base(Log log) {
      this.log = log;
      first = log.resource("Base.first");
      second = log.resource("Base.second");
    }

    @Destructor
    private void release() {
      log.add("Base.release");
    }

    @Override
    public void close() {
      log.add("Base.close with " + first.get() + " and " + second.get());
    }
  }

  static class Middle extends Base {
    Middle(Log log) {
      super(log);
    }

    @Override
    public void close() {
      log.add("Middle.close");
    }
  }

  @Intrusive(name = "Derived")
  static class Derived extends Middle {
    final Ref<String> own;

    Derived(Log log) {
      super(log);
      own = log.resource("Derived.own");
    }

    @Destructor
    private void release() {
      log.add("Derived.release");
    }
  }

  @Test
  void aClassRunsItsDestructorThenCloseThenItsFieldsLastFirst() {
    BaseRef.make(log).close();

    log.assertIs(
        "Base.release", "Base.close with Base.first and Base.second", "Base.second", "Base.first");
  }

  @Test
  void theMostDerivedClassDecidesWhateverTheHandle() {
    BaseRef.take(DerivedRef.make(log)).close();

    log.assertIs(
        "Derived.release",
        "Derived.own",
        "Middle.close",
        "Base.release",
        "Base.second",
        "Base.first");
  }

  interface ClosesByDefault extends AutoCloseable {
    Log log();

    @Override
    default void close() {
      log().add("default close");
    }
  }

  @Intrusive(name = "Root")
  abstract static class Root extends Counted implements ClosesByDefault {
    private final Log log;
    final Ref<String> field;

    Root(Log log) {
      this.log = log;
      field = log.resource("Root.field");
    }

    @Override
    public Log log() {
      return log;
    }

    @Destructor
    protected void release() {
      log.add("Root.release");
    }
  }

  @Intrusive(name = "Leaf")
  static class Leaf extends Root {
    final Ref<String> leafField;

    Leaf(Log log) {
      super(log);
      leafField = log.resource("Leaf.field");
    }

    @Destructor
    @Override
    protected void release() {
      log().add("Leaf.release");
    }
  }

  @Test
  void anOverriddenMethodRunsOnceAndAnInterfacesCloseRunsFirst() {
    LeafRef.make(log).close();

    log.assertIs("default close", "Leaf.release", "Leaf.field", "Root.field");
  }

  @Test
  void anUnannotatedSubclassesCloseRunsFirst() {
    Leaf unannotated =
        new Leaf(log) {
          @Override
          public void close() {
            log.add("own close");
          }
        };
    RootRef.adopt(unannotated).close();

    log.assertIs("own close", "Leaf.release", "Leaf.field", "Root.field");
  }

  @Intrusive(name = "Marked")
  static class Marked implements AutoCloseable {
    final Log log;

    Marked(Log log) {
      this.log = log;
    }

    @Destructor
    @Override
    public void close() {
      log.add("close");
    }
  }

  @Test
  void aCloseThatIsAlsoTheDestructorRunsOnce() {
    MarkedRef.make(log).close();

    log.assertIs("close");
  }

  @Intrusive(name = "Namesake")
  static class Namesake extends ForeignBase {
    Namesake(Log log) {
      super(log::add);
    }

    @Destructor
    void release() {
      log.accept("Namesake.release");
    }
  }

  @Test
  void aPackagePrivateDestructorInAnotherPackageIsNotOverridden() {
    NamesakeRef.make(log).close();

    log.assertIs("Namesake.release", "ForeignBase.release");
  }

  @Intrusive(name = "Hidden")
  static class Hidden {
    final Log log;

    Hidden(Log log) {
      this.log = log;
    }

    @Destructor
    private void close() {
      log.add("Hidden.close");
    }
  }

  @Intrusive(name = "Open")
  static class Open extends Hidden implements AutoCloseable {
    Open(Log log) {
      super(log);
    }

    @Override
    public void close() {
      log.add("Open.close");
    }
  }

  @Test
  void aPrivateCloseIsNotTheCloseOfAutoCloseable() {
    OpenRef.make(log).close();

    log.assertIs("Open.close", "Hidden.close");
  }

  @Intrusive(name = "Holder")
  static class Holder {
    final List<Ref<?>> held = new ArrayList<>();

    @Deallocator
    void deallocate() {
      throw new IllegalStateException("deallocator");
    }
  }

  @Test
  void failuresOfNestedFieldsComeInOneListAndNoDestructorSeesAnothers() {
    HolderRef inner = HolderRef.make();
    inner
        .get()
        .held
        .add(
            SharedRef.adopt(
                "",
                unused -> {
                  throw new IOException("first");
                }));
    inner
        .get()
        .held
        .add(
            SharedRef.adopt(
                "",
                unused -> {
                  log.resource("nested").close();
                  log.add("went on");
                }));
    HolderRef outer = HolderRef.make();
    outer.get().held.add(inner);

    Exception thrown = assertThrows(DestructionException.class, outer::close);
    assertThat(thrown).hasCauseThat().hasMessageThat().isEqualTo("first");
    assertThat(Stream.of(thrown.getSuppressed()).map(Throwable::getMessage).toList())
        .containsExactly("deallocator", "deallocator");
    log.assertIs("nested", "went on");
  }

  @Test
  void failuresBelowALaterFieldAreNotNested() {
    HolderRef outer = HolderRef.make();
    HolderRef inner = HolderRef.make();
    inner.get().held.add(HolderRef.make());
    outer.get().held.addAll(List.of(HolderRef.make(), inner));

    assertThat(assertThrows(IllegalStateException.class, outer::close).getSuppressed())
        .hasLength(3);
  }
}
