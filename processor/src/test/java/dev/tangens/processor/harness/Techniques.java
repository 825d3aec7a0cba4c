package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedGradient;
import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.Technique;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a method's whole Jacobian under every technique. */
public final class Techniques {
  private Techniques() {}

  /** Prepares at the method's previous point, where that fits, and evaluates twice at this one. */
  static Map<String, Runnable> checks(Subject subject, Point point, Expected expected) {
    Point start = start(subject, point, subject.swapLastInputs(subject.inputs(point)));
    Map<String, Runnable> checks = new LinkedHashMap<>();
    for (Technique technique : Technique.values()) {
      checks.put("technique " + technique, () -> check(technique, subject, start, point, expected));
    }
    checks.put(
        "the Jacobian",
        () -> expected.check(((SparseMatrix) call(subject, "Jacobian", point)).toArray()));
    if (subject.outputs(point).length == 1) {
      checks.put("the gradient", () -> checkGradient(subject, start, point, expected));
    }
    checks.put("the vector products", () -> checkProducts(subject, point, expected));
    return checks;
  }

  private static void check(
      Technique technique, Subject subject, Point start, Point point, Expected expected) {
    try {
      PreparedJacobian jacobian =
          Jacobians.prepare((DifferentiableFunction) call(subject, "Function", start), technique);
      SparseMatrix matrix = jacobian.at(subject.inputs(start));
      double[] inputs = subject.inputs(point);
      for (int turn = 0; turn < 2; turn++) {
        jacobian.at(inputs, matrix);
        expected.check(matrix.toArray());
      }
      assertWithMessage("the value").that(jacobian.value()).isEqualTo(subject.outputs(point));
    } catch (AssertionError e) {
      throw new AssertionError(
          subject.method() + " at " + point + " fails in " + technique + ": " + e.getMessage(), e);
    }
  }

  /** This runs the compiled adjoint, where there is one, on memory that another point has used. */
  private static void checkGradient(Subject subject, Point start, Point point, Expected expected) {
    PreparedGradient prepared =
        Gradients.prepare((DifferentiableFunction) call(subject, "Function", start));
    double[] gradient = new double[subject.inputs(point).length];
    try {
      prepared.valueAndGradient(subject.inputs(start), gradient);
      double value = prepared.valueAndGradient(subject.inputs(point), gradient);
      expected.check(new double[][] {gradient});
      assertWithMessage("the value").that(new double[] {value}).isEqualTo(subject.outputs(point));
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(subject.method() + " at " + point + " fails as a gradient: " + e, e);
    }
  }

  /** Finds each row of the Jacobian by a weight on one output. */
  private static void checkProducts(Subject subject, Point point, Expected expected) {
    PreparedGradient prepared =
        Gradients.prepare((DifferentiableFunction) call(subject, "Function", point));
    double[] inputs = subject.inputs(point);
    double[][] rows = new double[subject.outputs(point).length][inputs.length];
    try {
      for (int i = 0; i < rows.length; i++) {
        double[] weights = new double[rows.length];
        weights[i] = -1;
        double[] row = rows[i];
        prepared.vectorJacobian(inputs, weights, row);
        Arrays.setAll(row, j -> 0 - row[j]);
      }
      expected.check(rows);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(subject.method() + " at " + point + " fails as a product: " + e, e);
    }
  }

  /** Checks that a gradient has a compiled adjoint, or else the reason in {@link Taped}. */
  public static void checkPath(Subject subject, Point point) {
    String report =
        Gradients.prepare((DifferentiableFunction) call(subject, "Function", point)).report();
    Taped taped = subject.method().getAnnotation(Taped.class);
    assertWithMessage("the path of %s", subject.method())
        .that(report)
        .endsWith(taped == null ? "compiled adjoint" : taped.value());
  }

  private static Point start(Subject subject, Point point, double[] earlier) {
    if (earlier.length != subject.inputs(point).length) {
      return point;
    }
    Point moved = subject.move(point, earlier);
    boolean fits =
        !subject.outcome(moved).isThrow()
            && subject.outputs(moved).length == subject.outputs(point).length;
    return fits ? moved : point;
  }

  static Object call(Subject subject, String suffix, Point point) {
    List<Object> arguments = point.arguments();
    try {
      Object result =
          Subject.invoke(
              subject.generated(suffix, List.of(subject.method().getParameterTypes())), arguments);
      assertWithMessage("the caller's arguments")
          .that(new Point(arguments).toString())
          .isEqualTo(point.toString());
      return result;
    } catch (InvocationTargetException e) {
      throw new AssertionError(subject.method() + " threw at " + point, e.getTargetException());
    }
  }
}
