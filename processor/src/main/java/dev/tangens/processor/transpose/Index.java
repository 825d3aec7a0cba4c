package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * An index as a sum of multiples of expressions, and a constant.
 *
 * @param terms the factor of each expression
 */
record Index(Map<Expr, Integer> terms, int offset) {
  static Index of(Expr index) {
    Map<Expr, Integer> terms = new LinkedHashMap<>();
    int offset = collect(Exprs.unplaced(index), 1, terms);
    return new Index(terms, offset);
  }

  private static int collect(Expr expr, int sign, Map<Expr, Integer> terms) {
    if (expr instanceof Expr.Literal literal && literal.value() instanceof Integer value) {
      return sign * value;
    }
    if (expr.type() == Primitive.INT && (expr.is(Operator.ADD) || expr.is(Operator.SUBTRACT))) {
      return collect(expr.operands().get(0), sign, terms)
          + collect(expr.operands().get(1), expr.is(Operator.ADD) ? sign : -sign, terms);
    }
    terms.merge(expr, sign, Integer::sum);
    return 0;
  }

  /** Returns whether it is a counter plus something that does not change. */
  boolean follows(Variable counter, Predicate<Expr> invariant) {
    return terms.getOrDefault(counter.read(), 0) == 1
        && terms.keySet().stream()
            .allMatch(term -> term.equals(counter.read()) || invariant.test(term));
  }

  /** The same, but the counter may have a constant factor, as in {@code n - 2 * i}. */
  boolean strides(Variable counter, Predicate<Expr> invariant) {
    List<Expr> moving = terms.keySet().stream().filter(invariant.negate()).toList();
    if (moving.size() != 1 || terms.getOrDefault(moving.get(0), 0) == 0) {
      return false;
    }
    Expr term = moving.get(0);
    return term.equals(counter.read())
        || (term.is(Operator.MULTIPLY)
            && term.operands().contains(counter.read())
            && term.operands().stream().anyMatch(invariant));
  }

  /** Adds a constant to an {@code int}, or to the constant that it ends in. */
  static Expr plus(Expr value, int constant) {
    if (value instanceof Expr.Literal literal && literal.value() instanceof Integer number) {
      return Exprs.integer(number + constant);
    }
    if ((value.is(Operator.ADD) || value.is(Operator.SUBTRACT))
        && value.operands().get(1) instanceof Expr.Literal literal
        && literal.value() instanceof Integer number) {
      return plus(value.operands().get(0), constant + (value.is(Operator.ADD) ? number : -number));
    }
    return constant == 0
        ? value
        : (constant > 0 ? Operator.ADD : Operator.SUBTRACT)
            .of(value, Exprs.integer(Math.abs(constant)));
  }
}
