package dev.tangens.processor.mode;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linear.Forms;
import java.util.List;
import java.util.function.Predicate;

/** Prints linear forms as arithmetic on {@code double}s. */
final class Arithmetic {
  private Arithmetic() {}

  /** Returns the form with every product that might be infinity times zero made safe. */
  static Expr guarded(Expr form) {
    if (!Forms.isArithmetic(form)) {
      return form;
    }
    if (form instanceof Expr.Binary product && product.operator().equals("*")) {
      Expr inner = guarded(product.right());
      return Forms.isSafe(product.left())
          ? product.with(List.of(product.left(), inner))
          : Exprs.support(
              "{dev.tangens.runtime.twin.Chain}.times(#, #)",
              inner.type(),
              Effect.PURE,
              product.left(),
              inner);
    }
    return form.map(Arithmetic::guarded);
  }

  /** Evaluates the coefficients that are worth a name, so that repeating the form costs nothing. */
  static Expr nameCoefficients(Expr form, Builder out, Predicate<Expr> cheap) {
    return Forms.map(
        form,
        coefficient -> cheap.test(coefficient) ? coefficient : partial(coefficient, out),
        place -> place);
  }

  private static Expr partial(Expr coefficient, Builder out) {
    Variable partial = Variable.named("p", Primitive.DOUBLE);
    out.add(new Stmt.Declare(partial, coefficient));
    return partial.read();
  }

  /** Returns the test that no coefficient is infinite or NaN. If their sum overflows, it fails. */
  static Expr allFinite(List<Stmt.Assign> linear) {
    return linear.stream()
        .flatMap(each -> Forms.unsafeCoefficients(each.value()).stream())
        .distinct()
        .reduce((a, b) -> Exprs.binary("+", a, b))
        .map(
            sum ->
                Exprs.support(
                    "{java.lang.Double}.isFinite(#)", Primitive.BOOLEAN, Effect.PURE, sum))
        .orElse(Exprs.TRUE);
  }

  /** Counts the operations in a form. */
  static int operations(Expr form) {
    return Forms.isArithmetic(form)
        ? 1
            + form.operands().stream()
                .filter(part -> part.type() == Special.DERIVATIVE)
                .mapToInt(Arithmetic::operations)
                .sum()
        : 0;
  }
}
