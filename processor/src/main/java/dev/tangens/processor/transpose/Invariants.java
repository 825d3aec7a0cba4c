package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.Writes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Knows which expressions of a twin give the same value again, and cheaply, on the way back. */
final class Invariants {
  private static final Set<String> CHEAP_CALLS =
      Set.of("abs", "min", "max", "sqrt", "signum", "floor", "ceil", "fma", "copySign");

  private static final Set<Op> CHEAP_OPS =
      Set.of(ShadowOp.NUMBERS, ShadowOp.STATIC_FIELD, ShadowOp.FIELD, TapeOp.SHADOW_AT);

  /**
   * What the callers of a twin guarantee for the whole evaluation.
   *
   * @param parameters those through which nothing that is written can be reached
   * @param fields whether fields that such a parameter or a class leads to stay as they are
   * @param position that of its end
   */
  record Given(Set<Variable> parameters, boolean fields, Position position) {
    Given and(Given other) {
      Set<Variable> both = new HashSet<>(parameters);
      both.retainAll(other.parameters);
      return new Given(both, fields && other.fields, position.or(other.position));
    }
  }

  private final Set<Variable> constants;
  private final boolean fields;
  private final Memory memory;

  Invariants(List<Stmt> body, Given given, Memory memory) {
    this.fields = given.fields();
    this.memory = memory;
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

  /** Returns what a call guarantees to its callee. */
  Given passedOn(Expr.TwinCall call, List<Variable> parameters, Position after) {
    return new Given(
        IntStream.range(0, parameters.size())
            .filter(i -> isConstant(call.operands().get(i)))
            .mapToObj(parameters::get)
            .collect(Collectors.toSet()),
        fields,
        Position.START.or(after));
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

  /** Returns whether an expression is worth computing again, and some writes leave it the same. */
  boolean isRepeatable(Expr expr, Writes later) {
    return isCheap(expr) && !isChanged(expr, later, true);
  }

  /** The same, once the backward sweep has undone those of the writes that it undoes. */
  boolean isRecoverable(Expr expr, Writes later) {
    return isCheap(expr) && !expr.contains(Invariants::isSlow) && !isChanged(expr, later, false);
  }

  /** Returns whether an operation takes longer than saving and restoring its result. */
  private static boolean isSlow(Expr expr) {
    return expr instanceof Expr.Call call
        ? call.method().name().equals("sqrt")
        : expr.is(Operator.DIVIDE)
            && expr.type().isFloating()
            && Exprs.number(expr.operands().get(1)).isEmpty();
  }

  private boolean isChanged(Expr expr, Writes writes, boolean evenUndone) {
    return expr.contains(
        part -> isLoad(part) && !isConstant(part) && memory.changes(writes, part, evenUndone));
  }

  private boolean isLoad(Expr expr) {
    return (expr instanceof Expr.Element && expr.type() != Special.DERIVATIVE)
        || (expr instanceof Expr.Member && Effect.own(expr) != Effect.PURE)
        || (expr.is(ShadowOp.FIELD) && !isConstant(expr.operands().get(2)))
        || memory.readsOwnList(expr);
  }

  private boolean isCheap(Expr expr) {
    return !expr.contains(part -> !isCheapItself(part));
  }

  private boolean isCheapItself(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return Effect.own(call) == Effect.PURE
          ? CHEAP_CALLS.contains(call.method().name())
          : memory.readsOwnList(call) && !call.method().name().equals("iterator");
    }
    if (expr instanceof Expr.Apply call) {
      return CHEAP_OPS.contains(call.op());
    }
    return Effect.own(expr) != Effect.WRITES
        && !(expr instanceof Expr.Member member && member.field().has(Trait.VOLATILE))
        && !(expr instanceof Expr.Binary binary
            && binary.is(Operator.REMAINDER)
            && binary.type().isFloating());
  }
}
