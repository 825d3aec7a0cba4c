package dev.tangens.it.gradbench;

import dev.tangens.it.benchmark.programs.KmeansTangents;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.Hessians;
import dev.tangens.runtime.PreparedGradient;
import dev.tangens.runtime.PreparedHessian;
import java.util.Arrays;

/**
 * The gradient of the k-means cost over its Hessian, which is diagonal. Both are summed a point at
 * a time, since a tape of all the points would not fit in memory at GradBench's larger sizes.
 */
final class NewtonDirection {
  private final double[][] points;
  private final double[] point;
  private final double[] centroids;
  private final PreparedGradient gradient;
  private final PreparedHessian hessian;

  NewtonDirection(double[][] points, double[][] centroids) {
    this.points = points;
    point = new double[centroids[0].length];
    DifferentiableFunction term = KmeansTangents.costFunction(new double[][] {point}, centroids);
    this.centroids = term.point();
    gradient = Gradients.prepare(term);
    hessian = Hessians.prepare(term);
  }

  Task<double[]> task() {
    int d = point.length;
    return new Task<>(this::compute, flat -> new Rows(flat).matrix(flat.length / d, d));
  }

  private double[] compute() {
    double[] ones = new double[centroids.length];
    Arrays.fill(ones, 1);
    double[] term = new double[centroids.length];
    double[] slopes = new double[centroids.length];
    double[] diagonal = new double[centroids.length];
    for (double[] each : points) {
      System.arraycopy(each, 0, point, 0, point.length);
      gradient.valueAndGradient(centroids, term);
      add(term, slopes);
      add(hessian.times(centroids, ones), diagonal);
    }
    Arrays.setAll(slopes, i -> slopes[i] / diagonal[i]);
    return slopes;
  }

  private static void add(double[] term, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }
}
