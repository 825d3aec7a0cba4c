package dev.tangens.processor.mode;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;

/** Arithmetic on the coefficients of linear forms, which keeps signs outside and drops ones. */
final class Coefficients {
  static final Expr ONE = Exprs.real(1);

  private Coefficients() {}

  static Expr negate(Expr value) {
    return value instanceof Expr.Unary negation ? negation.operand() : new Expr.Unary("-", value);
  }

  static Expr times(Expr left, Expr right) {
    if (left instanceof Expr.Unary || right instanceof Expr.Unary) {
      return negate(
          left instanceof Expr.Unary ? times(negate(left), right) : times(left, negate(right)));
    }
    return left.equals(ONE) ? right : right.equals(ONE) ? left : Exprs.binary("*", left, right);
  }

  static Expr plus(Expr left, Expr right) {
    return right instanceof Expr.Unary
        ? Exprs.binary("-", left, negate(right))
        : Exprs.binary("+", left, right);
  }
}
