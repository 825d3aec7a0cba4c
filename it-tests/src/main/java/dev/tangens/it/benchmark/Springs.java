package dev.tangens.it.benchmark;

import dev.tangens.annotations.Differentiable;

/**
 * The energy of a chain of springs in space, written out in three styles to compare their twins.
 */
final class Springs {
  private final double stiffness;
  private final double restLength;
  private double energy;

  record Vec3(double x, double y, double z) {
    static Vec3 at(double[] coordinates, int i) {
      return new Vec3(coordinates[i], coordinates[i + 1], coordinates[i + 2]);
    }

    Vec3 minus(Vec3 other) {
      return new Vec3(x - other.x, y - other.y, z - other.z);
    }

    double dot(Vec3 other) {
      return x * other.x + y * other.y + z * other.z;
    }

    double norm() {
      return Math.sqrt(dot(this));
    }
  }

  Springs(double stiffness, double restLength) {
    this.stiffness = stiffness;
    this.restLength = restLength;
  }

  @Differentiable(wrt = "p")
  static double withLocals(double[] p, double stiffness, double restLength) {
    double energy = 0;
    for (int i = 3; i < p.length; i += 3) {
      double x = p[i] - p[i - 3];
      double y = p[i + 1] - p[i - 2];
      double z = p[i + 2] - p[i - 1];
      double stretch = Math.sqrt(x * x + y * y + z * z) - restLength;
      energy += 0.5 * stiffness * stretch * stretch;
    }
    return energy;
  }

  @Differentiable(wrt = "p")
  static double withValueObjects(double[] p, double stiffness, double restLength) {
    double energy = 0;
    for (int i = 3; i < p.length; i += 3) {
      double stretch = Vec3.at(p, i).minus(Vec3.at(p, i - 3)).norm() - restLength;
      energy += 0.5 * stiffness * stretch * stretch;
    }
    return energy;
  }

  /** Reads two private fields, and sums into a third, which so carries a derivative. */
  @Differentiable
  double withFields(double[] p) {
    energy = 0;
    for (int i = 3; i < p.length; i += 3) {
      double x = p[i] - p[i - 3];
      double y = p[i + 1] - p[i - 2];
      double z = p[i + 2] - p[i - 1];
      double stretch = Math.sqrt(x * x + y * y + z * z) - restLength;
      energy += 0.5 * stiffness * stretch * stretch;
    }
    return energy;
  }
}
