package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** GradBench's kmeans: the sum of squared distances from each point to its nearest centroid. */
public final class Kmeans {
  private Kmeans() {}

  @Differentiable(wrt = "centroids", order = 2)
  public static double cost(double[][] points, double[][] centroids) {
    double sum = 0;
    for (double[] point : points) {
      double nearest = Double.POSITIVE_INFINITY;
      for (double[] centroid : centroids) {
        nearest = Math.min(nearest, squaredDistance(point, centroid));
      }
      sum += nearest;
    }
    return sum;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      double difference = a[j] - b[j];
      sum += difference * difference;
    }
    return sum;
  }
}
