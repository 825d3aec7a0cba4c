package dev.tangens.processor.rules;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Fixture;
import dev.tangens.processor.harness.Point;
import dev.tangens.processor.harness.SecondOrder;
import dev.tangens.processor.harness.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.dfp.Dfp;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Checks the second derivatives of the rules against textbook formulas with 60 digits. */
final class SecondDerivativesTest {
  /** A point may be followed by an arrow and the limit there, which no formula gives. */
  private record Case(
      String name, int inputs, String points, BiFunction<Dfp, Dfp, List<Dfp>> upperTriangle) {}

  private static final int ULPS = 16;
  private static final Dfp ONE = Formulas.wide(1);
  private static final String UNIT = "0 | 1e-17 | -1e-200 | 1e-8 | 0.3 | -0.9999999999";
  private static final String ANY = "0 | 1e-17 | -0.3 | 7 | 1e100 | 1.7e308 | Infinity -> 0";
  private static final String POSITIVE = "0.3 | 1 | 1e-120 | 1e150 | Infinity -> 0";
  private static final String EXPONENTS = "0 | 1e-17 | 0.3 | -40 | 300";
  private static final String PAIRS =
      "0.3, 2 | -7, 0.4 | 1, 1.000000001 | 1e100, 3e100 | 3e-100, 1e-100 | Infinity, 1 -> 0, 0; 0, 0";

  private static final List<Case> CASES = new ArrayList<>();

  static {
    unary(
        "sqrt",
        POSITIVE + " | 0 -> -Infinity | -0.0 -> -Infinity",
        x -> x.sqrt().multiply(x).multiply(-4).reciprocal());
    unary(
        "cbrt",
        POSITIVE + " | 0 -> -Infinity",
        x -> x.log().multiply(-5).divide(3).exp().multiply(-2).divide(9));
    unary("log", POSITIVE + " | 0 -> -Infinity", x -> x.square().reciprocal().negate());
    unary(
        "log10", POSITIVE, x -> x.square().multiply(Formulas.wide(10).log()).reciprocal().negate());
    unary("log1p", POSITIVE + " | 0", x -> ONE.add(x).square().reciprocal().negate());
    unary("asin", UNIT + " | 1 -> Infinity", x -> x.divide(ONE.subtract(x.square()).sqrt().pow(3)));
    unary(
        "acos",
        UNIT + " | 1 -> -Infinity",
        x -> x.divide(ONE.subtract(x.square()).sqrt().pow(3)).negate());
    unary("atanh", UNIT, x -> x.multiply(2).divide(ONE.subtract(x.square()).square()));
    unary("atan", ANY, x -> x.multiply(-2).divide(ONE.add(x.square()).square()));
    unary("asinh", ANY, x -> x.divide(ONE.add(x.square()).sqrt().pow(3)).negate());
    unary(
        "acosh",
        "1.0000000001 | 7 | 1e100 | 1 -> -Infinity | Infinity -> 0",
        x -> x.divide(x.square().subtract(ONE).sqrt().pow(3)).negate());
    unary("exp", EXPONENTS, Dfp::exp);
    unary("expm1", EXPONENTS, Dfp::exp);
    unary("sinh", EXPONENTS, Dfp::sinh);
    unary("cosh", EXPONENTS, Dfp::cosh);
    unary(
        "tanh", EXPONENTS + " | Infinity -> 0", x -> x.sinh().multiply(-2).divide(x.cosh().pow(3)));
    unary("sin", UNIT, x -> x.sin().negate());
    unary("cos", UNIT, x -> x.cos().negate());
    unary("tan", UNIT, x -> x.sin().multiply(2).divide(x.cos().pow(3)));
    binary(
        "hypot",
        PAIRS + " | 1e-100, 1e-300",
        (x, y) ->
            over(
                x.square().add(y.square()).sqrt().pow(3),
                y.square(),
                x.multiply(y).negate(),
                x.square()));
    binary(
        "atan2",
        PAIRS,
        (y, x) ->
            over(
                x.square().add(y.square()).square(),
                x.multiply(y).multiply(-2),
                y.square().subtract(x.square()),
                x.multiply(y).multiply(2)));
    binary(
        "pow",
        "0.3, 2 | 7, -0.4 | 1, 5 | 2, 0 | 2, 1 | 1e100, 0.1 | 1e-100, 1e-20 | 0, 2 -> 2, 0; 0, 0"
            + " | 0, 0.5 -> -Infinity, -Infinity; -Infinity, 0 | Infinity, -1 -> 0, 0; 0, 0",
        (x, y) ->
            over(
                x.log().multiply(y).negate().exp(),
                y.multiply(y.subtract(ONE)).divide(x.square()),
                ONE.add(y.multiply(x.log())).divide(x),
                x.log().square()));
  }

  @TestFactory
  Stream<DynamicTest> secondDerivativesAreRightToAFewUlps() {
    Map<String, Fixture> fixtures =
        new Batch("second-derivatives")
            .compile(
                CASES.stream()
                    .collect(
                        Collectors.toMap(
                            each -> "Of_" + each.name, SecondDerivativesTest::source)));
    return CASES.stream()
        .map(
            each ->
                dynamicTest(
                    each.name,
                    () -> {
                      Subject subject =
                          requireNonNull(fixtures.get("Of_" + each.name)).subject("f");
                      assertAll(
                          Stream.of(each.points.split("\\|", -1))
                              .map(point -> () -> check(each, subject, point.split("->", -1))));
                    }));
  }

  private static void check(Case function, Subject subject, String[] sides) {
    SecondOrder.check(
        subject,
        Point.parse(sides[0], subject.method().getParameterTypes()),
        sides.length == 1 ? textbook(function, sides[0]) : Expected.parse(sides[1], 0));
  }

  private static Expected textbook(Case function, String point) {
    List<Dfp> at =
        Stream.of(point.split(",", -1)).map(Double::valueOf).map(Formulas::wide).toList();
    double[] h =
        function.upperTriangle.apply(at.get(0), at.get(at.size() - 1)).stream()
            .mapToDouble(Formulas::narrow)
            .toArray();
    return Expected.toUlps(
        h.length == 1 ? new double[][] {h} : new double[][] {{h[0], h[1]}, {h[1], h[2]}}, ULPS);
  }

  private static void unary(String name, String points, UnaryOperator<Dfp> second) {
    CASES.add(new Case(name, 1, points, (x, y) -> List.of(second.apply(x))));
  }

  private static void binary(String name, String points, BiFunction<Dfp, Dfp, List<Dfp>> second) {
    CASES.add(new Case(name, 2, points, second));
  }

  private static List<Dfp> over(Dfp denominator, Dfp... numerators) {
    return Stream.of(numerators).map(each -> each.divide(denominator)).toList();
  }

  /** {@link Math} lacks the inverse hyperbolic functions. */
  private static String source(Case function) {
    return """
        class Of_%s {
          @dev.tangens.annotations.Differentiable(order = 2)
          static double f(%s) {
            return %s.%1$s(%s);
          }
        }
        """
        .formatted(
            function.name,
            function.inputs == 1 ? "double x" : "double x, double y",
            function.name.matches("a.*h") ? "org.hipparchus.util.FastMath" : "Math",
            function.inputs == 1 ? "x" : "x, y");
  }
}
