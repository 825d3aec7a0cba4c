package dev.tangens.processor.activity;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a call does, as far as its caller can tell.
 *
 * @param regions for each position, the first position that is in the same region
 * @param edges for each port, the ports that depend on it directly
 * @param stored the heap ports that are written in existing objects
 */
record Summary(
    List<Integer> regions,
    Map<Port, Set<Port>> edges,
    Set<Port.Heap> stored,
    Map<Integer, Set<Origin>> origins) {

  /** Returns the summary of a method that does nothing, from which recursion starts. */
  static Summary empty(int positions) {
    return new Summary(
        IntStream.range(0, positions).boxed().toList(), Map.of(), Set.of(), Map.of());
  }

  /** Summarises a graph whose values and regions at each position are given. */
  static Summary of(Graph graph, List<Value> positions) {
    List<Region> roots = positions.stream().map(value -> value.region().find()).toList();
    Map<Node, Port> ports = new LinkedHashMap<>();
    Set<Port.Heap> stored = new LinkedHashSet<>();
    Map<Integer, Set<Origin>> origins = new LinkedHashMap<>();
    graph.ports(positions).forEach((port, node) -> ports.put(node, port));
    for (int i = 0; i < roots.size(); i++) {
      if (roots.indexOf(roots.get(i)) == i) {
        for (Slot slot : roots.get(i).stored()) {
          stored.add(new Port.Heap(i, slot));
        }
        origins.put(i, new LinkedHashSet<>(roots.get(i).origins()));
      }
    }
    Map<Port, Set<Port>> edges = new LinkedHashMap<>();
    ports.forEach(
        (node, port) -> {
          Set<Port> next = new LinkedHashSet<>();
          for (Node reached : Node.reach(List.of(node), each -> each.outputs, ports::containsKey)) {
            if (reached != node && ports.containsKey(reached)) {
              next.add(ports.get(reached));
            }
          }
          edges.put(port, next);
        });
    return new Summary(roots.stream().map(roots::indexOf).toList(), edges, stored, origins);
  }

  /** Returns whether a call may return one of its arguments or a part of one, or store one away. */
  boolean tiesOperands() {
    return IntStream.range(1, regions.size())
        .anyMatch(
            i ->
                regions.get(i) != i
                    || (i < regions.size() - 1 && !origins.getOrDefault(i, Set.of()).isEmpty()));
  }

  /** Returns whether a call changes anything that visible code can read. */
  boolean writesVisibleState() {
    return Stream.concat(
            stored.stream().map(Port.Heap::slot),
            edges.keySet().stream()
                .flatMap(
                    port ->
                        Stream.ofNullable(
                            port instanceof Port.Written write ? write.slot() : null)))
        .anyMatch(slot -> !(slot instanceof Slot.Hidden) && slot != Slot.Simple.LENT);
  }

  /** Returns the summary for a call that has no twin, and so cannot give warnings. */
  Summary withoutWarnings() {
    Predicate<Port> kept =
        port -> !(port instanceof Port.Into into && into.doubt().kind().isWarning());
    Map<Port, Set<Port>> quiet = new LinkedHashMap<>();
    edges.forEach(
        (from, targets) -> {
          if (kept.test(from)) {
            quiet.put(from, new LinkedHashSet<>(targets.stream().filter(kept).toList()));
          }
        });
    return new Summary(regions, quiet, stored, origins);
  }

  /**
   * Returns the summary for a receiver that existed before, about which the caller knows nothing.
   */
  Summary withOlderReceiver() {
    Graph graph = new Graph();
    List<Value> positions = regions.stream().map(unused -> new Value()).toList();
    graph.comesFrom(positions.get(0).region(), Origin.Simple.ANYWHERE);
    graph.apply(this, positions);
    graph.link();
    List<Value> visible = new ArrayList<>(positions);
    visible.set(0, new Value());
    return of(graph, visible);
  }
}
