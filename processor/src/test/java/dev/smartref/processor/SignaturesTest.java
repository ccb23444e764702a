package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Tool;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Users' libraries publish their handles, so a change here breaks the callers of those. */
class SignaturesTest {
  private static final String BOX =
      """
      --- a/Box
      @Intrusive public class Box<T> extends Counted {
        protected Box(T value, int... more) throws java.io.IOException {}
      }
      """;

  @TempDir Path folder;

  @EachCompiler
  void ref(Tool tool) throws Exception {
    assertThat(publicSignatures(tool, "a.BoxRef"))
        .containsExactly(
            "public final class BoxRef<T>",
            "AbstractRef<Box<T>>",
            "public static <T> BoxRef<T> make(T,int...) throws IOException",
            "public static <T> BoxRef<T> adopt(Box<T>)",
            "public static <T> void unwind(Box<T>)",
            "public static <T> BoxRef<T> from(Box<T>)",
            "public static <T> BoxRef<T> tryFrom(Box<T>)",
            "public static <T> BoxRef<T> take(Ref<? extends Box<T>>)",
            "public static BoxRef<?> cast(Ref<?>)",
            "public static BoxRef<?> tryCast(Ref<?>)",
            "public static <T> BoxRef<T> empty()",
            "public BoxRef<T> copy()",
            "public BoxRef<T> copyOrThrow()",
            "protected void closeWithin(Teardown)",
            "public BoxRef<T> move()",
            "public BoxWeak<T> weak()",
            "public void assign(BoxRef<T>)",
            "public void swap(BoxRef<T>)",
            "public void close()");
  }

  @EachCompiler
  void weak(Tool tool) throws Exception {
    assertThat(publicSignatures(tool, "a.BoxWeak"))
        .containsExactly(
            "public final class BoxWeak<T>",
            "AbstractWeak<Box<T>>",
            "public static <T> BoxWeak<T> from(Box<T>)",
            "public static <T> BoxWeak<T> empty()",
            "public BoxWeak<T> copy()",
            "public BoxWeak<T> move()",
            "public BoxRef<T> lock()",
            "public BoxRef<T> lockOrThrow()",
            "public void assign(BoxWeak<T>)",
            "public void swap(BoxWeak<T>)");
  }

  private List<String> publicSignatures(Tool tool, String name) throws Exception {
    try (URLClassLoader loader = tool.in(folder).with(BOX).compile().loader()) {
      Class<?> type = loader.loadClass(name);
      Stream<String> members =
          Stream.<Executable>concat(
                  Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
              .filter(member -> !member.isSynthetic() && !Modifier.isPrivate(member.getModifiers()))
              .map(Executable::toGenericString);
      return Stream.concat(
              Stream.of(type.toGenericString(), type.getGenericSuperclass().getTypeName()), members)
          .map(signature -> signature.replaceAll("\\w+\\.(?=\\w)", ""))
          .toList();
    }
  }
}
