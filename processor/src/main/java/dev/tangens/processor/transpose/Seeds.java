package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Shape;
import java.util.ArrayList;
import java.util.List;

/** Puts the caller's weights on a method's outputs, between the two sweeps. */
final class Seeds {
  private final Plan plan;
  private final Variable value;
  private final List<Stmt> arrays = new ArrayList<>();

  Seeds(Plan plan, Variable value) {
    this.plan = plan;
    this.value = value;
  }

  /**
   * Notes an output array, and returns what holds on to it, since the method may assign its name.
   */
  List<Stmt> output(Variable array, Expr shadow) {
    Variable given = Variable.named(array.name() + "Given", array.type());
    Variable adjoint = given.derivative();
    arrays.add(TapeOp.SEED.run(given.read(), adjoint.read()));
    return List.of(new Stmt.Declare(given, array.read()), new Stmt.Declare(adjoint, shadow));
  }

  /** Returns whether the one output is a number, whose weight is then taken to be 1. */
  boolean isUnit() {
    return plan.signature().result() instanceof Shape.Scalar && arrays.isEmpty();
  }

  /** Returns the statements, which also declare the adjoint of a returned number. */
  List<Stmt> apply(Variable result) {
    Shape shape = plan.signature().result();
    Expr weight =
        !(shape instanceof Shape.Scalar)
            ? Exprs.ZERO
            : isUnit() ? Exprs.real(1) : TapeOp.WEIGHT.of(Special.DERIVATIVE);
    List<Stmt> all = new ArrayList<>(List.of(new Stmt.Declare(result, weight)));
    if (shape != null && !(shape instanceof Shape.Scalar)) {
      boolean carried = plan.carried().contains(plan.signature().parameters().size());
      seed(
          shape,
          value.read(),
          carried
              ? ShadowOp.RETURNED_SHADOW.of(value.type().shadow())
              : Shadows.of(ShadowOp.SHADOW_OF, value.read()),
          all);
    }
    all.addAll(arrays);
    return all;
  }

  private static void seed(Shape shape, Expr output, Expr shadow, List<Stmt> all) {
    if (shape instanceof Shape.Scalar) {
      all.add(
          new Stmt.Assign(shadow, Operator.ADD.of(shadow, TapeOp.WEIGHT.of(Special.DERIVATIVE))));
      return;
    }
    Variable adjoint = Variable.named("dOutput", shadow.type());
    all.add(new Stmt.Declare(adjoint, shadow));
    if (!(shape instanceof Shape.Composite record)) {
      all.add(TapeOp.SEED.run(output, adjoint.read()));
      return;
    }
    record
        .components()
        .forEach(
            (field, part) -> {
              Expr component = new Expr.Member(field, List.of(output), Place.NONE);
              seed(
                  part,
                  component,
                  part instanceof Shape.Scalar
                      ? Shadows.place(adjoint.read(), field)
                      : ShadowOp.FIELD.of(
                          field.type().shadow(), adjoint.read(), Shadows.index(field), component),
                  all);
            });
  }
}
