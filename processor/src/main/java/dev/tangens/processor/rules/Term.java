package dev.tangens.processor.rules;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.Stream;

/** A {@code double} expression, with the algebra in which rules are written. */
public record Term(Expr expr) {
  private static final String PARTIALS = "{dev.tangens.runtime.twin.Partials}.";

  static Term number(double value) {
    return new Term(Exprs.real(value));
  }

  /** Returns a call of a function in {@code Math}. */
  static Term math(String name, Term... arguments) {
    return call("{java.lang.Math}." + name, arguments);
  }

  /** Returns a call of one of the runtime's careful formulas. */
  static Term careful(String name, Term... arguments) {
    return call(PARTIALS + name, arguments);
  }

  /** Returns a call of a pure function, which is named as in a template. */
  static Term call(String function, Term... arguments) {
    String template =
        function + "(" + String.join(", ", Collections.nCopies(arguments.length, "#")) + ")";
    return new Term(
        new Expr.Support(
            template,
            Stream.of(arguments).map(Term::expr).toList(),
            Primitive.DOUBLE,
            Effect.PURE));
  }

  Optional<Double> constant() {
    return Exprs.number(expr);
  }

  boolean is(double value) {
    return constant().filter(number -> number == value).isPresent();
  }

  Term plus(Term other) {
    return new Term(Exprs.binary("+", expr, other.expr));
  }

  Term minus(Term other) {
    return new Term(Exprs.binary("-", expr, other.expr));
  }

  Term times(Term other) {
    return new Term(Exprs.binary("*", expr, other.expr));
  }

  Term over(Term other) {
    return new Term(Exprs.binary("/", expr, other.expr));
  }

  Term negated() {
    return new Term(new Expr.Unary("-", expr));
  }
}
