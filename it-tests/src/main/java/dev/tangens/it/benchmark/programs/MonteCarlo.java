package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;
import java.util.Random;

/** An Asian call of one year, priced over paths of geometric Brownian motion. */
final class MonteCarlo {
  private MonteCarlo() {}

  @Differentiable
  static double price(
      double spot, double strike, double rate, double volatility, int paths, int steps, long seed) {
    Random random = new Random(seed);
    double dt = 1.0 / steps;
    double drift = (rate - 0.5 * volatility * volatility) * dt;
    double diffusion = volatility * Math.sqrt(dt);
    double total = 0;
    for (int path = 0; path < paths; path++) {
      double price = spot;
      double sum = 0;
      for (int step = 0; step < steps; step++) {
        price *= Math.exp(drift + diffusion * random.nextGaussian());
        sum += price;
      }
      total += Math.max(sum / steps - strike, 0);
    }
    return Math.exp(-rate) * total / paths;
  }
}
