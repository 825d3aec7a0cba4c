package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/**
 * GradBench's ba: bundle adjustment, with its residuals squared and summed.
 *
 * <p>A camera has eleven numbers: an axis-angle rotation, its centre, the focal length, the
 * principal point and two coefficients of radial distortion.
 */
public final class Ba {
  private Ba() {}

  /** Says where a camera saw a point. */
  public record Observation(int camera, int point, double x, double y) {}

  @Differentiable(wrt = {"cameras", "points", "weights"})
  public static double cost(
      double[][] cameras, double[][] points, double[] weights, Observation[] observations) {
    double[] error = new double[2];
    double sum = 0;
    for (int i = 0; i < observations.length; i++) {
      Observation seen = observations[i];
      reprojectionError(cameras[seen.camera()], points[seen.point()], weights[i], seen, error);
      double penalty = weightError(weights[i]);
      sum += error[0] * error[0] + error[1] * error[1] + penalty * penalty;
    }
    return sum;
  }

  /** Writes how far the point's image is from where it was seen, times the weight. */
  public static void reprojectionError(
      double[] camera, double[] point, double weight, Observation seen, double[] error) {
    double[] relative = {point[0] - camera[3], point[1] - camera[4], point[2] - camera[5]};
    double[] local = rotate(camera, relative);
    double x = local[0] / local[2];
    double y = local[1] / local[2];
    double r2 = x * x + y * y;
    double scale = camera[6] * (1 + camera[9] * r2 + camera[10] * r2 * r2);
    error[0] = weight * (scale * x + camera[7] - seen.x());
    error[1] = weight * (scale * y + camera[8] - seen.y());
  }

  /** Keeps a weight from vanishing. */
  public static double weightError(double weight) {
    return 1 - weight * weight;
  }

  /** Rodrigues's formula, for the rotation in the first three elements of {@code r}. */
  private static double[] rotate(double[] r, double[] v) {
    double[] turn = cross(r, v);
    double squaredAngle = dot(r, r);
    double cos = 1;
    double across = 1;
    double along = 0;
    if (squaredAngle > 0) {
      double angle = Math.sqrt(squaredAngle);
      cos = Math.cos(angle);
      across = Math.sin(angle) / angle;
      along = dot(r, v) * (1 - cos) / squaredAngle;
    }
    return new double[] {
      cos * v[0] + across * turn[0] + along * r[0],
      cos * v[1] + across * turn[1] + along * r[1],
      cos * v[2] + across * turn[2] + along * r[2]
    };
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }
}
