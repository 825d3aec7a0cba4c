package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Primitive;

/** A pure function of numbers, as partials and the chain rule use. */
public record MathOp(Family family, String name) implements Op {
  public static final MathOp IS_FINITE = new MathOp(Family.DOUBLE, "isFinite");

  public static final MathOp IS_NAN = new MathOp(Family.DOUBLE, "isNaN");

  /** Whether two numbers differ only by rounding. */
  public static final MathOp IS_CLOSE = new MathOp(Family.WARNING, "isClose");

  /** Whether two numbers differ by no more than a tolerance. */
  public static final MathOp IS_TOLERATED = new MathOp(Family.WARNING, "isTolerated");

  /** (stage, change): whether a loop's value has stopped changing too soon. */
  public static final MathOp SETTLES_AT_ONCE = new MathOp(Family.WARNING, "settlesAtOnce");

  /** (stage, change): the loop's stage after a test for convergence. */
  public static final MathOp NEXT_STAGE = new MathOp(Family.WARNING, "nextStage");

  /** (partial, derivative): their product, which is zero if either is. */
  public static final MathOp TIMES = new MathOp(Family.CHAIN, "times");

  /** The same for two partials. */
  public static final MathOp BOTH = new MathOp(Family.CHAIN, "both");

  /** Whether an overflowed derivative passes a partial. */
  public static final MathOp IS_LIVE = new MathOp(Family.CHAIN, "isLive");

  /** Whether a partial can be multiplied by others without underflow. */
  public static final MathOp IS_MODERATE = new MathOp(Family.CHAIN, "isModerate");

  /** (first, bound, step): where a loop's counter stops. */
  public static final MathOp END = new MathOp(Family.ADJOINT_PASS, "end");

  /** The class of the JDK or of the runtime that has a function. */
  public enum Family {
    MATH,
    DOUBLE,
    CHAIN,
    PARTIALS,
    WARNING,
    ADJOINT_PASS,
    ERROR_FUNCTION,
    POLYGAMMA,
    SADDLE_POINT,
    GAMMA_INTEGRAL,
    BETA_INTEGRAL
  }

  public static MathOp math(String name) {
    return new MathOp(Family.MATH, name);
  }

  /** Applies a function that gives a {@code boolean}. */
  public Expr holds(Expr operand) {
    return of(Primitive.BOOLEAN, operand);
  }

  @Override
  public Effect effect() {
    return Effect.PURE;
  }

  @Override
  public String toString() {
    return name;
  }
}
