package dev.smartref.processor.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A diagnostic that a test's source announces with a comment on the offending line, such as {@code
 * // error: [IntrusiveEnum] Color is an enum}.
 *
 * @param message how the message starts
 */
public record Expected(SourceFile file, int line, boolean isError, String message) {
  private static final Pattern COMMENT = Pattern.compile("// (error|warning): (.*)");

  public static List<Expected> in(List<SourceFile> files) {
    List<Expected> all = new ArrayList<>();
    for (SourceFile file : files) {
      List<String> lines = file.text().lines().toList();
      for (int index = 0; index < lines.size(); index++) {
        Matcher comment = COMMENT.matcher(lines.get(index));
        if (comment.find()) {
          all.add(
              new Expected(file, index + 1, comment.group(1).equals("error"), comment.group(2)));
        }
      }
    }
    return all;
  }

  /** The Eclipse compiler prints the place, the line of source, a marker and the message. */
  public Pattern inEclipseOutput() {
    return Pattern.compile(
        "%s in .*%s\\.java \\(at line %d\\)\\R.*\\R.*\\R%s"
            .formatted(
                isError ? "ERROR" : "WARNING",
                file.path().replace('/', '.'),
                line,
                Pattern.quote(message)));
  }
}
