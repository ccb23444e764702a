package dev.smartref.processor.checker;

import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * What {@code -Xplugin:"smartref ..."} asks for.
 *
 * @param level null if the checker is off
 * @param unknown the first word that means nothing, if there is one
 */
record Options(Diagnostic.@Nullable Kind level, boolean strict, @Nullable String unknown) {
  static final Options DEFAULT = new Options(Diagnostic.Kind.NOTE, false, null);

  /** Of two levels the last wins. */
  Options with(String word) {
    return switch (word) {
      case "note" -> new Options(Diagnostic.Kind.NOTE, strict, unknown);
      // Older Maven plugins pass -nowarn, which hides any other warning.
      case "warn" -> new Options(Diagnostic.Kind.MANDATORY_WARNING, strict, unknown);
      case "error" -> new Options(Diagnostic.Kind.ERROR, strict, unknown);
      case "off" -> new Options(null, strict, unknown);
      case "strict" -> new Options(level, true, unknown);
      case "" -> this;
      default -> new Options(level, strict, unknown == null ? word : unknown);
    };
  }
}
