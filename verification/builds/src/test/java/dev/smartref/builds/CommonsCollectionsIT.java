package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Annotates every eligible type in the published sources of Apache Commons Collections 4. */
@Tag("slow")
class CommonsCollectionsIT {
  @TempDir static Path sources;
  private static long annotatedTypes;

  @TempDir Path output;

  @BeforeAll
  static void annotate() throws Exception {
    URI inJar = ClassLoader.getSystemResource("org/apache/commons/collections4/Bag.java").toURI();
    try (FileSystem jar = FileSystems.newFileSystem(inJar, Map.of())) {
      for (String file : filesEndingIn(".java", jar.getPath("/"))) {
        String annotated = Annotator.annotate(Files.readString(jar.getPath(file)));
        annotatedTypes +=
            Pattern.compile(Annotator.ANNOTATION).matcher(annotated).results().count();
        Files.createDirectories(sources.resolve(file).getParent());
        Files.writeString(sources.resolve(file), annotated);
      }
    }
    assertThat(annotatedTypes).isGreaterThan(0);
  }

  @Test
  void javac() throws Exception {
    compileAndLoad(
        Command.javac().with("--release", 17).with("-Xmaxwarns", 10_000, "-cp", Jars.RUNTIME));
  }

  @Test
  void eclipseCompiler() throws Exception {
    compileAndLoad(Command.eclipse().with("-maxProblems", 10_000));
  }

  private void compileAndLoad(Command compiler) throws Exception {
    List<String> messages =
        compiler
            .with("-encoding", "UTF-8", "-d", output, "-s", output)
            .withSourcesIn(sources)
            .run();
    // The library has warnings of its own; the generated files may have none.
    assertThat(messages.stream().filter(line -> line.contains(output.toString())).toList())
        .isEmpty();

    List<String> descriptors = filesEndingIn("_IntrusiveType.class", output);
    assertThat(descriptors).hasSize(Math.toIntExact(annotatedTypes));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {output.toUri().toURL()})) {
      for (String file : descriptors) {
        // Its initializer fails unless the runtime accepts the description.
        Class.forName(file.replace(".class", "").replace(File.separatorChar, '.'), true, loader);
      }
    }
  }

  private static List<String> filesEndingIn(String suffix, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.endsWith(suffix))
          .toList();
    }
  }
}
