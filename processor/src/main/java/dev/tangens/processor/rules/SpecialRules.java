package dev.tangens.processor.rules;

import static dev.tangens.processor.rules.SpecialFunction.BETA_I;
import static dev.tangens.processor.rules.SpecialFunction.DEVIANCE;
import static dev.tangens.processor.rules.SpecialFunction.DIGAMMA;
import static dev.tangens.processor.rules.SpecialFunction.ERF;
import static dev.tangens.processor.rules.SpecialFunction.ERFCX;
import static dev.tangens.processor.rules.SpecialFunction.GAMMA_P;
import static dev.tangens.processor.rules.SpecialFunction.LOWER_BETA;
import static dev.tangens.processor.rules.SpecialFunction.LOWER_GAMMA;
import static dev.tangens.processor.rules.SpecialFunction.STIRLING_ERROR;
import static dev.tangens.processor.rules.SpecialFunction.UPPER_BETA;
import static dev.tangens.processor.rules.SpecialFunction.UPPER_GAMMA;
import static dev.tangens.processor.rules.SpecialFunction.next;
import static dev.tangens.processor.rules.SpecialFunction.order;
import static dev.tangens.processor.rules.Term.math;
import static dev.tangens.processor.rules.Term.number;

import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.rules.Rule.Formula;
import dev.tangens.processor.rules.Rule.Partial;
import dev.tangens.processor.rules.Rule.Smooth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of libraries' special functions. Their own code takes shortcuts at 0 and at whole
 * and half-whole numbers, where the path taken has the wrong slope.
 *
 * <p>A rule covers all overloads on numbers: a tolerance or a limit on iterations has slope 0.
 */
final class SpecialRules {
  private static final String NUMBERS = "org.apache.commons.numbers.gamma.";
  private static final String STATISTICS = "org.apache.commons.statistics.distribution.";
  private static final MathOp DIFFERENCE = new MathOp(MathOp.Family.POLYGAMMA, "difference");
  private static final MathOp INVERSE = new MathOp(MathOp.Family.ERROR_FUNCTION, "inverseErfc");
  private static final Term ONE = number(1);
  private static final Map<String, Rule> TABLE = new HashMap<>();
  private static final Map<MathOp, Rule> OWN = new HashMap<>();

