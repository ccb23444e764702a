package dev.smartref.processor.checker.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The other things that a value leads to.
 *
 * @param lifetime that of the object which it owns or looks into
 * @param container the one that it is an element of
 */
public record Links(@Nullable Id lifetime, @Nullable Id container, List<ValuePart> parts) {
  static final Links NONE = new Links(null, null, List.of());
}
