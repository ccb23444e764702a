package dev.smartref.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Linkage;
import dev.smartref.processor.model.RecordShape;
import dev.smartref.processor.model.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The expressions that reach the members of {@code object}, and the constants that they need. */
final class DescriptorConstants {
  private final Header header;
  private final Linkage linkage;
  private final NameAllocator names = new NameAllocator();
  private final Map<String, FieldSpec> constants = new LinkedHashMap<>();
  private final Map<String, String> recordNames = new HashMap<>();

  DescriptorConstants(Header header, Linkage linkage) {
    this.header = header;
    this.linkage = linkage;
  }

  CodeBlock read(DestructionPlan.OwnedField field) {
    String name = field.name();
    if (!linkage.fieldDescriptors().containsKey(name)) {
      return CodeBlock.of("object.$L", name);
    }
    CodeBlock find =
        field.shape() instanceof Shape.Doubtful
            ? CodeBlock.of(
                "findFieldWithHandles($T.lookup(), $T.class, $S)",
                MethodHandles.class,
                header.target(),
                name)
            : find("findField", name, linkage.fieldDescriptors());
    return CodeBlock.of(
        "read($N, object)", constant(name, "FIELD", TypeName.get(VarHandle.class), find));
  }

  CodeBlock call(DestructionPlan.Method method) {
    if (!method.isPrivate()) {
      return CodeBlock.of("object.$L()", method.name());
    }
    CodeBlock find = find("findMethod", method.name(), linkage.methodDescriptors());
    return CodeBlock.of(
        "$N.invokeExact(object)",
        constant(method.name(), "METHOD", TypeName.get(MethodHandle.class), find));
  }

  CodeBlock shapeOf(DestructionPlan.OwnedField field) {
    if (field.shape() instanceof Shape.ByValue byValue) {
      return byValue(byValue.anyCloseable());
    }
    if (field.shape() instanceof Shape.Doubtful) {
      return byValue(false);
    }
    // These come first, since the field's own constant reads them.
    field.records().forEach(record -> declare(field, record));
    CodeBlock shape = describe(field, field.shape());
    return field.shape() instanceof Shape.Resource
        ? shape
        : CodeBlock.of("$N", constant(field.name(), "SHAPE", Library.FIELD_SHAPE, shape));
  }

  /** Those that were asked for so far, and last the one that registers the class. */
  List<FieldSpec> fields() {
    List<FieldSpec> fields = new ArrayList<>(constants.values());
    fields.add(
        FieldSpec.builder(Library.INTRUSIVE_TYPE, "TYPE", Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("A constant, so that the JIT can fold the way to the counts.\n")
            .initializer("new $T().register()", header.names().descriptor())
            .build());
    return fields;
  }

  private CodeBlock find(String helper, String member, Map<String, String> descriptors) {
    return CodeBlock.of(
        "$L(\n$>$>$T.lookup(), $T.class, $S,$W$S)$<$<",
        helper,
        MethodHandles.class,
        header.target(),
        member,
        descriptors.get(member));
  }

  private FieldSpec constant(String member, String role, TypeName type, CodeBlock value) {
    return constants.computeIfAbsent(
        role + " " + member,
        key ->
            FieldSpec.builder(
                    type,
                    names.newName(inCapitals(member) + "_" + role),
                    Modifier.PRIVATE,
                    Modifier.STATIC,
                    Modifier.FINAL)
                .addJavadoc(
                    "The $L {@code $L}.\n",
                    role.equals("SHAPE") ? "shape of" : role.toLowerCase(Locale.ROOT),
                    member)
                .initializer(value)
                .build());
  }

  private CodeBlock byValue(boolean anyCloseable) {
    FieldSpec constant =
        constants.computeIfAbsent(
            anyCloseable ? "OWNED_BY_VALUE" : "BY_VALUE",
            name ->
                FieldSpec.builder(
                        Library.FIELD_SHAPE,
                        names.newName(name),
                        Modifier.PRIVATE,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .addJavadoc(
                        "For a type that kapt may not have shown. It makes no lazy value.\n")
                    .initializer(
                        "$1T.byValue($2L, value ->\n$>$>value instanceof $3T && (($3T<?>) value).isInitialized()\n? (($3T<?>) value).getValue()\n: null)$<$<",
                        Library.FIELD_SHAPE,
                        anyCloseable,
                        Library.KOTLIN_LAZY)
                    .build());
    return CodeBlock.of("$N", constant);
  }

  private void declare(DestructionPlan.OwnedField field, RecordShape record) {
    CodeBlock components =
        record.components().stream()
            .map(
                each ->
                    CodeBlock.of(
                        "$T.entry($S, $L)", Map.class, each.name(), describe(field, each.shape())))
            .collect(CodeBlock.joining(",\n"));
    String name = nameOf(field, record.id());
    constants.putIfAbsent(
        name,
        FieldSpec.builder(
                Library.FIELD_SHAPE, name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc(
                "The shape of a {@code $L} in {@code $L}.\n",
                record.name().simpleName(),
                field.name())
            .initializer(
                "$T.components(\n$>$>$T.lookup(), () -> $T.of(\n$>$>$L))$<$<$<$<",
                Library.FIELD_SHAPE,
                MethodHandles.class,
                List.class,
                components)
            .build());
  }

  private String nameOf(DestructionPlan.OwnedField field, int record) {
    return recordNames.computeIfAbsent(
        field.name() + " " + record,
        key -> names.newName(inCapitals(field.name()) + "_RECORD_" + record));
  }

  private static String inCapitals(String name) {
    return name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1_$2").toUpperCase(Locale.ROOT);
  }

  private CodeBlock describe(DestructionPlan.OwnedField field, Shape shape) {
    if (shape instanceof Shape.Components record) {
      // Qualified, because a record may lead to itself or to a later one.
      return CodeBlock.of(
          "$L.$L", header.names().descriptor().simpleName(), nameOf(field, record.id()));
    }
    if (shape instanceof Shape.Each each) {
      return CodeBlock.of("$T.each($L)", Library.FIELD_SHAPE, describe(field, each.element()));
    }
    if (shape instanceof Shape.Entries entries) {
      return CodeBlock.of(
          "$T.entries($L,$W$L)",
          Library.FIELD_SHAPE,
          describe(field, entries.keys()),
          describe(field, entries.values()));
    }
    return CodeBlock.of(
        "$T.$L()", Library.FIELD_SHAPE, shape.ownsAnything() ? "resource" : "nothing");
  }
}
