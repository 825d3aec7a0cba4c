package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a linear statement round: the adjoint of its target goes to the places that it reads. */
final class Transposition {
  private final Builder out = new Builder();

  private Transposition() {}

  /**
   * Returns the adjoint of an assignment.
   *
   * @param overwrites whether the target had a derivative before, which the assignment ends
   */
  static List<Stmt> of(Expr target, Expr form, boolean overwrites) {
    Transposition transposition = new Transposition();
    return transposition.out.collect(() -> transposition.assignment(target, form, overwrites));
  }

  private void assignment(Expr target, Expr form, boolean overwrites) {
    Expr increment = overwrites ? without(form, target) : null;
    Expr rest = increment == null ? form : increment;
    // Another element may be the target too, so the weight is read before anything is added.
    boolean stable = target instanceof Expr.Local && !rest.contains(target::equals);
    Expr weight = stable || Forms.isZero(rest) ? target : name(target);
    boolean ends = overwrites && increment == null;
    if (ends && !stable) {
      out.assign(target, Exprs.ZERO);
    }
    spread(weight, false, rest);
    if (ends && stable) {
      out.assign(target, Exprs.ZERO);
    }
  }

  /** Returns what a form adds to a place, or null if the place is not one of its summands. */
  static @Nullable Expr without(Expr form, Expr place) {
    if (Exprs.same(form, place)) {
      return Exprs.ZERO;
    }
    if (!(form instanceof Expr.Binary sum) || sum.is(Operator.MULTIPLY)) {
      return null;
    }
    Expr left = without(sum.left(), place);
    boolean adds = sum.is(Operator.ADD);
    if (left != null) {
      return Forms.add(left, adds ? sum.right() : Forms.negate(sum.right()));
    }
    Expr right = adds ? without(sum.right(), place) : null;
    return right == null ? null : Forms.add(sum.left(), right);
  }

  private void spread(Expr weight, boolean negative, Expr form) {
    if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
      spread(Operator.MULTIPLY.of(product.left(), weight), negative, product.right());
    } else if (form instanceof Expr.Binary sum) {
      Expr shared = weight instanceof Expr.Local ? weight : name(weight);
      spread(shared, negative, sum.left());
      spread(shared, negative ^ sum.is(Operator.SUBTRACT), sum.right());
    } else if (form instanceof Expr.Unary negation) {
      spread(weight, !negative, negation.operand());
    } else if (form instanceof Expr.Conditional choice) {
      out.add(
          new Stmt.If(
              choice.test(),
              out.collect(() -> spread(weight, negative, choice.then())),
              out.collect(() -> spread(weight, negative, choice.otherwise()))));
    } else if (!Forms.isZero(form)) {
      out.assign(form, (negative ? Operator.SUBTRACT : Operator.ADD).of(form, weight));
    }
  }

  /** Returns whether a statement of a backward sweep only adds to an adjoint, or subtracts. */
  static boolean isIncrement(Stmt statement) {
    return statement instanceof Stmt.Assign assign
        && assign.target().type() == Special.DERIVATIVE
        && (assign.value().is(Operator.ADD) || assign.value().is(Operator.SUBTRACT))
        && assign.value().operands().get(0).equals(assign.target());
  }

  private Expr name(Expr weight) {
    Variable variable = Variable.named("weight", Special.DERIVATIVE);
    out.add(new Stmt.Declare(variable, weight));
    return variable.read();
  }

  /**
   * Declares adjoints, which start at zero, where they are first used. The first term added to a
   * zero becomes a plain assignment.
   */
  static List<Stmt> declare(Set<Variable> adjoints, List<Stmt> backward) {
    Set<Variable> undeclared = new HashSet<>(adjoints);
    Set<Variable> zero = new LinkedHashSet<>(adjoints);
    List<Stmt> result = new ArrayList<>();
    BiConsumer<Variable, Expr> set =
        (variable, value) ->
            result.add(
                undeclared.remove(variable)
                    ? new Stmt.Declare(variable, value)
                    : new Stmt.Assign(variable.read(), value));
    for (Stmt statement : backward) {
      Variable target =
          statement instanceof Stmt.Assign assign
                  && assign.target() instanceof Expr.Local local
                  && local.type() == Special.DERIVATIVE
              ? local.variable()
              : null;
      Expr value = target == null ? null : ((Stmt.Assign) statement).value();
      if (target != null && value != null && Forms.isZero(value)) {
        zero.add(target);
        continue;
      }
      Expr first =
          value instanceof Expr.Binary sum
                  && target != null
                  && sum.left().equals(target.read())
                  && !sum.is(Operator.MULTIPLY)
                  && zero.remove(target)
              ? (sum.is(Operator.SUBTRACT) ? Forms.negate(sum.right()) : sum.right())
              : null;
      for (Variable read : Stmts.mentions(List.of(statement)).keySet()) {
        if (zero.remove(read)) {
          set.accept(read, Exprs.ZERO);
        }
      }
      if (target != null && first != null) {
        set.accept(target, first);
      } else {
        result.add(statement);
      }
    }
    zero.stream()
        .filter(variable -> !adjoints.contains(variable))
        .forEach(variable -> set.accept(variable, Exprs.ZERO));
    return result;
  }
}
