package dev.tangens.processor.activity;

import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.rules.Intrinsic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Adds calls to a method's graph: by the callee's summary, or by what unseen code may do. */
final class CallFlows {
  private final Flow flow;
  private final Graph graph;
  private final CallGraph callGraph;
  private final Function<Method, Summary> summaries;
  private final CallbackFlows callbacks;

  CallFlows(Flow flow, CallGraph callGraph, Function<Method, Summary> summaries) {
    this.flow = flow;
    this.graph = flow.graph;
    this.callGraph = callGraph;
    this.summaries = summaries;
    this.callbacks = new CallbackFlows(flow, callGraph, summaries);
  }

  /** Adds a call whose result is cast at once to some type. */
  void add(Expr.Call call, List<Value> operands, Value result, Type usedAs) {
    Intrinsic intrinsic = Intrinsic.of(call);
    if (intrinsic != null) {
      intrinsic(intrinsic, call, operands, result);
      return;
    }
    BlackBox box = callGraph.blackBox(call.method());
    if (box != null) {
      BlackBoxFlows.add(flow, box, call, operands, result);
      callGraph
          .plainRuns(call)
          .forEach(
              original ->
                  BlackBoxFlows.addEffects(
                      flow, box, call, operands, result, original, summaries.apply(original)));
      return;
    }
    Callees callees = callGraph.callees(call);
    List<Value> arguments = new ArrayList<>(operands);
    boolean creates = call.kind() == Expr.Call.Kind.NEW;
    if (creates) {
      arguments.add(0, new Value(new Node(), result.region()));
      if (callGraph.isDispatchedOn(call.method().owner())) {
        result.region().slot(Slot.Simple.CODE);
      }
    }
    flow.sites.put(
        call,
        callees.methods().stream()
            .map(
                callee ->
                    graph.call(
                        callee, summaries.apply(callee), arguments, creates ? new Value() : result))
            .toList());
    if (callees.dispatched()) {
      graph.controls(operands.get(0).node());
      result.node().from(operands.get(0).node());
    }
    if (callees.opaque()) {
      new UnseenFlows(flow, callGraph, call, operands, result).add(usedAs, callbacks);
    } else if (callees.dispatched()) {
      unseenReceiver(call, operands, result);
    }
    earlierReceivers(call, operands, result);
  }

  /** Adds the doubts about receivers that have no twin, since they were made earlier. */
  private void earlierReceivers(Expr.Call call, List<Value> operands, Value result) {
    Doubt exposed = new Doubt(Doubt.Kind.EXPOSED, call.place(), call.method());
    callGraph
        .earlier(call)
        .forEach(
            (topLevel, methods) -> {
              for (Method method : methods) {
                Summary summary = summaries.apply(method).withOlderReceiver();
                List<Value> positions = new ArrayList<>(operands);
                positions.set(0, new Value());
                positions.add(result);
                graph.alias(summary, positions);
                if (summary.tiesOperands()) {
                  flow.aliasing.add(call);
                }
                PlainRun run = new PlainRun(flow, call, call.place(), topLevel, summary, positions);
                run.doubtAnswers(Doubt.Kind.EARLIER, List.of(operands.size()), port -> true);
                run.doubtWrites(Doubt.Kind.EARLIER, port -> true);
                run.doubtOlderArrays(exposed, Set.of());
              }
            });
  }

