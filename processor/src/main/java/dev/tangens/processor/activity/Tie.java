package dev.tangens.processor.activity;

/**
 * A place where one point, or a sliver round it, takes a path of its own.
 *
 * @param subject what to call it in a warning
 */
public record Tie(String subject, Sign sign) {
  /** How a run shows that it is at such a point. */
  public enum Sign {
    /** The two operands are equal. */
    EQUAL,
    /** They are equal but for rounding. */
    CLOSE,
    /** They differ by no more than a tolerance does. */
    TOLERATED,
    /** The result equals the operand. */
    WHOLE,
    /** Every operand is zero. */
    ZERO,
    /** The operand is 1 or -1. */
    UNIT,
    /** The divisor is zero. */
    POLE,
    /** The operand is NaN, as 0 / 0 is. */
    NAN
  }
}
