package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Result;

/** A scalar result and its derivative in one direction. */
public final class Dual extends Holder<Result> {
  /**
   * Pairs a value with its derivative.
   *
   * @param value the value
   * @param derivative its derivative
   */
  public Dual(double value, double derivative) {
    super(new Result());
    state().number = value;
    state().slope = derivative;
  }

  /** {@return what the original method returns, widened if it is a {@code float}} */
  public double value() {
    return state().number;
  }

  /** {@return the derivative along the direction that the twin was given} */
  public double derivative() {
    return state().slope;
  }

  @Override
  public String toString() {
    return "Dual[value=" + value() + ", derivative=" + derivative() + "]";
  }
}
