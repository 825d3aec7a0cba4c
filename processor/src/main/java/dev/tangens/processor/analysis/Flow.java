package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One method's graph, and which of its nodes belongs to which piece of code. */
public final class Flow {
  /** An operation whose result may depend on a value without carrying its derivative. */
  record Loss(Node node, Expr operation) {}

  final Body body;
  final Graph graph = new Graph();
  final List<Value> positions = new ArrayList<>();
  final IdentityHashMap<Expr, Value> values = new IdentityHashMap<>();
  final Map<Variable, Region> regions = new HashMap<>();

  /** The nodes of declarations and of assignments to variables. */
  final IdentityHashMap<Stmt, Node> definitions = new IdentityHashMap<>();

  final IdentityHashMap<Expr, List<Site>> sites = new IdentityHashMap<>();

  /** Visible methods that unseen code may call, with the call that hands them over. */
  final List<Map.Entry<Expr.Call, Site>> callbacks = new ArrayList<>();

  final Map<Box.Partial, Expr.Call> rules = new HashMap<>();
  final List<Loss> losses = new ArrayList<>();

  Flow(Body body) {
    this.body = body;
  }

  /** Returns the body, in which each expression and statement is an object of its own. */
  public Body body() {
    return body;
  }

  /** Returns the visible methods that a call may run. */
  public List<Site> sites(Expr.Call call) {
    return sites.getOrDefault(call, List.of());
  }

  /** Returns the call of a supplied rule, in the code that stands for its method. */
  public Expr.Call rule(Box.Partial partial) {
    return Objects.requireNonNull(rules.get(partial));
  }

  Region region(Variable variable) {
    return regions.computeIfAbsent(variable, unused -> new Region());
  }
}
