package dev.smartref.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.GuardPlan;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Linkage;
import dev.smartref.processor.model.Shape;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import javax.lang.model.element.Modifier;

/** Writes {@code Xxx_IntrusiveType}, which destroys what the annotated type itself declares. */
public final class DescriptorWriter {
  private final Header header;
  private final Construction construction;
  private final DestructionPlan destruction;
  private final GuardPlan guards;
  private final Linkage linkage;
  private final DescriptorConstants constants;
  private final List<DestructionPlan.OwnedField> lastFirst;

  private DescriptorWriter(
      Header header,
      Construction construction,
      DestructionPlan destruction,
      GuardPlan guards,
      Linkage linkage) {
    this.header = header;
    this.construction = construction;
    this.destruction = destruction;
    this.guards = guards;
    this.linkage = linkage;
    constants = new DescriptorConstants(header, linkage);
    lastFirst = new ArrayList<>(destruction.fields());
    Collections.reverse(lastFirst);
  }

  public static JavaFile write(
      Header header,
      Construction construction,
      DestructionPlan destruction,
      GuardPlan guards,
      Linkage linkage) {
    // A type with a mistake may have members that nothing can name.
    DestructionPlan usable =
        construction instanceof Construction.Impossible
            ? new DestructionPlan(false, Optional.empty(), Optional.empty(), List.of())
            : destruction;
    return new DescriptorWriter(header, construction, usable, guards, linkage).write();
  }

  private JavaFile write() {
    TypeSpec.Builder type =
        Sources.hiddenClass(header.names().descriptor())
            .addJavadoc(
                "Destroys a {@link $T}. The runtime finds this class by its name.\n",
                header.target())
            .addModifiers(Modifier.FINAL)
            .superclass(ParameterizedTypeName.get(Library.ABSTRACT_TYPE, header.target()))
            .addMethod(constructor())
            .addMethod(destroy());
    destruction.destructor().ifPresent(method -> type.addMethod(call("callDestructor", method)));
    destruction.deallocator().ifPresent(method -> type.addMethod(call("callDeallocator", method)));
    if (!lastFirst.isEmpty()) {
      type.addMethod(listFields());
    }
    if (construction instanceof Construction.InSubclass subclass && subclass.cloneable()) {
      type.addMethod(
          override("originalOf")
              .returns(Object.class)
              .addStatement(
                  "return (($T) object).$L", header.names().subclass(), SubclassWriter.SELF_FIELD)
              .build());
    }
    type.addMethod(constant()).addMethod(count("tryRetain")).addMethod(count("release"));
    return Sources.file(header, type.addFields(constants.fields())).build();
  }

  private MethodSpec constructor() {
    MethodSpec.Builder constructor =
        Sources.emptyConstructor("Says what the type declares.", Modifier.PRIVATE).toBuilder()
            .addStatement("super($T.lookup(), $T.class)", MethodHandles.class, header.target());
    linkage
        .base()
        .ifPresent(
            base ->
                constructor.addStatement(
                    "hasBase($T.$L)", base.name(), base.isDescriptor() ? "TYPE" : "class"));
    if (construction instanceof Construction.InSubclass) {
      ClassName subclass = header.names().subclass();
      constructor.addStatement(
          "countsIn($T.class,$W$T.newUpdater($T.class, $S))",
          subclass,
          AtomicLongFieldUpdater.class,
          subclass,
          SubclassWriter.COUNTS_FIELD);
    }
    if (destruction.confined()) {
      constructor.addStatement("startsConfined()");
    }
    if (!guards.methods().isEmpty()) {
      constructor.addStatement("hasGuards()");
    }
    destruction
        .destructor()
        .ifPresent(method -> constructor.addStatement(declare("hasDestructor", method)));
    destruction
        .deallocator()
        .ifPresent(method -> constructor.addStatement(declare("hasDeallocator", method)));
    return constructor.build();
  }

  private CodeBlock declare(String helper, DestructionPlan.Method method) {
    return CodeBlock.of(
        "$L($S, $S)", helper, method.name(), linkage.methodDescriptors().get(method.name()));
  }

  private MethodSpec destroy() {
    MethodSpec.Builder destroy =
        override("destroy")
            .addParameter(Library.PART, "part")
            .addParameter(Library.TEARDOWN, "teardown");
    destruction.destructor().ifPresent(method -> destroy.addCode(runDestructor(method)));
    destroy.addStatement("part.runOverrides(object, teardown)");
    for (DestructionPlan.OwnedField field : lastFirst) {
      CodeBlock value = constants.read(field);
      if (field.shape() instanceof Shape.Resource) {
        destroy.addStatement("close($L, teardown)", value);
      } else {
        destroy.addStatement("closeAll($L, $L, teardown)", value, constants.shapeOf(field));
      }
    }
    return destroy.build();
  }

  private CodeBlock runDestructor(DestructionPlan.Method method) {
    CodeBlock call =
        CodeBlock.builder()
            .beginControlFlow("try")
            .addStatement(constants.call(method))
            .nextControlFlow("catch ($T failure)", Throwable.class)
            .addStatement("teardown.fail(failure)")
            .endControlFlow()
            .build();
    // Only a private method is sure to have no override.
    return method.isPrivate()
        ? call
        : CodeBlock.builder()
            .beginControlFlow("if (part.runsDestructor())")
            .add(call)
            .endControlFlow()
            .build();
  }

  private MethodSpec call(String name, DestructionPlan.Method method) {
    return override(name)
        .addException(Throwable.class)
        .addStatement(constants.call(method))
        .build();
  }

  private MethodSpec listFields() {
    MethodSpec.Builder list = override("listFields").addParameter(Library.FIELD_LIST, "fields");
    for (DestructionPlan.OwnedField field : lastFirst) {
      list.addStatement(
          "fields.add($S, $L, $L)",
          header.target().simpleName() + "." + field.name(),
          constants.read(field),
          constants.shapeOf(field));
    }
    return list.build();
  }

  private static MethodSpec constant() {
    return MethodSpec.methodBuilder("type")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(Library.INTRUSIVE_TYPE)
        .addStatement("return TYPE")
        .build();
  }

  /** A {@code SharedRef} or a slot comes here for code in which the count word is a constant. */
  private static MethodSpec count(String name) {
    return override(name, ClassName.OBJECT)
        .returns(boolean.class)
        .addStatement("return $L(TYPE, object)", name)
        .build();
  }

  private MethodSpec.Builder override(String name) {
    return override(name, header.target());
  }

  private static MethodSpec.Builder override(String name, ClassName objectType) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .addParameter(objectType, "object");
  }
}
