package dev.tangens.processor.effects;

/**
 * Some of a call's operands, each with all that it leads to. The receiver comes first, even that of
 * a constructor.
 */
public record Roots(long bits) {
  private static final int LAST = 60;

  public static final Roots NONE = new Roots(0);
  static final Roots RECEIVER = of(0);
  static final Roots OPERANDS = new Roots((1L << (LAST + 1)) - 1);

  /** What static fields lead to. */
  public static final Roots STATICS = new Roots(1L << (LAST + 1));

  /** Stands for whatever a method has put into its own new objects, while that is not yet known. */
  static final Roots KEPT = new Roots(1L << (LAST + 2));

  /** Operands beyond the last bit share it. */
  static Roots of(int position) {
    return new Roots(1L << Math.min(position, LAST));
  }

  public boolean has(int position) {
    return meets(of(position));
  }

  public boolean meets(Roots other) {
    return (bits & other.bits) != 0;
  }

  public boolean isEmpty() {
    return bits == 0;
  }

  Roots plus(Roots other) {
    return new Roots(bits | other.bits);
  }

  Roots minus(Roots other) {
    return new Roots(bits & ~other.bits);
  }
}
