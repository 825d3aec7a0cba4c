package published;

import dev.tangens.annotations.Differentiable;
import dev.tangens.annotations.Implicit;
import java.util.logging.Logger;

/** A method for each way in which another build's adjoint may have to call one. */
public final class Library {
  public static final Logger LOG = Logger.getLogger("published");

  private final double scale;

  public Library(double scale) {
    this.scale = scale;
  }

  @Differentiable
  public double scaled(double x) {
    return scale * x * x;
  }

  @Differentiable
  public double[] both(double x) {
    return new double[] {scale * x, x * x};
  }

  @Differentiable
  public static double wave(double x, double y) {
    return x * Math.sin(y);
  }

  @Differentiable
  public static float wave(float x) {
    return x * x;
  }

  @Differentiable
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  @Differentiable
  public static double neighbours(double[] x, int i) {
    return x[i] * Math.exp(x[i + 1]);
  }

  @Differentiable
  public static double trace(double[][] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i][i] * a[i][0];
    }
    return sum;
  }

  @Differentiable
  public static double root(double x) {
    if (x < 0) {
      throw new IllegalArgumentException("negative");
    }
    return Math.sqrt(x);
  }

  @Differentiable
  public static double iterate(double x, int count) {
    double y = 0;
    for (int i = 0; i < count; i++) {
      y = 0.5 * Math.cos(y) + x;
    }
    return y;
  }

  @Differentiable(wrt = {"y", "rate"}, of = "out")
  public static void slopes(double t, double[] y, double rate, double[] out) {
    for (int i = 0; i < y.length; i++) {
      out[i] = t - rate * y[i] * y[(i + 1) % y.length];
    }
  }

  @Differentiable(wrt = "y", of = {"return", "y"})
  public static double squareInPlace(double[] y) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += y[i];
      y[i] *= y[i];
    }
    return sum;
  }

  @Differentiable(wrt = "x", of = "out")
  public static int fill(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.sin(x[i]) * x[0];
    }
    return x.length;
  }

  @Differentiable(wrt = {"x", "gain"})
  public static double[][] outer(double[] x, float gain, boolean negate, char kind, long shift, int[] order) {
    double[][] a = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        a[i][j] = (negate ? -gain : gain) * x[order[i]] * (kind == 's' ? x[j] + shift : x[j]);
      }
    }
    return a;
  }

  @Differentiable(wrt = "x")
  public static double withScratch(double[] x, double[] work) {
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] * x[i];
    }
    return work[0] * work[1];
  }

  @Differentiable
  public static double spoilsItsInput(double[] x) {
    x[0] *= x[1];
    return x[0] * x[0];
  }

  @Differentiable
  public static double counted(double x) {
    LOG.info("called");
    return x * x;
  }

  @Differentiable
  public static double[] countedPair(double x) {
    LOG.info("called");
    return new double[] {x * x, Math.exp(x)};
  }

  @Differentiable(modes = {Differentiable.Mode.SCALAR, Differentiable.Mode.DENSE, Differentiable.Mode.SPARSE})
  public static double withoutAdjoint(double x) {
    return x * x * x;
  }

  @Differentiable(wrt = "x", of = "out")
  public static void addTo(double x, double[] out) {
    out[0] += x * out[1];
  }

  @Differentiable(wrt = "x", of = "out")
  public void setCorner(double x, double[][] out) {
    out[1][1] = 2;
    out[0][0] = scale * x * out[0][0];
  }

  static double gap(double y, double a) {
    return y * y * y - a;
  }

  @Differentiable
  @Implicit(residual = "gap")
  public static double cubeRoot(double a) {
    return Math.cbrt(a);
  }

  @Differentiable(order = 2)
  public static double smooth(double x, double[] y, int n) {
    return Math.abs(x) * Math.abs(x) * y[0] + Math.pow(y[1], n);
  }

  @Differentiable(order = 2)
  public static double[] products(double x, double y) {
    return new double[] {x * y, y * y};
  }
}