  /** The call must count as active if an unseen receiver could make it so: the twin then throws. */
  private void unseenReceiver(Expr.Call call, List<Value> operands, Value result) {
    flow.doubt(call, new Doubt(Doubt.Kind.EXPOSED, call.place(), call.method()))
        .from(graph.anyOlderNumber());
    Node given = flow.doubt(call, new Doubt(Doubt.Kind.GIVEN, call.place(), call.method()));
    for (int i = 1; i < operands.size(); i++) {
      graph.contents(operands.get(i).region(), call.operands().get(i).type()).forEach(given::from);
    }
    Node unseen = new Node();
    unseen.from(graph.global(Port.Simple.UNSTABLE));
    for (int i = 1; i < operands.size(); i++) {
      Type type = call.operands().get(i).type();
      unseen.from(operands.get(i).node());
      if (type.leaf().isFloating() && type instanceof Type.Array) {
        unseen.from(operands.get(i).region().slot(Slot.Elements.of(type.leaf())));
      } else if (type.isBox()) {
        unseen.from(operands.get(i).region().slot(Slot.Simple.BOX));
      } else {
        graph.contents(operands.get(i).region(), type).forEach(unseen::from);
      }
    }
    Type type = call.type();
    if (flow.sites(call).isEmpty() && Region.isNeededFor(type)) {
      graph.comesFrom(result.region(), Origin.Simple.ANYWHERE);
    }
    if (type.isFloating()) {
      result.node().from(unseen);
    } else if (type.leaf().isFloating()) {
      result.region().slot(Slot.Elements.of(type.leaf())).from(unseen);
    } else if (flow.sites(call).isEmpty() && Region.isNeededFor(type)) {
      // With no implementation to go by, take the result for as active as the arguments.
      result.region().slot(Slot.Simple.BOX).from(unseen);
      operands.stream().skip(1).forEach(operand -> result.region().merge(operand.region()));
    }
    if (flow.sites(call).isEmpty()) {
      for (int i = 1; i < operands.size(); i++) {
        if (call.operands().get(i).type() instanceof Type.Array array
            && array.leaf().isFloating()
            && type == Primitive.VOID) {
          operands.get(i).region().store(Slot.Elements.of(array.leaf())).from(unseen);
        }
      }
    }
  }

  private void intrinsic(Intrinsic intrinsic, Expr.Call call, List<Value> operands, Value result) {
    Value first = operands.get(0);
    Type component =
        call.operands().get(0).type() instanceof Type.Array array
            ? array.component()
            : Primitive.VOID;
    Slot elements = Slot.Elements.of(component);
    for (int i = 1; i < operands.size(); i++) {
      if (call.operands().get(i).type() == Primitive.INT) {
        graph.controls(operands.get(i).node());
      }
    }
    switch (intrinsic) {
      case COPY -> {
        result.node().from(first.node());
        result.region().slot(elements).from(first.region().slot(elements));
        result.region().merge(component.isReference() ? first.region() : null);
      }
      case ARRAYCOPY ->
          componentsOf(call)
              .forEach(
                  each ->
                      store(operands.get(2), each, first)
                          .from(first.region().slot(Slot.Elements.of(each))));
      case FILL -> store(first, component, operands.get(operands.size() - 1));
      case SORT -> graph.controls(first.region().store(elements));
      case IDENTITY, CLONE -> {
        result.node().from(first.node());
        result.region().merge(first.region());
      }
      case BOX -> result.region().slot(Slot.Simple.BOX).from(first.node());
      case UNBOX -> {
        result.node().from(first.node());
        result.node().from(first.region().slot(Slot.Simple.BOX));
      }
    }
  }

  /** Returns what {@code System.arraycopy} may move. Its operands need not be typed as arrays. */
  private static List<Type> componentsOf(Expr.Call arraycopy) {
    for (int position : List.of(0, 2)) {
      if (arraycopy.operands().get(position).type() instanceof Type.Array array) {
        return List.of(array.component());
      }
    }
    List<Type> all = new ArrayList<>(List.of(Primitive.values()));
    all.set(all.indexOf(Primitive.VOID), arraycopy.method().parameters().get(0));
    return all;
  }

  private static Node store(Value array, Type component, Value source) {
    Node elements = array.region().store(Slot.Elements.of(component));
    elements.from(source.node());
    elements.from(array.node());
    if (Region.isNeededFor(component)) {
      array.region().merge(source.region());
      array.region().store(Slot.Simple.REFERENCES);
    }
    return elements;
  }

  /** Adds a concatenation of strings. */
  void text(Expr.Binary concatenation, List<Value> operands, Value result) {
    Node loss = flow.loss(concatenation);
    for (int i = 0; i < operands.size(); i++) {
      Type type = concatenation.operands().get(i).type();
      loss.from(operands.get(i).node());
      if (Region.isNeededFor(type)) {
        loss.from(graph.everything(operands.get(i).region(), type));
      }
    }
    callbacks.add(concatenation, operands, new Region(), loss);
    result.node().from(loss);
  }
}
