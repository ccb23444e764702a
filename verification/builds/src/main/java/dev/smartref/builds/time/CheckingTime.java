package dev.smartref.builds.time;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.smartref.processor.checker.OwnershipPlugin;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times the checker inside a compilation, and the rest of that same compilation. Two separate runs
 * would differ by more than the checker takes.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class CheckingTime {
  private static final long START = System.nanoTime();

  @Param public Input input = Input.LIBRARY;

  private final List<JavaFileObject> sources = new ArrayList<>();

  /** The checker's part of one run. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Part {
    public double checker;
  }

  @Setup
  public void readSources() throws IOException {
    input.files().forEach((path, text) -> sources.add(new Text(path, text)));
  }

  /** Fails if the checker finds anything: all the inputs are correct. */
  @Benchmark
  public void compile(Part part) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter log = new StringWriter();
    // The processor's jar is on the class path, where the plugin would start a second time.
    List<String> options = List.of("-proc:none", "-processorpath", "none");
    try (JavaFileManager files = new Discarding(javac.getStandardFileManager(null, null, null))) {
      JavacTask task = (JavacTask) javac.getTask(log, files, null, options, null, sources);
      task.addTaskListener(clock(now -> part.checker -= now));
      new OwnershipPlugin().init(task, "error", "edition=2");
      task.addTaskListener(clock(now -> part.checker += now));
      part.checker = 0;
      if (!task.call() || log.toString().contains("[Handle")) {
        throw new IllegalStateException(log.toString());
      }
    }
  }

  /** javac calls its listeners in the order in which they were added. */
  private static TaskListener clock(DoubleConsumer seconds) {
    return new TaskListener() {
      @Override
      public void finished(TaskEvent event) {
        seconds.accept((System.nanoTime() - START) / 1e9);
      }
    };
  }

  private static final class Text extends SimpleJavaFileObject {
    private final String text;

    Text(String path, String text) {
      super(URI.create("text://" + path), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  /** Writes class files nowhere, so that the disk's time does not flatter the ratio. */
  private static final class Discarding extends ForwardingJavaFileManager<JavaFileManager> {
    Discarding(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("nowhere:///" + name), kind) {
        @Override
        public OutputStream openOutputStream() {
          return OutputStream.nullOutputStream();
        }
      };
    }
  }
}
