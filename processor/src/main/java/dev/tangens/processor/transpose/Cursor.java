package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Lets a loop use the tape's array directly, with its top in a variable. The loop then has no call
 * that may grow the tape, which would keep the JIT from hoisting anything out of it.
 */
final class Cursor {
  private final Variable tape = Variable.named("tape", new Type.Array(Primitive.DOUBLE));
  private final Variable top = Variable.named("top", Primitive.INT);

  private Cursor() {}

  /**
   * Returns a loop around a round, with a cursor if that can have one.
   *
   * @param rounds at least as many as the loop has
   */
  static List<Stmt> around(List<Stmt> round, Expr rounds, Function<List<Stmt>, List<Stmt>> loop) {
    if (!usesTape(round) || !isPlain(round) || Stmts.anyExpression(round, Cursor::mayMoveTape)) {
      return loop.apply(round);
    }
    Cursor cursor = new Cursor();
    int[] saves = {0};
    Stmts.walkExpressions(round, expr -> saves[0] += expr.is(TapeOp.SAVE) ? 1 : 0);
    Expr each = Exprs.cast(Primitive.LONG, Exprs.integer(saves[0]));
    Expr room = saves[0] == 0 ? each : saves[0] == 1 ? rounds : Operator.MULTIPLY.of(each, rounds);
    List<Stmt> code = new ArrayList<>();
    code.add(new Stmt.Declare(cursor.tape, TapeOp.RESERVE.of(cursor.tape.type(), room)));
    code.add(new Stmt.Declare(cursor.top, TapeOp.TOP.of(Primitive.INT)));
    code.addAll(loop.apply(cursor.block(round)));
    code.add(TapeOp.MOVE_TOP.run(cursor.top.read()));
    return code;
  }

  static boolean usesTape(List<Stmt> code) {
    return Stmts.anyExpression(code, Cursor::isAccess);
  }

  private static boolean isAccess(Expr expr) {
    return expr.is(TapeOp.SAVE) || expr.is(TapeOp.RESTORE);
  }

  /** Returns whether an operation of the runtime does more than save or restore a single number. */
  static boolean mayMoveTape(Expr expr) {
    if (isAccess(expr)) {
      Type type = expr.is(TapeOp.SAVE) ? expr.operands().get(0).type() : expr.type();
      return type.isReference() || type == Primitive.LONG || type == Special.DERIVATIVE;
    }
    return expr instanceof Expr.TwinCall
        || (expr instanceof Expr.Apply apply
            && apply.op().effect() == Effect.WRITES
            && !apply.is(CheckOp.WARN));
  }

  /** Returns whether a list runs to its end, and uses the tape only there and in branches. */
  private static boolean isPlain(List<Stmt> list) {
    return list.stream()
        .allMatch(
            each ->
                !Stmts.leaves(each)
                    && ((each instanceof Stmt.If || each instanceof Stmt.Block)
                        ? each.blocks().stream().allMatch(Cursor::isPlain)
                        : each.blocks().isEmpty() || !usesTape(List.of(each))));
  }

  private List<Stmt> block(List<Stmt> list) {
    List<Stmt> code = new ArrayList<>();
    int[] offset = {0};
    for (Stmt statement : list) {
      if (statement instanceof Stmt.Evaluate save && save.value().is(TapeOp.SAVE)) {
        code.add(new Stmt.Assign(place(offset[0]++), stored(save.value().operands().get(0))));
      } else if (statement.blocks().stream().anyMatch(Cursor::usesTape)) {
        catchUp(offset, code);
        code.add(statement.mapBlocks(this::block));
      } else {
        code.add(statement.map(expr -> restoring(expr, offset), block -> block));
      }
    }
    catchUp(offset, code);
    return code;
  }

  private void catchUp(int[] offset, List<Stmt> code) {
    if (offset[0] != 0) {
      code.add(new Stmt.Assign(top.read(), Index.plus(top.read(), offset[0])));
    }
    offset[0] = 0;
  }

  private Expr place(int offset) {
    return new Expr.Element(tape.read(), Index.plus(top.read(), offset));
  }

  private static Expr stored(Expr value) {
    return value.type() == Primitive.BOOLEAN
        ? new Expr.Conditional(value, Exprs.real(1), Exprs.real(0), Primitive.DOUBLE)
        : Exprs.cast(Primitive.DOUBLE, value);
  }

  private Expr restoring(Expr expr, int[] offset) {
    if (!expr.is(TapeOp.RESTORE)) {
      return expr.map(part -> restoring(part, offset));
    }
    Expr number = place(--offset[0]);
    return expr.type() == Primitive.BOOLEAN
        ? Operator.UNEQUAL.of(number, Exprs.real(0))
        : Exprs.cast(expr.type(), number);
  }
}
