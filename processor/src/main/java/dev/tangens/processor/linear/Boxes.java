package dev.tangens.processor.linear;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Linearises a call whose derivative is known without its code. Derivatives travel as flat leaves.
 */
final class Boxes {
  private static final String BOXES = "{dev.tangens.runtime.twin.BlackBoxes}.";
  private static final String MATRICES = "{dev.tangens.runtime.twin.MatrixRules}.";
  private static final String OUTPUT = "{dev.tangens.runtime.twin.Output}";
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
      return supplied(supplied);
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
  private static Expr run(String method, Type type, Expr... arguments) {
    return Exprs.support(
        method + "(@" + ", #".repeat(arguments.length) + ")", type, Effect.WRITES, arguments);
  }

  private Expr named(String name, Expr value) {
    Variable variable = Variable.named(name, value.type());
    out.add(new Stmt.Declare(variable, value));
    return variable.read();
  }

  private static Expr first(Expr leaf) {
    return new Expr.Element(leaf, Exprs.integer(0));
  }

  private boolean isActive(int position) {
    return !Forms.isZero(operands.get(position).form());
  }

  private List<Expr> values() {
    return operands.stream().map(Pair::value).toList();
  }

  private Expr zeros(Expr value) {
    return context.name(
        value,
        value.type().isFloating()
            ? Exprs.support("@.zeros(1)", LEAF, Effect.WRITES)
            : run(BOXES + "zeros", LEAF, value));
  }

  /** Returns a copy of an operand's derivative as one leaf. */
  private Expr flat(int position) {
    return flat(operands.get(position));
  }

