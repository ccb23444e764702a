package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class FactoriesTest {
  @TempDir Path folder;

  @EachCompiler
  void oneMakeForEachConstructorThatThePackageCanCall(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- b/Base
        public class Base { protected static class Guarded {} }
        --- a/Door
        @Intrusive public class Door extends b.Base {
          private static class Secret {}
          public Door(int open) {}
          protected Door(long heirs) throws java.io.IOException {}
          Door(char local) {}
          private Door(byte closed) {}
          Door(List<Secret> unnameable) {}
          Door(Guarded unnameable) {}
        }
        """);
    assertThat(
            project.run(
                """
        for (Class<?> type = DoorRef.class; type != null; type = type.getSuperclass()) {
          for (var method : type.getDeclaredMethods()) {
            if (method.getName().equals("make")) {
              log(java.lang.reflect.Modifier.toString(method.getModifiers()) + " "
                  + method.getParameters()[0] + Arrays.toString(method.getExceptionTypes()));
            }
          }
        }
        """))
        .containsExactly(
            "public static int open[]",
            "public static long heirs[class java.io.IOException]",
            "static char local[]");
  }

  @EachCompiler
  void handlesAreAsVisibleAsTheirType(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Hidden
        @Intrusive class Hidden { @Intrusive public static class Within {} }
        --- a/Shown
        @Intrusive public class Shown { @Intrusive static class Local {} @Intrusive protected static class Heirs {} }
        """);
    assertThat(
            project.run(
                """
        for (Class<?> type : List.of(HiddenRef.class, Hidden_WithinWeak.class, ShownRef.class,
            ShownWeak.class, Shown_LocalRef.class, Shown_HeirsRef.class, Shown_Intrusive.class)) {
          if (java.lang.reflect.Modifier.isPublic(type.getModifiers())) log(type.getSimpleName());
        }
        """))
        .containsExactly("ShownRef", "ShownWeak", "Shown_HeirsRef");
  }

  @EachCompiler
  void countedClassWithOnlyAFactoryIsAdopted(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Page
        @Intrusive public final class Page extends Counted {
          private Page() {}
          static PageRef open() { return PageRef.adopt(new Page()); }
          @Destructor private void release() { log("released"); }
          @Deallocator private void recycle() { log("recycled"); }
        }
        """);
    assertThat(
            project.run(
                """
        PageRef page = Page.open();
        PageWeak weak = page.weak();
        page.close();
        log("weak is left");
        weak.close();
        """))
        .containsExactly("released", "weak is left", "recycled")
        .inOrder();
  }

  @EachCompiler
  void clonesAndDeserializedCopiesAreNotOwned(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Twin
        import java.io.*;
        @Intrusive public class Twin implements Cloneable, Externalizable {
          private static final long serialVersionUID = 5;
          public Twin() {}
          @Override public void writeExternal(ObjectOutput out) {}
          @Override public void readExternal(ObjectInput in) { log("read"); }
          Twin cloned() throws Exception { return (Twin) clone(); }
          Twin deserialized() throws Exception {
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) { out.writeObject(this); }
            return (Twin) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
          }
        }
        """);
    assertThat(
            project.run(
                """
        Twin twin = TwinRef.make().get();
        log(TwinRef.tryFrom(twin).useCount());
        log(TwinRef.tryFrom(twin.cloned()).useCount());
        log(TwinRef.tryFrom(twin.deserialized()).useCount());
        log(java.io.ObjectStreamClass.lookup(twin.getClass()).getSerialVersionUID());
        """))
        .containsExactly("2", "0", "read", "0", "1")
        .inOrder();
  }

  /** The manual warns of this. */
  @EachCompiler
  void subclassInheritsNoPrivateSerializationHook(Tool tool) throws Exception {
    String declaration =
        """
        --- a/%1$s
        @Intrusive public class %1$s %2$s implements java.io.Serializable {
          private static final long serialVersionUID = 1;
          %3$s Object writeReplace() { log("%1$s"); return ""; }
        }
        """;
    Project project =
        tool.in(folder)
            .with(declaration.formatted("Hidden", "", "private"))
            .with(declaration.formatted("Inherited", "", ""))
            .with(declaration.formatted("Itself", "extends Counted", "private"));
    assertThat(
            project.run(
                """
        var out = new java.io.ObjectOutputStream(java.io.OutputStream.nullOutputStream());
        for (Ref<?> each : List.of(HiddenRef.make(), InheritedRef.make(), ItselfRef.make())) out.writeObject(each.get());
        """))
        .containsExactly("Inherited", "Itself");
  }

  @EachCompiler
  void classMayHoldAHandleToItselfInAStaticField(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .with(
                """
        --- a/Node
        @Intrusive public class Node { static final NodeRef NIL = NodeRef.make(); }
        """);
    assertThat(project.run("NodeRef.make().close(); log(Node.NIL.useCount());"))
        .containsExactly("1");
  }
}
