package dev.smartref.processor.write;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The members that {@code XxxRef} and {@code XxxWeak} share. */
final class HandleMethods {
  private HandleMethods() {}

  static List<MethodSpec> of(Header header, TypeName handle) {
    return List.of(
        Sources.emptyConstructor("Every handle starts empty.", Modifier.PRIVATE),
        Sources.staticMethod(header, "empty", "Creates an empty handle.")
            .addJavadoc("@return a new handle on each call\n")
            .returns(handle)
            .addStatement("return new $T()", handle)
            .build(),
        override(
                "move",
                handle,
                "Takes what this handle holds, which leaves it empty. No count changes.",
                "a new handle in place of this one")
            .addStatement("return moveInto(new $T())", handle)
            .build(),
        MethodSpec.methodBuilder("assign")
            .addJavadoc(
                "Takes {@code source}, which becomes empty, and closes what this handle held.\n\n")
            .addJavadoc("@param source the handle to take; pass {@code source.copy()} to keep it\n")
            .addModifiers(Modifier.PUBLIC)
            .addParameter(taken(header, handle))
            .addStatement("assignFrom(source)")
            .build(),
        MethodSpec.methodBuilder("swap")
            .addJavadoc(
                "Exchanges what the two handles hold. Borrows {@code other}; no count changes.\n\n")
            .addJavadoc("@param other the handle to exchange with\n")
            .addModifiers(Modifier.PUBLIC)
            .addParameter(handle, "other")
            .addStatement("swapWith(other)")
            .build());
  }

  /** A method of {@code Ref} or {@code Weak} with a narrower result. */
  static MethodSpec.Builder override(String name, TypeName result, String summary, String returns) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc("$L\n\n@return $L\n", summary, returns)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }

  /** The parameter {@code source}, which the method takes. */
  static ParameterSpec taken(Header header, TypeName type) {
    ParameterSpec.Builder parameter =
        ParameterSpec.builder(type, "source").addAnnotation(Library.TAKES);
    return (header.marksOwning() ? parameter.addAnnotation(Library.OWNING) : parameter).build();
  }
}
