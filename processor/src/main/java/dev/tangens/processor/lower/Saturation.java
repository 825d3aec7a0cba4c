package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the partials that can be zero because an argument has overflowed, as those of {@code 1 / y}
 * and {@code exp(-y)} are. The derivative that such a zero multiplies has overflowed too.
 *
 * <p>Sums and products are left out. Their zeros are common, as in sparse data, and would take a
 * loop over directions off its fast path for nothing.
 */
final class Saturation {
  /** Functions that do not tend to zero at infinity. */
  private static final Set<String> NEVER =
      Set.of("sin", "cos", "abs", "signum", "min", "max", "sqrt", "log");

  private final Set<Variable> saturating = new HashSet<>();
  private final Set<Variable> reciprocals = new HashSet<>();

  /** Follows such values through the variables that these statements assign. */
  void learn(List<Stmt> statements) {
    List<Stmt.Assign> assignments = new ArrayList<>();
    Stmts.walk(
        statements,
        statement -> {
          Stmt.Assign assign = Stmts.asAssignment(statement);
          if (assign != null && assign.target().type() != Special.DERIVATIVE) {
            assignments.add(assign);
          }
        });
    for (Stmt.Assign assign : assignments) {
      if (assign.target() instanceof Expr.Local local && isReciprocal(assign.value())) {
        reciprocals.add(local.variable());
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Stmt.Assign assign : assignments) {
        changed |=
            assign.target() instanceof Expr.Local local
                && saturates(assign.value())
                && saturating.add(local.variable());
      }
    }
  }

  /** Returns a condition together with the test that no such coefficient is zero, or nearly. */
  Expr andNoneIsZero(Expr condition, List<Stmt.Assign> linear) {
    return and(condition, linear, this::saturates, MathOp.IS_LIVE);
  }

  /**
   * Returns a condition together with the test that no reciprocal is tiny. One that is must meet
   * the huge derivative of its divisor before it meets other partials, or their product underflows.
   */
  Expr andNoneIsTiny(Expr condition, List<Stmt.Assign> linear) {
    return and(condition, linear, this::isReciprocal, MathOp.IS_MODERATE);
  }

  private static Expr and(
      Expr condition, List<Stmt.Assign> linear, Predicate<Expr> doubtful, MathOp test) {
    return linear.stream()
        .flatMap(each -> Forms.unsafeCoefficients(each.value()).stream())
        .distinct()
        .filter(doubtful)
        .map(test::holds)
        .reduce(condition, Exprs::and);
  }

  boolean isReciprocal(Expr value) {
    return value instanceof Expr.Local local
        ? reciprocals.contains(local.variable())
        : value instanceof Expr.Binary quotient
            && quotient.is(Operator.DIVIDE)
            && quotient.type() == Primitive.DOUBLE
            && Exprs.number(quotient.left()).isPresent()
            && Exprs.number(quotient.right()).isEmpty();
  }

  private boolean saturates(Expr value) {
    if (!value.type().isFloating()) {
      return false;
    }
    if (value instanceof Expr.Local local) {
      return saturating.contains(local.variable());
    }
    boolean itself =
        (value instanceof Expr.Binary quotient
                && quotient.is(Operator.DIVIDE)
                && Exprs.number(quotient.right()).isEmpty())
            || (value instanceof Expr.Apply function
                && function.op() instanceof MathOp op
                && mayVanish(op))
            || (value instanceof Expr.Call call
                && call.method().has(Trait.STATIC)
                && !NEVER.contains(call.method().name()));
    return itself || value.operands().stream().anyMatch(this::saturates);
  }

  private static boolean mayVanish(MathOp function) {
    return function.family() == MathOp.Family.MATH
        ? !NEVER.contains(function.name())
        : function.family() != MathOp.Family.CHAIN && !function.name().equals("passed");
  }
}
