package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;

/** Arithmetic on the coefficients of linear forms, which keeps signs outside and drops ones. */
final class Coefficients {
  static final Expr ONE = Exprs.real(1);

  private Coefficients() {}

  static Expr negate(Expr value) {
    return value instanceof Expr.Unary negation ? negation.operand() : Operator.NEGATE.of(value);
  }

  static Expr times(Expr a, Expr b) {
    if (a instanceof Expr.Unary || b instanceof Expr.Unary) {
      return negate(a instanceof Expr.Unary ? times(negate(a), b) : times(a, negate(b)));
    }
    return a.equals(ONE) ? b : b.equals(ONE) ? a : Operator.MULTIPLY.of(a, b);
  }

  static Expr plus(Expr a, Expr b) {
    return b instanceof Expr.Unary ? Operator.SUBTRACT.of(a, negate(b)) : Operator.ADD.of(a, b);
  }
}
