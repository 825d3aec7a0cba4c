package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the README as a new user does, from a clone that is outside this checkout. */
@Tag("slow")
class InstallIT {
  private static final Path INSTALLED = Project.REPOSITORY.resolve("dev/tangens");

  @TempDir static Path home;

  @BeforeAll
  static void cloneAndInstall() throws Exception {
    // A repository of the files as they are now, committed or not.
    Command.shell(
            home,
            """
            git init --quiet --bare origin.git
            git --git-dir=origin.git --work-tree='%1$s' add --all
            git --git-dir=origin.git --work-tree='%1$s' -c user.name=test -c user.email=test@example.invalid \
              -c commit.gpgSign=false commit --quiet --message=snapshot
            git clone --quiet "file://$PWD/origin.git" 'my clone'
            rm -rf '%2$s'
            """
                .formatted(Project.ROOT, INSTALLED))
        .succeeded();
    assertThat(Files.readString(Project.README)).contains("mvn install -DskipTests");
    Command.maven(home.resolve("my clone"), "install", "-DskipTests").succeeded();
  }

  @Test
  void aMavenProjectRunsTheReadmesExample(@TempDir Path project) throws Exception {
    Block calls = Block.containing(Project.README, "ModelTangents.fTangent");
    Path sources = Files.createDirectories(project.resolve("src/main/java"));
    List<Block> blocks = List.of(Block.containing(Project.README, "class Model"), calls);
    var snippets = new Snippets(sources, blocks, blocks);
    Files.copy(
        Project.ROOT.resolve("it-tests/src/it/consumer/pom.xml"), project.resolve("pom.xml"));
    Command.maven(project, "compile").succeeded();
    Path runtime = installed(Project.RUNTIME, "");
    assertThat(snippets.run(Project.path(project.resolve("target/classes"), runtime)))
        .containsExactly(calls.output());
  }

  static List<Path> jars() {
    return List.of(Project.ANNOTATIONS, Project.RUNTIME, Project.SOLVERS, Project.PROCESSOR);
  }

  @ParameterizedTest
  @MethodSource("jars")
  void eachJarIsReproducibleNamedAndDocumented(Path built) throws IOException {
    for (String classifier : List.of("", "-sources", "-javadoc")) {
      Path jar = installed(built, classifier);
      assertWithMessage("the first byte in which two builds of %s differ", jar.getFileName())
          .that(Files.mismatch(jar, built.resolveSibling(jar.getFileName())))
          .isEqualTo(-1);
    }
    String module = "dev.tangens." + artifact(built).replace("tangens-", "");
    assertThat(ModuleFinder.of(built).find(module)).isPresent();
    String folder = module.replace('.', '/');
    assertThat(entries(installed(built, "-sources"))).contains(folder + "/package-info.java");
    assertThat(
            entries(installed(built, "-javadoc")).stream()
                .filter(name -> name.endsWith("package-summary.html")))
        .containsExactly(module + "/" + folder + "/package-summary.html");
  }

  private static String artifact(Path jar) {
    return jar.getFileName().toString().replaceAll("-[0-9].*", "");
  }

  private static Path installed(Path built, String classifier) {
    String version = System.getProperty("tangens.version");
    String name = artifact(built) + "-" + version + classifier + ".jar";
    return INSTALLED.resolve(artifact(built)).resolve(version).resolve(name);
  }

  private static List<String> entries(Path jar) throws IOException {
    try (var file = new JarFile(jar.toFile())) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }
}
