package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives Student's distribution function its slope at 0. The libraries return one half there, since
 * their formula is in the square of x.
 */
final class StudentCentre {
  private static final Set<String> OWNERS =
      Set.of(
          "org.apache.commons.math3.distribution.TDistribution",
          "org.hipparchus.distribution.continuous.TDistribution",
          "org.apache.commons.statistics.distribution.TDistribution$StudentsTDistribution");

  private StudentCentre() {}

  /** Returns the body with that case in front, if it is such a function's, and else as it is. */
  static @Nullable Body mend(@Nullable Body body, Symbols symbols) {
    if (body == null || !isCumulative(body.method())) {
      return body;
    }
    Expr self = body.parameters().get(0).read();
    Expr x = body.parameters().get(1).read();
    Method density =
        symbols.method(
            body.method().owner().binaryName().replace('$', '.'), "density", Primitive.DOUBLE);
    // Gauss's rule for the integral from -x to x. It is exact to the fourth derivative.
    Expr node = Exprs.binary("/", x, Exprs.real(Math.sqrt(3)));
    Expr area = Exprs.binary("*", x, Controls.call(density, List.of(self, node)));
    // This is no test for equality, which would warn of a lost slope.
    Expr size =
        Controls.call(symbols.method("java.lang.Math", "abs", Primitive.DOUBLE), List.of(x));
    List<Stmt> statements = new ArrayList<>(body.statements());
    statements.add(
        0,
        Stmts.when(
            Exprs.compare("<", size, Exprs.real(Double.MIN_VALUE)),
            new Stmt.Return(new Expr.Modelled(Exprs.real(0.5), area))));
    return new Body(body.method(), body.parameters(), statements, body.place());
  }

  private static boolean isCumulative(Method method) {
    return OWNERS.contains(method.owner().binaryName())
        && method.name().equals("cumulativeProbability")
        && method.parameters().size() == 1;
  }
}
