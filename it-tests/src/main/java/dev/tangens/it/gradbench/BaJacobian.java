package dev.tangens.it.gradbench;

import dev.tangens.annotations.Differentiable;
import dev.tangens.annotations.Differentiable.Mode;
import dev.tangens.it.benchmark.programs.Ba;
import dev.tangens.it.benchmark.programs.Ba.Observation;
import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The Jacobian of ba's residuals in compressed rows, filled a dense block at a time. Its columns
 * are the cameras, the points and the weights.
 */
final class BaJacobian {
  private static final int CAMERA = 11;
  private static final int POINT = 3;
  private static final int BLOCK = CAMERA + POINT + 1;

  private final DenseDerivatives byCamera = seed(0, CAMERA);
  private final DenseDerivatives byPoint = seed(CAMERA, CAMERA + POINT);
  private final DenseDerivatives byWeight = seed(CAMERA + POINT, BLOCK);
  private final DenseDerivatives block = DenseDerivatives.zeros(2, BLOCK);
  private final double[] error = new double[2];
  private final Workspace workspace = new Workspace();

  private final Scene scene;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private int row;
  private int stored;

  BaJacobian(Scene scene) {
    this.scene = scene;
    int p = scene.observations.length;
    rows = new int[3 * p + 1];
    columns = new int[(2 * BLOCK + 1) * p];
    values = new double[columns.length];
  }

  @Differentiable(
      of = "error",
      wrt = {"camera", "point", "weight"},
      modes = Mode.DENSE)
  static void reprojectionError(
      double[] camera, double[] point, double weight, Observation seen, double[] error) {
    Ba.reprojectionError(camera, point, weight, seen, error);
  }

  @Differentiable(modes = Mode.SCALAR)
  static double weightError(double weight) {
    return Ba.weightError(weight);
  }

  Task<BaJacobian> task() {
    return new Task<>(this::fill, BaJacobian::output);
  }

  private BaJacobian fill() {
    row = 0;
    stored = 0;
    int firstPoint = CAMERA * scene.cameras.length;
    int firstWeight = firstPoint + POINT * scene.points.length;
    for (int i = 0; i < scene.observations.length; i++) {
      Observation seen = scene.observations[i];
      differentiate(seen, scene.weights[i]);
      for (int axis = 0; axis < 2; axis++) {
        for (int j = 0; j < CAMERA; j++) {
          store(CAMERA * seen.camera() + j, block.get(axis, j));
        }
        for (int j = 0; j < POINT; j++) {
          store(firstPoint + POINT * seen.point() + j, block.get(axis, CAMERA + j));
        }
        store(firstWeight + i, block.get(axis, BLOCK - 1));
        rows[++row] = stored;
      }
    }
    for (int i = 0; i < scene.weights.length; i++) {
      store(
          firstWeight + i,
          BaJacobianTangents.weightErrorTangent(scene.weights[i], 1, workspace).derivative());
      rows[++row] = stored;
    }
    return this;
  }

  private void differentiate(Observation seen, double weight) {
    BaJacobianTangents.reprojectionErrorTangent(
        scene.cameras[seen.camera()],
        byCamera,
        scene.points[seen.point()],
        byPoint,
        weight,
        byWeight,
        seen,
        error,
        block,
        workspace);
  }

  private void store(int column, double value) {
    columns[stored] = column;
    values[stored++] = value;
  }

  private Map<String, Object> output() {
    return Map.of(
        "rows", abridged(rows.length, i -> rows[i]),
        "cols", abridged(columns.length, i -> columns[i]),
        "vals", abridged(values.length, i -> values[i]));
  }

  /** GradBench takes as many elements as one observation's block has, and then the last. */
  private static List<Number> abridged(int length, IntFunction<Number> element) {
    return IntStream.concat(
            IntStream.range(0, Math.min(2 * BLOCK, length - 1)), IntStream.of(length - 1))
        .mapToObj(element)
        .toList();
  }

  private static DenseDerivatives seed(int from, int to) {
    double[][] identity = DenseDerivatives.identity(BLOCK).toArray();
    return DenseDerivatives.of(Arrays.copyOfRange(identity, from, to));
  }
}
