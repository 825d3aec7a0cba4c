package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the quotients that go into a divisor. An infinite quotient is plain to see, unless a later
 * division makes it finite again: {@code 1 / (1 / x + 1)} is 0 at 0, and has lost its slope.
 */
final class Poles {
  private Poles() {}

  static List<Expr.Binary> in(Flow flow) {
    List<Expr.Binary> quotients = new ArrayList<>();
    Stmts.walkExpressions(
        flow.body.statements(),
        expr -> {
          if (expr instanceof Expr.Binary quotient
              && quotient.is(Operator.DIVIDE)
              && quotient.type().isFloating()
              && !quotient.place().equals(Place.NONE)) {
            quotients.add(quotient);
          }
        });
    Set<Node> inDivisors =
        Node.upstream(quotients.stream().map(each -> node(flow, each.right())).toList());
    return quotients.stream()
        .filter(each -> inDivisors.contains(node(flow, each)) || isWholeBody(flow, each))
        .toList();
  }

  /**
   * A helper that only gives a reciprocal, such as a conductance, leaves the rest to its caller.
   */
  private static boolean isWholeBody(Flow flow, Expr.Binary quotient) {
    return !(quotient.right() instanceof Expr.Binary)
        && flow.body.statements().equals(List.of(new Stmt.Return(quotient)));
  }

  private static Node node(Flow flow, Expr number) {
    return Objects.requireNonNull(flow.values.get(number)).node();
  }
}
