package dev.tangens.processor.rules;

import static com.google.common.truth.Truth.assertWithMessage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;

/**
 * Textbook partials of the functions in {@link Math}, and the points at which to check them. They
 * are evaluated with 60 digits and a vast range of exponents, so nothing overflows or cancels.
 */
final class Formulas {
  /** The points are separated by semicolons. */
  record Formula(String points, Function<List<Dfp>, List<Dfp>> partials) {}

  private static final DfpField FIELD = new DfpField(60);
  private static final Dfp ONE = FIELD.getOne();
  private static final Dfp ZERO = FIELD.getZero();
  private static final String ANY = "0.3; -2.5; 7; 1e-30; -1e-300; 1e300";
  private static final String ANGLES =
      "0; 0.3; -2.5; 1e-200; 1.5707963267948966; 3.141592653589793; 1e22";
  private static final String POSITIVE = "0.3; 1; 7; 1e-300; 1e300; 1.7e308";
  private static final String UNIT =
      "0; 0.3; 1e-200; 0.99999999; -0.9999999999; 0.9999999999999999";
  private static final String EXPONENTS = "0; 0.3; -2.5; 1e-200; 20; -40; 300; -700; 709.7";
  private static final String PAIRS =
      "0.3, 2; -7, 0.4; 5, -3; -1, -6; 1e200, 3e200; 3e-200, 1e-200; 1e150, 1e-5";

  private static final Map<String, Formula> BY_NAME = new HashMap<>();

  static {
    unary("sin", ANGLES, x -> viaDouble(StrictMath::cos, x));
    unary("cos", ANGLES, x -> viaDouble(StrictMath::sin, x).negate());
    unary("tan", ANGLES, x -> viaDouble(StrictMath::cos, x).square().reciprocal());
    unary("asin", UNIT, x -> ONE.subtract(x.square()).sqrt().reciprocal());
    unary("acos", UNIT, x -> ONE.subtract(x.square()).sqrt().reciprocal().negate());
    unary("atan", ANY + "; 1e150; -2e154", x -> ONE.add(x.square()).reciprocal());
    unary("sinh", EXPONENTS + "; 710.4", Dfp::cosh);
    unary("cosh", EXPONENTS + "; -710.4", x -> viaDouble(StrictMath::sinh, x));
    unary("tanh", EXPONENTS + "; 354; -356", x -> x.cosh().square().reciprocal());
    unary("exp", EXPONENTS, Dfp::exp);
    unary("expm1", EXPONENTS, Dfp::exp);
    unary("log", POSITIVE, Dfp::reciprocal);
    unary("log10", POSITIVE + "; 3e-309", x -> x.multiply(FIELD.getLn10()).reciprocal());
    unary("log1p", POSITIVE + "; -0.9999999999", x -> ONE.add(x).reciprocal());
    unary("sqrt", POSITIVE + "; 4.9e-324", x -> x.sqrt().multiply(2).reciprocal());
    unary(
        "cbrt",
        ANY + "; 4.9e-324; 1.7e308",
        x -> viaDouble(StrictMath::cbrt, x).square().multiply(3).reciprocal());
    unary("toRadians", ANY, x -> FIELD.getPi().divide(180));
    unary("toDegrees", ANY, x -> FIELD.getPi().divide(180).reciprocal());
    unary("abs", ANY, Formulas::sign);
    for (String name : List.of("floor", "ceil", "rint", "round", "signum", "ulp", "getExponent")) {
      unary(name, ANY, x -> ZERO);
    }
    unary("nextUp", ANY, x -> ONE);
    unary("nextDown", ANY, x -> ONE);
    binary("nextAfter", PAIRS, (x, y) -> List.of(ONE, ZERO));
    binary("copySign", PAIRS, (x, y) -> List.of(sign(x).multiply(sign(y)), ZERO));
    binary("max", PAIRS, (x, y) -> List.of(when(x.greaterThan(y)), when(y.greaterThan(x))));
    binary("min", PAIRS, (x, y) -> List.of(when(x.lessThan(y)), when(y.lessThan(x))));
    binary(
        "hypot",
        PAIRS + "; 1.2e308, 1.2e308; 1.7e308, 1.7e308; 1e-320, 2e-320",
        (x, y) -> List.of(x.divide(squares(x, y).sqrt()), y.divide(squares(x, y).sqrt())));
    binary(
        "atan2",
        PAIRS + "; 0, 2; 2, 0; 1e-300, 1e-10",
        (y, x) -> List.of(x.divide(squares(x, y)), y.negate().divide(squares(x, y))));
    binary(
        "IEEEremainder",
        "7.5, 2; -7, 0.4; 5, -3; 1, 0.1; 5, 2; 7, 2; 1e20, 3",
        (x, y) -> List.of(ONE, x.divide(y).rint().negate()));
    binary(
        "pow",
        "0.3, 2; 7, -0.4; 1, 5; 2, 0; 1e-200, 2; 1e200, -0.5; 1e200, 0.1; 1e-300, 1e-20; 1.0000001, 1e9; 1e155, 2",
        Formulas::pow);
    binary(
        "scalb",
        "0.3, 4; -7, -3; 1e-300, 1000; 1e300, -1070; 1e-30, 140; 0, 5",
        (x, n) -> List.of(FIELD.getTwo().pow(n.intValue())));
    BY_NAME.put(
        "fma", new Formula("0.3, 2, -7; 1e200, 1e-200, 1", x -> List.of(x.get(1), x.get(0), ONE)));
    BY_NAME.put("clamp", new Formula("2, 1, 3; 0, 1, 3; 4, 1, 3", Formulas::clamp));
  }

