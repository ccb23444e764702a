package dev.smartref.builds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Shrinks, optimizes and obfuscates the {@link Tour}. The user's only rule names its entry point.
 */
enum Shrinker {
  R8 {
    @Override
    Command command(List<Path> jars, Path rules, Path output) {
      return java("com.android.tools.r8.R8")
          .with("--release", "--classfile", "--lib", JDK, "--pg-conf", rules, "--output", output)
          .with(jars.toArray());
    }
  },
  PROGUARD {
    @Override
    Command command(List<Path> jars, Path rules, Path output) throws IOException {
      // Its command line does not look for rules in jars.
      Path shipped = rules.resolveSibling("shipped.pro");
      Files.write(shipped, Jars.textsIn(jars, "META-INF/proguard/"));
      Command proguard = java("proguard.ProGuard").with("-include", rules, "-include", shipped);
      jars.forEach(jar -> proguard.with("-injars", jar + "(!META-INF/**,!module-info.class)"));
      return proguard.with(
          "-outjars", output, "-libraryjars", JDK.resolve("jmods/java.base.jmod") + "(!**.jar;)");
    }
  };

  static final String NEEDS_AN_OLDER_JDK = "These versions predate the class files of later JDKs";

  private static final Path JDK = Path.of(System.getProperty("java.home"));

  /** Returns one jar with the program and the runtime. */
  Path shrink(List<Path> program, Path parent) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(parent, name());
    Path rules = folder.resolve("user.pro");
    Files.writeString(rules, "-keep class " + Tour.MAIN_CLASS + " { *** main(...); }\n");
    List<Path> jars = new ArrayList<>(program);
    jars.addAll(Jars.RUNTIME_JARS);
    Path output = folder.resolve("shrunk.jar");
    command(jars, rules, output).run();
    return output;
  }

  abstract Command command(List<Path> jars, Path rules, Path output) throws IOException;

  private static Command java(String mainClass) {
    return Command.jdk("java")
        .with("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), mainClass);
  }
}
