package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deploys a copy of the project with the manual's command, and builds from what that gives. */
@Tag("slow")
class PublishingIT {
  private static final Path ROOT = Path.of("../..");
  private static final String VERSION = System.getProperty("smartref.version");
  private static final List<String> JARS =
      List.of(
          "smartref-annotations",
          "smartref-runtime",
          "smartref-processor",
          "smartref-testing",
          "smartref-netty",
          "smartref-caffeine");

  @TempDir static Path folder;

  @BeforeAll
  static void deploy() throws Exception {
    // The outer build's own repository may have smartref too, so the deployed one comes first.
    String deployedFirst =
        "<repositories><repository><id>deployed</id><url>%s</url></repository>"
            .formatted(repository().toUri());
    Files.writeString(
        folder.resolve("settings.xml"),
        Files.readString(Path.of("src/it/settings.xml"))
            .replace("<repositories>", deployedFirst)
            .replace(
                "@localRepositoryUrl@",
                Path.of(System.getProperty("maven.repository")).toUri().toString()));
    Path clone = folder.resolve("clone");
    copySources(ROOT, clone);

    maven(clone)
        .with(documentedArguments())
        // So that the jars can reach the other builds only through the deployed folder.
        .with("-Dmaven.install.skip")
        .run();
  }

  @Test
  void onlyTheProductIsDeployed() throws IOException {
    try (Stream<Path> artifacts = Files.list(repository().resolve("dev/smartref"))) {
      assertThat(artifacts.map(each -> each.getFileName().toString()).toList())
          .containsExactlyElementsIn(
              Stream.concat(JARS.stream(), Stream.of("smartref-bom", "smartref-parent")).toList());
    }
  }

  @Test
  void eachJarHasSourcesJavadocAndADescribedPom() throws IOException {
    for (String artifact : JARS) {
      assertThat(Files.size(deployed(artifact, "-sources.jar"))).isGreaterThan(0);
      assertThat(Files.size(deployed(artifact, "-javadoc.jar"))).isGreaterThan(0);
      assertThat(Files.readString(deployed(artifact, ".pom")))
          .containsMatch("(?s)<name>smartref \\w+</name>.*<description>");
    }
  }

  @Test
  void neitherTheBomNorTheProcessorBringsAnotherLibrary() throws IOException {
    assertThat(Files.readString(deployed("smartref-bom", ".pom")))
        .doesNotContainMatch("<parent>|<dependency>\\s*<groupId>(?!dev\\.smartref<)");
    assertThat(Files.readString(deployed("smartref-processor", ".pom")))
        .doesNotContainMatch("<dependency>\\s*<groupId>com.palantir");
  }

  @Test
  void theIntegrationsLeaveTheirLibrarysVersionToTheUser() throws IOException {
    assertThat(Files.readString(deployed("smartref-netty", ".pom")))
        .containsMatch("netty-buffer</artifactId>\\s*<version>.*</version>\\s*<scope>provided<");
    assertThat(Files.readString(deployed("smartref-caffeine", ".pom")))
        .containsMatch(">caffeine</artifactId>\\s*<version>.*</version>\\s*<scope>provided<");
  }

  @Test
  void mavenBuildsFromIt(@TempDir Path project) throws Exception {
    copyProjectTo(project);

    List<String> log = maven(project).with("test-compile").run();

    for (String artifact : JARS) {
      assertThat(String.join("\n", log))
          .containsMatch("Downloaded from deployed: .*/" + artifact + "-" + VERSION + "\\.jar");
    }
    assertRunsOnTheDeployedJars(project.resolve("target/classes"));
  }

  @Test
  void gradleBuildsFromIt(@TempDir Path project) throws Exception {
    copyProjectTo(project);
    Gradle gradle = new Gradle(System.getProperty("gradle.program"), project);

    gradle.compileWith(repository(), "testClasses");

    assertThat(Files.exists(project.resolve("build/classes/java/test/app/Fakes.class"))).isTrue();
    assertRunsOnTheDeployedJars(gradle.classes());
  }

  private static Object[] documentedArguments() throws IOException {
    String command =
        Files.readAllLines(ROOT.resolve("docs/builds.md")).stream()
            .filter(line -> line.startsWith("mvn ") && line.contains(" deploy "))
            .findFirst()
            .orElseThrow();
    return Stream.of(command.split(" "))
        .skip(1)
        .map(word -> word.replace("file:///path/to/folder", repository().toUri().toString()))
        .toArray();
  }

  private static Command maven(Path project) {
    return new Command(Path.of(System.getProperty("maven.home"), "bin", "mvn").toString())
        .with("-B", "-f", project, "-gs", folder.resolve("settings.xml"))
        .with("-Dmaven.repo.local=" + folder.resolve("local"));
  }

  private static void assertRunsOnTheDeployedJars(Path classes) throws Exception {
    String classPath =
        String.join(
            File.pathSeparator,
            classes.toString(),
            deployed("smartref-runtime", ".jar").toString(),
            deployed("smartref-annotations", ".jar").toString());
    App.assertRunsWith("-cp", classPath, "app.Main");
  }

  private static Path repository() {
    return folder.resolve("deployed");
  }

  private static Path deployed(String artifact, String ending) {
    return repository()
        .resolve(Path.of("dev", "smartref", artifact, VERSION, artifact + "-" + VERSION + ending));
  }

  private static void copyProjectTo(Path project) throws IOException {
    copySources(Path.of("src/published"), project);
    copySources(App.SOURCES, project.resolve("src/main/java"));
  }

  private static void copySources(Path from, Path to) throws IOException {
    Files.walkFileTree(
        from,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path each, BasicFileAttributes attributes)
              throws IOException {
            if (Set.of("target", ".git").contains(each.getFileName().toString())) {
              return FileVisitResult.SKIP_SUBTREE;
            }
            Files.createDirectories(to.resolve(from.relativize(each)));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path each, BasicFileAttributes attributes)
              throws IOException {
            Files.copy(each, to.resolve(from.relativize(each)));
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
