package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loops and recursions that home in on a number by comparing alone, as a bisection does.
 * What they compare then moves the result without any derivative showing it.
 */
final class Searches {
  /** A loop, or a method as the loop of its recursion. */
  private static final class Loop {
    final Object code;

    /**
     * For each number that one round hands to the next, where it comes from in the round before.
     */
    final Map<Node, List<Node>> carried = new HashMap<>();

    final List<Node> defined = new ArrayList<>();
    final List<Node> passed = new ArrayList<>();
    final Set<Node> chosen = new HashSet<>();
    final List<Node> compared = new ArrayList<>();
    Place place = Place.NONE;
    int branches;

    Loop(Object code) {
      this.code = code;
    }
  }

  private final Flow flow;
  private final Loop whole;
  private final Deque<Loop> open = new ArrayDeque<>();
  private final List<Loop> loops = new ArrayList<>();

  /** For what is read from a field of an older object, what the method writes there. */
  private final Map<@Nullable Node, List<Node>> stored = new HashMap<>();

  Searches(Flow flow) {
    this.flow = flow;
    this.whole = new Loop(flow.body);
    open.push(whole);
  }

  void loop(Object loop, Runnable walk) {
    open.push(new Loop(loop));
    walk.run();
    loops.add(open.pop());
  }

  /** Walks code that runs in only some rounds. */
  void branch(Runnable walk) {
    Loop loop = open.element();
    loop.branches++;
    walk.run();
    loop.branches--;
  }

  /** Notes a number that the code assigns or stores. */
  void define(Node number) {
    Loop loop = open.element();
    loop.defined.add(number);
    if (loop.branches > 0) {
      loop.chosen.add(number);
    }
  }

  /** Notes a number in the heap, which every round may change. */
  void store(Node place) {
    define(place);
    if (open.element() != whole) {
      open.element().carried.put(place, place.inputs);
    }
  }

  private void pass(Node argument) {
    Loop loop = open.element();
    loop.passed.add(argument);
    if (loop.branches > 0) {
      loop.chosen.add(argument);
    }
  }

  /** Notes a variable's value at the start of a round, and that at the end of the one before. */
  void carry(Node start, Node end) {
    open.element().carried.put(start, List.of(end));
  }

  /** Notes a parameter, and the other number that a recursive call passes for it. */
  private void recur(Node parameter, Node argument) {
    whole.carried.computeIfAbsent(parameter, unused -> new ArrayList<>()).add(argument);
  }

  /** Notes an operand of something whose result is piecewise constant. */
  private void compare(Node operand, Place place) {
    Loop loop = open.element();
    loop.compared.add(operand);
    // The last is likelier to be the choice of a half than the test for the end.
    loop.place = place.equals(Place.NONE) ? loop.place : place;
  }

  /** Notes what an expression compares, chooses, or passes to a recursive call. */
  void evaluate(Expr expr, List<Value> operands, Value value) {
    Place place =
        expr instanceof Expr.Call call
            ? call.place()
            : expr instanceof Expr.Binary binary ? binary.place() : Place.NONE;
    boolean compares =
        (expr.type() == Primitive.BOOLEAN
                && !(expr instanceof Expr.Binary test && test.shortCircuits()))
            || (expr instanceof Expr.Call call && call.method().name().matches("signum|compare"));
    boolean recurs =
        expr instanceof Expr.Call call
            && call.method().equals(flow.body.method())
            && !call.method().isConstructor();
    boolean numeric = expr.operands().stream().anyMatch(operand -> operand.type().isFloating());
    for (int i = 0; numeric && i < operands.size(); i++) {
      Expr operand = expr.operands().get(i);
      if (compares) {
        compare(operands.get(i).node(), place);
        flow.graph
            .contents(operands.get(i).region(), operand.type())
            .forEach(node -> compare(node, place));
      }
      if (!compares
          && !recurs
          && operand.type().isFloating()
          && expr instanceof Expr.Call call
          && !flow.sites(call).isEmpty()) {
        // The callee may put it into an object that the next round reads.
        pass(operands.get(i).node());
      }
      if (recurs
          && operand.type().isFloating()
          && !operand.equals(flow.body.parameters().get(i).read())) {
        recur(flow.positions.get(i).node(), operands.get(i).node());
      }
    }
    for (Site site : expr instanceof Expr.Call call ? flow.sites(call) : List.<Site>of()) {
      // A callee that is told which way to go may move a bracket in an object.
      if (site.callee.parameters().contains(Primitive.BOOLEAN)) {
        site.summary.stored().stream()
            .filter(port -> port.slot().isNumber())
            .forEach(port -> branch(() -> store(flow.graph.node(port, site.positions))));
      }
    }
    if (expr instanceof Expr.Conditional && expr.type().isFloating()) {
      branch(() -> define(value.node()));
    }
  }

