package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.EqualityTest;
import dev.tangens.processor.rules.Rule;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the comparisons whose tie takes a path of its own, as a test for equality does. A lone
 * {@code x > 0} is not among them: its tie shares a path with one side, and so has that side's
 * slope.
 */
final class Ties {
  private final List<Expr.Binary> orders = new ArrayList<>();
  private final List<Expr.Call> roundings = new ArrayList<>();
  private final IdentityHashMap<Expr, String> found = new IdentityHashMap<>();

  /** Looks at a body. Tests that only decide whether to throw do not count. */
  Ties(List<Stmt> body, Set<Expr> guards) {
    Stmts.walk(
        body,
        statement -> {
          statement.expressions().forEach(expr -> collect(expr, guards));
          if (statement instanceof Stmt.Loop loop) {
            addClips(loop);
          }
        });
    Map<List<Expr>, Expr> earlier = new HashMap<>();
    for (Expr.Binary test : orders) {
      // Each test is a > b or its negation, for some order of its operands.
      List<Expr> sides = new ArrayList<>(Exprs.unplaced(test).operands());
      if (test.is(Operator.LESS) || test.is(Operator.AT_LEAST)) {
        Collections.reverse(sides);
      }
      earlier.putIfAbsent(sides, test);
      Expr opposite = earlier.get(List.of(sides.get(1), sides.get(0)));
      if (opposite != null && opposite != test) {
        found.putIfAbsent(opposite, "A pair of comparisons");
      }
    }

    for (Expr.Call ceil : roundings) {
      if (ceil.method().name().equals("ceil")
          && roundings.stream().anyMatch(floor -> bracket(floor, ceil))) {
        found.put(ceil, "A pair of floor and ceil");
      }
    }
  }

  /** Says what kind of tie an expression can have, or returns null. */
  @Nullable String describe(Expr expr) {
    return found.get(expr);
  }

  /** One of several conditions, as in a flux limiter, does not decide a path alone. */
  private void collect(Expr expr, Set<Expr> guards) {
    if (expr instanceof Expr.Binary test && isOrder(test) && !guards.contains(test)) {
      orders.add(test);
    } else if (expr instanceof Expr.Call call
        && call.method().name().matches("floor|ceil")
        && Rules.find(call) != null) {
      roundings.add(call);
    }
    if (!(expr instanceof Expr.Binary both && both.is(Operator.AND))) {
      expr.operands().forEach(operand -> collect(operand, guards));
    }
  }

  /**
   * Finds where a loop shortens its last step to meet its bound. If a whole step lands there
   * exactly, the loop leaves out a further one of length zero, and the slope with it.
   */
  private void addClips(Stmt.Loop loop) {
    Set<Variable> moving = Stmts.assigned(List.of(loop));
    moving.removeAll(Stmts.declared(List.of(loop)));
    moving.removeIf(variable -> !variable.type().isFloating());
    List<Expr> exits = new ArrayList<>(List.of(loop.test()));
    for (Stmt statement : loop.body()) {
      if (statement instanceof Stmt.If exit
          && exit.then().equals(List.of(new Stmt.Break(loop.label())))) {
        exits.add(exit.test());
      }
    }
    for (Expr exit : exits) {
      if (exit instanceof Expr.Binary test
          && isOrder(test)
          && EqualityTest.distanceIn(test) == null
          && Exprs.mentions(test, moving::contains)) {
        Stmts.walkExpressions(
            loop.body(),
            expr -> {
              if (expr != exit
                  && chooses(expr)
                  && Exprs.variables(expr).containsAll(Exprs.variables(exit))) {
                found.put(expr, "The choice of a loop's last step");
              }
            });
      }
    }
  }

  private static boolean chooses(Expr expr) {
    return expr instanceof Expr.Binary test
        ? isOrder(test)
        : Rules.find(expr) == Rule.Selection.MIN;
  }

  private static boolean isOrder(Expr.Binary test) {
    return test.operator().orders()
        && test.left().type().isFloating()
        && !test.place().equals(Place.NONE);
  }

  private static boolean bracket(Expr.Call floor, Expr.Call ceil) {
    return floor.method().name().equals("floor")
        && Exprs.same(floor.operands().get(0), ceil.operands().get(0));
  }
}
