package dev.tangens.processor.linear;

import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Linearises a call whose derivative is known without its code. Derivatives travel as flat leaves.
 */
final class Boxes {
  static final String BOXES = "{dev.tangens.runtime.twin.BlackBoxes}.";
  private static final String MATRICES = "{dev.tangens.runtime.twin.MatrixRules}.";
  private static final Type LEAF = new Type.Array(Special.DERIVATIVE);

  private final Context context;
  private final Builder out;
  private final Expr.Call call;
  private final List<Pair> operands;

  Boxes(Context context, Expr.Call call) {
    this.context = context;
    this.out = context.out;
    this.call = call;
    this.operands = call.operands().stream().map(context.operands::pair).toList();
  }

  Pair linearize(Box box) {
    context.checks.blackBox(call, values());
    if (context.activity.flow().mayReturnAlias(call)) {
      operands.stream()
          .filter(each -> each.derivative() != null && each.value().type().isReference())
          .forEach(each -> out.add(Shadows.run("share", each.value(), each.form())));
    }
    if (box instanceof Box.Solver solver) {
      return solver(solver);
    }
    boolean fromSource =
        box instanceof Box.Supplied rules
            && rules.partials().stream().allMatch(each -> each.rule().result().leaf().isFloating());
    if (context.twins.isCurved() && !fromSource) {
      context.twins.refuse(
          Problem.NO_SECOND_ORDER.at(
              call.place(), box instanceof Box.Root root ? root.solver() : call.method()));
    }
    if (box instanceof Box.Supplied supplied) {
      return new SuppliedCall(context, this, call, operands).linearize(supplied);
    }
    if (box instanceof Box.Published published) {
      return published(published);
    }
    if (box instanceof Box.Root root) {
      return root(root);
    }
    if (box == Box.Builtin.DERIVATIVE_NORM) {
      return new Pair(out.temporary("norm", run(BOXES + "norm", Primitive.DOUBLE, flat(0))), null);
    }
    List<Expr> arguments = new ArrayList<>();
    operands.forEach(
        each ->
            arguments.addAll(
                List.of(each.value(), Objects.requireNonNullElse(each.derivative(), Exprs.NULL))));
    Expr value =
        named(
            call.method().name(),
            run(MATRICES + call.method().name(), call.type(), arguments.toArray(Expr[]::new)));
    Expr shadow =
        context.name(
            value,
            Exprs.support(
                "@.returnedShadow()",
                call.type().isFloating() ? LEAF : call.type().shadow(),
                Effect.WRITES));
    return new Pair(value, call.type().isFloating() ? first(shadow) : shadow);
  }

  /** Returns a call of a runtime method that takes the pass first. */
  static Expr run(String method, Type type, Expr... arguments) {
    return Exprs.support(
        method + "(@" + ", #".repeat(arguments.length) + ")", type, Effect.WRITES, arguments);
  }

  Expr named(String name, Expr value) {
    Variable variable = Variable.named(name, value.type());
    out.add(new Stmt.Declare(variable, value));
    return variable.read();
  }

  private static Expr first(Expr leaf) {
    return new Expr.Element(leaf, Exprs.integer(0));
  }

  boolean isActive(int position) {
    return !Forms.isZero(operands.get(position).form());
  }

  List<Expr> values() {
    return operands.stream().map(Pair::value).toList();
  }

  Expr zeros(Expr value) {
    return context.name(
        value,
        value.type().isFloating()
            ? Exprs.support("@.zeros(1)", LEAF, Effect.WRITES)
            : run(BOXES + "zeros", LEAF, value));
  }

  /** Returns a copy of an operand's derivative as one leaf. */
  Expr flat(int position) {
    return flat(operands.get(position));
  }

  Expr flat(Pair operand) {
    boolean active = !Forms.isZero(operand.form());
    if (active && operand.value().type().isReference()) {
      return context.name(
          operand.value(), run(BOXES + "flatten", LEAF, operand.value(), operand.form()));
    }
    Expr leaf = zeros(operand.value());
    if (active) {
      out.assign(first(leaf), operand.form());
    }
    return leaf;
  }

  /** Returns a result with the derivative that one leaf holds. */
  Pair result(Expr value, Expr leaf) {
    if (value.type().isFloating()) {
      return new Pair(value, first(leaf));
    }
    return overwrite(value, shadowOfResult(value), leaf);
  }

  private Expr shadowOfResult(Expr array) {
    boolean old = context.activity.flow().mayReturnAlias(call);
    return context.name(array, Shadows.lookUp(old ? "shadowOf" : "zerosLike", array));
  }

