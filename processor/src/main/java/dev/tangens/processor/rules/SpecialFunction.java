package dev.tangens.processor.rules;

import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.MathOp.Family;
import dev.tangens.processor.rules.Rule.Partial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A method of the runtime that gives any derivative of one special function. It takes the
 * function's arguments and then an order for each, so its own partials are calls of itself.
 */
enum SpecialFunction {
  ERF(Family.ERROR_FUNCTION, "erf", 1),
  ERFCX(Family.ERROR_FUNCTION, "erfcx", 1),
  DIGAMMA(Family.POLYGAMMA, "of", 1),
  STIRLING_ERROR(Family.SADDLE_POINT, "stirlingError", 1),
  DEVIANCE(Family.SADDLE_POINT, "deviance", 2),
  GAMMA_P(Family.GAMMA_INTEGRAL, "regularized", 2),
  LOWER_GAMMA(Family.GAMMA_INTEGRAL, "lower", 2),
  UPPER_GAMMA(Family.GAMMA_INTEGRAL, "upper", 2),
  BETA_I(Family.BETA_INTEGRAL, "regularized", 3),
  LOWER_BETA(Family.BETA_INTEGRAL, "lower", 3),
  UPPER_BETA(Family.BETA_INTEGRAL, "upper", 3);

  private final Family family;
  private final String method;
  private final int arity;

  SpecialFunction(Family family, String method, int arity) {
    this.family = family;
    this.method = method;
    this.arity = arity;
  }

  MathOp function() {
    return new MathOp(family, method);
  }

  /** Returns a derivative of a function of one argument. */
  Term at(Term x, int order) {
    return Term.call(function(), x, order(order));
  }

  /** Returns the rule for a library's function that equals the derivative of these orders. */
  Rule.Smooth rule(int... orders) {
    return byEachArgument(
        arguments ->
            Stream.concat(
                    arguments.stream().limit(arity),
                    IntStream.range(0, arity)
                        .mapToObj(i -> order(i < orders.length ? orders[i] : 0)))
                .toList());
  }

  /** Returns the rule for a call of the runtime's method itself. */
  Rule.Smooth ownRule() {
    return byEachArgument(arguments -> arguments);
  }

  private Rule.Smooth byEachArgument(UnaryOperator<List<Term>> withOrders) {
    return new Rule.Smooth(
        IntStream.range(0, arity)
            .<Partial>mapToObj(
                i ->
                    (arguments, result) -> {
                      List<Term> raised = new ArrayList<>(withOrders.apply(arguments));
                      raised.set(arity + i, next(raised.get(arity + i)));
                      return Term.call(function(), raised.toArray(Term[]::new));
                    })
            .toList());
  }

  static Term order(int order) {
    return new Term(Exprs.integer(order));
  }

  /** Returns the order after a literal one. */
  static Term next(Term order) {
    return order(order.constant().orElseThrow().intValue() + 1);
  }
}
