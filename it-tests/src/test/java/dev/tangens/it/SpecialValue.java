package dev.tangens.it;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A line of the table of derivatives that mpmath gives. The script that prints it is beside it. */
final class SpecialValue {
  private final String function;
  private final double[] point;
  private final double[] gradient;
  private final double[] hessian;

  private SpecialValue(String line) {
    String[] columns = line.split(" \\| ", -1);
    this.function = columns[0];
    this.point = numbers(columns[1]);
    this.gradient = numbers(columns[2]);
    this.hessian = numbers(columns[3]);
  }

  static List<SpecialValue> all() throws IOException {
    return Files.readAllLines(
            Project.ROOT.resolve("it-tests/src/test/resources/special/references.txt"))
        .stream()
        .map(SpecialValue::new)
        .toList();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  String function() {
    return function;
  }

  int inputs() {
    return point.length;
  }

  /** Holds a method to this line. An entry that is 0 may be off by rounding. */
  void check(LibraryModel model, String method) throws Exception {
    model.assertGradient(method, point, gradient, error(gradient, 1e-12));
    model.assertHessian(method, point, hessian, error(hessian, 1e-10));
  }

  private static IntToDoubleFunction error(double[] expected, double relative) {
    return k -> expected[k] == 0 ? 1e-14 : relative * Math.abs(expected[k]);
  }

  @Override
  public String toString() {
    return Arrays.toString(point);
  }
}
