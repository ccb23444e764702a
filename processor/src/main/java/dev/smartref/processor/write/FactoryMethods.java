package dev.smartref.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.Constructor;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The methods that give an object its first owner: {@code make} and {@code adopt}. */
final class FactoryMethods {
  private FactoryMethods() {}

  static List<MethodSpec> of(Header header, Construction construction) {
    List<MethodSpec> methods = new ArrayList<>();
    if (construction instanceof Construction.InSubclass subclass) {
      subclass
          .constructors()
          .forEach(each -> methods.add(make(header, header.names().subclass(), each)));
    } else if (construction instanceof Construction.InCounted counted) {
      counted.constructors().forEach(each -> methods.add(make(header, header.target(), each)));
      methods.add(adopt(header));
    } else if (construction instanceof Construction.Impossible) {
      methods.add(unusable(header, "make"));
      methods.add(unusable(header, "adopt"));
    }
    return methods;
  }

  private static MethodSpec make(Header header, ClassName instantiated, Constructor constructor) {
    MethodSpec.Builder make =
        Sources.packageStaticMethod(
            header,
            "make",
            "Builds an object and gives it its first owner. The arguments pass through untouched,\nso the constructor decides whether a handle is borrowed or taken.");
    if (constructor.isPublic()) {
      make.addModifiers(Modifier.PUBLIC);
    }
    Sources.withSignature(make, constructor, "@return the only owner\n");
    if (constructor.deprecation().isPresent()) {
      make.addAnnotation(constructor.deprecation().get())
          .addJavadoc("@deprecated because the constructor is\n");
    }
    return make.returns(header.refType())
        .addStatement(
            "return ownMade(\n$L,$W$L,$Wnew $L$T($L))",
            emptyRef(header),
            instantiated.equals(header.target())
                ? Sources.descriptor(header)
                : CodeBlock.of("initialized($L)", Sources.descriptor(header)),
            Sources.typeArguments(constructor.typeVariables()),
            header.parameterize(instantiated),
            Sources.arguments(constructor.parameters()))
        .build();
  }

  private static MethodSpec adopt(Header header) {
    return Sources.staticMethod(header, "adopt", "Takes an object that has never had an owner.")
        .addJavadoc("@param object the object to own\n@return the only owner\n")
        .addJavadoc("@throws $T if the object has or had an owner\n", Library.ALREADY_OWNED)
        .returns(header.refType())
        .addParameter(header.targetType(), "object")
        .addStatement("return ownAdopted($L, object)", emptyRef(header))
        .build();
  }

  /** Accepts any call, so that the user sees the mistake and not each use of the handle. */
  private static MethodSpec unusable(Header header, String name) {
    return Sources.staticMethod(
            header, name, "Stands in for the real method, which could not be generated.")
        .addJavadoc("@param arguments ignored\n@return never\n")
        .returns(header.refType())
        .addParameter(Object[].class, "arguments")
        .varargs()
        .addStatement(
            "throw new $T($S)",
            LinkageError.class,
            header.names().ref().simpleName()
                + " is incomplete: its class has a compile error, or mentions a type that was generated in the last round of annotation processing.")
        .build();
  }

  private static CodeBlock emptyRef(Header header) {
    return CodeBlock.of(
        "$T.$Lempty()", header.names().ref(), Sources.typeArguments(header.typeVariables()));
  }
}
