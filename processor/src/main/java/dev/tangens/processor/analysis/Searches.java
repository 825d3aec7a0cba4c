package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.Place;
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

  /** Notes a variable's value at the start of a round, and that at the end of the one before. */
  void carry(Node start, Node end) {
    open.element().carried.put(start, List.of(end));
  }

  /** Notes a parameter, and the other number that a recursive call passes for it. */
  void recur(Node parameter, Node argument) {
    whole.carried.computeIfAbsent(parameter, unused -> new ArrayList<>()).add(argument);
  }

  /** Notes an operand of something whose result is piecewise constant. */
  void compare(Node operand, Place place) {
    Loop loop = open.element();
    loop.compared.add(operand);
    // The last is likelier to be the choice of a half than the test for the end.
    loop.place = place.equals(Place.NONE) ? loop.place : place;
  }

  /** Adds the doubts, once the graph is complete. */
  void finish() {
    loops.add(whole);
    loops.removeIf(loop -> loop.compared.isEmpty() || loop.carried.isEmpty());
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
    Set<Node> needed = Node.upstream(exits);
    loops.forEach(loop -> add(loop, ports, needed));
  }

  private void add(Loop loop, Set<Node> ports, Set<Node> needed) {
    Set<Node> compared = within(loop, loop.compared);
    List<Node> brackets =
        loop.carried.entrySet().stream()
            .filter(each -> compared.contains(each.getKey()) && needed.contains(each.getKey()))
            .filter(each -> within(loop, each.getValue()).contains(each.getKey()))
            .map(Map.Entry::getKey)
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
  private static Set<Node> within(Loop loop, Collection<Node> numbers) {
    return Node.reach(numbers, node -> loop.carried.getOrDefault(node, node.inputs), node -> false);
  }
}
