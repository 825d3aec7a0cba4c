package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives Student's distribution function its slope near 0. The libraries' formula is in the square
 * of x, which is lost there in rounding, and at 0 itself they return one half.
 */
final class StudentCentre {
  private static final Set<String> OWNERS =
      Set.of(
          "org.apache.commons.math3.distribution.TDistribution",
          "org.hipparchus.distribution.continuous.TDistribution",
          "org.apache.commons.statistics.distribution.TDistribution$StudentsTDistribution");

  /** Beyond this, the libraries' own formula gives the slope well. */
  private static final double NEAR = 0.0625;

  /** The positive nodes of the six-point Gauss-Legendre rule, each with its weight. */
  private static final double[][] GAUSS = {
    {0.2386191860831969, 0.46791393457269104},
    {0.6612093864662645, 0.3607615730481386},
    {0.932469514203152, 0.17132449237917036}
  };

  private StudentCentre() {}

  /** Returns the body with that slope, if it is such a function's, and else as it is. */
  static @Nullable Body mend(@Nullable Body body, Symbols symbols) {
    if (body == null || !isCumulative(body.method())) {
      return body;
    }
    Expr x = body.parameters().get(1).read();
    Expr area = area(body, x, symbols);
    Expr size =
        Controls.call(symbols.method("java.lang.Math", "abs", Primitive.DOUBLE), List.of(x));
    // This is no test for equality, which would warn of a lost slope.
    Stmt centre =
        Stmts.when(
            Operator.LESS.of(size, Exprs.real(Double.MIN_VALUE)),
            new Stmt.Return(new Expr.Modelled(Exprs.real(0.5), area)));
    Expr near = Operator.LESS.of(size, Exprs.real(NEAR));
    List<Stmt> statements = new ArrayList<>(List.of(centre));
    statements.addAll(withSlope(body.statements(), near, area));
    return new Body(body.method(), body.parameters(), statements, body.place());
  }

  /** Returns the integral of the density from 0 to x, as half of that from -x. */
  private static Expr area(Body body, Expr x, Symbols symbols) {
    Expr self = body.parameters().get(0).read();
    Method density =
        symbols.method(
            body.method().owner().binaryName().replace('$', '.'), "density", Primitive.DOUBLE);
    Expr mean =
        Stream.of(GAUSS)
            .map(
                node -> {
                  Expr at = Operator.MULTIPLY.of(Exprs.real(node[0]), x);
                  return Operator.MULTIPLY.of(
                      Exprs.real(node[1]), Controls.call(density, List.of(self, at)));
                })
            .reduce((sum, term) -> Operator.ADD.of(sum, term))
            .orElseThrow();
    return Operator.MULTIPLY.of(x, mean);
  }

  private static List<Stmt> withSlope(List<Stmt> block, Expr near, Expr area) {
    List<Stmt> changed = new ArrayList<>();
    for (Stmt statement : block) {
      if (statement instanceof Stmt.Return exit && exit.value() != null) {
        Variable value = Variable.named("probability", Primitive.DOUBLE);
        changed.add(new Stmt.Declare(value, exit.value()));
        changed.add(Stmts.when(near, new Stmt.Return(new Expr.Modelled(value.read(), area))));
        changed.add(new Stmt.Return(value.read()));
      } else {
        changed.add(statement.mapBlocks(inner -> withSlope(inner, near, area)));
      }
    }
    return changed;
  }

  private static boolean isCumulative(Method method) {
    return OWNERS.contains(method.owner().binaryName())
        && method.name().equals("cumulativeProbability")
        && method.parameters().size() == 1;
  }
}