  private Expr flat(Pair operand) {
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
  private Pair result(Expr value, Expr leaf) {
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
  private Expr runWatching(IntPredicate watched, boolean mayReturn) {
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

  private Pair supplied(Box.Supplied box) {
    List<Integer> outputs = box.outputs(call);
    Predicate<Integer> wanted =
        output ->
            output == Box.RESULT
                ? context.activity.isActive(call) || context.activity.hasShadow(call)
                : isActive(output);
    List<Box.Partial> partials =
        box.partials().stream()
            .filter(each -> isActive(each.input()) && wanted.test(each.output()))
            .toList();
    Map<Integer, Expr> inputs = new HashMap<>();
    partials.forEach(each -> inputs.computeIfAbsent(each.input(), this::flat));
    Map<Box.Partial, Expr> slopes = new HashMap<>();
    Map<Box.Partial, Expr> changes = new HashMap<>();
    Runnable rules = () -> partials.forEach(each -> slopes.put(each, slope(each, changes)));
    // The method's own checks come first, unless it may overwrite what the rules need.
    boolean writes =
        outputs.stream().anyMatch(output -> output != Box.RESULT)
            || context.activity.flow().mayReturnAlias(call);
    if (writes) {
      rules.run();
    } else {
      partials.forEach(this::refuseAdvancedState);
    }
    Map<Integer, Expr> watches = new TreeMap<>();
    for (int output : outputs) {
      if (output != Box.RESULT && isActive(output) && !box.covers(output, output)) {
        watches.put(
            output,
            watch(
                output,
                partials.stream()
                    .filter(each -> each.output() == output)
                    .map(slopes::get)
                    .toList()));
      }
    }
    Expr value =
        runWatching(
            i -> !outputs.contains(i) && isActive(i), context.activity.flow().mayReturnAlias(call));
    if (!writes) {
      rules.run();
    }
    Pair result = new Pair(value, null);
    for (int output : outputs.stream().filter(wanted).toList()) {
      List<Box.Partial> own = partials.stream().filter(each -> each.output() == output).toList();
      Expr target = output == Box.RESULT ? value : operands.get(output).value();
      if (target.type().isFloating()
          && changes.isEmpty()
          && own.stream().allMatch(each -> each.rule().result().isFloating())) {
        Expr form =
            own.stream()
                .map(
                    each ->
                        Forms.scale(
                            Objects.requireNonNull(slopes.get(each)),
                            operands.get(each.input()).form()))
                .reduce(Exprs.ZERO, Forms::add);
        result = new Pair(value, form);
        continue;
      }
      Expr sum = zeros(target);
      for (Box.Partial partial : own) {
        Expr slope = Objects.requireNonNull(slopes.get(partial));
        Expr asArray =
            slope.type().isFloating()
                ? new Expr.ArrayOf(new Type.Array(Primitive.DOUBLE), List.of(slope))
                : slope;
        out.add(
            new Stmt.Evaluate(
                run(
                    BOXES + "add",
                    Primitive.VOID,
                    sum,
                    asArray,
                    Objects.requireNonNull(inputs.get(partial.input())),
                    context.text(partial.rule()))));
      }
      for (Box.Partial partial : own) {
        if (changes.containsKey(partial)) {
          out.add(
              new Stmt.Evaluate(
                  run(
                      BOXES + "curve",
                      Primitive.VOID,
                      sum,
                      changes.get(partial),
                      Objects.requireNonNull(inputs.get(partial.input())))));
        }
      }
      if (watches.containsKey(output)) {
        Body body = original();
        boolean adds = body != null && body.updates(body.parameters().get(output));
        out.add(
            new Stmt.Evaluate(
                Exprs.support(
                    "#.end(@, #, #, #, #)",
                    Primitive.VOID,
                    Effect.WRITES,
                    watches.get(output),
                    flat(output),
                    sum,
                    adds ? Exprs.TRUE : Exprs.FALSE,
                    context.text(call.method()))));
      }
      if (output == Box.RESULT) {
        result = result(value, sum);
      } else {
        out.add(
            new Stmt.Evaluate(
                run(
                    BOXES + "unflatten",
                    Primitive.VOID,
                    sum,
                    target,
                    operands.get(output).form())));
      }
    }
    return result;
  }

  private void refuseAdvancedState(Box.Partial partial) {
    Body method = original();
    Body rule = context.twins.analysis().program().body(partial.rule());
    if (method != null && rule != null) {
      AdvancedState.between(method, rule, partial.input())
          .ifPresent(
              state ->
                  context.twins.refuse(
                      Problem.BAD_RULE
                          .at(
                              call.place(),
                              partial.rule(),
                              "it reads "
                                  + state
                                  + ", which "
                                  + call.method()
                                  + " changes after using it")
                          .withRemedy(
                              "Pass that value as an argument, and change it in the caller.")));
    }
  }

  private @Nullable Body original() {
    Program program = context.twins.analysis().program();
    Method original = program.original(call.method());
    return original == null ? null : program.body(original);
  }

  /** The rules describe an output as overwritten, unless one takes it as an input too. */
  private Expr watch(int output, List<Expr> jacobians) {
    Body body = original();
    Expr array = operands.get(output).value();
    Expr unread =
        body != null && body.onlyWrites(body.parameters().get(output)) ? Exprs.TRUE : Exprs.FALSE;
    for (int i = 0; i < operands.size() && !unread.equals(Exprs.FALSE); i++) {
      Expr other = operands.get(i).value();
      if (i != output && other.type().equals(array.type())) {
        Expr differs = Exprs.compare("!=", other, array);
        unread = unread.equals(Exprs.TRUE) ? differs : Exprs.compare("&&", unread, differs);
      }
    }
    List<Expr> arguments = new ArrayList<>(List.of(array, unread));
    ClassType object = context.twins.analysis().program().type("java.lang.Object");
    jacobians.forEach(each -> arguments.add(new Expr.Cast(object, each)));
    String template = "new " + OUTPUT + "(#" + ", #".repeat(arguments.size() - 1) + ")";
    return named("output", new Expr.Support(template, arguments, Special.INFERRED, Effect.WRITES));
  }

  /** Runs a rule. For second order, also notes the derivative of what it gives. */
  private Expr slope(Box.Partial partial, Map<Box.Partial, Expr> changes) {
    if (!context.twins.isCurved()) {
      return named(partial.rule().name(), partial.on(call, values()));
    }
    Pair slope = context.operands.pair(context.activity.flow().rule(partial));
    if (!Forms.isZero(slope.form())) {
      changes.put(partial, flat(slope));
    }
    return slope.value();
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
