package dev.tangens.it.benchmark;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import dev.tangens.annotations.Differentiable;

/** Strata's Black formula, differentiated from its source jars. */
final class BlackPrice {
  private BlackPrice() {}

  @Differentiable
  static double call(double forward, double strike, double expiry, double volatility) {
    return BlackFormulaRepository.price(forward, strike, expiry, volatility, true);
  }
}
