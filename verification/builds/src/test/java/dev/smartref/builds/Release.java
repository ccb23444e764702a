package dev.smartref.builds;

import com.google.auto.service.AutoService;
import com.palantir.javapoet.JavaFile;
import java.io.IOException;
import java.nio.file.Path;
import org.checkerframework.checker.mustcall.qual.Owning;
import org.jspecify.annotations.NullMarked;

/** Release 0.1.0, built from the repository's history. */
final class Release {
  private static final String COMMIT = "0c48dc6";
  private static final String ANNOTATIONS = "dev.smartref.annotation";
  private static final String RUNTIME = "dev.smartref";
  private static final String PROCESSOR = "dev.smartref.processor.IntrusiveProcessor";

  private final String runtime;
  private final Path processor;

  private Release(String runtime, Path processor) {
    this.runtime = runtime;
    this.processor = processor;
  }

  static Release buildIn(Path folder) throws IOException, InterruptedException {
    unpack(folder, "annotations/src/main", "runtime/src/main", "processor/src/main");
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
  static Path samplesIn(Path folder) throws IOException, InterruptedException {
    String samples = "samples/src/main/java/dev/smartref/samples/";
    unpack(folder, samples + "quickstart", samples + "store");
    return sourcesOf("samples", folder);
  }

  /** Runs the released processor, and sees the released runtime. */
  Command javac(Object... libraries) {
    return Command.jdk("javac")
        .with("-processorpath", Jars.path(processor, Jars.of(JavaFile.class)))
        .with("-processor", PROCESSOR, "-cp", Jars.path(runtime, Jars.path(libraries)));
  }

  private static void unpack(Path folder, Object... paths)
      throws IOException, InterruptedException {
    Path archive = folder.resolve("release.tar");
    new Command("git").with("-C", "../..", "archive", "-o", archive, COMMIT).with(paths).run();
    new Command("tar").with("-xf", archive, "-C", folder).run();
  }

  private static Path sourcesOf(String module, Path folder) {
    return folder.resolve(module).resolve("src/main/java");
  }
}
