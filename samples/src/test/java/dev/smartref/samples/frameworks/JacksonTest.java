package dev.smartref.samples.frameworks;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import dev.smartref.Counted;
import dev.smartref.annotation.Intrusive;
import dev.smartref.testing.LeakCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
class JacksonTest {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Circle.class, name = "circle"),
    @JsonSubTypes.Type(Square.class),
    @JsonSubTypes.Type(value = Line.class, name = "line")
  })
  interface Shape {}

  @Intrusive(name = "Circle")
  static final class Circle extends Counted implements Shape {
    int radius;
  }

  @Intrusive(name = "Square")
  @JsonTypeName("square")
  static class Square implements Shape {
    int side = 2;
  }

  @Intrusive(name = "Line")
  static class Line implements Shape {}

  /** It sees every field, so it would see the counts if it could. */
  private final ObjectMapper mapper =
      new ObjectMapper().setVisibility(PropertyAccessor.FIELD, Visibility.ANY);

  @Test
  void countedSubtypeIsReadAdoptedAndWritten() throws Exception {
    String json = "{\"@type\":\"circle\",\"radius\":3}";
    try (CircleRef circle = CircleRef.adopt((Circle) mapper.readValue(json, Shape.class))) {
      assertThat(mapper.writeValueAsString(circle.get())).isEqualTo(json);
    }
  }

  @Test
  void typeNameReachesTheGeneratedSubclass() throws Exception {
    try (SquareRef square = SquareRef.make()) {
      square.get().side = 5;
      String json = mapper.writeValueAsString(square.get());
      assertThat(json).isEqualTo("{\"@type\":\"square\",\"side\":5}");

      Square copy = (Square) mapper.readValue(json, Shape.class);
      assertThat(copy.side).isEqualTo(5);
      try (SquareRef owner = SquareRef.tryFrom(copy)) {
        assertThat(owner.isPresent()).isFalse();
      }
    }
  }

  @Test
  void withNeitherTheGeneratedNameIsWrittenAndRefused() throws Exception {
    try (LineRef line = LineRef.make()) {
      String json = mapper.writeValueAsString(line.get());
      assertThat(json).contains("Line_Intrusive");
      assertThrows(InvalidTypeIdException.class, () -> mapper.readValue(json, Shape.class));
    }
  }
}
