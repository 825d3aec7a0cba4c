package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Result;
import java.util.Objects;

/**
 * A scalar result and its derivatives in many directions.
 *
 * @param <D> {@link DenseDerivatives} or {@link SparseDerivatives}
 */
public final class ScalarTangent<D> extends Holder<Result> {
  /**
   * Pairs a value with its derivatives.
   *
   * @param value the value
   * @param derivative a matrix of one row
   */
  public ScalarTangent(double value, D derivative) {
    super(new Result());
    state().number = value;
    state().derivative = derivative;
  }

  /** {@return what the original method returns, widened if it is a {@code float}} */
  public double value() {
    return state().number;
  }

  /** {@return a matrix of one row, with a column for each direction} */
  @SuppressWarnings("unchecked") // Only a D is ever stored.
  public D derivative() {
    return (D) Objects.requireNonNull(state().derivative);
  }

  @Override
  public String toString() {
    return "ScalarTangent[value=" + value() + ", derivative=" + derivative() + "]";
  }
}
