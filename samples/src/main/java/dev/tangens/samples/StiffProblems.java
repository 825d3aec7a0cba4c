package dev.tangens.samples;

import dev.tangens.annotations.Differentiable;

/** Stiff equations from the Test Set for IVP Solvers (Bari), and Van der Pol's oscillator. */
public final class StiffProblems {
  // Verwer's air pollution model. Species are numbered from 1, as in the test set.
  private static final int[][] REACTANTS = {
    {1}, {2, 4}, {5, 2}, {7}, {7}, {7, 6}, {9}, {9, 6}, {11, 2}, {11, 1}, {13}, {10, 2}, {14},
    {1, 6}, {3}, {4}, {4}, {16}, {16}, {17, 6}, {19}, {19}, {1, 4}, {19, 1}, {20}
  };
  private static final int[][] PRODUCTS = {
    {2, 3},
    {1},
    {1, 6},
    {5, 5, 8},
    {8},
    {5, 8},
    {10, 5, 8},
    {11},
    {1, 10, 12},
    {13},
    {11, 1},
    {14, 1},
    {7, 5},
    {15},
    {4},
    {16},
    {3},
    {6, 6},
    {3},
    {18, 5},
    {2},
    {1, 3},
    {19},
    {20},
    {19, 1}
  };
  private static final double[] RATES = {
    0.35, 26.6, 1.23e4, 8.6e-4, 8.2e-4, 1.5e4, 1.3e-4, 2.4e4, 1.65e4, 9.0e3, 0.022, 1.2e4, 1.88,
    1.63e4, 4.8e6, 3.5e-4, 0.0175, 1.0e8, 4.44e11, 1.24e3, 2.1, 5.78, 0.0474, 1.78e3, 3.12
  };

  private StiffProblems() {}

  /** Returns the slope of Van der Pol's oscillator, with a damping of 1000. */
  @Differentiable
  public static double[] vanDerPol(double[] y) {
    return new double[] {y[1], 1000 * (1 - y[0] * y[0]) * y[1] - y[0]};
  }

  /** Returns the rates of Robertson's reaction. */
  @Differentiable
  public static double[] robertson(double[] y) {
    double a = 0.04 * y[0];
    double b = 1e4 * y[1] * y[2];
    double c = 3e7 * y[1] * y[1];
    return new double[] {b - a, a - b - c, c};
  }

  /** Returns the rates of 20 pollutants, by mass action. */
  @Differentiable
  public static double[] pollution(double[] y) {
    double[] rates = new double[y.length];
    for (int j = 0; j < RATES.length; j++) {
      double speed = RATES[j];
      for (int species : REACTANTS[j]) {
        speed *= y[species - 1];
      }
      for (int species : REACTANTS[j]) {
        rates[species - 1] -= speed;
      }
      for (int species : PRODUCTS[j]) {
        rates[species - 1] += speed;
      }
    }
    return rates;
  }
}
