package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Purity;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Linearises a call whose derivative is known without its code. Derivatives travel as flat leaves.
 */
final class BlackBoxCall {
  private final Context context;
  private final Builder out;
  private final Expr.Call call;
  private final List<Pair> operands;

  BlackBoxCall(Context context, Expr.Call call) {
    this.context = context;
    this.out = context.out;
    this.call = call;
    this.operands = call.operands().stream().map(context.operands::pair).toList();
  }

  Pair linearize(BlackBox box) {
    context.checks.blackBox(call, values());
    if (context.activity.flow().mayReturnAlias(call)) {
      operands.stream()
          .filter(each -> each.derivative() != null && each.value().type().isReference())
          .forEach(each -> out.add(ShadowOp.SHARE.run(each.value(), each.form())));
    }
    if (box instanceof BlackBox.Solver solver) {
      return solver(solver);
    }
    if (box instanceof BlackBox.Supplied supplied) {
      return new SuppliedCall(context, this, call, operands).linearize(supplied);
    }
    if (box instanceof BlackBox.Published published) {
      return context.twins.isInner() ? byJacobian(published) : published(published);
    }
    if (box instanceof BlackBox.Root root) {
      return root(root);
    }
    if (box == BlackBox.Builtin.DERIVATIVE_NORM) {
      return new Pair(out.temporary("norm", LinearOp.NORM.of(Primitive.DOUBLE, flat(0))), null);
    }
    List<Expr> arguments = new ArrayList<>();
    operands.forEach(
        each ->
            arguments.addAll(
                List.of(each.value(), Objects.requireNonNullElse(each.derivative(), Exprs.NULL))));
    Expr value = named(call.method().name(), matrixFunction().of(call.type(), arguments));
    Expr shadow =
        context.name(
            value,
            ShadowOp.RETURNED_SHADOW.of(
                call.type().isFloating() ? Shadows.LEAF : call.type().shadow()));
    return new Pair(value, call.type().isFloating() ? Shadows.first(shadow) : shadow);
  }

  private LinearOp matrixFunction() {
    return switch (call.method().name()) {
      case "multiply" -> LinearOp.MULTIPLY;
      case "solve" -> LinearOp.SOLVE;
      case "inverse" -> LinearOp.INVERSE;
      case "det" -> LinearOp.DET;
      case "logDet" -> LinearOp.LOG_DET;
      case "cholesky" -> LinearOp.CHOLESKY;
      default -> throw new IllegalStateException(call.method() + " has no rule");
    };
  }

