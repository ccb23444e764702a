package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Constructor;
import dev.smartref.processor.model.GuardPlan;
import dev.smartref.processor.model.Header;
import javax.lang.model.element.Modifier;

/**
 * Writes {@code Xxx_Intrusive}. Its only methods are the guards, so it overrides nothing by
 * accident. It is not final, so that a class-based proxy can extend it.
 */
public final class SubclassWriter {
  static final String COUNTS_FIELD = "counts";
  static final String SELF_FIELD = "self";

  private SubclassWriter() {}

  public static JavaFile write(Header header, Construction.InSubclass subclass, GuardPlan guards) {
    TypeSpec.Builder type =
        Sources.generic(
                header,
                Sources.hiddenClass(header.names().subclass()),
                // No link: an inherited member type may hide the name from Javadoc.
                CodeBlock.of(
                    "A {@code $L} with room for its counts.\n", header.target().simpleName()))
            .superclass(header.targetType())
            .alwaysQualify(subclass.memberTypes().toArray(String[]::new));
    if (subclass.serializable()) {
      type.addField(
          FieldSpec.builder(
                  long.class, "serialVersionUID", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .addJavadoc("Fixed, since this class adds no serialized state.\n")
              .initializer("1L")
              .build());
    }
    type.addField(
        FieldSpec.builder(long.class, COUNTS_FIELD, Modifier.TRANSIENT, Modifier.VOLATILE)
            .addJavadoc(
                "Has no initializer, so it keeps the weak handles that the constructor took.\n")
            .build());
    if (subclass.cloneable()) {
      type.addField(
          FieldSpec.builder(Object.class, SELF_FIELD, Modifier.FINAL, Modifier.TRANSIENT)
              .addJavadoc("Points at the original in a clone, whose counts are only a copy.\n")
              .initializer("this")
              .build());
    }
    for (Constructor constructor : subclass.constructors()) {
      MethodSpec.Builder passThrough =
          Sources.withSignature(
                  MethodSpec.constructorBuilder().addJavadoc("Passes its arguments on.\n\n"),
                  constructor,
                  "")
              .addStatement(
                  "$Lsuper($L)",
                  Sources.typeArguments(constructor.typeVariables()),
                  Sources.arguments(constructor.parameters()));
      if (subclass.externalizable()
          && constructor.isPublic()
          && constructor.parameters().isEmpty()) {
        // Deserialization calls this one, and only if it is public.
        passThrough.addModifiers(Modifier.PUBLIC);
      }
      type.addMethod(passThrough.build());
    }
    guards.methods().forEach(method -> type.addMethod(GuardMethods.override(header, method)));
    return Sources.file(header, type).build();
  }
}
