package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Adds to a method's graph the visible methods that unseen code may call, on anything that it has.
 */
final class CallbackFlows {
  private final Flow flow;
  private final Graph graph;
  private final CallGraph callGraph;
  private final Function<Method, Summary> summaries;

  CallbackFlows(Flow flow, CallGraph callGraph, Function<Method, Summary> summaries) {
    this.flow = flow;
    this.graph = flow.graph;
    this.callGraph = callGraph;
    this.summaries = summaries;
  }

  /**
   * Adds those of a call, or of a concatenation of strings.
   *
   * @param shared the objects that the operation has at hand
   * @param loss all that it reads
   */
  void add(Expr operation, List<Value> operands, Region shared, Node loss) {
    for (int i = 0; i < operands.size(); i++) {
      for (Method callback : callGraph.callbacks(operation, i)) {
        add(operation, callback, operands.get(i), shared, loss);
      }
      if (operation instanceof Expr.Call call && mayRunForeignFunction(call, i)) {
        // What a function of another build gives may depend on all that the container holds.
        Node given = flow.loss(call);
        given.from(graph.everything(shared, call.operands().get(i).type()));
        shared.store(Slot.Hidden.CONTAINERS).from(given);
      }
    }
  }

  private boolean mayRunForeignFunction(Expr.Call call, int position) {
    Expr operand = call.operands().get(position);
    Method function =
        operand.type() instanceof ClassType type && type.packageName().equals("java.util.function")
            ? type.functionalMethod()
            : null;
    return function != null
        && function.result().isReference()
        && !function.parameters().isEmpty()
        && Callbacks.closureIn(operand) == null
        && callGraph.effects(call).calls().has(position + Callbacks.offset(call))
        && callGraph.effects(call).kind() == Effects.Kind.CONTAINER
        && !UnseenCode.makesOrder(call.method());
  }

  private void add(Expr operation, Method callback, Value function, Region shared, Node loss) {
    Summary summary = summaries.apply(callback);
    if (Callbacks.isAboutValues(callback) && !summary.writesVisibleState()) {
      // The operation is taken to read the object anyway, which leaves the static fields.
      summary.edges().keySet().stream()
          .filter(port -> port instanceof Port.Read && callback.name().equals("toString"))
          .forEach(port -> loss.from(graph.global(port)));
      return;
    }
    List<Value> arguments = new ArrayList<>(List.of(function));
    for (Type parameter : callback.parameters()) {
      Region region = Callbacks.isAboutValues(callback) ? function.region() : shared;
      arguments.add(new Value(loss, Region.isNeededFor(parameter) ? region : new Region()));
    }
    boolean orders =
        operation instanceof Expr.Call call
            && (UnseenCode.makesOrder(call.method())
                || call.method().name().matches("sort|max|min|sorted"));
    Value answer =
        new Value(
            new Node(), Region.isNeededFor(callback.result()) && !orders ? shared : new Region());
    Site site = graph.call(callback, summary.withoutWarnings(), arguments, answer);
    flow.callbacks.add(new Flow.Callback(operation, site, orders));
    graph.controls(answer.node());
    if (orders) {
      graph.controls(graph.everything(answer.region(), callback.result()));
      return;
    }
    loss.from(answer.node());
    boolean moves =
        operation instanceof Expr.Call call
            && callGraph.effects(call).kind() == Effects.Kind.CONTAINER;
    if (!moves && Region.isNeededFor(callback.result())) {
      loss.from(graph.everything(shared, callback.result()));
    }
  }
}
