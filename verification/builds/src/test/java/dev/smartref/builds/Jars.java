package dev.smartref.builds;

import dev.smartref.Ref;
import dev.smartref.annotation.Intrusive;
import dev.smartref.processor.rounds.Schedule;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The packaged jars, as paths for a command line. */
final class Jars {
  static final String RUNTIME = of(Ref.class) + File.pathSeparator + of(Intrusive.class);
  static final String PROCESSOR = of(Schedule.class);
  static final String ECLIPSE = of(BatchCompiler.class);

  private Jars() {}

  static String runtimeAnd(Path classes) {
    return RUNTIME + File.pathSeparator + classes;
  }

  private static String of(Class<?> member) {
    try {
      return Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