  /** Adds the doubts, once the graph is complete. */
  void finish() {
    loops.add(whole);
    whole.passed.clear();
    loops.removeIf(
        loop -> loop.compared.isEmpty() || (loop.carried.isEmpty() && loop.passed.isEmpty()));
    if (loops.isEmpty()) {
      return;
    }
    Set<Node> ports = new LinkedHashSet<>(flow.graph.ports(flow.positions).values());
    List<Node> exits = new ArrayList<>();
    Value result = flow.positions.get(flow.positions.size() - 1);
    exits.add(result.node());
    exits.addAll(result.region().slots().values());
    for (Value position : flow.positions) {
      position.region().stored().forEach(slot -> exits.add(position.region().slot(slot)));
    }
    flow.graph
        .globals()
        .forEach((port, node) -> exits.add(port instanceof Port.Written ? node : result.node()));
    flow.graph
        .globals()
        .forEach(
            (port, node) -> {
              if (port instanceof Port.Written write && write.slot() instanceof Slot.Member) {
                Node read = flow.graph.globals().get(new Port.Read(write.slot(), write.origin()));
                stored.put(read, List.of(node));
              }
            });
    Set<Node> needed = Node.upstream(exits);
    loops.forEach(loop -> add(loop, ports, needed));
  }

  private void add(Loop loop, Set<Node> ports, Set<Node> needed) {
    Set<Node> compared = within(loop, loop.compared);
    List<Node> brackets =
        Stream.concat(loop.carried.keySet().stream(), loop.passed.stream())
            .filter(each -> compared.contains(each) && needed.contains(each))
            .filter(each -> within(loop, before(loop, each)).contains(each))
            .toList();
    // What goes into a needed number by arithmetic has its say in the derivative after all.
    Set<Node> sources = new LinkedHashSet<>(ports);
    sources.retainAll(compared);
    sources.removeAll(loop.carried.keySet());

    sources.removeAll(within(loop, loop.defined.stream().filter(needed::contains).toList()));
    Set<Node> moved = within(loop, brackets);
    sources.removeAll(moved);
    if (loop.chosen.stream().noneMatch(moved::contains) || loop == whole) {
      sources.removeAll(needed);
    }
    if (!brackets.isEmpty() && !sources.isEmpty() && !loop.place.equals(Place.NONE)) {
      Doubt doubt = new Doubt(Doubt.Kind.SEARCH, loop.place, flow.body.method());
      sources.forEach(flow.doubt(loop.code, doubt)::from);
      brackets.forEach(bracket -> bracket.from(flow.graph.outOf(doubt)));
    }
  }

  /** Returns what some numbers depend on, leaving out the values that the loop starts from. */
  private Set<Node> within(Loop loop, Collection<Node> numbers) {
    return Node.reach(numbers, node -> before(loop, node), node -> false);
  }

  private List<Node> before(Loop loop, Node node) {
    return loop.carried.getOrDefault(node, stored.getOrDefault(node, node.inputs));
  }
}
