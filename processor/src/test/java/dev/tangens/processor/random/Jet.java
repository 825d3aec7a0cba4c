package dev.tangens.processor.random;

import org.jspecify.annotations.Nullable;

/**
 * A dual number whose two parts are such numbers in turn, which gives derivatives of any order. A
 * plain number is a constant at every level; all others that meet must have the same depth.
 */
final class Jet {
  static final Jet ZERO = constant(0);
  static final Jet ONE = constant(1);

  private final double value;

  /** What the value would be if no terms cancelled. Rounding errors are in proportion to it. */
  private final double size;

  private final @Nullable Jet base;
  private final @Nullable Jet slope;

  private Jet(double value, double size, @Nullable Jet base, @Nullable Jet slope) {
    this.value = value;
    this.size = size;
    this.base = base;
    this.slope = slope;
  }

  static Jet constant(double value) {
    return new Jet(value, Math.abs(value), null, null);
  }

  /** Adds a level, with a perturbation of its own. */
  static Jet dual(Jet base, Jet slope) {
    return base.isPlain() && slope.isZero() ? base : new Jet(base.value, base.size, base, slope);
  }

  double value() {
    return value;
  }

  /** Returns how far another way to compute the value may be from it. */
  double error(double precision) {
    return precision * (size + 0.01);
  }

  boolean isPlain() {
    return base == null;
  }

  boolean isZero() {
    return isPlain() && size == 0;
  }

  /** Returns this without its last level's perturbation. */
  Jet base() {
    return base == null ? this : base;
  }

  /** Returns the derivative by the last level's perturbation. */
  Jet slope() {
    return slope == null ? ZERO : slope;
  }

  /** Returns a number with the same derivatives. */
  Jet withValue(double other) {
    return isPlain() ? constant(other) : dual(base().withValue(other), slope());
  }

  Jet plus(Jet other) {
    return isPlain() && other.isPlain()
        ? new Jet(value + other.value, size + other.size, null, null)
        : dual(base().plus(other.base()), slope().plus(other.slope()));
  }

  Jet times(double factor) {
    return times(constant(factor));
  }

  Jet times(Jet other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return isPlain() && other.isPlain()
        ? new Jet(value * other.value, size * other.size, null, null)
        : dual(
            base().times(other.base()),
            slope().times(other.base()).plus(base().times(other.slope())));
  }
}
