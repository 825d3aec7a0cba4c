package dev.tangens.it.benchmark.curvature;

import dev.tangens.annotations.Differentiable;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * The area of a surface over the unit square, with two triangles to a cell. The unknowns are the
 * heights inside the grid, and the rim is that of a saddle.
 */
final class Surface {
  private Surface() {}

  @Differentiable(order = 2)
  static double area(double[] u, int side) {
    double h = 1.0 / (side + 1);
    double area = 0;
    for (int i = -1; i < side; i++) {
      for (int j = -1; j < side; j++) {
        double near = height(u, side, i, j);
        double below = height(u, side, i + 1, j);
        double right = height(u, side, i, j + 1);
        double far = height(u, side, i + 1, j + 1);
        area += stretch(below - near, right - near, h) + stretch(below - far, right - far, h);
      }
    }
    return 0.5 * h * area;
  }

  static DerivativeStructure area(DerivativeStructure[] u, int side) {
    double h = 1.0 / (side + 1);
    DerivativeStructure area = u[0].getField().getZero();
    for (int i = -1; i < side; i++) {
      for (int j = -1; j < side; j++) {
        DerivativeStructure near = height(u, side, i, j);
        DerivativeStructure below = height(u, side, i + 1, j);
        DerivativeStructure right = height(u, side, i, j + 1);
        DerivativeStructure far = height(u, side, i + 1, j + 1);
        area =
            area.add(stretch(below.subtract(near), right.subtract(near), h))
                .add(stretch(below.subtract(far), right.subtract(far), h));
      }
    }
    return area.multiply(0.5 * h);
  }

  private static double stretch(double a, double b, double h) {
    return Math.sqrt(h * h + a * a + b * b);
  }

  private static DerivativeStructure stretch(
      DerivativeStructure a, DerivativeStructure b, double h) {
    return a.square().add(b.square()).add(h * h).sqrt();
  }

  private static double height(double[] u, int side, int i, int j) {
    return isInside(side, i, j) ? u[i * side + j] : saddle(side, i, j);
  }

  private static DerivativeStructure height(DerivativeStructure[] u, int side, int i, int j) {
    return isInside(side, i, j) ? u[i * side + j] : u[0].newInstance(saddle(side, i, j));
  }

  private static boolean isInside(int side, int i, int j) {
    return i >= 0 && i < side && j >= 0 && j < side;
  }

  private static double saddle(int side, int i, int j) {
    double x = (i + 1.0) / (side + 1) - 0.5;
    double y = (j + 1.0) / (side + 1) - 0.5;
    return x * x - y * y;
  }

  /** A height shares triangles with six others, and the colours of those seven all differ. */
  static Curvature problem(int side) {
    double[] u = new double[side * side];
    Arrays.setAll(u, k -> saddle(side, k / side, k % side) + 0.002 * Math.sin(k));
    return new Curvature(
        SurfaceTangents.areaFunction(u, side),
        () -> area(u, side),
        numbers -> area(numbers, side),
        input -> (input / side + 3 * (input % side)) % 7);
  }
}
