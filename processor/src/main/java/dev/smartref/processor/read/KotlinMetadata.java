package dev.smartref.processor.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.smartref.processor.model.Library;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.TypeElement;

/**
 * Reads the properties of a class from {@code @kotlin.Metadata}. Kotlin's own reader would put its
 * standard library on the processor path of every Java project.
 */
public final class KotlinMetadata {
  // Field numbers in Kotlin's metadata.proto and jvm_metadata.proto.
  private static final int CLASS_PROPERTY = 10;
  private static final int CLASS_TYPE_TABLE = 30;
  private static final int TABLE_TYPE = 1;
  private static final int PROPERTY_NAME = 2;
  private static final int PROPERTY_TYPE = 3;
  private static final int PROPERTY_TYPE_ID = 9;
  private static final int PROPERTY_SIGNATURE = 100;
  private static final int SIGNATURE_FIELD = 1;
  private static final int FIELD_NAME = 1;
  private static final int FIELD_DESCRIPTOR = 2;
  private static final int TYPE_ARGUMENT = 2;
  private static final int TYPE_CLASS = 6;
  private static final int ARGUMENT_TYPE = 2;
  private static final int ARGUMENT_TYPE_ID = 3;
  private static final int STRINGS_RECORD = 1;
  private static final int RECORD_RANGE = 1;
  private static final int RECORD_BUILT_IN = 2;

  static final String ARRAY = "kotlin.Array";

  /** Starts data that has one byte in each character. */
  private static final String BYTES_FOLLOW = "\0";

  /** The messages give each name as an index into these. */
  private final List<String> strings;

  /** Under {@code -Xuse-type-table}, they give each type as an index into these. */
  private final List<ProtobufMessage> typeTable;

  private KotlinMetadata(List<String> strings, List<ProtobufMessage> typeTable) {
    this.strings = strings;
    this.typeTable = typeTable;
  }

  public static boolean isKotlin(TypeElement type) {
    return Annotations.has(type, Library.KOTLIN_METADATA);
  }

  /** The properties that have a field; none for a Java class. */
  public static List<KotlinProperty> storedProperties(TypeElement type) {
    String data = String.join("", member(type, "d1"));
    if (!data.startsWith(BYTES_FOLLOW)) {
      return List.of();
    }
    ByteBuffer bytes = ByteBuffer.wrap(data.substring(1).getBytes(ISO_8859_1));
    List<String> strings =
        withBuiltIns(member(type, "d2"), new ProtobufMessage(ProtobufMessage.delimited(bytes)));
    ProtobufMessage declaration = new ProtobufMessage(bytes);
    KotlinMetadata metadata =
        new KotlinMetadata(
            strings,
            declaration
                .message(CLASS_TYPE_TABLE)
                .map(table -> table.messages(TABLE_TYPE))
                .orElse(List.of()));
    return declaration.messages(CLASS_PROPERTY).stream()
        .flatMap(property -> metadata.ifStored(property).stream())
        .toList();
  }

  /** The string of a built-in class is empty, and a record about it gives the class a number. */
  private static List<String> withBuiltIns(List<String> stored, ProtobufMessage records) {
    List<String> strings = new ArrayList<>(stored);
    int index = 0;
    for (ProtobufMessage record : records.messages(STRINGS_RECORD)) {
      Optional<String> builtIn = record.number(RECORD_BUILT_IN).map(KotlinMetadata::builtIn);
      for (int left = record.number(RECORD_RANGE).orElse(1); left > 0; left--, index++) {
        if (builtIn.isPresent() && index < strings.size()) {
          strings.set(index, builtIn.get());
        }
      }
    }
    return strings;
  }

  /** Only those with type arguments can hold a handle. A mutable type follows its read-only one. */
  private static String builtIn(int number) {
    return switch (number) {
      case 17 -> ARRAY;
      case 28, 29 -> "java.lang.Iterable";
      case 30, 31, 32, 33, 34, 35 -> "java.util.Collection";
      case 36, 37 -> "java.util.Map";
      case 38, 39 -> "java.util.Map.Entry";
      case 40, 41, 42, 43 -> "java.util.Iterator";
      default -> "";
    };
  }

  private Optional<KotlinProperty> ifStored(ProtobufMessage property) {
    String name = string(property, PROPERTY_NAME).orElse("");
    return property
        .message(PROPERTY_SIGNATURE)
        .flatMap(signature -> signature.message(SIGNATURE_FIELD))
        .map(
            field ->
                new KotlinProperty(
                    name,
                    string(field, FIELD_NAME).orElse(name),
                    string(field, FIELD_DESCRIPTOR).orElse(""),
                    typeIn(property, PROPERTY_TYPE, PROPERTY_TYPE_ID)));
  }

  private KotlinProperty.Type typeIn(ProtobufMessage owner, int field, int idField) {
    return owner
        .message(field)
        .or(() -> owner.number(idField).map(typeTable::get))
        .map(
            type ->
                new KotlinProperty.Type(
                    string(type, TYPE_CLASS).map(KotlinMetadata::canonicalName).orElse(""),
                    type.messages(TYPE_ARGUMENT).stream()
                        .map(argument -> typeIn(argument, ARGUMENT_TYPE, ARGUMENT_TYPE_ID))
                        .toList()))
        .orElse(new KotlinProperty.Type("", List.of()));
  }

  private Optional<String> string(ProtobufMessage message, int field) {
    return message.number(field).map(strings::get);
  }

  /** A class is written as a descriptor, or else with dots before its nested names. */
  private static String canonicalName(String stored) {
    String name =
        stored.endsWith(";") ? stored.substring(1, stored.length() - 1).replace('$', '.') : stored;
    return name.replace('/', '.');
  }

  private static List<String> member(TypeElement type, String name) {
    return Annotations.value(type, Library.KOTLIN_METADATA, name).stream()
        .flatMap(array -> ((List<?>) array.getValue()).stream())
        .map(each -> (String) ((AnnotationValue) each).getValue())
        .toList();
  }
}
