package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Linearises an expression of any type, as far as its user needs. */
final class Operands {
  private final Context context;
  private final IdentityHashMap<Expr, Boolean> busy = new IdentityHashMap<>();

  Operands(Context context) {
    this.context = context;
  }

  /** Returns whether evaluating an expression touches derivatives, even if its own is not used. */
  boolean isBusy(Expr expr) {
    Boolean known = busy.get(expr);
    if (known == null) {
      known =
          (expr instanceof Expr.Call call && context.invocations.isBusy(call))
              || context.warnings.concern(expr);
      for (Expr operand : expr.operands()) {
        known |= isBusy(operand);
      }
      busy.put(expr, known);
    }
    return known;
  }

  /** Returns the value alone. */
  Expr value(Expr expr) {
    if (!isBusy(expr)) {
      return expr;
    }
    if (expr instanceof Expr.Call call && context.invocations.isBusy(call)) {
      return context.invocations.call(call).value();
    }
    if (expr instanceof Expr.Binary binary && binary.shortCircuits() && isBusy(binary.right())) {
      Expr.Local holds = context.out.mutable("holds", Primitive.BOOLEAN);
      context.out.assign(holds, value(binary.left()));
      List<Stmt> rest = context.out.collect(() -> context.out.assign(holds, value(binary.right())));
      context.out.add(
          new Stmt.If(binary.is(Operator.AND) ? holds : Exprs.not(holds), rest, List.of()));
      return holds;
    }
    if (expr instanceof Expr.Conditional choice
        && (isBusy(choice.then()) || isBusy(choice.otherwise()))) {
      return branch(choice, null, arm -> new Pair(value(arm), null)).value();
    }
    Expr evaluated =
        expr.with(
            context.out.inOrder(
                expr.operands().stream()
                    .<Supplier<Expr>>map(operand -> () -> value(operand))
                    .toList()));
    return context.warnings.concern(expr) ? context.warnings.compare(expr, evaluated) : evaluated;
  }

  /** Evaluates the value now. */
  Expr pinned(Expr expr) {
    return context.out.pin(value(expr));
  }

  /** Evaluates now, with a derivative if the expression is an active number or has a shadow. */
  Pair pair(Expr expr) {
    return expr.type().isFloating()
        ? context.numbers.linearize(expr)
        : context.references.linearize(expr);
  }

  /** Evaluates a value that goes into a place of some type, which may have a derivative or not. */
  Pair into(Expr expr, Type type, boolean wanted) {
    if (type.isFloating()) {
      return wanted ? context.numbers.linearize(expr) : new Pair(pinned(expr), null);
    }
    return context.references.adapt(pair(expr), type, wanted);
  }

  /** Turns {@code ?:} into a branch that assigns a value, and a derivative of the given type. */
  Pair branch(Expr.Conditional choice, @Nullable Type derivativeType, Function<Expr, Pair> arm) {
    Expr test = pinned(choice.test());
    return merge(
        choice.type(),
        derivativeType,
        store -> {
          List<Stmt> then = context.out.collect(() -> store.accept(arm.apply(choice.then())));
          List<Stmt> otherwise =
              context.out.collect(() -> store.accept(arm.apply(choice.otherwise())));
          context.out.add(new Stmt.If(test, then, otherwise));
        });
  }

  /** Declares the variables in which several paths leave their result. */
  Pair merge(Type type, @Nullable Type derivativeType, Consumer<Consumer<Pair>> paths) {
    Expr value = type == Primitive.VOID ? Exprs.NULL : context.out.mutable("chosen", type);
    Expr derivative =
        derivativeType == null ? null : context.out.mutable("dChosen", derivativeType);
    paths.accept(
        pair -> {
          if (type != Primitive.VOID) {
            context.out.assign(value, pair.value());
          }
          if (derivative != null) {
            context.out.assign(
                derivative,
                Objects.requireNonNullElse(pair.derivative(), Exprs.initial(derivative.type())));
          }
        });
    return new Pair(value, derivative);
  }
}
