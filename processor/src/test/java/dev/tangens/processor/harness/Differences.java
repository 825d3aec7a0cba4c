package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import java.util.List;

/** Jacobians by central differences of the sixth order, from the original method alone. */
public final class Differences {
  private static final double[] WEIGHTS = {3.0 / 4, -3.0 / 20, 1.0 / 60};

  private Differences() {}

  /** Returns what to expect at a point near which the method is smooth. */
  public static Expected expected(Subject subject, Point point) {
    return Expected.byRow(jacobian(subject, point, 0x1p-11), 1e-9, 1);
  }

  /** Returns the Jacobian, with a step that is relative for inputs above 1. */
  public static double[][] jacobian(Subject subject, Point point, double relativeStep) {
    double[] inputs = subject.inputs(point);
    double[][] jacobian = new double[subject.outputs(point).length][inputs.length];
    for (int j = 0; j < inputs.length; j++) {
      double step = relativeStep * Math.max(1, Math.abs(inputs[j]));
      double[] moved = inputs.clone();
      for (int k = 0; k < WEIGHTS.length; k++) {
        moved[j] = inputs[j] + (k + 1) * step;
        double[] above = subject.outputs(subject.move(point, moved));
        moved[j] = inputs[j] - (k + 1) * step;
        double[] below = subject.outputs(subject.move(point, moved));
        assertWithMessage("outputs near %s", point)
            .that(List.of(above.length, below.length))
            .containsExactly(jacobian.length, jacobian.length);
        for (int i = 0; i < jacobian.length; i++) {
          jacobian[i][j] += WEIGHTS[k] * (above[i] - below[i]) / step;
        }
      }
    }
    return jacobian;
  }
}
