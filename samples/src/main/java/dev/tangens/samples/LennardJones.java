package dev.tangens.samples;

import dev.tangens.annotations.Differentiable;

/** A cluster of atoms that attract at a distance and repel up close, in reduced units. */
public final class LennardJones {
  private LennardJones() {}

  /** Returns the potential energy of atoms at {@code x = (x1, y1, z1, x2, y2, z2, ...)}. */
  @Differentiable
  public static double energy(double[] x) {
    double energy = 0;
    for (int i = 0; i < x.length; i += 3) {
      for (int j = i + 3; j < x.length; j += 3) {
        double a = x[i] - x[j];
        double b = x[i + 1] - x[j + 1];
        double c = x[i + 2] - x[j + 2];
        double r2 = a * a + b * b + c * c;
        double s = 1 / (r2 * r2 * r2);
        energy += 4 * s * (s - 1);
      }
    }
    return energy;
  }
}
