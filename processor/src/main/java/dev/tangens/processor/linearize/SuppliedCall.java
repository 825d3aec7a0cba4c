package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Linearises a call of a method by the rules that a user has supplied for it. */
final class SuppliedCall {
  private final Context context;
  private final Builder out;
  private final BlackBoxCall boxes;
  private final Expr.Call call;
  private final List<Pair> operands;

  SuppliedCall(Context context, BlackBoxCall boxes, Expr.Call call, List<Pair> operands) {
    this.context = context;
    this.out = context.out;
    this.boxes = boxes;
    this.call = call;
    this.operands = operands;
  }

  Pair linearize(BlackBox.Supplied box) {
    List<Integer> outputs = box.outputs(call);
    Predicate<Integer> wanted =
        output ->
            output == BlackBox.RESULT
                ? context.activity.isActive(call) || context.activity.hasShadow(call)
                : boxes.isActive(output);
    List<BlackBox.Partial> partials =
        box.partials().stream()
            .filter(each -> boxes.isActive(each.input()) && wanted.test(each.output()))
            .toList();
    Map<Integer, Expr> inputs = new HashMap<>();
    partials.forEach(each -> inputs.computeIfAbsent(each.input(), boxes::flat));
    Map<BlackBox.Partial, Expr> slopes = new HashMap<>();
    Runnable rules =
        () ->
            partials.forEach(
                each ->
                    slopes.put(
                        each, boxes.named(each.rule().name(), each.on(call, boxes.values()))));
    // The method's own checks come first, unless it may overwrite what the rules need.
    boolean writes =
        outputs.stream().anyMatch(output -> output != BlackBox.RESULT)
            || context.activity.flow().mayReturnAlias(call);
    if (writes) {
      rules.run();
    } else {
      partials.forEach(this::refuseAdvancedState);
    }
    Map<Integer, Expr> watches = new TreeMap<>();
    for (int output : outputs) {
      if (output != BlackBox.RESULT && boxes.isActive(output) && !box.covers(output, output)) {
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
        boxes.runWatching(
            i -> !outputs.contains(i) && boxes.isActive(i),
            context.activity.flow().mayReturnAlias(call));
    if (!writes) {
      rules.run();
    }
    Pair result = new Pair(value, null);
    for (int output : outputs.stream().filter(wanted).toList()) {
      List<BlackBox.Partial> own =
          partials.stream().filter(each -> each.output() == output).toList();
      Expr target = output == BlackBox.RESULT ? value : operands.get(output).value();
      if (target.type().isFloating()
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
      Expr sum = boxes.zeros(target);
      for (BlackBox.Partial partial : own) {
        Expr slope = Objects.requireNonNull(slopes.get(partial));
        Expr asArray =
            slope.type().isFloating()
                ? new Expr.ArrayOf(new Type.Array(Primitive.DOUBLE), List.of(slope))
                : slope;
        out.add(
            LinearOp.ADD_PRODUCT.run(
                sum,
                asArray,
                Objects.requireNonNull(inputs.get(partial.input())),
                context.text(partial.rule())));
      }
      if (watches.containsKey(output)) {
        Body body = original();
        boolean adds = body != null && body.updates(body.parameters().get(output));
        out.add(
            LinearOp.FINISH_OUTPUT.run(
                watches.get(output),
                boxes.flat(output),
                sum,
                adds ? Exprs.TRUE : Exprs.FALSE,
                context.text(call.method())));
      }
      if (output == BlackBox.RESULT) {
        result = boxes.result(value, sum);
      } else {
        out.add(LinearOp.UNFLATTEN.run(sum, target, operands.get(output).form()));
      }
    }
    return result;
  }

  private void refuseAdvancedState(BlackBox.Partial partial) {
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
        Expr differs = Operator.UNEQUAL.of(other, array);
        unread = Exprs.and(unread, differs);
      }
    }
    List<Expr> arguments = new ArrayList<>(List.of(array, unread));
    ClassType object = context.twins.analysis().program().type("java.lang.Object");
    jacobians.forEach(each -> arguments.add(new Expr.Cast(object, each)));
    return boxes.named("output", CheckOp.WATCH_OUTPUT.of(Special.INFERRED, arguments));
  }
}
