package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One build that uses the class files of another, and what a build reports. */
final class LibraryBuildTest {
  private static final String IMPORTS =
      "import dev.tangens.annotations.*; import dev.tangens.runtime.*;\n";
  private static final String LIBRARY =
      """
      public class Lib {
        @Differentiable(wrt = "x") public static double cube(double x, double k) { return k * x * x * x; }
        @Differentiable(of = "out") public static void squares(double[] x, double[] out) {
          for (int i = 0; i < x.length; i++) out[i] = x[i] * x[i];
        }
        @Differentiable public static double[] pair(double a) { return new double[] {a, a * a}; }
        public static double opaque(double x) { return 5 * x; }
        public static class Rules {
          @DerivativeOf(type = Lib.class, method = "opaque") public static double slope(double x) { return 5; }
        }
      }
      """;

  @TempDir Path folder;

  @BeforeEach
  void buildTheLibrary() throws IOException {
    assertThat(compile("Lib", LIBRARY)).isEmpty();
  }

  @Test
  void callsPublishedTwinsAndRulesInEveryMode() throws Exception {
    String user =
        """
        public class User {
          @Differentiable static double f(double x) {
            double[] out = new double[2];
            Lib.squares(Lib.pair(x), out);
            return Lib.cube(x, 2) + out[1] + Lib.opaque(x);
          }
          public static double[] slopes() {
            return new double[] {
              UserTangents.fTangent(2, 1).derivative(), UserTangents.fGradient(2)[0], UserTangents.fJacobian(2).get(0, 0)};
          }
        }
        """;
    assertThat(compile("User", user)).isEmpty();
    URL[] path = {folder.resolve("User").toUri().toURL(), folder.resolve("Lib").toUri().toURL()};
    try (var loader = new URLClassLoader(path, getClass().getClassLoader())) {
      assertThat((double[]) loader.loadClass("User").getMethod("slopes").invoke(null))
          .isEqualTo(new double[] {61, 61, 61});
    }
  }

  @Test
  void promisesPurityOnlyOfWhatMayRunAgain() throws IOException {
    String methods =
        """
        public class Methods {
          static final double SCALE = 2;
          static final double[] TABLE = {1};
          static double gain = 1;
          record Box(double value) {}
          static double twice(double x) { return new Box(SCALE * x).value(); }
          static double noise() { return Math.random(); }
          @Inactive static double clock() { return System.nanoTime(); }
          @Inactive static double level() { return gain; }
          @Differentiable public static double plain(double[] x) { return twice(Math.sin(x.clone()[0])); }
          @Differentiable public static double readsAField(double x) { return gain * x; }
          @Differentiable public static double readsATable(double x) { return TABLE[0] * x; }
          @Differentiable public static double draws(double x) { return noise() * x; }
          @Differentiable public static double readsTheClock(double x) { return clock() * x; }
          @Differentiable public static double readsAnInactiveField(double x) { return level() * x; }
          @Differentiable public static double prints(double x) { System.out.println(); return x; }
          @Differentiable public static double counts(double x, int[] calls) { calls[0]++; return x; }
          @Differentiable public double hasAReceiver(double x) { return x; }
        }
        """;
    assertThat(compile("Methods", methods)).isEmpty();
    assertThat(
            Pattern.compile("method = \"(\\w+)[^@]*?pure = true")
                .matcher(Files.readString(folder.resolve("srcMethods/MethodsTangents.java")))
                .results()
                .map(found -> found.group(1))
                .toList())
        .containsExactly("plain");
  }

  @Test
  void refusesAnActiveArgumentOutsideTheLibrarysWrt() throws IOException {
    assertThat(
            compile(
                "User",
                "class User { @Differentiable static double f(double k) { return Lib.cube(2, k); } }"))
        .contains("[tangens:not-published]");
  }

  @Test
  void refusesRulesInANewerFormat() throws IOException {
    Files.writeString(
        folder.resolve("Lib/META-INF/tangens/rules/Lib.opaque.properties"), "format=2\n");
    assertThat(
            compile(
                "User",
                "class User { @Differentiable static double f(double x) { return Lib.opaque(x); } }"))
        .contains("[tangens:newer-format]");
  }

  @Test
  void blamesOnlyTheMethodThatBreaksTheAnalysis() throws IOException {
    Files.writeString(
        folder.resolve("Lib/META-INF/tangens/rules/Lib.opaque.properties"), "format=2\n");
    String user =
        """
        class User {
          @Differentiable static double before(double x) { return x * x; }
          @Differentiable static double culprit(double x) { return Lib.opaque(x); }
          @Differentiable static double after(double x) { return 2 * x; }
        }
        """;
    assertThat(compile("User", user)).containsMatch("(?s)newer-format.*culprit.*\\b1 error");
    assertThat(Files.readString(folder.resolve("srcUser/UserTangents.java")))
        .containsMatch("(?s)beforeTangent.*afterTangent");
  }

  @Test
  void reportsThePathOfEachGradient() throws IOException {
    String user =
        """
        class User {
          @Differentiable static double plain(double x) { return x * x; }
          @Differentiable(modes = Differentiable.Mode.SPARSE) static double cube(double x) { return x * x * x; }
        }
        """;
    assertThat(compile("User", user, "-Atangens.report").lines().map(String::strip).toList())
        .containsAtLeast(
            "reverse mode: compiled adjoint",
            "reverse mode: tape, since its modes leave out REVERSE")
        .inOrder();
  }

  @Test
  void reportsWhatWasPrunedAndWhy() throws IOException {
    String user =
        """
        class User {
          static double twice(double a, double b) { return a * b; }
          @Differentiable static double f(double x) {
            double fixed = 2, spare = Math.cos(x), used = Math.sin(x);
            return twice(used, fixed) + Lib.opaque(x);
          }
        }
        """;
    assertThat(compile("User", user, "-Atangens.report").lines().map(String::strip).toList())
        .containsAtLeast(
            "active: x, used",
            "pruned, since no input reaches them: fixed",
            "pruned, since they reach no output: spare",
            "built-in rules: Math.sin(double)",
            "black boxes: Lib.opaque(double) by slope",
            "specialised helpers: User.twice(double, double) for [a], Lib.opaque(double) for [arg0]");
  }

  /** Compiles one class against the library, and returns what the compiler printed. */
  private String compile(String name, String source, String... more) throws IOException {
    Path file =
        Files.writeString(
            Files.createDirectories(folder.resolve("src" + name)).resolve(name + ".java"),
            IMPORTS + source);
    Path output = Files.createDirectories(folder.resolve(name));
    String classPath =
        folder.resolve("Lib") + File.pathSeparator + System.getProperty("java.class.path");
    List<String> options =
        new ArrayList<>(
            List.of("-cp", classPath, "-d", output.toString(), "-s", file.getParent().toString()));
    options.addAll(List.of(more));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StringWriter printed = new StringWriter();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
      var task =
          compiler.getTask(printed, files, null, options, null, files.getJavaFileObjects(file));
      task.setProcessors(List.of(new TangensProcessor()));
      assertThat(task.call()).isEqualTo(!printed.toString().contains("error"));
    }
    return printed.toString();
  }
}
