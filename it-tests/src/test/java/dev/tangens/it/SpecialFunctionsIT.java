package dev.tangens.it;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the libraries' special functions and distributions to mpmath: the value's bits, the
 * gradient in every mode and by every technique, and the Hessian.
 */
@Tag("slow")
class SpecialFunctionsIT {
  private static final String SOURCES =
      "-Atangens.sources=" + System.getProperty("distribution.sources");

  /** A method's body in the inputs x, y and z, and the function in the table that it computes. */
  private record Call(String function, String body) {}

  @TempDir Path directory;

  @TestFactory
  List<DynamicTest> functionsWithoutSources() throws Exception {
    return tests(calls("functions.txt"));
  }

  @TestFactory
  List<DynamicTest> functionsWithSources() throws Exception {
    return tests(calls("functions.txt"), SOURCES);
  }

  @TestFactory
  List<DynamicTest> distributions() throws Exception {
    return tests(calls("distributions.txt"), SOURCES);
  }

  @Test
  void aSuppliedDerivativeWinsOverABuiltInOne() throws Exception {
    String members =
        """
        static double f(double x) { return org.hipparchus.special.Erf.erfc(x); }

        @dev.tangens.annotations.DerivativeOf(type = org.hipparchus.special.Erf.class, method = "erfc")
        static double slope(double x) { return 7 * x; }
        """;

    LibraryModel.compile(directory, members).assertGradient(new double[] {2}, 14);
  }

  private static List<Call> calls(String file) throws Exception {
    Path path = Project.ROOT.resolve("it-tests/src/test/resources/special").resolve(file);
    return Files.readAllLines(path).stream()
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .map(line -> line.split(" +", 2))
        .flatMap(line -> inFull(line[1]).map(body -> new Call(line[0], body)))
        .toList();
  }

  /** Spells out the packages. Hipparchus has all that Commons Math has. */
  private static Stream<String> inFull(String body) {
    return Stream.of(
            body.replace("special.", "org.apache.commons.math3.special.")
                .replace("continuous.", "org.apache.commons.math3.distribution.")
                .replace("discrete.", "org.apache.commons.math3.distribution."),
            body.replace("special.", "org.hipparchus.special.")
                .replaceAll("(continuous|discrete)\\.", "org.hipparchus.distribution.$0"))
        .distinct()
        .map(
            text ->
                text.replace("numbers.", "org.apache.commons.numbers.gamma.")
                    .replace("statistics.", "org.apache.commons.statistics.distribution.")
                    .replace("util.", "org.hipparchus.util."));
  }

  private List<DynamicTest> tests(List<Call> calls, String... options) throws Exception {
    List<SpecialValue> table = SpecialValue.all();
    List<List<SpecialValue>> rows = new ArrayList<>();
    var members = new StringBuilder();
    for (Call call : calls) {
      List<SpecialValue> own =
          table.stream().filter(row -> row.function().equals(call.function())).toList();
      assertWithMessage("references for %s", call.function()).that(own).isNotEmpty();
      members.append(method("f" + rows.size(), own.get(0).inputs(), call.body()));
      rows.add(own);
    }
    LibraryModel model = LibraryModel.compileAll(directory, members.toString(), options);
    model.javac().succeeded();
    List<DynamicTest> tests = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      String method = "f" + i;
      for (SpecialValue row : rows.get(i)) {
        tests.add(dynamicTest(calls.get(i).body() + " at " + row, () -> row.check(model, method)));
      }
    }
    return tests;
  }

  private static String method(String name, int inputs, String body) {
    return "@dev.tangens.annotations.Differentiable(order = 2) public static double %s(%s) { %s }\n"
        .formatted(
            name,
            Stream.of("double x", "double y", "double z").limit(inputs).collect(joining(", ")),
            body.contains("return ") ? body : "return " + body + ";");
  }
}
