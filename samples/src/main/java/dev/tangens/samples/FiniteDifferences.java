package dev.tangens.samples;

import java.util.function.BiConsumer;

/** Forward differences of a function from n values to n values, with no allocation per call. */
final class FiniteDifferences {
  private static final double STEP = Math.sqrt(Math.ulp(1.0));

  private final BiConsumer<double[], double[]> function;
  private final double[] point;
  private final double[] value;
  private final double[] moved;

  /** {@code function} reads its first argument and writes its second. */
  FiniteDifferences(BiConsumer<double[], double[]> function, double[] point) {
    this.function = function;
    this.point = point.clone();
    this.value = new double[point.length];
    this.moved = point.clone();
  }

  /** Writes the slope along each of {@code directions} into the same row of {@code slopes}. */
  void along(double[][] directions, double[][] slopes) {
    function.accept(point, value);
    for (int k = 0; k < directions.length; k++) {
      for (int i = 0; i < point.length; i++) {
        moved[i] = point[i] + STEP * directions[k][i];
      }
      slopeToMoved(slopes[k]);
    }
  }

  /** Writes column j of the Jacobian into {@code columns[j]}. */
  void jacobian(double[][] columns) {
    function.accept(point, value);
    System.arraycopy(point, 0, moved, 0, point.length);
    for (int j = 0; j < point.length; j++) {
      moved[j] += STEP;
      slopeToMoved(columns[j]);
      moved[j] = point[j];
    }
  }

  private void slopeToMoved(double[] slope) {
    function.accept(moved, slope);
    for (int i = 0; i < slope.length; i++) {
      slope[i] = (slope[i] - value[i]) / STEP;
    }
  }
}
