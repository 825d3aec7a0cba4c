package dev.tangens.processor.random;

import static dev.tangens.processor.random.Arithmetic.combine;
import static dev.tangens.processor.random.Template.expression;

import java.util.List;

/** Calls of methods that do more than their supplied derivative or their residual accounts for. */
final class RuleEffects {
  /** The name of the buffer that one method returns at every call. */
  private static final String OUT = "OUT";

  static final List<Member> MEMBERS =
      List.of(
          new Member(
              "amplified",
              """
              static double gain;
              static final double[] GAINS = new double[1];

              static double amplified(double a) {
                return gain * GAINS[0] * a;
              }

              @DerivativeOf(method = "amplified")
              static double amplifiedSlope(double a) {
                return gain * GAINS[0];
              }
              """),
          new Member(
              "sineAndSquare",
              """
              static double sineAndSquare(double a, double[] other) {
                other[0] = a * a;
                return Math.sin(a);
              }

              @DerivativeOf(method = "sineAndSquare")
              static double sineAndSquareSlope(double a, double[] other) {
                return Math.cos(a);
              }
              """),
          new Member(
              "remembering",
              """
              static double lastSquare;

              static double remembering(double a) {
                lastSquare = a * a;
                return Math.sin(a);
              }

              @DerivativeOf(method = "remembering")
              static double rememberingSlope(double a) {
                return Math.cos(a);
              }
              """),
          new Member(
              "unchanged",
              """
              static double[] unchanged(double[] given) {
                return given;
              }

              @DerivativeOf(method = "unchanged")
              static double[][] unchangedJacobian(double[] given) {
                double[][] identity = new double[given.length][given.length];
                for (int i = 0; i < given.length; i++) {
                  identity[i][i] = 1;
                }
                return identity;
              }
              """),
          new Member(
              "buffered",
              """
              static final double[] OUT = new double[2];

              static double[] buffered(double a) {
                OUT[0] = a;
                OUT[1] = a * a;
                return OUT;
              }

              @DerivativeOf(method = "buffered")
              static double[] bufferedSlope(double a) {
                return new double[] {1, 2 * a};
              }
              """),
          new Member(
              "solveInto",
              """
              static double[] gap(double[] root, double a, double[] out) {
                return new double[] {root[0] - a, root[1] - a * root[0]};
              }

              @Implicit(residual = "gap")
              static double[] solveInto(double a, double[] out) {
                out[0] = a;
                out[1] = a * a;
                return out;
              }
              """));

  private RuleEffects() {}

  static void readsState(Script script) {
    Expression gain = script.active(Type.DOUBLE);
    Expression a = UnseenCalls.numberOrConstant(script);
    script.add(script.scope().oneIn(2) ? "gain = #; GAINS[0] = 1" : "GAINS[0] = #; gain = 1", gain);
    script.pause();
    script.letLike(combine(gain, "*", a), "amplified(#)", a);
  }

  static void secondResult(Script script) {
    Expression a = script.active(Type.DOUBLE);
    if (script.scope().oneIn(2)) {
      script.let(expression(Type.DOUBLE, "remembering(#)", o -> o.real(0).sin(), a));
      script.pause();
      script.letLike(combine(a, "*", a), "lastSquare");
      return;
    }
    Expression other = script.let(ArrayCode.zeros(script.scope(), 0));
    script.let(
        expression(
            Type.DOUBLE,
            "sineAndSquare(#, #)",
            o -> {
              o.array(1)[0] = o.real(0).times(o.real(0));
              return o.real(0).sin();
            },
            a,
            other));
    script.let(ArrayCode.at(other, 0).read());
  }

  static void returnsArgument(Script script) {
    Expression given = script.active(Type.VECTOR);
    Expression result = script.letLike(given, "unchanged(#)", given);
    script.pause();
    Aliases.writeThenRead(script, given, result);
  }

  static void reusesBuffer(Script script) {
    Expression buffer = Place.variable(Type.VECTOR, OUT).read();
    script.add(Statement.simple("Arrays.fill(OUT, 0)", frame -> frame.set(OUT, new Object[2])));
    Expression first =
        script.let(
            expression(
                Type.VECTOR,
                "buffered(#)",
                RuleEffects::moments,
                script.active(Type.DOUBLE),
                buffer));
    script.pause();
    script.let(
        expression(
            Type.VECTOR, "buffered(#)", RuleEffects::moments, script.active(Type.DOUBLE), buffer));
    script.let(ArrayCode.at(first, 1).read());
  }

  static void implicitFillsArray(Script script) {
    Expression out =
        script.let(
            expression(
                Type.VECTOR,
                "new double[] {1, 1}",
                o -> new Object[] {Real.constant(1), Real.constant(1)}));
    Expression call =
        expression(
            Type.VECTOR, "solveInto(#, #)", RuleEffects::moments, script.active(Type.DOUBLE), out);
    if (script.scope().oneIn(2)) {
      script.add(Statement.of(call));
    } else {
      script.let(call);
    }
    script.pause();
    script.let(ArrayCode.at(out, 1).read());
  }

  /** Puts a number and its square into an array. */
  private static Object[] moments(Template.Operands operands) {
    Object[] out = operands.array(1);
    // A linear solve finds this slope, and rounds.
    Real root = operands.real(0);
    out[0] = Real.chain(root.value(), List.of(root), 1);
    out[1] = root.times(root);
    return out;
  }
}