  private Formulas() {}

  static Formula of(String name) {
    assertWithMessage("functions with a formula").that(BY_NAME.keySet()).contains(name);
    return BY_NAME.get(name);
  }

  /** Returns the gradient at a point, rounded to doubles. */
  static double[] gradient(Formula formula, double[] point) {
    return formula.partials.apply(DoubleStream.of(point).mapToObj(Formulas::wide).toList()).stream()
        .mapToDouble(Formulas::narrow)
        .toArray();
  }

  private static List<Dfp> pow(Dfp x, Dfp y) {
    Dfp power = x.log().multiply(y).exp();
    return List.of(y.multiply(power).divide(x), power.multiply(x.log()));
  }

  private static List<Dfp> clamp(List<Dfp> arguments) {
    boolean low = arguments.get(0).lessThan(arguments.get(1));
    boolean high = arguments.get(0).greaterThan(arguments.get(2));
    return List.of(when(!low && !high), when(low), when(high));
  }

  private static void unary(String name, String points, UnaryOperator<Dfp> slope) {
    BY_NAME.put(name, new Formula(points, x -> List.of(slope.apply(x.get(0)))));
  }

  private static void binary(String name, String points, BiFunction<Dfp, Dfp, List<Dfp>> partials) {
    BY_NAME.put(name, new Formula(points, x -> partials.apply(x.get(0), x.get(1))));
  }

  private static Dfp squares(Dfp x, Dfp y) {
    return x.square().add(y.square());
  }

  private static Dfp sign(Dfp x) {
    return x.lessThan(ZERO) ? ONE.negate() : ONE;
  }

  private static Dfp when(boolean condition) {
    return condition ? ONE : ZERO;
  }

  /** For a function that StrictMath gives to an ulp at any argument. */
  private static Dfp viaDouble(DoubleUnaryOperator function, Dfp x) {
    return wide(function.applyAsDouble(narrow(x)));
  }

  static Dfp wide(double x) {
    return FIELD.newDfp(new BigDecimal(x).round(new MathContext(56)).toString());
  }

  static double narrow(Dfp x) {
    return Double.parseDouble(x.toString());
  }
}
