package dev.smartref.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import java.util.Collections;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes {@code XxxRef}. */
public final class RefWriter {
  private RefWriter() {}

  /** The handle with its own {@code make} and {@code adopt}. */
  public static JavaFile write(Header header, Construction construction) {
    return Sources.file(
            header,
            ref(header, FactoryMethods.of(header, construction)).superclass(abstractRef(header)))
        .build();
  }

  /** The handle that inherits them from a base that a later round writes. */
  public static JavaFile writeWithLateFactories(Header header, boolean withPlaceholder) {
    JavaFile.Builder file =
        Sources.file(
            header,
            ref(header, List.of()).superclass(header.parameterize(header.names().factories())));
    if (withPlaceholder) {
      file.addStaticImport(header.names().placeholder(), "*");
    }
    return file.build();
  }

  static TypeName abstractRef(Header header) {
    return ParameterizedTypeName.get(Library.ABSTRACT_REF, header.targetType());
  }

  private static TypeSpec.Builder ref(Header header, List<MethodSpec> factories) {
    CodeBlock summary =
        CodeBlock.of(
            "One owner of a {@link $T}, or empty. Closing the last owner destroys the object.\n",
            header.target());
    return Sources.visibleClass(header, header.names().ref(), summary)
        .addModifiers(Modifier.FINAL)
        .addStaticBlock(
            CodeBlock.builder()
                .add("// Now, so that no close has to run an initializer.\n")
                .addStatement("$T type = $L", Library.INTRUSIVE_TYPE, Sources.descriptor(header))
                .build())
        .addMethods(factories)
        .addMethods(header.isClass() ? List.of(unwind(header)) : List.of())
        .addMethods(fromObject(header))
        .addMethods(fromHandle(header))
        .addMethods(HandleMethods.of(header, header.refType()))
        .addMethods(counting(header));
  }

  private static MethodSpec unwind(Header header) {
    return Sources.staticMethod(
            header,
            "unwind",
            "For a constructor that is about to throw. Closes the owned fields that it has set, and\ndestroys the superclasses' parts. This class's destructor does not run, and the object can\nnever be owned. A second call does nothing.")
        .addJavadoc("@param object {@code this}\n")
        .addJavadoc(
            "@throws $T if the object has or had an owner\n",
            ClassName.get(IllegalStateException.class))
        .addParameter(header.targetType(), "object")
        .addStatement("unwindAs($L, object)", Sources.descriptor(header))
        .build();
  }

  private static List<MethodSpec> fromObject(Header header) {
    return List.of(
        ownerOf(header, "from", "ownAgain", "a new owner")
            .addJavadoc(
                "@throws $T if the object has no owner: it is destroyed,\n    still in its constructor, or built with plain {@code new}\n",
                Library.EXPIRED)
            .build(),
        ownerOf(
                header,
                "tryFrom",
                "tryOwnAgain",
                "a new owner, or an empty handle if the object has no owner")
            .build());
  }

  private static MethodSpec.Builder ownerOf(
      Header header, String name, String helper, String returns) {
    return Sources.staticMethod(
            header,
            name,
            "Adds an owner to an object that has one, such as {@code this}. Borrows the object.")
        .addJavadoc("@param object the object to own\n@return $L\n", returns)
        .returns(header.refType())
        .addParameter(header.targetType(), "object")
        .addStatement("return $L(new $T(), object)", helper, header.refType());
  }

  private static List<MethodSpec> fromHandle(Header header) {
    TypeName subtypeRef =
        ParameterizedTypeName.get(Library.REF, WildcardTypeName.subtypeOf(header.targetType()));
    return List.of(
        Sources.staticMethod(
                header,
                "take",
                "Takes a handle of any kind, such as a subtype's, which becomes empty.")
            .addJavadoc(
                "@param source the handle to take\n@return a new owner in its place; empty if it was empty\n")
            .returns(header.refType())
            .addParameter(HandleMethods.taken(header, subtypeRef))
            .addStatement("return ownTaken(new $T(), source)", header.refType())
            .build(),
        cast(header, "cast", "ownCast", "if {@code source} is empty")
            .addJavadoc(
                "@throws $T if the target is of another class\n",
                ClassName.get(ClassCastException.class))
            .build(),
        cast(
                header,
                "tryCast",
                "tryOwnCast",
                "if {@code source} is empty or its target is of another class")
            .build());
  }

  private static MethodSpec.Builder cast(
      Header header, String name, String helper, String whenEmpty) {
    TypeName wildcard = WildcardTypeName.subtypeOf(Object.class);
    ClassName ref = header.names().ref();
    TypeName result =
        header.typeVariables().isEmpty()
            ? ref
            : ParameterizedTypeName.get(
                ref,
                Collections.nCopies(header.typeVariables().size(), wildcard)
                    .toArray(TypeName[]::new));
    return MethodSpec.methodBuilder(name)
        .addJavadoc(
            "Adds an owner to the target of a handle, as a {@link $T}. Borrows {@code source}.\n\n",
            header.target())
        .addJavadoc(
            "@param source a handle of any kind\n@return a new owner; empty $L\n", whenEmpty)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(result)
        .addParameter(ParameterizedTypeName.get(Library.REF, wildcard), "source")
        // Raw, because no compiler infers arguments for every recursive bound.
        .addStatement("$T owner = new $T()", result, ref)
        .addStatement("return $L(owner, $T.class, source)", helper, header.target());
  }

  private static List<MethodSpec> counting(Header header) {
    return List.of(
        HandleMethods.override(
                "copy",
                header.refType(),
                "Adds an owner. Borrows this handle.",
                "a new owner; empty if this handle is")
            .addStatement("$1T owner = new $1T()", header.refType())
            .addStatement(
                "return copyQuickly(owner, $1L)$W? owner$W: copyInto(owner, actual($1L).type())",
                Sources.descriptor(header))
            .build(),
        HandleMethods.override(
                "copyOrThrow",
                header.refType(),
                "Adds an owner, and throws {@code EmptyRefException} if this handle is empty.",
                "a new owner; never empty")
            .addStatement("return requireCopied(copy())")
            .build(),
        HandleMethods.override(
                "weak",
                header.weakType(),
                "Observes the object without owning it. Borrows this handle.",
                "a new weak handle; empty if this handle is")
            .addStatement(
                "return observeInto($T.$Lempty())",
                header.names().weak(),
                Sources.typeArguments(header.typeVariables()))
            .build(),
        MethodSpec.methodBuilder("closeWithin")
            .addJavadoc("For the runtime, which calls it on an owned field.\n")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PROTECTED)
            .addParameter(Library.TEARDOWN, "teardown")
            .addStatement("releaseWithin($L, teardown)", Sources.descriptor(header))
            .build(),
        MethodSpec.methodBuilder("close")
            .addJavadoc(
                "Gives up this owner and leaves the handle empty. The last owner destroys the object.\n")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .addStatement("closeHandle()")
            .build(),
        // A try-with-resources has a second close, for exceptions. Up to JDK 21 the handle goes to
        // the heap unless that is inlined too, and at a call that never ran only six bytes are.
        MethodSpec.methodBuilder("closeHandle")
            .addJavadoc("Apart, so that the JIT inlines {@code close} wherever it is called.\n")
            .addModifiers(Modifier.PRIVATE)
            .beginControlFlow("if (!releaseQuickly($L))", Sources.descriptor(header))
            .addStatement("release(actual($L).type())", Sources.descriptor(header))
            .endControlFlow()
            .build());
  }
}
