package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.smartref.processor.model.GuardPlan;
import dev.smartref.processor.model.Header;
import java.util.List;

/** The override of one guarded method. It tells the runtime when the call starts and ends. */
final class GuardMethods {
  private final GuardPlan.Method method;
  private final MethodSpec signature;
  private final CodeBlock type;

  // The names of the local variables, which no parameter has.
  private final String owning;
  private final String result;
  private final String failure;

  private GuardMethods(Header header, GuardPlan.Method method) {
    this.method = method;
    signature = method.signature();
    type = Sources.descriptor(header);
    NameAllocator names = new NameAllocator();
    signature.parameters().forEach(parameter -> names.newName(parameter.name()));
    owning = names.newName("owning");
    result = names.newName("result");
    failure = names.newName("failure");
  }

  static MethodSpec override(Header header, GuardPlan.Method method) {
    GuardMethods writer = new GuardMethods(header, method);
    return method.signature().toBuilder()
        .addCode(method.isClose() ? writer.guardedClose() : writer.guardedCall())
        .build();
  }

  private CodeBlock guardedClose() {
    return CodeBlock.builder()
        .beginControlFlow("if ($L.admitsClose(this))", type)
        .addStatement(superCall())
        .endControlFlow()
        .build();
  }

  private CodeBlock guardedCall() {
    CodeBlock.Builder body = CodeBlock.builder().add(enter());
    CodeBlock leaveAfter = CodeBlock.of("$L.leaveAfter($N, this, $N)", type, failure, owning);
    if (signature.returnType().equals(TypeName.VOID)) {
      return body.add(attempt(superCall(), List.of(leaveAfter))).add(leave()).build();
    }
    return body.addStatement("$T $N", signature.returnType().withoutAnnotations(), result)
        .add(attempt(CodeBlock.of("$N = $L", result, superCall()), List.of(leaveAfter)))
        .add(leave())
        .addStatement("return $N", result)
        .build();
  }

  /** A method takes its arguments also when it throws, so a refusal closes them. */
  private CodeBlock enter() {
    CodeBlock enter = CodeBlock.of("$N = $L.enter(this)", owning, type);
    if (method.taken().isEmpty()) {
      return CodeBlock.builder().addStatement("boolean $L", enter).build();
    }
    return CodeBlock.builder()
        .addStatement("boolean $N", owning)
        .add(attempt(enter, method.taken().stream().map(this::discard).toList()))
        .build();
  }

  private CodeBlock leave() {
    CodeBlock leave = CodeBlock.of("$L.leave(this, $N)", type, owning);
    return method.givesOwner()
        ? attempt(leave, List.of(discard(result)))
        : CodeBlock.builder().addStatement(leave).build();
  }

  private CodeBlock discard(String variable) {
    return CodeBlock.of("$L.discardAfter($N, $N)", type, failure, variable);
  }

  private CodeBlock superCall() {
    return CodeBlock.of(
        "super.$L$N($L)",
        Sources.typeArguments(signature.typeVariables()),
        signature,
        Sources.arguments(signature.parameters()));
  }

  /** Runs a statement. If it fails, runs the others and throws the failure on. */
  private CodeBlock attempt(CodeBlock statement, List<CodeBlock> onFailure) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .beginControlFlow("try")
            .addStatement(statement)
            .nextControlFlow("catch ($T $N)", Throwable.class, failure);
    onFailure.forEach(code::addStatement);
    return code.addStatement("throw $N", failure).endControlFlow().build();
  }
}
