package dev.smartref.processor.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskListener;
import dev.smartref.processor.IntrusiveProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Runs the JDK's compiler with the processor and the checker on its processor path. */
final class Javac {
  /** One thing that the compiler said. */
  record Said(String file, long line, Diagnostic.Kind kind, String message) {}

  /** How a compilation ended. */
  record Result(boolean succeeded, List<Said> said) {
    List<String> messages() {
      return said.stream().map(Said::message).toList();
    }

    /** Such as {@code 3: [HandleLeak]}. What has no tag is given whole. */
    List<String> tagsByLine() {
      return said.stream()
          .map(
              each -> each.line() + ": " + each.message().replaceFirst("^(\\[Handle\\w+]).*", "$1"))
          .toList();
    }
  }

  private Javac() {}

  /** Compiles one file of the default package, with smartref's packages imported. */
  static Result compile(Path folder, String name, String code, String... options)
      throws IOException {
    String imports = "import dev.smartref.*; import dev.smartref.annotation.*; import java.io.*; ";
    return compile(
        folder,
        List.of(Files.writeString(folder.resolve(name + ".java"), imports + code)),
        options);
  }

  static Result compile(Path folder, List<Path> sources, String... options) throws IOException {
    return compile(folder, sources, new TaskListener() {}, options);
  }

  /** The listener hears of each step before the checker does. */
  static Result compile(Path folder, List<Path> sources, TaskListener listener, String... options)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    String path = System.getProperty("java.class.path");
    List<String> arguments = new ArrayList<>(List.of(options));
    Collections.addAll(
        arguments,
        "-cp",
        path + File.pathSeparator + folder,
        "-processorpath",
        path,
        "-d",
        folder.toString());
    Collections.addAll(
        arguments, "-processor", IntrusiveProcessor.class.getName(), "-implicit:none");
    Collections.addAll(arguments, "-Xmaxerrs", "10000", "-Xmaxwarns", "10000");
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  diagnostics,
                  arguments,
                  null,
                  files.getJavaFileObjectsFromPaths(sources));
      task.addTaskListener(listener);
      boolean succeeded = task.call();
      return new Result(
          succeeded, diagnostics.getDiagnostics().stream().map(Javac::describe).toList());
    }
  }

  private static Said describe(Diagnostic<? extends JavaFileObject> diagnostic) {
    JavaFileObject source = diagnostic.getSource();
    return new Said(
        source == null ? "" : Path.of(source.getName()).getFileName().toString(),
        diagnostic.getLineNumber(),
        diagnostic.getKind(),
        diagnostic.getMessage(Locale.ROOT));
  }
}
