package dev.tangens.it.gradbench;

import dev.tangens.it.benchmark.programs.Ba;
import dev.tangens.it.benchmark.programs.Ba.Observation;
import java.util.Arrays;
import java.util.Map;

/**
 * The input of ba, which gives one camera, point, weight and feature, and how many copies to make.
 * Every residual is computed, though the output only says how often the first repeats.
 */
final class Scene {
  final double[][] cameras;
  final double[][] points;
  final double[] weights;
  final Observation[] observations;

  Scene(Input input) {
    cameras = copies(input.vector("cam"), input.integer("n"));
    points = copies(input.vector("x"), input.integer("m"));
    weights = new double[input.integer("p")];
    Arrays.fill(weights, input.number("w"));
    double[] feature = input.vector("feat");
    observations = new Observation[weights.length];
    Arrays.setAll(
        observations,
        i -> new Observation(i % cameras.length, i % points.length, feature[0], feature[1]));
  }

  Task<double[]> residuals() {
    int p = observations.length;
    double[] residuals = new double[3 * p];
    return new Task<>(
        () -> fill(residuals),
        all ->
            Map.of(
                "reproj_error", Map.of("elements", Arrays.copyOf(all, 2), "repeated", p),
                "w_err", Map.of("element", all[2 * p], "repeated", p)));
  }

  /** Writes two errors in the image for each observation, and then one for each weight. */
  private double[] fill(double[] residuals) {
    double[] error = new double[2];
    for (int i = 0; i < observations.length; i++) {
      Observation seen = observations[i];
      Ba.reprojectionError(cameras[seen.camera()], points[seen.point()], weights[i], seen, error);
      residuals[2 * i] = error[0];
      residuals[2 * i + 1] = error[1];
      residuals[2 * observations.length + i] = Ba.weightError(weights[i]);
    }
    return residuals;
  }

  private static double[][] copies(double[] row, int count) {
    double[][] copies = new double[count][];
    Arrays.setAll(copies, i -> row.clone());
    return copies;
  }
}
