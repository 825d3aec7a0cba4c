package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;

/** Adds to a method's graph a call whose derivative is known without its code. */
final class BoxFlows {
  /** What {@code derivativeNorm} reads: it must be computed as an output must. */
  static final Port NORM =
      new Port.Written(new Slot.Hidden("derivativeNorm"), Origin.Simple.ANYWHERE);

  /** What supplied rules give: second order needs their derivatives. */
  static final Port CURVATURE =
      new Port.Written(new Slot.Hidden("curvature"), Origin.Simple.ANYWHERE);

  private BoxFlows() {}

  static void add(Flow flow, Box box, Expr.Call call, List<Value> operands, Value result) {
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
    if (box == Box.Builtin.DERIVATIVE_NORM) {
      graph.global(NORM).from(inputs.get(0));
    }
    // Which entries sparse rules and other builds' twins give is up to them.
    if (box != Box.Builtin.LINEAR_ALGEBRA
        && !(box instanceof Box.Supplied supplied
            && supplied.partials().stream()
                .allMatch(each -> each.rule().result().leaf().isFloating()))) {
      graph.controls(graph.global(Port.Simple.UNSTABLE));
    }
    for (int output : box.outputs(call)) {
      Type type = output == Box.RESULT ? call.type() : call.operands().get(output).type();
      Slot elements = Slot.Elements.of(type.leaf());
      Node target =
          output != Box.RESULT
              ? operands.get(output).region().store(elements)
              : type.leaf().isFloating() && type.isReference()
                  ? result.region().slot(elements)
                  : result.node();
      Node loss = new Node(Node.Role.LOSS);
      flow.losses.add(new Flow.Loss(loss, call));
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
}
