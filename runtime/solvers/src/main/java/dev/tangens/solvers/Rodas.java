package dev.tangens.solvers;

import java.util.function.BiFunction;

/**
 * One step of Rodas, an L-stable Rosenbrock method of order 4 with an embedded one of order 3. The
 * coefficients are from Hairer and Wanner, Solving Ordinary Differential Equations II, section
 * VI.4.
 */
final class Rodas {
  static final double GAMMA = 0.25;

  private static final double[] TIMES = {0, 0.386, 0.21, 0.63, 1, 1};
  private static final double[] BY_TIME = {0.25, -0.1043, 0.1035, -0.0362, 0, 0};
  private static final double[][] A = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1, 1}
  };
  private static final double[][] C = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };
  private static final double[][] DENSE = {
    {
      10.12623508344586,
      -7.487995877610167,
      -34.80091861555747,
      -7.992771707568823,
      1.025137723295662
    },
    {
      -0.6762803392801253,
      6.087714651680015,
      16.43084320892478,
      24.76722511418386,
      -6.594389125716872
    }
  };

  private final double[][] stages = new double[TIMES.length][];

  /** Returns the state after a step, for which the linearisation has been factorised. */
  double[] step(
      BiFunction<Double, double[], double[]> f,
      Linearization linear,
      double t,
      double[] y,
      double[] slope,
      double end) {
    double h = end - t;
    for (int s = 0; s < stages.length; s++) {
      // t + h may round to beyond the end, where the equation need not be defined.
      double time = TIMES[s] == 1 ? end : t + TIMES[s] * h;
      double[] stage = s == 0 ? slope.clone() : f.apply(time, add(y.clone(), A[s], 1));
      for (int i = 0; i < stage.length && BY_TIME[s] != 0; i++) {
        stage[i] += h * BY_TIME[s] * linear.byTime[i];
      }
      stages[s] = add(stage, C[s], 1 / h);
      linear.solve(stages[s]);
    }
    return add(y.clone(), A[stages.length], 1);
  }

  /** Returns the last step's estimate of its error. */
  double[] error() {
    return stages[stages.length - 1];
  }

  /** Returns one of the two vectors by which the last step's dense output differs from a line. */
  double[] bend(int which) {
    return add(new double[stages[0].length], DENSE[which], 1);
  }

  private double[] add(double[] sum, double[] weights, double scale) {
    for (int s = 0; s < weights.length; s++) {
      double weight = scale * weights[s];
      double[] stage = stages[s];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * stage[i];
      }
    }
    return sum;
  }
}