  Expr named(String name, Expr value) {
    Variable variable = Variable.named(name, value.type());
    out.add(new Stmt.Declare(variable, value));
    return variable.read();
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
            ? ShadowOp.ZEROS.of(Shadows.LEAF, Exprs.integer(1))
            : LinearOp.NEW_LEAF.of(Shadows.LEAF, value));
  }

  /** Returns a copy of an operand's derivative as one leaf. */
  Expr flat(int position) {
    return flat(operands.get(position));
  }

  Expr flat(Pair operand) {
    boolean active = !Forms.isZero(operand.form());
    if (active && operand.value().type().isReference()) {
      return context.name(
          operand.value(), LinearOp.FLATTEN.of(Shadows.LEAF, operand.value(), operand.form()));
    }
    Expr leaf = zeros(operand.value());
    if (active) {
      out.assign(Shadows.first(leaf), operand.form());
    }
    return leaf;
  }

  /** Returns a result with the derivative that one leaf holds. */
  Pair result(Expr value, Expr leaf) {
    if (value.type().isFloating()) {
      return new Pair(value, Shadows.first(leaf));
    }
    return overwrite(value, shadowOfResult(value), leaf);
  }

  private Expr shadowOfResult(Expr array) {
    boolean old = context.activity.flow().mayReturnAlias(call);
    return context.name(array, Shadows.of(old ? ShadowOp.SHADOW_OF : ShadowOp.ZEROS_LIKE, array));
  }

  /** Runs a solver as it is. The step to the root fills the shadow of its result. */
  private Pair solver(BlackBox.Solver box) {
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
                    ? Stmts.when(Operator.UNEQUAL.of(array, value), check)
                    : check));
    return value;
  }

  private Pair overwrite(Expr value, Expr shadow, Expr leaf) {
    out.add(LinearOp.UNFLATTEN.run(leaf, value, shadow));
    return new Pair(value, shadow);
  }

  private Pair root(BlackBox.Root box) {
    Expr root = operands.get(0).value();
    Expr shadow = root.type().isReference() ? operands.get(0).derivative() : null;
    if (!isActive(1)) {
      return shadow == null ? new Pair(root, null) : overwrite(root, shadow, zeros(root));
    }

    Expr jacobian =
        named(
            "jacobian",
            new Op.ResidualJacobian(box, Purity.holds(context.twins.analysis(), box.entry()))
                .of(Special.INFERRED, values().subList(2, operands.size())));
    if (context.warnings.concern(call)) {
      context.warnings.warnIf(
          CheckOp.MISSES_ROOT.of(Primitive.BOOLEAN, root, operands.get(1).value(), jacobian), call);
    }

    Expr leaf =
        context.name(
            root, LinearOp.OF_ROOT.of(Shadows.LEAF, context.text(box.solver()), jacobian, flat(1)));
    return shadow == null ? result(root, leaf) : overwrite(root, shadow, leaf);
  }

  private Pair published(BlackBox.Published box) {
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
                    ? LinearOp.PUBLISH.of(Special.INFERRED, flat(i))
                    : LinearOp.PUBLISH.of(
                        Special.INFERRED,
                        operand.value(),
                        isActive(i)
                            ? operand.form()
                            : context.name(
                                operand.value(),
                                Shadows.of(ShadowOp.ZEROS_LIKE, operand.value()))));
        arguments.add(given);
        if (box.written().contains(i) && isActive(i)) {
          updates.add(() -> out.add(LinearOp.RECEIVE.run(operand.value(), given, operand.form())));
        }
      }
    }
    boolean returns = box.outputs().contains(BlackBox.RESULT);
    Expr twin = box.twin().of(returns ? Special.INFERRED : call.type(), arguments);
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
                call.type(), HostOp.VALUE.of(number ? Primitive.DOUBLE : call.type(), outcome)));
    Expr derivative = HostOp.DERIVATIVE.of(Special.INFERRED, outcome);
    return result(
        value,
        context.name(
            value,
            LinearOp.AS_LEAF.of(
                Shadows.LEAF,
                number ? derivative : LinearOp.FLAT.of(Special.INFERRED, value, derivative))));
  }

  /** A jar's twin has no derivative, but its Jacobian has if the method has {@code order = 2}. */
  private Pair byJacobian(BlackBox.Published box) {
    List<Integer> inputs = box.inputs().stream().sorted().toList();
    if (!box.secondOrder()
        || !box.written().isEmpty()
        || inputs.stream()
            .anyMatch(i -> operands.get(i).value().type().leaf() != Primitive.DOUBLE)) {
      String why =
          box.secondOrder()
              ? "it writes an array or takes floats"
              : "its jar was built without order = 2";
      context.twins.refuse(Problem.NO_SECOND_ORDER.at(call.place(), call.method(), why));
    }
    List<Expr> leaves = inputs.stream().map(this::flat).toList();
    Expr value = context.invocations.original(call, values()).value();
    Expr sum = zeros(value);
    List<Expr> all = Stream.of(List.of(sum), values(), leaves).flatMap(List::stream).toList();
    String function = box.twin().name().replaceFirst("Tangent$", "Function");
    out.add(
        new Op.PublishedProduct(new Op.GeneratedCall(box.twin().owner(), function), inputs)
            .run(all.toArray(Expr[]::new)));
    return result(value, sum);
  }
}
