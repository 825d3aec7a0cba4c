package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which definition of each variable reaches the present point of a walk through a body. */
final class Definitions {
  /** Null where control cannot be. */
  private @Nullable Map<Variable, Node> current = new HashMap<>();

  /** Inside a try statement control may leave at any point, so all definitions are merged. */
  private final Map<Variable, Node> merged = new HashMap<>();

  private final Map<Stmt, List<Map<Variable, Node>>> jumps = new HashMap<>();

  Node get(Variable variable) {
    Node node = merged.get(variable);
    if (node == null && current != null) {
      node = current.get(variable);
    }
    return node == null ? new Node() : node;
  }

  void set(Variable variable, Node definition) {
    Node all = merged.get(variable);
    if (all != null) {
      all.from(definition);
    }
    if (current != null) {
      current.put(variable, all != null ? all : definition);
    }
  }

  /** Returns the present state, for another path to start from. */
  @Nullable Map<Variable, Node> save() {
    return current == null ? null : new HashMap<>(current);
  }

  /** Moves to another state, and returns the present one. */
  @Nullable Map<Variable, Node> swap(@Nullable Map<Variable, Node> state) {
    Map<Variable, Node> before = current;
    current = state;
    return before;
  }

  /** Lets another path arrive here. */
  void join(@Nullable Map<Variable, Node> other) {
    if (current == null || other == null) {
      current = current == null && other != null ? new HashMap<>(other) : current;
      return;
    }
    current.replaceAll(
        (variable, node) -> {
          Node theirs = other.getOrDefault(variable, node);
          return theirs == node ? node : joinOf(node, theirs);
        });
  }

  /** Leaves by a jump; {@link #land} is where it arrives. */
  void jump(Stmt jump) {
    Map<Variable, Node> state = swap(null);
    if (state != null) {
      jumps.computeIfAbsent(jump, unused -> new ArrayList<>()).add(state);
    }
  }

  void land(Stmt jump) {
    Objects.requireNonNullElse(jumps.remove(jump), List.<Map<Variable, Node>>of())
        .forEach(this::join);
  }

  /** Gives each variable a join, which later definitions can flow back into, and returns those. */
  Map<Variable, Node> open(Set<Variable> variables) {
    Map<Variable, Node> joins = new LinkedHashMap<>();
    for (Variable variable : variables) {
      if (current != null && current.containsKey(variable) && !merged.containsKey(variable)) {
        joins.put(variable, joinOf(get(variable)));
      }
    }
    if (current != null) {
      current.putAll(joins);
    }
    return joins;
  }

  /** Walks some code while every definition of these variables reaches every use. */
  void merging(Set<Variable> variables, Runnable walk) {
    Map<Variable, Node> joins = open(variables);
    merged.putAll(joins);
    walk.run();
    merged.keySet().removeAll(joins.keySet());
  }

  private static Node joinOf(Node... definitions) {
    Node join = new Node(Node.Role.JOIN);
    Stream.of(definitions).forEach(join::from);
    return join;
  }
}
