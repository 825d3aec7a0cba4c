package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;

/** Saves values for the backward sweep, and tells which operations need the runtime's log. */
final class Tape {
  private Tape() {}

  static Stmt save(Variable variable) {
    if (variable.type() == Special.INFERRED) {
      throw new Irreversible("it keeps one of the runtime's objects across a step");
    }
    return TapeOp.SAVE.run(variable.read());
  }

  /** Returns the value that was saved last. */
  static Expr restore(Type type) {
    return narrowed(type, TapeOp.RESTORE.of(stored(type)));
  }

  /** Returns the type in which the runtime keeps values of some type. */
  static Type stored(Type type) {
    if (type.isReference()) {
      return Special.SHADOW;
    }
    return type == Special.DERIVATIVE || type == Primitive.BOOLEAN || type == Primitive.LONG
        ? type
        : type.isFloating() ? Primitive.DOUBLE : Primitive.INT;
  }

  static Expr narrowed(Type type, Expr stored) {
    return type.isReference() ? new Expr.Cast(type, stored) : Exprs.cast(type, stored);
  }

  /** Returns whether the statement's own expressions have the runtime compute on derivatives. */
  static boolean logs(Stmt statement) {
    return Stmts.evaluates(statement, Tape::isLogged);
  }

  private static boolean isLogged(Expr expr) {
    if (!(expr instanceof Expr.Apply apply)) {
      return false;
    }
    if (apply.op().transpose() == Op.Transpose.NONE) {
      throw new Irreversible(
          apply.is(LinearOp.NORM)
              ? "it tests derivativeNorm"
              : "it calls a twin that a jar publishes without an adjoint");
    }
    return apply.op().transpose() == Op.Transpose.LOGGED;
  }

  /** Returns whether a statement is its own transpose, as zeroing a range of derivatives is. */
  static boolean isSymmetric(Stmt statement) {
    return statement instanceof Stmt.Evaluate evaluate
        && evaluate.value() instanceof Expr.Apply apply
        && apply.op().transpose() == Op.Transpose.ITSELF;
  }
}
