package closure;

import dev.tangens.annotations.Differentiable;

/** Each has a Hessian with few zeros, and needs other operations in its twins. */
final class Functions {
  private Functions() {}

  @Differentiable
  static double formula(double[] x) {
    return x[0] * Math.sin(x[1]) / (2 + x[2] * x[2]) + Math.sqrt(3 + x[0] * x[2]);
  }

  @Differentiable
  static double recurrence(double[] x) {
    double state = x[0];
    for (int i = 0; state < 50 && i < 7; i++) {
      if (i % 3 == 0) {
        continue;
      }
      state = state > 10 ? state * x[2] : Math.tanh(state * x[1]) + state * x[2];
    }
    return state;
  }

  @Differentiable
  static double overwrittenArrays(double[] x) {
    double[][] grid = new double[2][x.length];
    for (int step = 0; step < 4; step++) {
      relax(grid[step % 2], x, grid[1 - step % 2]);
    }
    return grid[0][0] * grid[1][2];
  }

  private static void relax(double[] from, double[] source, double[] to) {
    for (int i = 0; i < from.length; i++) {
      to[i] = Math.cos(to[i] + from[(i + 1) % from.length] * source[i]) + source[0];
    }
  }

  private static final class Spring {
    double stretch;
    double energy;

    Spring pull(double by) {
      for (int i = 0; i < 20; i++) {
        stretch += 0.05 * by;
        energy += 0.1 * Math.log1p(stretch * stretch);
      }
      return this;
    }
  }

  @Differentiable
  static double objects(double[] x) {
    Spring spring = new Spring();
    for (double by : x) {
      spring = spring.pull(by);
    }
    return spring.energy * spring.stretch;
  }
}
