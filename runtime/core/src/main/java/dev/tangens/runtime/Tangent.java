package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Result;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array or record result and its derivative.
 *
 * @param <V> what the original method returns
 * @param <D> an array of the same shape, a matrix of derivatives, or a generated record
 */
public final class Tangent<V extends @Nullable Object, D extends @Nullable Object>
    extends Holder<Result> {
  /**
   * Pairs a value with its derivative.
   *
   * @param value the value
   * @param derivative its derivative
   */
  public Tangent(V value, D derivative) {
    super(new Result());
    state().value = value;
    state().derivative = derivative;
  }

  /** {@return what the original method returns} */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a V is ever stored.
  public V value() {
    return (V) state().value;
  }

  /** {@return the derivative, which is null where the value is} */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a D is ever stored.
  public D derivative() {
    return (D) state().derivative;
  }

  @Override
  public String toString() {
    return "Tangent[value="
        + show(state().value)
        + ", derivative="
        + show(state().derivative)
        + "]";
  }

  private static String show(@Nullable Object part) {
    String wrapped = Arrays.deepToString(new Object[] {part});
    return wrapped.substring(1, wrapped.length() - 1);
  }
}
