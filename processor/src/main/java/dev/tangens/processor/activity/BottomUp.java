package dev.tangens.processor.activity;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Solves a problem over a call graph, one strongly connected component at a time, callees first.
 *
 * @param <M> the type of a method
 */
final class BottomUp<M> {
  private final Map<M, Set<M>> callers = new HashMap<>();
  private final List<M> postorder;

  BottomUp(Map<M, Set<M>> callees, Collection<M> roots) {
    callees.forEach(
        (caller, each) ->
            each.forEach(
                callee ->
                    callers.computeIfAbsent(callee, unused -> new LinkedHashSet<>()).add(caller)));
    postorder = postorder(callees, roots, new HashSet<>());
  }

  /** Returns whether a method is another, or calls it directly or not. */
  boolean leadsTo(M caller, M callee) {
    return postorder(callers, List.of(callee), new HashSet<>()).contains(caller);
  }

  /**
   * Updates each method, and again after any change to one that it calls.
   *
   * @param update returns whether it changed the result for a method
   */
  void solve(Predicate<M> update) {
    Set<M> stale = new HashSet<>(postorder);
    for (List<M> component : components()) {
      // Whole sweeps gather the changes. Going back after each repeats most of the work.
      while (component.stream().anyMatch(stale::contains)) {
        for (M method : component) {
          if (stale.remove(method) && update.test(method)) {
            stale.addAll(callers.getOrDefault(method, Set.of()));
          }
        }
      }
    }
  }

  /** Finds the components by Kosaraju's algorithm. Each is in postorder, as is the whole. */
  private List<List<M>> components() {
    Map<M, List<M>> componentOf = new HashMap<>();
    List<List<M>> components = new ArrayList<>();
    Set<M> seen = new HashSet<>();
    for (int i = postorder.size() - 1; i >= 0; i--) {
      List<M> component = new ArrayList<>();
      postorder(callers, List.of(postorder.get(i)), seen)
          .forEach(member -> componentOf.put(member, component));
      components.add(component);
    }
    postorder.forEach(method -> Objects.requireNonNull(componentOf.get(method)).add(method));
    components.removeIf(List::isEmpty);
    Collections.reverse(components);
    return components;
  }

  private List<M> postorder(Map<M, Set<M>> edges, Collection<M> starts, Set<M> seen) {
    List<M> order = new ArrayList<>();
    starts.forEach(start -> visit(start, edges, seen, order));
    return order;
  }

  private void visit(M method, Map<M, Set<M>> edges, Set<M> seen, List<M> order) {
    if (seen.add(method)) {
      edges.getOrDefault(method, Set.of()).forEach(next -> visit(next, edges, seen, order));
      order.add(method);
    }
  }
}
