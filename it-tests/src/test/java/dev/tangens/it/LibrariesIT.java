package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Differentiates through published libraries, unmodified. */
@Tag("slow")
class LibrariesIT {
  private static final String SOURCES =
      "-Atangens.sources=" + System.getProperty("library.sources");
  private static final String LOG_GAMMA =
      "static double f(double x) { return org.apache.commons.math3.special.Gamma.logGamma(x); }";

  @TempDir Path directory;

  @Test
  void commonsMathLogGamma() throws Exception {
    LibraryModel.compile(directory, LOG_GAMMA, SOURCES)
        .assertGradient(new double[] {1}, -0.5772156649015329);
  }

  @Test
  void commonsNumbersErf() throws Exception {
    String method =
        "static double f(double x) { return org.apache.commons.numbers.gamma.Erf.value(x); }";

    LibraryModel.compile(directory, method, SOURCES)
        .assertGradient(new double[] {0.5}, 0.8787825789354448);
  }

  @Test
  void commonsMathValueObjects() throws Exception {
    String method =
        """
        static double f(double a, double b, double c) {
          var v = new org.apache.commons.math3.geometry.euclidean.threed.Vector3D(a, b, c);
          return v.normalize().add(2, v).getNorm1();
        }
        """;
    double[] point = {1, 2, 3};
    // Near this point, f is (a + b + c) (2 + 1 / |v|).
    double norm = Math.sqrt(14);
    double[] gradient = Arrays.stream(point).map(x -> 2 + (1 - 6 * x / 14) / norm).toArray();

    LibraryModel.compile(directory, method, SOURCES).assertGradient(point, gradient);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void strataBlackPriceMatchesItsOwnAdjoint(boolean call) throws Exception {
    String method =
        """
        static double f(double forward, double strike, double expiry, double volatility) {
          return com.opengamma.strata.pricer.impl.option.BlackFormulaRepository.price(
              forward, strike, expiry, volatility, %s);
        }
        """;
    var model = LibraryModel.compile(directory, method.formatted(call), SOURCES);

    double[][] points = {{100, 95, 1.5, 0.25}, {100, 140, 0.5, 0.3}, {0.03, 0.02, 10, 0.6}};
    for (double[] p : points) {
      var adjoint = BlackFormulaRepository.priceAdjoint(p[0], p[1], p[2], p[3], call);
      model.assertGradient(p, adjoint.getDerivatives().toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"org.apache.commons.math3.util.FastMath", "org.hipparchus.util.FastMath"})
  void fastMathNeedsNoSources(String fastMath) throws Exception {
    String method =
        """
        static double f(double a, double b, double c, double base, double x, double y) {
          return FastMath.asinh(a) + FastMath.acosh(b) + FastMath.atanh(c)
              + FastMath.log(base, x) + FastMath.pow(y, 3);
        }
        """;

    LibraryModel.compile(directory, method.replace("FastMath", fastMath))
        .assertGradient(
            new double[] {0.75, 1.25, 0.5, 2, 8, -1.5},
            0.8,
            4.0 / 3,
            4.0 / 3,
            -1.5 / Math.log(2),
            0.125 / Math.log(2),
            6.75);
  }

  @Test
  void errorWithoutSourcesNamesTheJarToAdd() throws Exception {
    String method =
        "static double f(double x) { return org.apache.commons.math3.special.Gamma.lanczos(x); }";

    Command javac = LibraryModel.compile(directory, method).javac();

    assertThat(javac.status()).isEqualTo(1);
    assertThat(javac.output()).contains("[tangens:no-derivative]");
    assertThat(javac.output()).contains("-Atangens.sources");
    assertThat(javac.output()).contains("commons-math3-3.6.1-sources.jar");
  }

  @Test
  void mavenBuildRunsWithTheRuntimeAndTheLibrary() throws Exception {
    // The invoker plugin has built it by now.
    Path classes = Project.ROOT.resolve("it-tests/target/it/library/target/classes");
    Path library = Path.of(Gamma.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments =
        List.of("-cp", Project.path(classes, Project.RUNTIME, library), "example.Main");

    String printed = Command.jdk(directory, "java", arguments).succeeded();

    assertThat(Double.parseDouble(printed)).isWithin(1e-12).of(0.5772156649015329);
  }

  @Test
  void mavenBuildUsesTheManualsRecipe() throws IOException {
    Path page = Project.ROOT.resolve("docs/libraries.md");
    String recipe = Block.containing(page, "<classifier>").code();

    assertThat(Files.readString(Project.ROOT.resolve("it-tests/src/it/library/pom.xml")))
        .contains(recipe.indent(6));
  }
}
