package dev.smartref.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.smartref.processor.harness.EachCompiler;
import dev.smartref.processor.harness.Project;
import dev.smartref.processor.harness.Tool;
import java.nio.file.Path;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;

class CarriedAnnotationsTest {
  @TempDir Path folder;

  @EachCompiler
  void nullnessOfTypesReachesMake(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .withLibraryOf(Nullable.class)
            .withForeignAnnotations()
            .with(
                """
        --- a/Box
        import org.jspecify.annotations.*;
        @NullMarked @Intrusive public class Box<T extends @Nullable Object> {
          public Box(@Nullable String text, List<? extends @Nullable T> items, Map.@Nullable Entry<T, T> entry,
              String @Nullable [] array, @Nullable BoxRef<T> next, @Nullable String... elements) {}
        }
        """);
    assertThat(
            project.run(
                """
        var make = Arrays.stream(BoxRef.class.getMethods()).filter(each -> each.getName().equals("make")).findAny().get();
        for (var type : make.getAnnotatedParameterTypes()) log(type.toString().replaceAll("[a-z]+\\\\.|\\\\(\\\\)| (?=\\\\[)", ""));
        log(make.getTypeParameters()[0].getAnnotatedBounds()[0].getAnnotations().length);
        log(make.getDeclaringClass().getAnnotations()[0]);
        """))
        .containsExactly(
            "@Nullable String",
            "List<? extends @Nullable T>",
            "@Nullable Map$Entry<T, T>",
            "String @Nullable[]",
            "@Nullable BoxRef<T>",
            "@Nullable String[]",
            "1",
            "@org.jspecify.annotations.NullMarked()")
        .inOrder();
  }

  @EachCompiler
  void nullnessOfDeclarationsCarriesOverAndOtherAnnotationsDoNot(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .withForeignAnnotations()
            .with(
                """
        --- a/Marks
        import java.lang.annotation.*;
        public interface Marks {
          @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.PARAMETER) @interface CheckForNull { String value(); }
          @Retention(RetentionPolicy.RUNTIME) @Target({ElementType.PARAMETER, ElementType.TYPE_USE}) @interface NotNull {}
          @Retention(RetentionPolicy.RUNTIME) @interface Inject {}
        }
        --- a/Box
        @Intrusive public class Box {
          public Box(@Marks.CheckForNull("$L \\"*/") String first, @Marks.NotNull String second, @Marks.Inject String third) {}
        }
        """);
    assertThat(
            project.run(
                """
        for (var parameter : BoxRef.class.getMethod("make", String.class, String.class, String.class).getParameters()) {
          log(parameter.getAnnotations().length);
          if (parameter.isAnnotationPresent(Marks.CheckForNull.class)) log(parameter.getAnnotation(Marks.CheckForNull.class).value());
        }
        """))
        .containsExactly("1", "$L \"*/", "1", "0")
        .inOrder();
  }

  @EachCompiler
  void deprecationWarnsTheCallerAndNoOneElse(Tool tool) {
    Project library =
        tool.in(folder.resolve("library"))
            .with(
                """
        --- b/Old
        @Deprecated(since = "2", forRemoval = true) @Intrusive public class Old { @SuppressWarnings("all") @Intrusive public static class Part {} }
        --- b/Mixed
        @Intrusive public class Mixed {
          public Mixed() {}
          @Deprecated public Mixed(int old) {}
          @SuppressWarnings("deprecation") public Mixed(java.util.Observable deprecatedType) {}
          @Deprecated @Destructor void release() {}
        }
        """)
            .compile();
    String output =
        tool.in(folder)
            .withLibrary(library)
            .with(
                """
        --- a/User
        class User {
          Object current = b.MixedRef.make();
          Object constructor = b.MixedRef.make(1);
          b.OldWeak type;
          b.Old_PartRef nested;
        }
        """)
            .tryCompile()
            .output();
    assertThat(output).doesNotContainMatch("User\\.java(:3:| \\(at line 3\\))");
    assertThat(output).containsMatch("make\\(int\\) .*deprecated");
    assertThat(output).containsMatch("OldWeak .*deprecated.* marked for removal");
    assertThat(output).containsMatch("Old_PartRef .*deprecated.* marked for removal");
  }

  @EachCompiler
  void takenHandlesAreOwningWhereTheCheckerIsVisible(Tool tool) throws Exception {
    Project project =
        tool.in(folder)
            .withLibraryOf(Owning.class)
            .with(
                """
        --- a/Node
        @Intrusive public class Node {
          public Node(@org.checkerframework.checker.mustcall.qual.Owning NodeRef next) {}
          public Node(NodeWeak borrowed) {}
        }
        """);
    assertThat(
            project.run(
                """
        for (Class<?> type : List.of(NodeRef.class, NodeWeak.class)) {
          for (var method : type.getMethods()) {
            for (var parameter : method.getParameters()) {
              if (parameter.isAnnotationPresent(org.checkerframework.checker.mustcall.qual.Owning.class)) {
                log(method.getName() + " " + parameter.getType().getSimpleName());
              }
            }
          }
        }
        """))
        .containsExactly("make NodeRef", "take Ref", "assign NodeRef", "assign NodeWeak");
  }
}
