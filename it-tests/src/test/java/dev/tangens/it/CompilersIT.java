package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every compiler gives the same twins. */
@Tag("slow")
class CompilersIT {
  private static String reference;

  @TempDir Path directory;

  @BeforeAll
  static void buildWithTheRunningJdk(@TempDir Path folder) throws Exception {
    Build build = Example.in(folder);
    build.javac().succeeded();
    reference = build.generated("example/ModelTangents.java", UTF_8);
  }

  private static void check(Build build, Command compiler) throws Exception {
    assertThat(compiler.succeeded()).isEmpty();
    assertThat(build.run("example.Main")).isEqualTo(Example.OUTPUT);
    assertThat(build.generated("example/ModelTangents.java", UTF_8)).isEqualTo(reference);
  }

  @ParameterizedTest(name = "javac {0}, --release {1}")
  @CsvSource({"17, 17", "25, 25", "25, 17"})
  void javacHasNoWarning(int jdk, String release) throws Exception {
    Build build = Example.in(directory).on(Project.jdk(jdk));
    check(build, build.javac("--release", release, "-Xlint:all", "-Werror"));
  }

  @Test
  void ecj() throws Exception {
    Build build = Example.in(directory);
    check(build, build.ecj());
  }

  @Test
  void java25PatternsAndUnnamedVariables() throws Exception {
    Build build =
        new Build(directory)
            .on(Project.jdk(25))
            .file(
                "Areas.java",
                """
                import module java.base;

                class Areas {
                  sealed interface Shape {}

                  record Square(double side) implements Shape {}

                  record Strip(double length, double unused) implements Shape {}

                  @dev.tangens.annotations.Differentiable
                  static double area(double x) {
                    Shape shape = x > 0 ? List.of(new Square(x)).getFirst() : new Strip(x, x);
                    return switch (shape) {
                      case Square(double side) when side < 9 -> side * side;
                      case Square _ -> 81;
                      case Strip(var length, _) -> -length;
                    };
                  }

                  void main() {
                    IO.println(AreasTangents.areaGradient(3)[0] + " " + AreasTangents.areaGradient(-3)[0]);
                  }
                }
                """);
    assertThat(build.javac("-Xlint:all", "-Werror").succeeded()).isEmpty();
    assertThat(build.run("Areas")).isEqualTo("6.0 -1.0\n");
  }

  @Test
  void aCompactSourceFileGetsAnError() throws Exception {
    String source =
        "@dev.tangens.annotations.Differentiable double f(double x) { return x; } void main() {}";
    Command javac = new Build(directory).on(Project.jdk(25)).file("Script.java", source).javac();
    assertThat(javac.output()).contains("Script.java:1: error: [tangens:no-body]");
  }

  @Test
  void brokenDeclarationsGetNoErrorOfOurs() throws Exception {
    String source =
        """
        import dev.tangens.annotations.*;
        class Broken {
          @Differentiable static double f(double x) throws Missing { return x; }
          @Differentiable(wrt = UNKNOWN) static double g(double x) { return x; }
          @DerivativeOf(method = "g") static double slope(Absent x) { return 1; }
        }
        """;
    Command javac = new Build(directory).file("Broken.java", source).javac();
    assertThat(javac.output()).contains("3 errors");
    assertThat(javac.output()).doesNotContain("tangens:");
  }

  @Test
  void aLongMethodCallsTheTwinsOfAnotherBuild() throws Exception {
    Example.in(directory.resolve("library")).javac().succeeded();
    String source =
        """
        class Long {
          @dev.tangens.annotations.Differentiable
          static double f(double x) { double sum = 0; %s return sum; }
        }
        """
            .formatted("sum += example.Model.published(x);".repeat(300));
    Build build =
        new Build(directory)
            .library(directory.resolve("library/classes"))
            .file("Long.java", source);
    assertThat(build.javac().succeeded()).isEmpty();
    assertThat(build.generated("LongTangents.java", UTF_8)).contains("f_part2(");
  }

  @Test
  void aRebuildSeesAnEditedHelperWithTheOldClassesOnThePath() throws Exception {
    Build build = Example.in(directory).library(directory.resolve("classes"));
    build.javac().succeeded();
    build.file("Helper.java", Example.HELPER.replace("x * x * x", "x * x")).javac().succeeded();
    assertThat(build.run("example.Main")).isEqualTo("[8.0, 1.125]\n[[8.0, 1.125]]\n3.0\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return x * y;",
        "int x = 1; return x;",
        "break;",
        "return x *;",
        "if (x > 0) return x;",
        "x *= x;",
        ""
      })
  void brokenCodeGetsTheCompilersOwnErrorAndNoneOfOurs(String body) throws Exception {
    Command javac =
        Example.in(directory)
            .file("Helper.java", Example.HELPER.replace("return x * x * x;", body))
            .file(
                "User.java",
                "package example; import static example.ModelTangents.*; class User {}")
            .javac();
    assertThat(javac.status()).isEqualTo(1);
    assertThat(javac.output()).containsMatch("Helper.java:[56]: error");
    assertThat(javac.output()).doesNotContain("tangens:");
  }
}
