package dev.tangens.it.benchmark.curvature;

import dev.tangens.annotations.Differentiable;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/** The loss of a logistic regression with labels 0 and 1, written so that it cannot overflow. */
final class Logistic {
  private Logistic() {}

  @Differentiable(order = 2, wrt = "w")
  static double loss(double[] w, double[][] rows, int[] labels) {
    double loss = 0;
    for (int i = 0; i < rows.length; i++) {
      double z = 0;
      for (int j = 0; j < w.length; j++) {
        z += w[j] * rows[i][j];
      }
      loss += Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))) - labels[i] * z;
    }
    return loss;
  }

  static DerivativeStructure loss(DerivativeStructure[] w, double[][] rows, int[] labels) {
    DerivativeStructure loss = w[0].getField().getZero();
    for (int i = 0; i < rows.length; i++) {
      DerivativeStructure z = w[0].linearCombination(rows[i], w);
      int slope = (z.getValue() > 0 ? 1 : 0) - labels[i];
      loss = loss.add(z.abs().negate().exp().log1p()).add(z.multiply(slope));
    }
    return loss;
  }

  static Curvature problem(int weights, int count) {
    var random = new Random(1);
    double[] w = random.doubles(weights, -0.3, 0.3).toArray();
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(weights, -1, 1).toArray());
    int[] labels = random.ints(count, 0, 2).toArray();
    return new Curvature(
        LogisticTangents.lossFunction(w, rows, labels),
        () -> loss(w, rows, labels),
        numbers -> loss(numbers, rows, labels),
        input -> input);
  }
}