  /** Runs a solver as it is. The step to the root fills the shadow of its result. */
  private Pair solver(Box.Solver box) {
    Expr value = runWatching(box.read()::contains, false);
    return new Pair(value, context.activity.hasShadow(call) ? shadowOfResult(value) : null);
  }

  /**
   * Runs the method, and throws if it changes an array that it was taken only to read.
   *
   * @param mayReturn whether it may change one that it returns
   */
  Expr runWatching(IntPredicate watched, boolean mayReturn) {
    Map<Expr, Stmt> checks = new LinkedHashMap<>();
    for (int i = 0; i < operands.size(); i++) {
      Expr operand = operands.get(i).value();
      if (watched.test(i)
          && operand.type() instanceof Type.Array
          && operand.type().leaf().isFloating()) {
        checks.put(operand, context.checks.watch(operand, call.method()));
      }
    }
    Expr value = context.invocations.original(call, values()).value();

    checks.forEach(
        (array, check) ->
            out.add(
                mayReturn && array.type().equals(value.type())
                    ? Stmts.when(Exprs.compare("!=", array, value), check)
                    : check));
    return value;
  }

  private Pair overwrite(Expr value, Expr shadow, Expr leaf) {
    out.add(new Stmt.Evaluate(run(BOXES + "unflatten", Primitive.VOID, leaf, value, shadow)));
    return new Pair(value, shadow);
  }

  private Pair root(Box.Root box) {
    Expr root = operands.get(0).value();
    Expr shadow = root.type().isReference() ? operands.get(0).derivative() : null;
    if (!isActive(1)) {
      return shadow == null ? new Pair(root, null) : overwrite(root, shadow, zeros(root));
    }
    context.twins.needsJacobian(box);
    List<Expr> arguments = values().subList(2, operands.size());
    String template =
        box.jacobian()
            + "Jacobian("
            + String.join(", ", Collections.nCopies(arguments.size(), "#"))
            + ")";
    Expr jacobian = new Expr.Support(template, arguments, Special.INFERRED, Effect.WRITES);
    Expr leaf =
        context.name(
            root, run(MATRICES + "ofRoot", LEAF, context.text(box.solver()), jacobian, flat(1)));
    return shadow == null ? result(root, leaf) : overwrite(root, shadow, leaf);
  }

  private Pair published(Box.Published box) {
    List<Expr> arguments = new ArrayList<>();
    List<Runnable> updates = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Pair operand = operands.get(i);
      arguments.add(operand.value());
      if (box.inputs().contains(i) || box.outputs().contains(i)) {
        boolean number = operand.value().type().isFloating();
        Expr given =
            named(
                "given",
                number
                    ? Exprs.support("@.publish(#)", Special.INFERRED, Effect.WRITES, flat(i))
                    : Exprs.support(
                        "@.publish(#, #)",
                        Special.INFERRED,
                        Effect.WRITES,
                        operand.value(),
                        isActive(i)
                            ? operand.form()
                            : context.name(
                                operand.value(), Shadows.lookUp("zerosLike", operand.value()))));
        arguments.add(given);
        if (box.written().contains(i) && isActive(i)) {
          updates.add(
              () -> out.add(Shadows.run("receive", operand.value(), given, operand.form())));
        }
      }
    }
    String template =
        box.twin() + "(" + String.join(", ", Collections.nCopies(arguments.size(), "#")) + ")";
    boolean returns = box.outputs().contains(Box.RESULT);
    Expr twin =
        new Expr.Support(
            template, arguments, returns ? Special.INFERRED : call.type(), Effect.WRITES);
    Expr outcome = call.type() == Primitive.VOID ? Exprs.NULL : named("outcome", twin);
    if (call.type() == Primitive.VOID) {
      out.add(new Stmt.Evaluate(twin));
    }
    updates.forEach(Runnable::run);
    if (!returns) {
      return new Pair(outcome, null);
    }
    boolean number = call.type().isFloating();
    Expr value =
        named(
            call.method().name(),
            Exprs.cast(
                call.type(),
                Exprs.support(
                    "#.value()", number ? Primitive.DOUBLE : call.type(), Effect.READS, outcome)));
    Expr derivative = Exprs.support("#.derivative()", Special.INFERRED, Effect.READS, outcome);
    return result(
        value,
        context.name(
            value,
            Exprs.support(
                "@.receive(#)",
                LEAF,
                Effect.WRITES,
                number
                    ? derivative
                    : Exprs.support(
                        "@.flat(#, #)", Special.INFERRED, Effect.WRITES, value, derivative))));
  }
}
