package dev.smartref.builds;

import com.google.auto.service.AutoService;
import com.palantir.javapoet.JavaFile;
import com.sun.source.util.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Named;

/** A release of {@code releases.txt}, built from the repository's history. */
final class Release {
  private static final String ANNOTATIONS = "dev.smartref.annotation";
  private static final String RUNTIME = "dev.smartref";
  private static final String PROCESSOR = "dev.smartref.processor.IntrusiveProcessor";
  private static final String CHECKER = "dev.smartref.processor.checker.OwnershipPlugin";

  private final String runtime;
  private final Path processor;

  private Release(String runtime, Path processor) {
    this.runtime = runtime;
    this.processor = processor;
  }

  /** The commit of each release, named by its version. */
  static List<Named<String>> commits() throws IOException {
    return Files.readAllLines(Path.of("../../releases.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" +"))
        .map(words -> Named.of(words[1], words[0]))
        .toList();
  }

  static Release buildIn(String commit, Path folder) throws IOException, InterruptedException {
    unpack(commit, folder, "annotations/src/main", "runtime/src/main", "processor/src/main");
    Path modules = folder.resolve("modules");
    Command.jdk("javac")
        .with("--release", 17, "-p", Jars.of(NullMarked.class, Owning.class), "-d", modules)
        .with("--module-source-path", ANNOTATIONS + "=" + sourcesOf("annotations", folder))
        .with("--module-source-path", RUNTIME + "=" + sourcesOf("runtime", folder))
        .with("--module", ANNOTATIONS + "," + RUNTIME)
        .run();
    Path processor = folder.resolve("processor-classes");
    Command.jdk("javac")
        .with("-cp", Jars.of(JavaFile.class, AutoService.class, NullMarked.class), "-d", processor)
        .withSourcesIn(sourcesOf("processor", folder))
        .run();
    return new Release(
        Jars.path(modules.resolve(ANNOTATIONS), modules.resolve(RUNTIME)), processor);
  }

  /** The folder of its quickstart and its store, which stand for a user's old sources. */
  static Path samplesIn(String commit, Path folder) throws IOException, InterruptedException {
    String samples = "samples/src/main/java/dev/smartref/samples/";
    unpack(commit, folder, samples + "quickstart", samples + "store");
    return sourcesOf("samples", folder);
  }

  /** Runs the released processor, and sees the released runtime. */
  Command javac(Object... libraries) {
    return Command.jdk("javac")
        .with("-processorpath", Jars.path(processor, Jars.of(JavaFile.class)))
        .with("-processor", PROCESSOR, "-cp", Jars.path(runtime, Jars.path(libraries)));
  }

  /** Runs the released processor and its checker, and has no class path yet. */
  Command javacWithChecker() throws IOException {
    Path services = processor.resolveSibling("checker-service");
    Path folder = Files.createDirectories(services.resolve("META-INF/services"));
    Files.writeString(folder.resolve(Plugin.class.getName()), CHECKER);
    return Command.jdk("javac")
        .with("-processorpath", Jars.path(processor, services, Jars.of(JavaFile.class)))
        .with("-processor", PROCESSOR);
  }

  private static void unpack(String commit, Path folder, Object... paths)
      throws IOException, InterruptedException {
    Path archive = folder.resolve("release.tar");
    new Command("git").with("-C", "../..", "archive", "-o", archive, commit).with(paths).run();
    new Command("tar").with("-xf", archive, "-C", folder).run();
  }

  private static Path sourcesOf(String module, Path folder) {
    return folder.resolve(module).resolve("src/main/java");
  }
}
