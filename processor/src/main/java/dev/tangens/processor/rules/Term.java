package dev.tangens.processor.rules;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.Optional;
import java.util.stream.Stream;

/** A {@code double} expression, with the algebra in which rules are written. */
public record Term(Expr expr) {
  static Term number(double value) {
    return new Term(Exprs.real(value));
  }

  /** Returns a call of a function in {@code Math}. */
  static Term math(String name, Term... arguments) {
    return call(MathOp.math(name), arguments);
  }

  /** Returns a call of one of the runtime's careful formulas. */
  static Term careful(String name, Term... arguments) {
    return call(new MathOp(MathOp.Family.PARTIALS, name), arguments);
  }

  static Term call(MathOp function, Term... arguments) {
    return new Term(function.of(Primitive.DOUBLE, Stream.of(arguments).map(Term::expr).toList()));
  }

  Optional<Double> constant() {
    return Exprs.number(expr);
  }

  boolean is(double value) {
    return constant().filter(number -> number == value).isPresent();
  }

  Term plus(Term other) {
    return new Term(Operator.ADD.of(expr, other.expr));
  }

  Term minus(Term other) {
    return new Term(Operator.SUBTRACT.of(expr, other.expr));
  }

  Term times(Term other) {
    return new Term(Operator.MULTIPLY.of(expr, other.expr));
  }

  Term over(Term other) {
    return new Term(Operator.DIVIDE.of(expr, other.expr));
  }

  Term negated() {
    return new Term(Operator.NEGATE.of(expr));
  }
}