  static {
    add("Erf.erf", "Erf.value", ERF.rule());
    add("Erf.erfc", "Erfc.value", negated(ERF.rule()));
    add(
        "Erf.erf/2",
        "ErfDifference.value",
        of((x, y, r) -> ERF.at(x, 1).negated(), (x, y, r) -> ERF.at(y, 1)));
    add("Erf.erfInv", "InverseErf.value", of((x, y, r) -> inverseSlope(r)));
    add(
        "Erf.erfcInv",
        "InverseErfc.value",
        of((x, y, r) -> inverseSlope(Term.call(INVERSE, x, r)).negated()));
    add("Gamma.gamma", "Gamma.value", of((x, y, r) -> r.times(digamma(x))));
    add("Gamma.logGamma", "LogGamma.value", of((x, y, r) -> digamma(x)));
    add("Gamma.logGamma1p", "LogGamma1p.value", of((x, y, r) -> digamma(ONE.plus(x))));
    add(
        "Gamma.invGamma1pm1",
        "InvGamma1pm1.value",
        of((x, y, r) -> ONE.plus(r).times(digamma(ONE.plus(x))).negated()));
    add("Gamma.digamma", "Digamma.value", DIGAMMA.rule());
    add("Gamma.trigamma", "Trigamma.value", DIGAMMA.rule(1));
    add("Gamma.regularizedGammaP", "RegularizedGamma$P.value", GAMMA_P.rule());
    add("Gamma.regularizedGammaQ", "RegularizedGamma$Q.value", negated(GAMMA_P.rule()));
    add("Beta.regularizedBeta", "RegularizedBeta.value", BETA_I.rule());
    add(
        "Beta.logBeta",
        "LogBeta.value",
        of((a, b, r) -> rise(a, b).negated(), (a, b, r) -> rise(b, a).negated()));

    numbers("Erfcx.value", ERFCX.rule());
    numbers(
        "Beta.value",
        of((a, b, r) -> r.times(rise(a, b)).negated(), (a, b, r) -> r.times(rise(b, a)).negated()));
    numbers(
        "GammaRatio.value",
        of((a, b, r) -> r.times(digamma(a)), (a, b, r) -> r.times(digamma(b)).negated()));
    numbers(
        "GammaRatio.delta",
        of(
            (a, step, r) -> r.times(rise(a, step)).negated(),
            (a, step, r) -> r.times(digamma(a.plus(step))).negated()));
    numbers("RegularizedGamma$P.derivative", GAMMA_P.rule(0, 1));
    numbers("RegularizedGamma$Q.derivative", negated(GAMMA_P.rule(0, 1)));
    numbers("IncompleteGamma$Lower.value", LOWER_GAMMA.rule());
    numbers("IncompleteGamma$Upper.value", UPPER_GAMMA.rule());
    numbers("RegularizedBeta.complement", negated(BETA_I.rule()));
    numbers("RegularizedBeta.derivative", BETA_I.rule(1, 0, 0));
    numbers("IncompleteBeta.value", LOWER_BETA.rule());
    numbers("IncompleteBeta.complement", UPPER_BETA.rule());

    // What the libraries' distributions call.
    for (String owner :
        List.of(
            "org.apache.commons.math3.distribution.SaddlePointExpansion",
            "org.hipparchus.distribution.discrete.SaddlePointExpansion",
            STATISTICS + "SaddlePointExpansionUtils")) {
      TABLE.put(owner + ".getStirlingError", STIRLING_ERROR.rule());
      TABLE.put(owner + ".getDeviancePart", DEVIANCE.rule());
    }
    String extended = STATISTICS + "ExtendedPrecision.";
    TABLE.put(extended + "xsqrt2pi", of((x, y, r) -> number(Math.sqrt(2 * Math.PI))));
    TABLE.put(extended + "sqrt2xx", of((x, y, r) -> number(Math.sqrt(2)).times(math("signum", x))));
    TABLE.put(extended + "expmhxx", of((x, y, r) -> x.times(r).negated()));

    // The runtime's functions, which higher orders differentiate in turn.
    for (SpecialFunction function : SpecialFunction.values()) {
      OWN.put(function.function(), function.ownRule());
    }
    OWN.put(INVERSE, of((q, estimate, r) -> inverseSlope(r).negated()));
    OWN.put(
        DIFFERENCE,
        new Smooth(
            List.of(
                (in, r) -> Term.call(DIFFERENCE, in.get(0), in.get(1), next(in.get(2))),
                (in, r) ->
                    Term.call(DIGAMMA.function(), in.get(0).plus(in.get(1)), next(in.get(2))))));
  }

  private SpecialRules() {}

  /** Takes a function's name in Commons Math and Hipparchus, and that in Commons Numbers. */
  private static void add(String inMath, String inNumbers, Rule rule) {
    TABLE.put("org.apache.commons.math3.special." + inMath, rule);
    TABLE.put("org.hipparchus.special." + inMath, rule);
    numbers(inNumbers, rule);
  }

  private static void numbers(String name, Rule rule) {
    TABLE.put(NUMBERS + name, rule);
  }

  private static Smooth of(Formula... partials) {
    return new Smooth(List.of(partials));
  }

  private static Smooth negated(Smooth rule) {
    return new Smooth(
        rule.partials().stream()
            .<Partial>map(partial -> (arguments, r) -> partial.at(arguments, r).negated())
            .toList());
  }

  private static Term digamma(Term x) {
    return DIGAMMA.at(x, 0);
  }

  /** Returns {@code digamma(x + step) - digamma(x)}. */
  private static Term rise(Term x, Term step) {
    return Term.call(DIFFERENCE, x, step, order(0));
  }

  /** Returns the slope of the inverse of {@code erf}, where it has this value. */
  private static Term inverseSlope(Term value) {
    return number(Math.sqrt(Math.PI) / 2).times(math("exp", value.times(value)));
  }

  /** Returns the rule for a library's method, if it has one. */
  static @Nullable Rule find(Method method) {
    if (!method.has(Trait.STATIC)
        || method.result() != Primitive.DOUBLE
        || method.has(Trait.SUPPLIED)
        || method.has(Trait.BLACK_BOX)
        || !method.parameters().stream().allMatch(Primitive.class::isInstance)) {
      return null;
    }
    String name = method.owner().binaryName() + "." + method.name();
    return TABLE.getOrDefault(name + "/" + method.parameters().size(), TABLE.get(name));
  }

  /** Returns the rule for a function within a partial, if it is a special one. */
  static @Nullable Rule find(MathOp function) {
    return OWN.get(function);
  }
}
