package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Knows which expressions of a twin give the same value again, and cheaply, on the way back. */
final class Invariants {
  private static final Set<String> CHEAP_CALLS =
      Set.of("abs", "min", "max", "sqrt", "signum", "floor", "ceil", "fma", "copySign");

  private static final Set<Op> MOVE_ROWS =
      Set.of(ShadowOp.COPY_ROWS, LinearOp.COPY_ANY, ShadowOp.REFRESH, ShadowOp.REFRESH_VIEWS);

  /**
   * What the callers of a twin guarantee for the whole evaluation.
   *
   * @param parameters those through which nothing that is written can be reached
   * @param fields whether fields that such a parameter or a class leads to stay as they are
   */
  record Given(Set<Variable> parameters, boolean fields) {
    Given and(Given other) {
      Set<Variable> both = new HashSet<>(parameters);
      both.retainAll(other.parameters);
      return new Given(both, fields && other.fields);
    }
  }

  private final Set<Variable> constants;
  private final boolean fields;
  private final boolean fixedRows;

  /** With {@code fixedRows}, no shadow of an array of references is changed once it is made. */
  Invariants(List<Stmt> body, Given given, boolean fixedRows) {
    this.fields = given.fields();
    this.fixedRows = fixedRows;
    this.constants = new HashSet<>(given.parameters());
    Set<Variable> assigned = Stmts.assigned(body);
    constants.removeAll(assigned);
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Declare declare
              && declare.value() != null
              && !assigned.contains(declare.variable())
              && isConstant(declare.value())) {
            constants.add(declare.variable());
          }
        });
  }

  /** Returns whether some statement may change the shadow of an array of references. */
  static boolean movesRows(List<Stmt> body) {
    return Stmts.any(
        body,
        statement ->
            (statement instanceof Stmt.Assign assign && isRow(assign.target()))
                || (statement instanceof Stmt.Evaluate evaluate
                    && evaluate.value() instanceof Expr.Apply call
                    && MOVE_ROWS.contains(call.op())));
  }

  private static boolean isRow(Expr place) {
    return place instanceof Expr.Element element
        && element.type().isReference()
        && element.type().leaf() instanceof Special
        && !element.array().is(ShadowOp.REFERENCES);
  }

  /** Returns what a call guarantees to its callee. */
  Given passedOn(Expr.TwinCall call, List<Variable> parameters) {
    return new Given(
        IntStream.range(0, parameters.size())
            .filter(i -> isConstant(call.operands().get(i)))
            .mapToObj(parameters::get)
            .collect(Collectors.toSet()),
        fields);
  }

  /** Returns whether a place, and all that it leads to, is never written. */
  private boolean isConstant(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return constants.contains(local.variable());
    }
    if (expr instanceof Expr.Member member) {
      return fields
          && !member.field().has(Trait.VOLATILE)
          && member.operands().stream().allMatch(this::isConstant);
    }
    return (expr instanceof Expr.Element || expr instanceof Expr.Cast)
        && isConstant(expr.operands().get(0));
  }

  /** Returns whether an expression is worth computing again from the same variables. */
  boolean isRepeatable(Expr expr) {
    return !expr.contains(part -> !isRepeatableItself(part));
  }

  private boolean isRepeatableItself(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return Effect.own(call) == Effect.PURE && CHEAP_CALLS.contains(call.method().name());
    }
    if (expr instanceof Expr.Apply call) {
      return call.is(ShadowOp.NUMBERS)
          || call.is(ShadowOp.STATIC_FIELD)
          || (call.is(ShadowOp.FIELD) && isConstant(call.operands().get(2)));
    }

    if (expr instanceof Expr.Element || expr instanceof Expr.Member) {
      return Effect.own(expr) == Effect.PURE || isConstant(expr) || (fixedRows && isRow(expr));
    }
    return Effect.own(expr) != Effect.WRITES
        && !(expr instanceof Expr.Binary binary
            && binary.is(Operator.REMAINDER)
            && binary.type().isFloating());
  }
}
