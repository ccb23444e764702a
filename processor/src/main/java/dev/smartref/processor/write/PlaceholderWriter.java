package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Header;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Writes {@code Xxx_Placeholder}, which keeps {@code import static XxxRef.make} legal until {@code
 * Xxx_Factories} is written: javac stops at an import of a member that an existing class lacks.
 *
 * <p>{@code XxxRef} imports its nested {@code Xxx_Factories} on demand. The real one, being in the
 * same package, shadows that import from the round it appears in.
 */
public final class PlaceholderWriter {
  private PlaceholderWriter() {}

  public static JavaFile write(Header header) {
    TypeSpec.Builder base =
        Sources.generic(
                header,
                Sources.hiddenClass(header.names().factories()),
                CodeBlock.of("Shadowed by the top-level class of this name.\n"))
            .addModifiers(Modifier.ABSTRACT, Modifier.STATIC)
            .addMethod(Sources.emptyConstructor("Never called."))
            .superclass(RefWriter.abstractRef(header));
    for (String name : List.of("make", "adopt")) {
      base.addMethod(
          MethodSpec.methodBuilder(name)
              .addJavadoc("Lets a static import find the name.\n")
              .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
              .build());
    }
    TypeSpec.Builder type =
        Sources.hiddenClass(header.names().placeholder())
            .addJavadoc(
                "Holds the base of {@link $T} until the real one is generated. Unused at run time.\n",
                header.names().ref())
            .addModifiers(Modifier.FINAL)
            .addMethod(Sources.emptyConstructor("Never called.", Modifier.PRIVATE))
            .addType(base.build());
    return Sources.file(header, type).build();
  }
}
