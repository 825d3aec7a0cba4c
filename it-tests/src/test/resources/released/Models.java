package released;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;
import dev.tangens.annotations.Implicit;
import dev.tangens.runtime.LinearAlgebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The methods in models.jar. Between them, their twins use most of the runtime. */
public final class Models {
  public record Point(double x, double y) {}

  private static double scale;

  private Models() {}

  @Differentiable(order = 2)
  public static double wave(double x, double y) {
    return x * Math.sin(y);
  }

  @Differentiable(of = "out")
  public static void squares(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] * x[i];
    }
  }

  /** The product of the elements, by way of a copy, a sort, objects, a list and a static field. */
  @Differentiable(order = 2)
  public static double product(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    List<Point> points = new ArrayList<>();
    for (double each : sorted) {
      points.add(new Point(each, 1));
    }
    scale = 1;
    for (Point point : points) {
      scale *= point.x() * point.y();
    }
    return scale;
  }

  @Differentiable
  public static Point turn(Point p) {
    return new Point(-p.y(), p.x() * p.x());
  }

  /** The sum of a cube by its rule, a square root by its equation, and a determinant. */
  @Differentiable
  public static double mixed(double x) {
    return cube(x) + root(x) + LinearAlgebra.det(new double[][] {{x, 1}, {1, x}});
  }

  public static double cube(double x) {
    return Double.longBitsToDouble(Double.doubleToLongBits(x * x * x));
  }

  @DerivativeOf(method = "cube")
  public static double cubeSlope(double x) {
    return 3 * x * x;
  }

  @Implicit(residual = "gap")
  static double root(double x) {
    return Math.sqrt(x);
  }

  static double gap(double y, double x) {
    return y * y - x;
  }
}
