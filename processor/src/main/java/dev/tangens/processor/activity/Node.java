package dev.tangens.processor.activity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** A value, or all the values in one part of the heap. */
final class Node {
  /** What a node does with what flows into it. */
  enum Role {
    PLAIN,
    /** It merges the definitions of a variable. */
    JOIN,
    /** It passes values on without their derivatives. */
    LOSS
  }

  final Role role;
  final List<Node> inputs = new ArrayList<>(2);
  final List<Node> outputs = new ArrayList<>(2);

  Node() {
    this(Role.PLAIN);
  }

  Node(Role role) {
    this.role = role;
  }

  /** Makes this node depend on another. */
  void from(Node source) {
    if (source != this) {
      inputs.add(source);
      source.outputs.add(this);
    }
  }

  /** Returns what the seeds reach along some edges, without going on from a barrier. */
  static Set<Node> reach(
      Collection<Node> seeds, Function<Node, List<Node>> edges, Predicate<Node> barrier) {
    Set<Node> reached = new LinkedHashSet<>(seeds);
    Deque<Node> pending = new ArrayDeque<>(reached);
    while (!pending.isEmpty()) {
      for (Node next : edges.apply(pending.pop())) {
        if (reached.add(next) && !barrier.test(next)) {
          pending.push(next);
        }
      }
    }
    return reached;
  }

  static Set<Node> downstream(Collection<Node> seeds) {
    return reach(seeds, node -> node.outputs, node -> false);
  }

  static Set<Node> upstream(Collection<Node> seeds) {
    return reach(seeds, node -> node.inputs, node -> false);
  }
}
