package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Opaque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adds calls to a method's graph: by the callee's summary, or by what unseen code may do. */
final class CallFlows {
  private final Flow flow;
  private final Graph graph;
  private final CallGraph callGraph;
  private final Function<Method, Summary> summaries;

  CallFlows(Flow flow, CallGraph callGraph, Function<Method, Summary> summaries) {
    this.flow = flow;
    this.graph = flow.graph;
    this.callGraph = callGraph;
    this.summaries = summaries;
  }

  /** Adds a call whose result is cast at once to some type. */
  void add(Expr.Call call, List<Value> operands, Value result, Type usedAs) {
    Intrinsic intrinsic = Intrinsic.of(call);
    if (intrinsic != null) {
      intrinsic(intrinsic, call, operands, result);
      return;
    }
    Box box = callGraph.box(call.method());
    if (box != null) {
      BoxFlows.add(flow, box, call, operands, result);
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
      opaque(call, operands, result, usedAs);
    } else if (callees.dispatched()) {
      unseenReceiver(call, operands, result);
    }
  }

  /** The call must count as active if an unseen receiver could make it so: the twin then throws. */
  private void unseenReceiver(Expr.Call call, List<Value> operands, Value result) {
    Node unseen = new Node();
    unseen.from(graph.global(Port.Simple.UNSTABLE));
    for (int i = 1; i < operands.size(); i++) {
      Type type = call.operands().get(i).type();
      unseen.from(operands.get(i).node());
      if (type.leaf().isFloating() && type instanceof Type.Array) {
        unseen.from(operands.get(i).region().slot(Slot.Elements.of(type.leaf())));
      } else if (Intrinsic.isBox(type)) {
        unseen.from(operands.get(i).region().slot(Slot.Simple.BOX));
      }
    }
    Type type = call.type();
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
          store(operands.get(2), component, first).from(first.region().slot(elements));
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

  private static Node store(Value array, Type component, Value source) {
    Node elements = array.region().store(Slot.Elements.of(component));
    elements.from(source.node());
    if (Region.isNeededFor(component)) {
      array.region().merge(source.region());
      array.region().store(Slot.Simple.REFERENCES);
    }
    return elements;
  }

  /** Adds a concatenation of strings. */
  void text(Expr.Binary concatenation, List<Value> operands, Value result) {
    result.node().from(loss(concatenation, operands, true));
  }

  private Node loss(Expr operation, List<Value> operands, boolean looksInside) {
    Node loss = new Node(Node.Role.LOSS);
    flow.losses.add(new Flow.Loss(loss, operation));
    for (int i = 0; i < operands.size(); i++) {
      Type type = operation.operands().get(i).type();
      loss.from(operands.get(i).node());
      Method method =
          operation instanceof Expr.Call call && i == 0 && call.hasReceiver()
              ? call.method()
              : null;
      if (method != null && method.owner().is("java.lang.Number")) {
        // Boxes have been told apart by now, which leaves the numbers that can change.
        loss.from(operands.get(i).region().slot(new Slot.Hidden("java.util.concurrent")));
      } else if (looksInside
          && Region.isNeededFor(type)
          && (method == null || !method.isConstructor())) {
        loss.from(graph.everything(operands.get(i).region(), type));
      }
    }
    return loss;
  }

  private void opaque(Expr.Call call, List<Value> operands, Value result, Type usedAs) {
    Method method = call.method();
    Opaque kind = Opaque.of(call);
    Node loss = loss(call, operands, kind != Opaque.CONTAINER);
    boolean discrete =
        Opaque.isDiscrete(method) || (kind == Opaque.CONTAINER && !call.type().isReference());
    if (!discrete) {
      result.node().from(loss);
    }
    if (discrete && method.result() != Primitive.VOID) {
      graph.controls(loss);
    }
    if (kind != Opaque.PURE || method.name().equals("random")) {
      loss.from(graph.global(Port.Simple.UNSTABLE));
    }
    Region shared = new Region();
    switch (kind) {
      case CONTAINER -> container(call, operands, result, shared, usedAs);
      case UNKNOWN -> unknown(call, operands, result, shared, loss);
      case PURE, OBSERVER -> {}
    }
    result.region().merge(Region.isNeededFor(call.type()) ? shared : null);
    for (int i = 0; i < operands.size(); i++) {
      for (Method callback : callGraph.callbacks(call, i)) {
        callback(call, callback, operands.get(i), shared, loss);
      }
    }
  }

  private void container(
      Expr.Call call, List<Value> operands, Value result, Region shared, Type usedAs) {
    operands.forEach(operand -> shared.merge(operand.region()));
    boolean changes = call.hasReceiver() || call.type() == Primitive.VOID;
    for (int i = call.hasReceiver() ? 1 : 0; i < operands.size(); i++) {
      Type type = call.operands().get(i).type();
      if (type.isReference()) {
        Slot contents = type.is("java.lang.String") ? Slot.Hidden.TEXT : Slot.Hidden.CONTAINERS;
        Node place = changes ? shared.store(contents) : shared.slot(contents);
        place.from(operands.get(i).node());
        if (type instanceof Type.Array) {
          place.from(shared.slot(Slot.Elements.of(type)));
        }
        if (changes && Region.isNeededFor(type)) {
          shared.store(Slot.Simple.REFERENCES);
        }
      }
    }
    if (call.type().isReference()) {
      result.node().from(shared.slot(Slot.Hidden.CONTAINERS));
      if (usedAs.leaf().mayBeArray()
          || usedAs.leaf().is("java.lang.String")
          || usedAs.is("java.lang.CharSequence")) {
        result.node().from(shared.slot(Slot.Hidden.TEXT));
      }
    }
  }

  private void unknown(
      Expr.Call call, List<Value> operands, Value result, Region shared, Node loss) {
    ClassType owner = call.method().owner();
    boolean exception = owner.inherits("java.lang.Throwable");
    if (call.kind() == Expr.Call.Kind.STATIC) {
      Slot state = new Slot.Hidden(owner.binaryName());
      loss.from(graph.global(new Port.Read(state, Origin.Simple.ANYWHERE)));
      graph.global(new Port.Written(state, Origin.Simple.ANYWHERE)).from(loss);
    }
    // Printing and exceptions only read what they are given.
    boolean onlyReads =
        exception
            || (owner.packageName().equals("java.io")
                && call.method().name().matches("print.*|format"));
    for (int i = 0; i < operands.size(); i++) {
      if (!onlyReads || (i == 0 && call.hasReceiver())) {
        Region region = operands.get(i).region();
        boolean inherited = i == 0 && call.hasReceiver() && call.method().isConstructor();
        state(inherited ? owner : call.operands().get(i).type())
            .forEach(slot -> region.store(slot).from(loss));
      }
    }
    boolean creates = call.kind() == Expr.Call.Kind.NEW;
    // The result may be a view of an array, through which later calls write.
    boolean wraps =
        !onlyReads
            && call.operands().stream().anyMatch(operand -> operand.type() instanceof Type.Array);
    if (wraps && call.type() instanceof ClassType view) {
      loss.from(result.region().slot(Slot.Hidden.of(view)));
    }
    if (creates) {
      state(call.type()).forEach(slot -> result.region().store(slot).from(loss));
    } else if (call.kind() == Expr.Call.Kind.STATIC
        && !owner.isPlatform()
        && Region.isNeededFor(call.type())) {
      // A library may hand out the same object again.
      graph.comesFrom(shared, Origin.Simple.ANYWHERE);
    }
    for (int i = 0; i < operands.size() && !onlyReads; i++) {
      // The result may be an operand or a part of one. A new object may keep one that has state.
      Type type = call.operands().get(i).type();
      if (type instanceof ClassType ? !Intrinsic.isBox(type) : type.isSubtypeOf(call.type())) {
        shared.merge(operands.get(i).region());
      }
    }
  }

  /** Returns what unseen code can write in an object of this type. */
  private static List<Slot> state(Type type) {
    List<Slot> slots =
        new ArrayList<>(
            type instanceof Type.Array ? List.of(Slot.Elements.of(type.leaf())) : List.of());
    if (type.leaf() instanceof ClassType declared
        && Region.isNeededFor(declared)
        && !Intrinsic.isBox(declared)) {
      slots.add(Slot.Hidden.of(declared));
      declared.fields().forEach(field -> slots.add(new Slot.Member(field)));
    }
    return slots;
  }

  /** Unseen code may call a function that it is given, on anything that it has. */
  private void callback(Expr.Call call, Method callback, Value function, Region shared, Node loss) {
    List<Value> arguments = new ArrayList<>(List.of(function));
    for (Type parameter : callback.parameters()) {
      arguments.add(new Value(loss, Region.isNeededFor(parameter) ? shared : new Region()));
    }
    boolean orders = Opaque.makesOrder(call.method());
    Value answer =
        new Value(
            new Node(), Region.isNeededFor(callback.result()) && !orders ? shared : new Region());
    flow.callbacks.add(
        Map.entry(call, graph.call(callback, summaries.apply(callback), arguments, answer)));
    graph.controls(answer.node());
    if (orders) {
      graph.controls(graph.everything(answer.region(), callback.result()));
      return;
    }
    loss.from(answer.node());
    if (Opaque.of(call) != Opaque.CONTAINER && Region.isNeededFor(callback.result())) {
      loss.from(graph.everything(shared, callback.result()));
    }
  }
}
