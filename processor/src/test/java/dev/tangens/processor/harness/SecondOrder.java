package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.Jacobians;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/** Checks reverse mode against forward mode, and Hessians against differences of Jacobians. */
public final class SecondOrder {
  private SecondOrder() {}

  /**
   * Returns false if differences cannot judge: near a jump or behind a float two steps disagree.
   */
  public static boolean check(Subject subject, Point point) {
    var function = (DifferentiableFunction) Techniques.call(subject, "Function", point);
    double[] x = function.point();
    double[] weights = new Random(1).doubles(function.outputs(), -1, 1).toArray();
    double[] forward = gradient(subject, point, x, weights);
    double[] reverse = new double[x.length];
    Jacobians.prepareGradient(function).vectorJacobian(x, weights, reverse);
    assertWithMessage("u J by both modes at %s", point)
        .that(distance(new double[][] {forward}, new double[][] {reverse}))
        .isLessThan(1e-9);

    double[][] hessian = Hessians.prepare(function).ofWeightedSum(x, weights).toArray();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        assertWithMessage("symmetry at %s", point)
            .that(hessian[i][j] - hessian[j][i])
            .isWithin(0)
            .of(0);
      }
    }
    Optional<double[][]> coarse = differences(subject, point, weights, 1e-5);
    // With a simple ratio of steps, both could cross a float's stairs in the same proportion.
    Optional<double[][]> fine = differences(subject, point, weights, 1e-5 * Math.exp(-2));
    if (coarse.isEmpty() || fine.isEmpty() || !(distance(coarse.get(), fine.get()) < 1e-7)) {
      return false;
    }
    assertWithMessage("the Hessian at %s: %s", point, Arrays.deepToString(hessian))
        .that(distance(coarse.get(), hessian))
        .isLessThan(1e-5);
    return true;
  }

  /** Checks the Hessian of a method with one output, both whole and a column at a time. */
  public static void check(Subject subject, Point point, Expected expected) {
    var function = (DifferentiableFunction) Techniques.call(subject, "Function", point);
    double[] x = function.point();
    var hessian = Hessians.prepare(function);
    double[][] columns = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      double[] unit = new double[x.length];
      unit[i] = 1;
      columns[i] = hessian.times(x, unit);
    }
    try {
      expected.check(hessian.at(x).toArray());
      expected.check(columns);
    } catch (AssertionError e) {
      throw new AssertionError("the Hessian at " + point + ": " + e.getMessage(), e);
    }
  }

  private static Optional<double[][]> differences(
      Subject subject, Point point, double[] weights, double step) {
    double[] x = subject.inputs(point);
    double[][] hessian = new double[x.length][x.length];
    try {
      for (int i = 0; i < x.length; i++) {
        double[] moved = x.clone();
        moved[i] = x[i] + step;
        double[] above = gradient(subject, point, moved, weights);
        moved[i] = x[i] - step;
        double[] below = gradient(subject, point, moved, weights);
        Arrays.setAll(hessian[i], j -> (above[j] - below[j]) / (2 * step));
      }
      return Optional.of(hessian);
    } catch (AssertionError nearbyPointTakesAnotherPath) {
      return Optional.empty();
    }
  }

  private static double[] gradient(Subject subject, Point point, double[] x, double[] weights) {
    double[][] jacobian =
        ((dev.tangens.runtime.SparseMatrix)
                Techniques.call(subject, "Jacobian", subject.move(point, x)))
            .toArray();
    assertWithMessage("outputs").that(jacobian.length).isEqualTo(weights.length);
    double[] gradient = new double[x.length];
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < x.length; j++) {
        gradient[j] += weights[i] * jacobian[i][j];
      }
    }
    return gradient;
  }

  /** Returns the largest difference, relative to the largest entry or to 1. */
  private static double distance(double[][] a, double[][] b) {
    double scale = Arrays.stream(Values.flatten(a)).map(Math::abs).reduce(1, Math::max);
    double distance = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        distance = Math.max(distance, Math.abs(a[i][j] - b[i][j]) / scale);
      }
    }
    return distance;
  }
}
