package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the statements of a linear twin that concern derivatives from the rest. */
final class Linear {
  private Linear() {}

  static boolean isLinear(Stmt statement) {
    return (statement instanceof Stmt.Declare declare
            && declare.variable().type() == Special.DERIVATIVE)
        || (statement instanceof Stmt.Assign assign
            && assign.target().type() == Special.DERIVATIVE);
  }

  static Expr.@Nullable TwinCall callIn(Stmt statement) {
    List<Expr> parts = statement.expressions();
    return !parts.isEmpty() && parts.get(parts.size() - 1) instanceof Expr.TwinCall call
        ? call
        : null;
  }

  /** Returns whether any of the statements, or one inside them, has a backward step of its own. */
  static boolean works(List<Stmt> statements, Memory memory) {
    return Stmts.any(
        statements,
        each ->
            isLinear(each)
                || callIn(each) != null
                || Tape.isSymmetric(each)
                || Tape.logs(each)
                || Undoing.concerns(each, memory));
  }

  /** Returns what a statement adds to a derivative, or null if it does anything else. */
  static @Nullable Expr increment(Stmt statement, Variable sum) {
    Expr added =
        statement instanceof Stmt.Assign assign && assign.target().equals(sum.read())
            ? Transposition.without(assign.value(), sum.read())
            : null;
    return added == null || added.contains(sum.read()::equals) ? null : added;
  }

  static boolean mentions(Stmt statement, Variable variable) {
    return Stmts.anyExpression(List.of(statement), variable.read()::equals);
  }
}
