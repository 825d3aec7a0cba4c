package dev.tangens.processor.random;

import java.util.List;

/**
 * The functions that are not linear, with textbook derivatives. Those are written with the same
 * functions, so that higher ones follow. A function of one operand ignores the second.
 */
enum Elementary {
  TIMES,
  DIVIDE,
  ABS,
  SIN,
  COS,
  ATAN,
  EXP,
  SINH,
  COSH,
  TANH,
  FLOOR,
  SQRT,
  CBRT,
  LOG,
  POW,
  MAX,
  MIN,
  HYPOT,
  ATAN2;

  Real of(Real x) {
    return of(x, Real.ZERO);
  }

  Real of(Real x, Real y) {
    Jet a = Jet.constant(x.value());
    Jet b = Jet.constant(y.value());
    return Real.chain(
        this,
        value(x.value(), y.value()),
        List.of(x, y),
        first(a, b).value(),
        second(a, b).value());
  }

  private Jet of(Jet x) {
    return of(x, Jet.ZERO);
  }

  Jet of(Jet x, Jet y) {
    if (x.isPlain() && y.isPlain()) {
      return Jet.constant(value(x.value(), y.value()));
    }
    Jet a = x.base();
    Jet b = y.base();
    return Jet.dual(of(a, b), first(a, b).times(x.slope()).plus(second(a, b).times(y.slope())));
  }

  /** Returns whether the slope jumps where the two operands are equal. */
  boolean hasKink() {
    return this == ABS || this == MAX || this == MIN;
  }

  private double value(double x, double y) {
    return switch (this) {
      case TIMES -> x * y;
      case DIVIDE -> x / y;
      case ABS -> Math.abs(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case ATAN -> Math.atan(x);
      case EXP -> Math.exp(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case FLOOR -> Math.floor(x);
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case LOG -> Math.log(x);
      case POW -> Math.pow(x, y);
      case MAX -> Math.max(x, y);
      case MIN -> Math.min(x, y);
      case HYPOT -> Math.hypot(x, y);
      case ATAN2 -> Math.atan2(x, y);
    };
  }

  /** Returns the partial by the first operand. */
  Jet first(Jet x, Jet y) {
    return switch (this) {
      case TIMES -> y;
      case DIVIDE -> inverse(y);
      case ABS -> Jet.constant(Math.signum(x.value()));
      case SIN -> COS.of(x);
      case COS -> SIN.of(x).times(-1);
      case ATAN -> inverse(Jet.ONE.plus(square(x)));
      case EXP -> EXP.of(x);
      case SINH -> COSH.of(x);
      case COSH -> SINH.of(x);
      case TANH -> square(inverse(COSH.of(x)));
      case FLOOR -> Jet.ZERO;
      case SQRT -> inverse(SQRT.of(x)).times(0.5);
      case CBRT -> DIVIDE.of(CBRT.of(x), x.times(3));
      case LOG -> inverse(x);
      case POW -> y.times(POW.of(x, y.plus(Jet.constant(-1))));
      case MAX -> share(x, y);
      case MIN -> share(y, x);
      case HYPOT -> DIVIDE.of(x, HYPOT.of(x, y));
      case ATAN2 -> DIVIDE.of(y, square(x).plus(square(y)));
    };
  }

  /** Returns the partial by the second operand. */
  Jet second(Jet x, Jet y) {
    return switch (this) {
      case TIMES, MAX, MIN, HYPOT -> first(y, x);
      case DIVIDE -> DIVIDE.of(x, square(y)).times(-1);
      case POW -> LOG.of(x).times(POW.of(x, y));
      case ATAN2 -> first(y, x).times(-1);
      default -> Jet.ZERO;
    };
  }

  /** The part of the derivative of a maximum that comes from x. */
  private static Jet share(Jet x, Jet y) {
    return Jet.constant((1 + Math.signum(x.value() - y.value())) / 2);
  }

  private static Jet square(Jet x) {
    return x.times(x);
  }

  private static Jet inverse(Jet x) {
    return DIVIDE.of(Jet.ONE, x);
  }
}
