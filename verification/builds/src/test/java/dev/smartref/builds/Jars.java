package dev.smartref.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.processor.rounds.Schedule;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The packaged jars, as paths for a command line. */
final class Jars {
  static final List<Path> RUNTIME_JARS = List.of(jarOf(Ref.class), jarOf(Intrusive.class));
  static final String RUNTIME = path(RUNTIME_JARS.toArray());
  static final String PROCESSOR = of(Schedule.class);
  static final String ECLIPSE = of(BatchCompiler.class);

  private Jars() {}

  static String runtimeAnd(Path classes) {
    return path(RUNTIME, classes);
  }

  /** Joins files, or paths of them, to one path. */
  static String path(Object... entries) {
    return Stream.of(entries)
        .map(Object::toString)
        .filter(entry -> !entry.isEmpty())
        .collect(joining(File.pathSeparator));
  }

  /** The path of the jars that hold these classes. */
  static String of(Class<?>... members) {
    return path(Stream.of(members).map(Jars::jarOf).toArray());
  }

  /** The text of each file that the jars have in or below a folder. */
  static List<String> textsIn(List<Path> jars, String folder) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
            texts.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
          }
        }
      }
    }
    return texts;
  }

  private static Path jarOf(Class<?> member) {
    try {
      return Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
