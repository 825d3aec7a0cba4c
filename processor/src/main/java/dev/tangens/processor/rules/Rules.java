package dev.tangens.processor.rules;

import static dev.tangens.processor.rules.Term.careful;
import static dev.tangens.processor.rules.Term.math;
import static dev.tangens.processor.rules.Term.number;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.rules.Rule.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of derivatives. Every mode reads it, and a new function is one line. */
public final class Rules {
  private static final Set<String> LIBRARIES =
      Set.of(
          "java.lang.Math",
          "java.lang.StrictMath",
          "org.apache.commons.math3.util.FastMath",
          "org.hipparchus.util.FastMath");
  private static final Set<String> BOXES = Set.of("java.lang.Double", "java.lang.Float");
  private static final Term ONE = number(1);
  private static final Map<String, Rule> TABLE = new HashMap<>();

  static {
    add("+ sum", (x, y, r) -> ONE, (x, y, r) -> ONE);
    add("-", (x, y, r) -> ONE, (x, y, r) -> ONE.negated());
    add("*", (x, y, r) -> y, (x, y, r) -> x);
    add("/", (x, y, r) -> ONE.over(y), (x, y, r) -> (x.is(1) ? r.times(r) : r.over(y)).negated());
    add("% IEEEremainder", (x, y, r) -> ONE, (x, y, r) -> careful("remainder", x, y, r));
    add("fma", (x, y, r) -> y, (x, y, r) -> x, (x, y, r) -> ONE);
    add("sqrt", (x, y, r) -> careful("sqrt", r));
    add("cbrt", (x, y, r) -> careful("cbrt", r));
    add("pow", Rules::powBase, (x, y, r) -> careful("powExponent", x, y, r));
    add("hypot", (x, y, r) -> careful("hypot", x, y, r), (x, y, r) -> careful("hypot", y, x, r));
    add("exp", (x, y, r) -> r);
    add("expm1", (x, y, r) -> math("exp", x));
    add("log", (x, y, r) -> ONE.over(x));
    add(
        "log/2",
        (x, y, r) -> r.over(x).over(math("log", x)).negated(),
        (x, y, r) -> ONE.over(y).over(math("log", x)));
    add("log10", (x, y, r) -> number(0.4342944819032518).over(x));
    add("log1p", (x, y, r) -> ONE.over(ONE.plus(x)));
    add("sin", (x, y, r) -> math("cos", x));
    add("cos", (x, y, r) -> math("sin", x).negated());
    add("tan", (x, y, r) -> ONE.plus(r.times(r)));
    add("asin", (x, y, r) -> careful("asin", x));
    add("acos", (x, y, r) -> careful("asin", x).negated());
    add("atan", (x, y, r) -> careful("atan", x));
    add(
        "atan2",
        (x, y, r) -> careful("atan2", y, x),
        (x, y, r) -> careful("atan2", x, y).negated());
    add("sinh", (x, y, r) -> math("cosh", x));
    add("cosh", (x, y, r) -> math("sinh", x));
    add("tanh", (x, y, r) -> careful("tanh", x));
    add("asinh", (x, y, r) -> careful("asinh", x));
    add("acosh", (x, y, r) -> careful("acosh", x));
    add("atanh", (x, y, r) -> careful("atanh", x));
    add("toRadians", (x, y, r) -> number(Math.PI / 180));
    add("toDegrees", (x, y, r) -> number(180 / Math.PI));
    add("scalb", (x, y, r) -> math("scalb", new Term(Exprs.literal(Primitive.DOUBLE, 1.0)), y));
    add("abs norm", (x, y, r) -> math("signum", x));
    add("copySign", (x, y, r) -> careful("copySign", x, r));
    add("nextUp nextDown nextAfter", (x, y, r) -> ONE);
    add("floor ceil rint round sign signum ulp getExponent");
    // The runtime's careful partials, which higher orders differentiate in turn.
    add("Partials.sqrt", (x, y, r) -> number(2).times(r).times(r).negated());
    add("Partials.cbrt", (x, y, r) -> number(2).times(r).over(x).negated());
    add("Partials.asin", (x, y, r) -> x.times(r).times(r).times(r));
    add("Partials.atanh", (x, y, r) -> number(2).times(x).times(r).times(r));
    add("Partials.atan", (x, y, r) -> number(2).times(careful("scaled", x, r)).times(r).negated());
    add("Partials.tanh", (x, y, r) -> number(2).times(math("tanh", x)).times(r).negated());
    add(
        "Partials.asinh Partials.acosh",
        (x, y, r) -> careful("scaled", x, r).times(r).times(r).negated());
    add(
        "Partials.atan2",
        (x, y, r) -> careful("atan2Twice", x, y),
        (x, y, r) -> number(2).times(r).times(careful("atan2", y, x)).negated());
    add(
        "Partials.hypot",
        (x, y, r) -> sine(x, y).over(math("hypot", x, y)).times(sine(x, y)),
        (x, y, r) -> r.times(sine(x, y)).over(math("hypot", x, y)).negated());
    add(
        "Partials.powBase",
        (x, y, r) -> careful("powBaseTwice", x, y),
        (x, y, r) -> careful("powMixed", x, y));
    add(
        "Partials.powExponent",
        (x, y, r) -> careful("powMixed", x, y),
        (x, y, r) -> careful("powExponentTwice", x, r));
    add("Partials.remainder Partials.copySign");
    add("Chain.times", (x, y, r) -> careful("passed", y, x), (x, y, r) -> x);
    add("Partials.passed", (x, y, r) -> ONE);
    add("Partials.scaled Chain.both", (x, y, r) -> y, (x, y, r) -> x);
    add(
        "Partials.powBaseTwice",
        (x, y, r) -> both(y, careful("powBaseTwice", x, less(y))),
        Rules::powTwiceMixed);
    add(
        "Partials.powMixed",
        Rules::powTwiceMixed,
        (x, y, r) -> both(r.plus(math("pow", x, less(y))), math("log", x)));
    add(
        "Partials.powExponentTwice",
        (x, first, r) -> both(first, ONE.over(x)),
        (x, first, r) -> math("log", x));
    add(
        "Partials.atan2Twice",
        (x, y, r) -> atan2Thrice(x, y, r).negated(),
        (x, y, r) -> atan2Thrice(y, x, r.negated()));
    TABLE.put("min", Rule.Selection.MIN);
    TABLE.put("max", Rule.Selection.MAX);
    TABLE.put("clamp", Rule.Selection.CLAMP);
  }

