package dev.smartref.processor.harness;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.processor.IntrusiveProcessor;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;

/** Sources on disk, compiled as a user's are: with only the runtime on the class path. */
public final class Project {
  private final Tool tool;
  private final Path folder;
  private final List<Path> classPath =
      new ArrayList<>(List.of(locate(Ref.class), locate(Intrusive.class), locate(Events.class)));
  private final List<Class<?>> processors = new ArrayList<>(List.of(IntrusiveProcessor.class));
  private final List<String> options = new ArrayList<>();
  private final List<SourceFile> sources = new ArrayList<>();
  private Charset encoding = UTF_8;

  /** How a compilation ended, and all that the compiler printed. */
  public record Outcome(boolean succeeded, String output) {}

  Project(Tool tool, Path folder) {
    this.tool = tool;
    this.folder = folder;
  }

  /** Adds files in the format of {@link SourceFile#split}. */
  public Project with(String files) {
    sources.addAll(SourceFile.split(files));
    return this;
  }

  public Project withLibraryOf(Class<?> member) {
    classPath.add(locate(member));
    return this;
  }

  public Project withLibrary(Project compiled) {
    classPath.add(compiled.classes());
    return this;
  }

  /** Compiles the named modules, each of which has a folder in the given one. */
  public Project withModules(Path sourceRoot, String modules) {
    return withOptions(
        "--module-source-path",
        sourceRoot.toString(),
        "--module",
        modules,
        "--module-path",
        join(Stream.of(locate(Ref.class), locate(Intrusive.class))));
  }

  public Project withoutRuntime() {
    classPath.remove(locate(Ref.class));
    return this;
  }

  public Project withProcessor(Class<? extends Processor> processor) {
    processors.add(processor);
    return this;
  }

  public Project withProcessorFirst(Class<? extends Processor> processor) {
    processors.add(0, processor);
    return this;
  }

  public Project withOptions(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  /** Allows annotations that no processor claims. */
  public Project withForeignAnnotations() {
    return withoutLint("processing");
  }

  /** Turns off one of javac's warnings. */
  public Project withoutLint(String key) {
    return tool == Tool.JAVAC ? withOptions("-Xlint:-" + key) : this;
  }

  public Project withEncoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /** Compiles, and fails unless the compiler has nothing to say. */
  public Project compile() {
    assertThat(tryCompile()).isEqualTo(new Outcome(true, ""));
    return this;
  }

  public Outcome tryCompile() {
    try {
      List<String> arguments = new ArrayList<>(options);
      Collections.addAll(
          arguments, "-encoding", encoding.name(), "-parameters", "-cp", join(classPath.stream()));
      Collections.addAll(arguments, "-processorpath", System.getProperty("java.class.path"));
      Collections.addAll(
          arguments, "-processor", processors.stream().map(Class::getName).collect(joining(",")));
      Collections.addAll(arguments, "-d", Files.createDirectories(classes()).toString());
      Collections.addAll(arguments, "-s", Files.createDirectories(generatedSources()).toString());
      for (SourceFile source : sources) {
        Path file = folder.resolve("src").resolve(source.path() + ".java");
        Files.createDirectories(file.getParent());
        arguments.add(Files.writeString(file, source.text(), encoding).toString());
      }
      StringWriter output = new StringWriter();
      return new Outcome(tool.compile(arguments, new PrintWriter(output, true)), output.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles with the statements in a class of package {@code a}, and returns what they log. */
  public List<String> run(String statements) throws Exception {
    return with("--- a/Main\npublic class Main { public static void main() throws Throwable {\n"
            + statements
            + "\n}}")
        .runClass("a.Main");
  }

  /** Compiles, calls the class's {@code main()}, and returns what it logs. */
  public List<String> runClass(String name) throws Exception {
    return compile().runCompiled(name);
  }

  /** The same with the classes as they are. */
  public List<String> runCompiled(String name) throws Exception {
    Events.drain();
    try (URLClassLoader loader = loader()) {
      loader.loadClass(name).getMethod("main").invoke(null);
    }
    return Events.drain();
  }

  public URLClassLoader loader() throws IOException {
    List<URL> urls = new ArrayList<>(List.of(classes().toUri().toURL()));
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), Project.class.getClassLoader());
  }

  /** The text of each generated file, by a path such as {@code a/NodeRef}. */
  public Map<String, String> generated() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(generatedSources())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String path =
            generatedSources().relativize(file).toString().replace(File.separatorChar, '/');
        texts.put(path.replace(".java", ""), Files.readString(file, encoding));
      }
    }
    return texts;
  }

  public Path generatedSources() {
    return folder.resolve("generated");
  }

  public Path classes() {
    return folder.resolve("classes");
  }

  private static String join(Stream<Path> paths) {
    return paths.map(Path::toString).distinct().collect(joining(File.pathSeparator));
  }

  private static Path locate(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
