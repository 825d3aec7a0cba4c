package dev.tangens.it.benchmark.curvature;

import dev.tangens.annotations.Differentiable;
import java.util.Random;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** The negative log likelihood of GARCH(1,1), whose parameters are mu, omega, alpha and beta. */
final class Garch {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private Garch() {}

  @Differentiable(order = 2, wrt = "p")
  static double loss(double[] p, double[] returns) {
    double variance = p[1] / (1 - p[2] - p[3]);
    double sum = 0;
    for (double each : returns) {
      double shock = each - p[0];
      double square = shock * shock;
      sum += Math.log(variance) + square / variance;
      variance = p[1] + p[2] * square + p[3] * variance;
    }
    return 0.5 * (sum + returns.length * LOG_TWO_PI);
  }

  static DerivativeStructure loss(DerivativeStructure[] p, double[] returns) {
    DerivativeStructure variance = p[1].divide(p[2].add(p[3]).negate().add(1));
    DerivativeStructure sum = p[0].getField().getZero();
    for (double each : returns) {
      DerivativeStructure square = p[0].subtract(each).square();
      sum = sum.add(variance.log()).add(square.divide(variance));
      variance = p[1].add(p[2].multiply(square)).add(p[3].multiply(variance));
    }
    return sum.add(returns.length * LOG_TWO_PI).multiply(0.5);
  }

  /** Draws its returns from the model itself. */
  static Curvature problem(int count) {
    double[] p = {0.05, 0.1, 0.1, 0.8};
    var random = new Random(1);
    double[] returns = new double[count];
    double variance = 1;
    for (int t = 0; t < count; t++) {
      double shock = Math.sqrt(variance) * random.nextGaussian();
      returns[t] = p[0] + shock;
      variance = p[1] + p[2] * shock * shock + p[3] * variance;
    }
    return new Curvature(
        GarchTangents.lossFunction(p, returns),
        () -> loss(p, returns),
        numbers -> loss(numbers, returns),
        input -> input);
  }
}
