package dev.smartref.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** Writes {@code Xxx_Round1}, whose member types make the Eclipse compiler start over. */
public final class RestartWriter {
  private RestartWriter() {}

  public static JavaFile write(ClassName name, Set<String> awaitedNames) {
    TypeSpec.Builder type =
        Sources.hiddenClass(name)
            .addJavadoc("Makes the Eclipse compiler keep this round's files. Unused at run time.\n")
            .addModifiers(Modifier.FINAL);
    awaitedNames.forEach(awaited -> type.addType(TypeSpec.interfaceBuilder(awaited).build()));
    return Sources.file(name.packageName(), type).build();
  }
}
