package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** An American put on the binomial tree of Cox, Ross and Rubinstein. */
final class AmericanPut {
  private AmericanPut() {}

  @Differentiable(wrt = {"spot", "strike", "rate", "volatility"})
  static double price(
      double spot, double strike, double rate, double volatility, double expiry, int steps) {
    double dt = expiry / steps;
    double up = Math.exp(volatility * Math.sqrt(dt));
    double down = 1 / up;
    double discount = Math.exp(-rate * dt);
    double p = (1 / discount - down) / (up - down);

    double[] prices = new double[steps + 1];
    double[] values = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      prices[i] = spot * Math.pow(up, 2 * i - steps);
      values[i] = Math.max(strike - prices[i], 0);
    }
    for (int step = steps - 1; step >= 0; step--) {
      for (int i = 0; i <= step; i++) {
        prices[i] *= up;
        double held = discount * (p * values[i + 1] + (1 - p) * values[i]);
        values[i] = Math.max(held, strike - prices[i]);
      }
    }
    return values[0];
  }
}
