package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the tape in order when an exception is caught. A call or a {@code throw} then counts as a
 * way out of its list, like a jump. Any other exception, such as that of a wrong index, is noticed
 * when it is caught, and the runtime's tape takes over.
 */
final class Exceptions {
  /** Each such way out puts the rest of its list a level deeper. */
  private static final int MOST_IN_A_LIST = 40;

  private Exceptions() {}

  static boolean mayThrow(Stmt statement, Memory memory) {
    return Stmts.any(
        memory.reached(List.of(statement)),
        each ->
            each instanceof Stmt.Throw
                || Stmts.evaluates(
                    each,
                    expr ->
                        (expr instanceof Expr.Call call
                                && Effect.own(call) == Effect.WRITES
                                && memory.callee(call) == null)
                            || (expr instanceof Expr.Apply apply
                                && apply.op() instanceof LinearOp)));
  }

  static void checkCount(List<Stmt> list, Memory memory) {
    if (list.size() > MOST_IN_A_LIST
        && list.stream().filter(each -> mayThrow(each, memory)).count() > MOST_IN_A_LIST) {
      throw new Irreversible("it has a long run of calls inside a try statement");
    }
  }

  /**
   * Returns the forward sweep of a statement that may throw.
   *
   * @param whole whether it has no steps inside, and so is where the exception comes from
   */
  static List<Stmt> guarded(Stmt statement, List<Stmt> forward, boolean whole, Steps steps) {
    List<Stmt> code = new ArrayList<>(forward);
    int last = code.size() - 1;
    // The list's saves need the variable even if it never got its value.
    if (code.get(last) instanceof Stmt.Declare declare
        && declare.value() != null
        && declare.variable().type() != Special.INFERRED) {
      Expr variable = steps.note(declare.variable(), Exprs.initial(declare.variable().type()));
      code.set(last, new Stmt.Assign(variable, declare.value()));
    }
    if (whole && !Stmts.leaves(statement)) {
      code.add(last, TapeOp.GUARD.run(Exprs.TRUE));
      code.add(TapeOp.GUARD.run(Exprs.FALSE));
    }
    return code;
  }
}
