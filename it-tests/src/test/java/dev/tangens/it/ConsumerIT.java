package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the project in src/it/consumer in each of the ways that the README describes. */
class ConsumerIT {
  private static final Path SOURCE = Project.ROOT.resolve("it-tests/src/it/consumer");
  private static final String OUTPUT = "25.0 6.0\n[[6.0, 8.0]]\n[[6.0, 8.0]]\n";

  @TempDir Path directory;

  @Test
  void mavenBuildRunsWithTheRuntimeAlone() throws Exception {
    // The invoker plugin has built it by now.
    Path classes = Project.ROOT.resolve("it-tests/target/it/consumer/target/classes");
    List<String> arguments = List.of("-cp", Project.path(classes, Project.RUNTIME), "example.Main");

    assertThat(Command.jdk(directory, "java", arguments).succeeded()).isEqualTo(OUTPUT);
  }

  @Test
  void mavenBuildUsesTheReadmesSetUp() throws IOException {
    String setUp = Block.containing(Project.README, "<annotationProcessorPaths>").code();

    assertThat(Files.readString(SOURCE.resolve("pom.xml"))).contains(setUp.indent(2));
  }

  @Test
  void readmesJavacCommandsWork() throws Exception {
    copySourcesAndJars();

    String script = Block.containing(Project.README, "-processorpath").code();

    assertThat(Command.shell(directory, script).succeeded()).isEqualTo(OUTPUT);
  }

  @Test
  void namedModuleCompilesWithoutWarnings() throws Exception {
    copySourcesAndJars();
    Files.writeString(
        directory.resolve("module-info.java"),
        "module example { requires static dev.tangens.annotations; requires dev.tangens.runtime; }");

    String script =
        """
        javac -Xlint:all,-processing,-requires-automatic -Werror -d classes \
          -p "$(echo tangens-annotations-*):$(echo tangens-runtime-*)" \
          -processorpath tangens-processor-* module-info.java example/*.java
        java -p "classes:$(echo tangens-runtime-*)" -m example/example.Main
        """;

    assertThat(Command.shell(directory, script).succeeded()).isEqualTo(OUTPUT);
  }

  private void copySourcesAndJars() throws IOException {
    copy(List.of(Project.ANNOTATIONS, Project.RUNTIME, Project.PROCESSOR), directory);
    try (Stream<Path> sources = Files.list(SOURCE.resolve("src/main/java/example"))) {
      copy(sources.toList(), Files.createDirectory(directory.resolve("example")));
    }
  }

  private static void copy(List<Path> files, Path target) throws IOException {
    for (Path file : files) {
      Files.copy(file, target.resolve(file.getFileName()));
    }
  }
}
