package dev.smartref.processor.checker;

import java.util.ArrayList;
import java.util.List;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * What {@code -Xplugin:"smartref ..."} asks for.
 *
 * @param level null if the checker is off
 * @param models the files that annotate other people's methods
 * @param unknown the first word that means nothing, if there is one
 */
record Options(
    Diagnostic.@Nullable Kind level,
    boolean strict,
    boolean secondEdition,
    List<String> models,
    @Nullable String unknown) {
  private static final String MODELS = "models=";

  /** Of two levels, or two editions, the last wins. */
  static Options of(String... words) {
    Diagnostic.Kind level = Diagnostic.Kind.NOTE;
    boolean strict = false;
    boolean secondEdition = false;
    List<String> models = new ArrayList<>();
    String unknown = null;
    for (String word : words) {
      switch (word) {
        case "note" -> level = Diagnostic.Kind.NOTE;
        // Older Maven plugins pass -nowarn, which hides any other warning.
        case "warn" -> level = Diagnostic.Kind.MANDATORY_WARNING;
        case "error" -> level = Diagnostic.Kind.ERROR;
        case "off" -> level = null;
        case "strict" -> strict = true;
        case "edition=1" -> secondEdition = false;
        case "edition=2" -> secondEdition = true;
        default -> {
          if (word.startsWith(MODELS) && word.length() > MODELS.length()) {
            // javac splits the option at spaces, so a path gives its own as %20.
            models.add(word.substring(MODELS.length()).replace("%20", " "));
          } else if (unknown == null && !word.isEmpty()) {
            unknown = word;
          }
        }
      }
    }
    return new Options(level, strict, secondEdition, List.copyOf(models), unknown);
  }
}
