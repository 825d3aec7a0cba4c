package dev.tangens.processor.rules;

import dev.tangens.processor.ir.Exprs;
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
  ERF("ErrorFunction", "erf", 1),
  ERFCX("ErrorFunction", "erfcx", 1),
  DIGAMMA("Polygamma", "of", 1),
  STIRLING_ERROR("SaddlePoint", "stirlingError", 1),
  DEVIANCE("SaddlePoint", "deviance", 2),
  GAMMA_P("GammaIntegral", "regularized", 2),
  LOWER_GAMMA("GammaIntegral", "lower", 2),
  UPPER_GAMMA("GammaIntegral", "upper", 2),
  BETA_I("BetaIntegral", "regularized", 3),
  LOWER_BETA("BetaIntegral", "lower", 3),
  UPPER_BETA("BetaIntegral", "upper", 3);

  private final String function;
  private final int arity;

  SpecialFunction(String owner, String method, int arity) {
    this.function = function(owner, method);
    this.arity = arity;
  }

  /** Returns how a template names a method in the runtime's package of special functions. */
  static String function(String owner, String method) {
    return "{dev.tangens.runtime.special." + owner + "}." + method;
  }

  String function() {
    return function;
  }

  /** Returns a derivative of a function of one argument. */
  Term at(Term x, int order) {
    return Term.call(function, x, order(order));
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
                      return Term.call(function, raised.toArray(Term[]::new));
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
