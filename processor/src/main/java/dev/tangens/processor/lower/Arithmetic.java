package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.List;
import java.util.function.Predicate;

/** Lowers linear forms to arithmetic on {@code double}s. */
final class Arithmetic {
  private Arithmetic() {}

  /** Returns the form with every product that might be infinity times zero made safe. */
  static Expr guarded(Expr form) {
    if (!Forms.isArithmetic(form)) {
      return form;
    }
    if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
      Expr inner = guarded(product.right());
      return Forms.isSafe(product.left())
          ? product.with(List.of(product.left(), inner))
          : MathOp.TIMES.of(inner.type(), product.left(), inner);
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
        .reduce(Operator.ADD::of)
        .map(MathOp.IS_FINITE::holds)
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

  static Expr isNotFinite(Expr value) {
    return Exprs.not(MathOp.IS_FINITE.holds(value));
  }

  /** Returns the form with factors that the terms of a sum share taken out of it. */
  static Expr factored(Expr form) {
    if (!Forms.isArithmetic(form)) {
      return form;
    }
    Expr inner = form.map(part -> part.type() == Special.DERIVATIVE ? factored(part) : part);
    if (!(inner instanceof Expr.Binary sum)
        || sum.is(Operator.MULTIPLY)
        || !sum.left().is(Operator.MULTIPLY)
        || !sum.right().is(Operator.MULTIPLY)) {
      return inner;
    }
    List<Expr> left = constantFirst((Expr.Binary) sum.left());
    List<Expr> right = constantFirst((Expr.Binary) sum.right());
    return Exprs.same(left.get(0), right.get(0))
        ? Operator.MULTIPLY.of(left.get(0), sum.with(List.of(left.get(1), right.get(1))))
        : inner;
  }

  /** Returns a coefficient and a form; for {@code 2 * x * dx} these are 2 and {@code x * dx}. */
  private static List<Expr> constantFirst(Expr.Binary multiple) {
    List<Expr> factors = multiple.left().operands();
    return multiple.left().is(Operator.MULTIPLY)
            && multiple.left().type() == Primitive.DOUBLE
            && Forms.isSafe(factors.get(0))
        ? List.of(factors.get(0), Operator.MULTIPLY.of(factors.get(1), multiple.right()))
        : multiple.operands();
  }
}