  private Rules() {}

  private static void add(String names, Formula... partials) {
    for (String name : names.split(" ", -1)) {
      TABLE.put(name, new Rule.Smooth(List.of(partials)));
    }
  }

  private static Term less(Term y) {
    return y.plus(number(-1));
  }

  private static Term both(Term first, Term second) {
    return Term.call(MathOp.BOTH, first, second);
  }

  /** Returns the partial of a power twice by its base, and once by its exponent. */
  private static Term powTwiceMixed(Term x, Term y, Term unused) {
    return careful("powBase", x, less(y), math("pow", x, less(y)))
        .plus(both(y, careful("powMixed", x, less(y))));
  }

  private static Term atan2Thrice(Term x, Term y, Term twice) {
    Term other = careful("atan2", y, x);
    return number(2)
        .times(careful("atan2", x, y))
        .times(number(2).times(other).times(other).plus(twice));
  }

  /** Returns whether a rule is that of the absolute value. */
  public static boolean is(Rule rule, String name) {
    return rule.equals(TABLE.get(name));
  }

  private static Term sine(Term x, Term y) {
    return careful("hypot", y, x, math("hypot", x, y));
  }

  private static Term powBase(Term x, Term y, Term power) {
    if (y.is(1) || y.is(2)) {
      return y.is(1) ? ONE : number(2).times(x);
    }
    return y.is(3) ? number(3).times(x).times(x) : careful("powBase", x, y, power);
  }

  /**
   * Returns a partial as factors to apply in turn. That of a quotient by its divisor may underflow
   * where its product with a huge derivative does not, as in the tail of a logistic.
   */
  public static List<Term> factors(Rule.Smooth rule, int argument, List<Term> arguments, Term r) {
    if (argument == 1 && rule.equals(TABLE.get("/"))) {
      return List.of(arguments.get(0).is(1) ? r : ONE.over(arguments.get(1)), r.negated());
    }
    return List.of(rule.partials().get(argument).at(arguments, r));
  }

  /** Returns the rule for an operator or a call, if it is a known function of a floating number. */
  public static @Nullable Rule find(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.type().isFloating() ? TABLE.get(binary.operator().toString()) : null;
    }
    if (expr instanceof Expr.Apply apply && apply.op() instanceof MathOp function) {
      return switch (function.family()) {
        case MATH -> TABLE.get(function.name());
        case PARTIALS -> TABLE.get("Partials." + function.name());
        case CHAIN -> TABLE.get("Chain." + function.name());
        default -> SpecialRules.find(function);
      };
    }

    return expr instanceof Expr.Call call ? find(call.method()) : null;
  }

  /** Returns the rule for a method, if it is a known function of a floating number. */
  public static @Nullable Rule find(Method method) {
    String owner = method.owner().binaryName();
    boolean known = LIBRARIES.contains(owner) || BOXES.contains(owner);
    return known
            && !method.has(Trait.SUPPLIED)
            && !method.has(Trait.BLACK_BOX)
            && method.has(Trait.STATIC)
            && !method.parameters().isEmpty()
            && method.parameters().get(0).isFloating()
        ? TABLE.getOrDefault(
            method.name() + "/" + method.parameters().size(), TABLE.get(method.name()))
        : SpecialRules.find(method);
  }
}
