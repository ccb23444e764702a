package dev.smartref.processor.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.smartref.processor.model.Library;
import java.nio.ByteBuffer;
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
  private static final int PROPERTY_NAME = 2;
  private static final int PROPERTY_TYPE = 3;
  private static final int PROPERTY_SIGNATURE = 100;
  private static final int SIGNATURE_FIELD = 1;
  private static final int FIELD_NAME = 1;
  private static final int FIELD_DESCRIPTOR = 2;
  private static final int TYPE_ARGUMENT = 2;
  private static final int TYPE_CLASS = 6;
  private static final int ARGUMENT_TYPE = 2;

  /** Starts data that has one byte in each character. */
  private static final String BYTES_FOLLOW = "\0";

  /** The messages give each name as an index into these. */
  private final List<String> strings;

  private KotlinMetadata(List<String> strings) {
    this.strings = strings;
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
    // The first message only says how to spell the strings as class names.
    ProtobufMessage.delimited(bytes);
    KotlinMetadata metadata = new KotlinMetadata(member(type, "d2"));
    return new ProtobufMessage(bytes)
        .messages(CLASS_PROPERTY).stream()
            .flatMap(property -> metadata.ifStored(property).stream())
            .toList();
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
                    typeIn(property, PROPERTY_TYPE)));
  }

  private KotlinProperty.Type typeIn(ProtobufMessage owner, int field) {
    return owner
        .message(field)
        .map(
            type ->
                new KotlinProperty.Type(
                    string(type, TYPE_CLASS).map(KotlinMetadata::canonicalName).orElse(""),
                    type.messages(TYPE_ARGUMENT).stream()
                        .map(argument -> typeIn(argument, ARGUMENT_TYPE))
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
