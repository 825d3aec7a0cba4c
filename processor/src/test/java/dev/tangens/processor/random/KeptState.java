package dev.tangens.processor.random;

import dev.tangens.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Static state that outlives a call, where it must count as a constant in the next one.
 *
 * <p>Calls must be repeatable. So the entry ends by giving {@code carry} and {@code KEPT} their
 * first values again, but in a way that leaves their derivatives; and it starts by overwriting a
 * buffer that the first call has made.
 */
final class KeptState {
  static final List<Variable> STATICS =
      List.of(
          new Variable(Type.DOUBLE, "carry", true),
          new Variable(Type.VECTOR, "KEPT", false),
          new Variable(Type.VECTOR, "work", false),
          new Variable(Type.LIST, "HISTORY", false));

  static final String DECLARATIONS =
      """

      private static double carry = 0.5;
      static final double[] KEPT = {0.25, 1.5};
      private static double[] work;
      static final List<Double> HISTORY = new ArrayList<>(List.of(0.75, 2.0));

      static double reset(double now, double first) {
        return Double.isFinite(now) ? first + (now - Tangens.detach(now)) : first;
      }
      """;

  private static final String RESET_LIST =
      """
      while (HISTORY.size() < 2) {
        HISTORY.add(0.0);
      }
      HISTORY.subList(2, HISTORY.size()).clear();
      HISTORY.set(0, reset(HISTORY.get(0), 0.75));
      HISTORY.set(1, reset(HISTORY.get(1), 2.0));
      """;

  private static final String RESET =
      """
      carry = reset(carry, 0.5);
      KEPT[0] = reset(KEPT[0], 0.25);
      KEPT[1] = reset(KEPT[1], 1.5);
      """;

  private KeptState() {}

  /** Returns the entry's first statement, which also gives the oracle the first values. */
  static Statement start(Scope scope) {
    Expression filler = Expressions.leaf(Type.DOUBLE, scope);
    return Statement.simple(
        "if (work == null) {\n  work = new double[2];\n}\nArrays.fill(work, " + filler + ")",
        frame -> {
          frame.set("carry", Real.constant(0.5));
          frame.set("KEPT", new Object[] {Real.constant(0.25), Real.constant(1.5)});
          frame.set("HISTORY", new ArrayList<>(List.of(Real.constant(0.75), Real.constant(2))));
          frame.set("work", new Object[] {filler.value(frame), filler.value(frame)});
        });
  }

  /** Wraps the body of an entry that returns a number, which the reset cannot change. */
  static Statement thenReset(Statement body, Scope scope) {
    String reset = RESET + (scope.has(Feature.CONTAINERS) ? RESET_LIST : "");
    return new Statement(
        "try " + body.braced() + " finally {\n" + reset.indent(2) + "}\n", body::run);
  }
}
