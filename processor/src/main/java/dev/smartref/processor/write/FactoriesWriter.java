package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Header;
import javax.lang.model.element.Modifier;

/**
 * Writes {@code Xxx_Factories}, the base of an {@code XxxRef} that had to exist before the
 * constructors could be read. It is as visible as the handle, or reflection could not call it.
 */
public final class FactoriesWriter {
  private FactoriesWriter() {}

  public static JavaFile write(Header header, Construction construction) {
    CodeBlock summary =
        CodeBlock.of(
            "Factory methods of {@link $T}. Call them through that class: this one may go away.\n",
            header.names().ref());
    TypeSpec.Builder type =
        Sources.visibleClass(header, header.names().factories(), summary)
            .addModifiers(Modifier.ABSTRACT)
            .superclass(RefWriter.abstractRef(header))
            .addMethod(Sources.emptyConstructor("For the one subclass."))
            .addMethods(FactoryMethods.of(header, construction));
    return Sources.file(header, type).build();
  }
}
