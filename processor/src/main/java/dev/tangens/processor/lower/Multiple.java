package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A multiple of a place, or of a sum of several. */
record Multiple(Expr coefficient, Expr form) {
  /** The runtime sums so many terms in one call. */
  private static final int MOST_TERMS = 6;

  /** Returns the call that stores the sum of some terms, if the runtime has one for them. */
  static @Nullable Stmt sum(Expr target, List<Multiple> terms) {
    if (terms.isEmpty()
        || terms.size() > MOST_TERMS
        || terms.stream().anyMatch(term -> Forms.isArithmetic(term.form()))) {
      return null;
    }
    List<Expr> operands = new ArrayList<>(List.of(target));
    terms.forEach(term -> operands.addAll(List.of(term.coefficient(), Rows.rowOf(term.form()))));
    return new Stmt.Evaluate(RowOp.SUM.of(Type.Primitive.VOID, operands));
  }
}
