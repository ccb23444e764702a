package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import javax.lang.model.element.Modifier;

/** Writes {@code XxxWeak}. */
public final class WeakWriter {
  private WeakWriter() {}

  public static JavaFile write(Header header) {
    TypeName weak = header.weakType();
    CodeBlock summary =
        CodeBlock.of("Observes a {@link $T} without owning it, or is empty.\n", header.target());
    TypeSpec.Builder type =
        Sources.visibleClass(header, header.names().weak(), summary)
            .addModifiers(Modifier.FINAL)
            .superclass(ParameterizedTypeName.get(Library.ABSTRACT_WEAK, header.targetType()))
            .addMethod(
                Sources.staticMethod(
                        header,
                        "from",
                        "Observes an object, even from its constructor or destructor. Borrows the object.")
                    .addJavadoc(
                        "@param object the object to observe\n@return a new weak handle; empty if the object has no counts\n")
                    .returns(weak)
                    .addParameter(header.targetType(), "object")
                    .addStatement("return observe(new $T(), object)", weak)
                    .build())
            .addMethods(HandleMethods.of(header, weak))
            .addMethod(
                HandleMethods.override(
                        "copy",
                        weak,
                        "Adds a weak handle. Borrows this one.",
                        "a new weak handle; empty if this one is")
                    .addStatement("return copyInto(new $T())", weak)
                    .build())
            .addMethod(
                lock(header, "lock", "a new owner; empty once the object has expired")
                    .addStatement("$T owner = $T.empty()", header.refType(), header.names().ref())
                    .addStatement(
                        "return lockQuickly(owner, $L) ? owner : lockInto(owner)",
                        Sources.descriptor(header))
                    .build())
            .addMethod(
                lock(header, "lockOrThrow", "a new owner")
                    .addJavadoc(
                        "@throws $T if the object has expired or this handle is empty\n",
                        Library.EXPIRED)
                    .addStatement("return requireLocked(lock())")
                    .build());
    return Sources.file(header, type).build();
  }

  private static MethodSpec.Builder lock(Header header, String name, String returns) {
    return HandleMethods.override(
        name,
        header.refType(),
        "Adds an owner if the object still has one. Borrows this handle.",
        returns);
  }
}
