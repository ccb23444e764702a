package dev.smartref.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Destruction;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Shape;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import javax.lang.model.element.Modifier;

/** Writes {@code Xxx_IntrusiveType}, which tells the runtime what the annotated type declares. */
public final class DescriptorWriter {
  private DescriptorWriter() {}

  public static JavaFile write(Header header, Construction construction, Destruction destruction) {
    CodeBlock.Builder description =
        CodeBlock.builder()
            .add(
                "$T.describe($T.lookup(), $T.class)$>$>",
                Library.INTRUSIVE_TYPE,
                MethodHandles.class,
                header.target());
    if (construction instanceof Construction.InSubclass subclass) {
      ClassName name = header.names().subclass();
      description.add(
          "\n.subclass($T.class,$W$T.newUpdater($T.class, $S))",
          name,
          AtomicLongFieldUpdater.class,
          name,
          SubclassWriter.COUNTS_FIELD);
      if (subclass.cloneable()) {
        description.add("\n.selfField($S)", SubclassWriter.SELF_FIELD);
      }
    }
    destruction.destructor().ifPresent(name -> description.add("\n.destructor($S)", name));
    destruction.deallocator().ifPresent(name -> description.add("\n.deallocator($S)", name));
    for (Destruction.OwnedField field : destruction.fields()) {
      description.add("\n.field($S, $L)", field.name(), describe(field.shape()));
    }
    description.add("\n.build()$<$<");

    TypeSpec.Builder type =
        Sources.hiddenClass(header.names().descriptor())
            .addJavadoc(
                "Describes {@link $T} to the runtime, which finds this class by its name.\n",
                header.target())
            .addModifiers(Modifier.FINAL)
            .addField(
                FieldSpec.builder(Library.INTRUSIVE_TYPE, "TYPE", Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("A constant, so that the JIT can fold the way to the counts.\n")
                    .initializer(description.build())
                    .build())
            .addMethod(Sources.emptyConstructor("Never called.", Modifier.PRIVATE));
    return Sources.file(header, type).build();
  }

  private static CodeBlock describe(Shape shape) {
    if (shape instanceof Shape.Each each) {
      return CodeBlock.of("$T.each($L)", Library.FIELD_SHAPE, describe(each.element()));
    }
    if (shape instanceof Shape.Entries entries) {
      return CodeBlock.of(
          "$T.entries($L,$W$L)",
          Library.FIELD_SHAPE,
          describe(entries.keys()),
          describe(entries.values()));
    }
    return CodeBlock.of(
        "$T.$L()", Library.FIELD_SHAPE, shape.ownsAnything() ? "resource" : "nothing");
  }
}
