package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code int} variable that an assignment moves by a constant step, which can be undone. */
record Counter(Variable variable, int step) {
  static @Nullable Counter steppedBy(Stmt statement) {
    if (statement instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Local local
        && local.type() == Primitive.INT
        && assign.value() instanceof Expr.Binary sum
        && sum.left().equals(local)
        && (sum.is(Operator.ADD) || sum.is(Operator.SUBTRACT))) {
      return Exprs.number(sum.right())
          .map(Double::intValue)
          .map(step -> new Counter(local.variable(), sum.is(Operator.ADD) ? step : -step))
          .orElse(null);
    }
    return null;
  }

  /** Returns the value before the step, given the expression for that after it. */
  Expr before(Expr after) {
    return (step < 0 ? Operator.ADD : Operator.SUBTRACT)
        .of(after, Exprs.integer(step < 0 ? -step : step));
  }

  Stmt undo() {
    return new Stmt.Assign(variable.read(), before(variable.read()));
  }

  /** Returns the bound of a loop that runs this counter up or down to one, if that is its test. */
  @Nullable Expr bound(Expr test) {
    return test instanceof Expr.Binary comparison
            && comparison.left().equals(variable.read())
            && step != 0
            && comparison.operator().orders()
            && comparison.operator().holdsBelow() == (step > 0)
        ? comparison.right()
        : null;
  }

  /** Returns a loop that goes through the counter's values under that test in reverse. */
  Stmt backwards(Expr first, Expr.Binary test, Expr bound, List<Stmt> body) {
    Expr limit =
        test.operator().holdsAtTie()
            ? (step > 0 ? Operator.ADD : Operator.SUBTRACT).of(bound, Exprs.integer(1))
            : bound;
    Expr end =
        step == 1 || step == -1
            ? limit
            : MathOp.END.of(Primitive.INT, first, limit, Exprs.integer(step));
    List<Stmt> iteration = new ArrayList<>(List.of(undo()));
    iteration.addAll(body);
    Expr goesOn = (step > 0 ? Operator.GREATER : Operator.LESS).of(variable.read(), first);
    return new Stmt.Block(
        new Label("loop"),
        List.of(
            new Stmt.Declare(variable, end),
            new Stmt.Loop(new Label("backwards"), goesOn, iteration, List.of())));
  }

  /** Rewrites {@code old = k; k = old + 1}, which {@code k++} is lowered to, as a plain step. */
  static List<Stmt> withPlainSteps(List<Stmt> statements) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      if (!result.isEmpty()
          && result.get(result.size() - 1) instanceof Stmt.Declare old
          && statement instanceof Stmt.Assign step
          && step.target() instanceof Expr.Local counter
          && counter.type() == Primitive.INT
          && old.variable().type() == Primitive.INT
          && counter.equals(old.value())) {
        Expr value =
            Exprs.substitute(step.value(), each -> each == old.variable() ? counter : null);
        result.add(new Stmt.Assign(counter, value));
      } else {
        result.add(statement.mapBlocks(Counter::withPlainSteps));
      }
    }
    return result;
  }
}
