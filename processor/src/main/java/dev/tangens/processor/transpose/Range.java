package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code for} loop whose counter takes constant steps towards a bound that it does not change.
 */
record Range(Counter counter, Expr first, Expr.Binary test, Stmt.Loop loop) {
  /** Returns null for any other statement, and for a loop that may end early. */
  static @Nullable Range of(Stmt statement) {
    if (!Stmts.isFor(statement)) {
      return null;
    }
    Stmt.Declare start = (Stmt.Declare) statement.blocks().get(0).get(0);
    Stmt.Loop loop = (Stmt.Loop) statement.blocks().get(0).get(1);
    Counter counter = loop.update().size() == 1 ? Counter.steppedBy(loop.update().get(0)) : null;
    Expr bound = counter == null ? null : counter.bound(loop.test());
    Set<Variable> moving = Stmts.assigned(loop.body());
    if (counter == null
        || bound == null
        || start.value() == null
        || counter.variable() != start.variable()
        || Exprs.mentions(bound, each -> each == start.variable() || moving.contains(each))
        || moving.contains(start.variable())
        || Stmts.leaves(loop)
        || Stmts.any(loop.body(), new Stmt.Break(loop.label())::equals)) {
      return null;
    }
    return new Range(counter, start.value(), (Expr.Binary) loop.test(), loop);
  }

  Expr bound() {
    return test.right();
  }

  Expr index() {
    return counter.variable().read();
  }

  /** Returns whether the loop has a round, from some start. */
  Expr runs(Expr start) {
    return test.operator().of(start, bound());
  }

  /** Returns the last value that passes the test, which a step of one reaches. */
  Expr last() {
    return test.operator().holdsAtTie()
        ? bound()
        : Index.plus(bound(), -Integer.signum(counter.step()));
  }

  /** Returns a {@code long} that is no less than the number of rounds from some start. */
  Expr most(Expr start) {
    Expr high = counter.step() > 0 ? bound() : start;
    Expr low = counter.step() > 0 ? start : bound();
    Expr span = Exprs.cast(Primitive.LONG, high);
    if (!low.equals(Exprs.integer(0))) {
      span = Operator.SUBTRACT.of(span, Exprs.cast(Primitive.LONG, low));
    }
    int stride = Math.abs(counter.step());
    if (stride == 1 && !test.operator().holdsAtTie()) {
      return span;
    }
    Expr whole =
        stride == 1
            ? span
            : Operator.DIVIDE.of(span, Exprs.cast(Primitive.LONG, Exprs.integer(stride)));
    return Operator.ADD.of(whole, Exprs.cast(Primitive.LONG, Exprs.integer(1)));
  }

  /** Returns the same loop from another start, with another body. */
  Stmt with(Expr start, List<Stmt> body) {
    return new Stmt.Block(
        new Label("loop"),
        List.of(
            new Stmt.Declare(counter.variable(), start),
            new Stmt.Loop(loop.label(), test, body, loop.update())));
  }
}
