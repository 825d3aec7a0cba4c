package dev.tangens.processor.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Makes linear forms. Zero is symbolic, so a term that is dead is never printed. */
public final class Forms {
  private Forms() {}

  public static boolean isZero(Expr form) {
    return form.equals(Exprs.ZERO);
  }

  /** Returns whether a form is a sum, a negation or a multiple, rather than a place or a choice. */
  public static boolean isArithmetic(Expr form) {
    return form instanceof Expr.Binary || form instanceof Expr.Unary;
  }

  public static Expr negate(Expr form) {
    return isZero(form)
        ? form
        : form instanceof Expr.Unary negation ? negation.operand() : Operator.NEGATE.of(form);
  }

  public static Expr add(Expr left, Expr right) {
    if (isZero(left) || isZero(right)) {
      return isZero(left) ? right : left;
    }
    if (right instanceof Expr.Unary negation) {
      return Operator.SUBTRACT.of(left, negation.operand());
    }
    return left instanceof Expr.Unary negation
        ? Operator.SUBTRACT.of(right, negation.operand())
        : Operator.ADD.of(left, right);
  }

  public static Expr scale(Expr coefficient, Expr form) {
    if (isZero(form) || Exprs.number(coefficient).filter(number -> number == 1).isPresent()) {
      return form;
    }
    if (coefficient instanceof Expr.Unary negation) {
      return negate(scale(negation.operand(), form));
    }
    return form instanceof Expr.Unary negation
        ? negate(scale(coefficient, negation.operand()))
        : Operator.MULTIPLY.of(coefficient, form);
  }

  /** Returns whether a coefficient is a constant that cannot turn a zero into NaN. */
  public static boolean isSafe(Expr coefficient) {
    Optional<Double> value =
        coefficient instanceof Expr.Binary quotient
                && quotient.is(Operator.DIVIDE)
                && quotient.type() == Type.Primitive.DOUBLE
            ? Exprs.number(quotient.left())
                .flatMap(a -> Exprs.number(quotient.right()).map(b -> a / b))
            : Exprs.number(coefficient);
    return value.filter(Double::isFinite).isPresent();
  }

  /** Rebuilds a form with functions applied to its coefficients and to the places that it reads. */
  public static Expr map(Expr form, UnaryOperator<Expr> coefficient, UnaryOperator<Expr> place) {
    if (form instanceof Expr.Binary product && product.is(Operator.MULTIPLY)) {
      return product.with(
          List.of(coefficient.apply(product.left()), map(product.right(), coefficient, place)));
    }
    return isArithmetic(form)
        ? form.map(part -> map(part, coefficient, place))
        : isZero(form) ? form : place.apply(form);
  }

  /** Returns a form's coefficients that may be infinite or NaN. */
  public static List<Expr> unsafeCoefficients(Expr form) {
    List<Expr> unsafe = new ArrayList<>();
    map(
        form,
        coefficient -> {
          if (!isSafe(coefficient)) {
            unsafe.add(coefficient);
          }
          return coefficient;
        },
        place -> place);
    return unsafe;
  }

  /** Returns the form with each sum of two equal multiples made one multiple. */
  public static Expr collect(Expr form) {
    if (!isArithmetic(form)) {
      return form;
    }
    Expr inner = form.map(part -> part.type() == Type.Special.DERIVATIVE ? collect(part) : part);
    return inner instanceof Expr.Binary sum
            && sum.is(Operator.ADD)
            && sum.left() instanceof Expr.Binary product
            && product.is(Operator.MULTIPLY)
            && product.equals(sum.right())
        ? scale(Operator.MULTIPLY.of(Exprs.real(2), product.left()), product.right())
        : inner;
  }
}
