package dev.tangens.processor.mode;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linear.Forms;
import dev.tangens.processor.linear.Shadows;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One direction. A form is computed plainly; only if that gives NaN is it computed again, with zero
 * derivatives kept zero.
 */
final class ScalarMode {
  private final Builder out = new Builder();

  List<Stmt> block(List<Stmt> statements) {
    Set<Variable> received = new HashSet<>();
    for (Stmt statement : statements) {
      receiver(statement).ifPresent(received::add);
    }
    return out.collect(
        () ->
            statements.stream()
                .filter(
                    statement ->
                        !(statement instanceof Stmt.Declare declare
                            && received.contains(declare.variable())))
                .forEach(this::print));
  }

  /** Returns the variable that takes the derivative of the twin that a statement calls. */
  private static Optional<Variable> receiver(Stmt statement) {
    return statement.expressions().stream()
        .flatMap(expr -> Stream.ofNullable(expr instanceof Expr.TwinCall call ? call.into() : null))
        .findFirst();
  }

  private void print(Stmt statement) {
    Stmt.Assign linear = Stmts.asAssignment(statement);
    if (linear != null && linear.target().type() == Special.DERIVATIVE) {
      linear(statement, linear);
      return;
    }
    out.add(statement.mapBlocks(this::block));
    receiver(statement).ifPresent(into -> out.add(new Stmt.Declare(into, Shadows.RETURNED)));
  }

  private void linear(Stmt statement, Stmt.Assign linear) {
    Expr target = linear.target();
    Function<Expr, Stmt> store =
        value ->
            statement instanceof Stmt.Declare declare
                ? new Stmt.Declare(declare.variable(), value)
                : new Stmt.Assign(target, value);
    if (Forms.unsafeCoefficients(linear.value()).size() <= 1) {
      out.add(store.apply(Arithmetic.guarded(linear.value())));
      return;
    }
    Expr form = Arithmetic.nameCoefficients(linear.value(), out, ScalarMode::isCheap);
    boolean inPlace =
        target instanceof Expr.Local local && !Exprs.mentions(form, local.variable()::equals);
    Variable sum =
        inPlace ? ((Expr.Local) target).variable() : Variable.named("d", Special.DERIVATIVE);
    out.add(inPlace ? store.apply(form) : new Stmt.Declare(sum, form));
    Expr failed =
        Exprs.support("{java.lang.Double}.isNaN(#)", Primitive.BOOLEAN, Effect.PURE, sum.read());
    out.add(Stmts.when(failed, new Stmt.Assign(sum.read(), Arithmetic.guarded(form))));
    if (!inPlace) {
      out.add(store.apply(sum.read()));
    }
  }

  private static boolean isCheap(Expr coefficient) {
    return Exprs.isAtom(coefficient)
        || (coefficient instanceof Expr.Binary binary
            && !binary.operator().equals("/")
            && binary.operands().stream().allMatch(Exprs::isAtom));
  }
}
