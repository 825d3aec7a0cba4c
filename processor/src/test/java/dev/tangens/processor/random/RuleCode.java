package dev.tangens.processor.random;

import static dev.tangens.processor.random.Template.expression;

import java.util.List;
import java.util.stream.Stream;

/**
 * Calls of methods that have a supplied derivative and no other effect. Each rule is the true
 * derivative, so the oracle follows the method's body and never sees the rule.
 */
final class RuleCode {
  static final List<Member> MEMBERS =
      List.of(
          new Member(
              "viaBits",
              """
              static double viaBits(double a) {
                return Double.longBitsToDouble(Double.doubleToRawLongBits(a * a));
              }

              @DerivativeOf(method = "viaBits")
              static double viaBitsSlope(double a) {
                return 2 * a;
              }
              """),
          new Member(
              "wave",
              """
              static double wave(double a, double b) {
                return a * Math.sin(b);
              }

              @DerivativeOf(method = "wave")
              static double waveByA(double a, double b) {
                return Math.sin(b);
              }

              @DerivativeOf(method = "wave", parameter = 1)
              static double waveByB(double a, double b) {
                return a * Math.cos(b);
              }
              """),
          new Member(
              "area",
              """
              static double area(double[] sides) {
                return sides[0] * sides[1];
              }

              @DerivativeOf(method = "area")
              static double[] areaGradient(double[] sides) {
                double[] gradient = new double[sides.length];
                gradient[0] = sides[1];
                gradient[1] = sides[0];
                return gradient;
              }
              """),
          new Member(
              "moments",
              """
              static double[] moments(double a) {
                return new double[] {a, a * a};
              }

              @DerivativeOf(method = "moments")
              static double[] momentsSlope(double a) {
                return new double[] {1, 2 * a};
              }
              """),
          new Member(
              "squareInto",
              """
              static void squareInto(double[] in, double[] out) {
                for (int i = 0; i < in.length; i++) {
                  out[i] = in[i] * in[i];
                }
              }

              @DerivativeOf(method = "squareInto", output = 1)
              static double[][] squareIntoJacobian(double[] in, double[] out) {
                double[][] jacobian = new double[in.length][in.length];
                for (int i = 0; i < in.length; i++) {
                  jacobian[i][i] = 2 * in[i];
                }
                return jacobian;
              }
              """));

  private RuleCode() {}

  static Expression number(Scope scope, int depth) {
    Type type = Type.DOUBLE;
    Expression a = Expressions.make(type, scope, depth);
    return switch (scope.below(3)) {
      case 0 -> expression(type, "viaBits(#)", o -> o.real(0).times(o.real(0)), a);
      case 1 ->
          expression(
              type,
              "wave(#, #)",
              o -> o.real(0).times(o.real(1).sin()),
              a,
              Expressions.make(type, scope, depth));
      default ->
          expression(
              type,
              "area(#)",
              o -> ((Real) o.array(0)[0]).times((Real) o.array(0)[1]),
              Expressions.make(Type.VECTOR, scope, depth));
    };
  }

  static Expression vector(Scope scope, int depth) {
    return expression(
        Type.VECTOR,
        "moments(#)",
        o -> new Object[] {o.real(0), o.real(0).times(o.real(0))},
        Expressions.make(Type.DOUBLE, scope, depth));
  }

  /** Overwrites an array that has derivatives of its own, and is never the input. */
  static Statement fill(Scope scope, int depth) {
    return Script.of(
        scope,
        script -> {
          Expression in = script.any(Type.VECTOR);
          Expression out =
              script.let(expression(Type.VECTOR, "@.clone()", o -> o.array(0).clone(), in));
          script.add(
              Template.statement(
                  "squareInto(#, #)",
                  o -> {
                    Object[] squares =
                        Stream.of(o.array(0))
                            .map(each -> ((Real) each).times((Real) each))
                            .toArray();
                    System.arraycopy(squares, 0, o.array(1), 0, squares.length);
                  },
                  in,
                  out));
        });
  }
}
