package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.EqualityTest;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the numbers that measure a distance, and so are zero just where two points are equal. */
final class Magnitudes {
  private final Map<Variable, List<Expr>> values = new HashMap<>();

  private final CallGraph callGraph;

  Magnitudes(List<Stmt> body, CallGraph callGraph) {
    this.callGraph = callGraph;
    Stmts.walk(
        body,
        statement -> {
          Stmt.Assign assignment = Stmts.asAssignment(statement);
          if (assignment != null
              && assignment.target() instanceof Expr.Local local
              && local.type().isFloating()) {
            values
                .computeIfAbsent(local.variable(), unused -> new ArrayList<>())
                .add(assignment.value());
          }
        });
  }

  /** Returns a sum of squares or the like that a comparison holds against zero or a tolerance. */
  @Nullable Expr comparedWithLittle(Expr.Binary test) {
    if (!test.operator().orders()) {
      return null;
    }
    for (int i = 0; i < 2; i++) {
      Expr distance = test.operands().get(i);
      if (!isZero(distance)
          && isTolerance(test.operands().get(1 - i))
          && isMagnitude(distance, new HashSet<>())) {
        return distance;
      }
    }
    // Only d > 0 and d <= 0 tell zero from the rest.
    boolean onLeft = test.is(Operator.GREATER) || test.is(Operator.AT_MOST);
    Expr side = onLeft ? test.left() : test.right();
    return isZero(onLeft ? test.right() : test.left())
            && !isZero(side)
            && isMagnitude(side, new HashSet<>())
        ? side
        : null;
  }

  private boolean isTolerance(Expr bound) {
    return EqualityTest.hasTolerance(bound)
        || (bound instanceof Expr.Local local
            && values.getOrDefault(local.variable(), List.of()).stream()
                .anyMatch(EqualityTest::hasTolerance));
  }

  private boolean isMagnitude(Expr expr, Set<Object> assumed) {
    Predicate<Expr> holds = operand -> isMagnitude(operand, assumed);
    if (expr instanceof Expr.Local local) {
      List<Expr> all = values.get(local.variable());
      return all != null && (!assumed.add(local.variable()) || all.stream().allMatch(holds));
    }
    if (expr instanceof Expr.Binary binary) {
      return (binary.is(Operator.MULTIPLY) && Exprs.same(binary.left(), binary.right()))
          || (binary.is(Operator.ADD) && binary.operands().stream().allMatch(holds));
    }
    if (expr instanceof Expr.Call call) {
      return switch (call.method().name()) {
        case "abs", "hypot", "sqrt" -> true;
        case "max" -> call.operands().stream().allMatch(holds);
        case "pow" ->
            call.operands().size() == 2
                && Exprs.number(call.operands().get(1)).filter(power -> power == 2).isPresent();
        default -> returnsMagnitude(call, assumed);
      };
    }
    return isZero(expr);
  }

  private boolean returnsMagnitude(Expr.Call call, Set<Object> assumed) {
    List<Method> callees =
        Rules.find(call) == null && Intrinsic.of(call) == null
            ? callGraph.callees(call).methods()
            : List.of();
    if (callees.size() != 1 || !call.type().isFloating() || !assumed.add(callees.get(0))) {
      return false;
    }
    List<Stmt> body = callGraph.body(callees.get(0)).statements();
    Magnitudes inside = new Magnitudes(body, callGraph);
    return !Stmts.any(
        body,
        statement ->
            statement instanceof Stmt.Return exit
                && !inside.isMagnitude(Objects.requireNonNull(exit.value()), assumed));
  }

  private static boolean isZero(Expr expr) {
    return Exprs.number(expr).filter(number -> number == 0).isPresent();
  }
}
