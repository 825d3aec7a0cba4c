package dev.tangens.processor.activity;

import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Adds to a method's graph a call whose derivative is known without its code. */
final class BlackBoxFlows {
  /** What {@code derivativeNorm} reads: it must be computed as an output must. */
  static final Port NORM =
      new Port.Written(new Slot.Hidden("derivativeNorm"), Origin.Simple.ANYWHERE);

  private BlackBoxFlows() {}

  static void add(Flow flow, BlackBox box, Expr.Call call, List<Value> operands, Value result) {
    Graph graph = flow.graph;
    List<Node> inputs = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Type type = call.operands().get(i).type();
      Node input = new Node();
      input.from(operands.get(i).node());
      if (Region.isNeededFor(type)) {
        Region region = operands.get(i).region();
        input.from(
            type.leaf().isFloating()
                ? region.slot(Slot.Elements.of(type.leaf()))
                : graph.everything(region, type));
      }
      inputs.add(input);
    }
    if (box instanceof BlackBox.Root root) {
      flow.doubt(call, new Doubt(Doubt.Kind.NO_ROOT, root.place(), root.solver()))
          .from(inputs.get(1));
    }
    if (box instanceof BlackBox.Root && call.type().isReference()) {
      // The root is the solver's own result, wherever that is.
      result.region().merge(operands.get(0).region());
      result.region().store(Slot.Elements.of(call.type().leaf()));
    }
    if (box == BlackBox.Builtin.DERIVATIVE_NORM) {
      graph.global(NORM).from(inputs.get(0));
    }
    // Which entries sparse rules and other builds' twins give is up to them.
    if (box != BlackBox.Builtin.LINEAR_ALGEBRA
        && !(box instanceof BlackBox.Supplied supplied
            && supplied.partials().stream()
                .allMatch(each -> each.rule().result().leaf().isFloating()))) {
      graph.controls(graph.global(Port.Simple.UNSTABLE));
    }
    for (int output : box.outputs(call)) {
      Type type = output == BlackBox.RESULT ? call.type() : call.operands().get(output).type();
      Slot elements = Slot.Elements.of(type.leaf());
      Node target =
          output != BlackBox.RESULT
              ? operands.get(output).region().store(elements)
              : type.leaf().isFloating() && type.isReference()
                  ? result.region().slot(elements)
                  : result.node();
      Node loss = flow.loss(call);
      target.from(loss);
      for (int i = 0; i < inputs.size(); i++) {
        boolean numbers =
            call.operands().get(i).type().leaf().isFloating() && type.leaf().isFloating();
        if (!box.ignores(call, i, output)) {
          (numbers && box.covers(i, output) ? target : loss).from(inputs.get(i));
        }
      }
    }
    if (call.type() instanceof Primitive && !call.type().isFloating()) {
      graph.controls(graph.global(Port.Simple.UNSTABLE));
    }
  }

  /** Adds what the method really does. Its derivative is replaced, but its effects are not. */
  static void addEffects(
      Flow flow,
      BlackBox box,
      Expr.Call call,
      List<Value> operands,
      Value result,
      Method original,
      Summary summary) {
    List<Value> positions = new ArrayList<>(operands);
    positions.add(result);
    int last = operands.size();
    flow.graph.alias(summary, positions);
    List<Integer> outputs =
        Stream.concat(Stream.of(last), box.outputs(call).stream().filter(each -> each >= 0))
            .toList();
    Set<Origin> owned = summary.origins().getOrDefault(summary.regions().get(last), Set.of());
    if (call.type() instanceof Type.Array
        && (summary.regions().get(last) < last || !owned.isEmpty())) {
      flow.aliasing.add(call);
      result.region().store(Slot.Elements.of(call.type().leaf()));
    }
    String name = original.toString();
    PlainRun run = new PlainRun(flow, call, call.place(), name, summary, positions);
    if (!(box instanceof BlackBox.Solver)) {
      run.doubtAnswers(Doubt.Kind.HIDDEN_READ, outputs, Port.Read.class::isInstance);
    }
    run.doubtWrites(
        Doubt.Kind.HIDDEN_WRITE,
        written ->
            !(written.slot() instanceof Slot.Elements)
                || outputs.stream()
                    .noneMatch(each -> summary.regions().get(each) == written.position()));
    run.doubtOlderArrays(new Doubt(Doubt.Kind.EXPOSED, call.place(), name), owned);
  }
}
