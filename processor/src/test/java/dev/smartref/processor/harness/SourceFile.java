package dev.smartref.processor.harness;

import com.google.testing.compile.JavaFileObjects;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;

/**
 * A source file of a test.
 *
 * @param path such as {@code a/Node}
 */
public record SourceFile(String path, String text) {
  private static final String IMPORTS =
      "import dev.smartref.*; import dev.smartref.annotation.*; import java.util.*; import static "
          + Events.class.getName()
          + ".log;";

  /**
   * Splits text at lines such as {@code --- a/Node}. Each such line becomes the package declaration
   * and the usual imports.
   */
  public static List<SourceFile> split(String files) {
    return Stream.of(files.split("(?m)^--- ")).skip(1).map(SourceFile::parse).toList();
  }

  public JavaFileObject inMemory() {
    return JavaFileObjects.forSourceString(path.replace('/', '.'), text);
  }

  private static SourceFile parse(String section) {
    String path = section.substring(0, section.indexOf('\n'));
    int slash = path.lastIndexOf('/');
    String packageLine =
        slash < 0 ? "" : "package " + path.substring(0, slash).replace('/', '.') + "; ";
    return new SourceFile(path, packageLine + IMPORTS + section.substring(path.length()));
  }
}
