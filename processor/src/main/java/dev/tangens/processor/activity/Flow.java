package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One method's graph, and which of its nodes belongs to which piece of code. */
public final class Flow {
  /** An operation whose result may depend on a value without carrying its derivative. */
  record Loss(Node node, Expr operation) {}

  /**
   * A visible method that unseen code may call.
   *
   * @param orders whether its result is only compared
   */
  record Callback(Expr operation, Site site, boolean orders) {}

  /**
   * A loop's test for convergence.
   *
   * @param onGuess whether it can end the loop before any step is taken
   */
  public record Convergence(Stmt.Loop loop, boolean onGuess) {}

  final Body body;
  final Graph graph = new Graph();
  final List<Value> positions = new ArrayList<>();
  final IdentityHashMap<Expr, Value> values = new IdentityHashMap<>();
  final Map<Variable, Region> regions = new HashMap<>();

  /** The nodes of declarations and of assignments to variables. */
  final IdentityHashMap<Stmt, Node> definitions = new IdentityHashMap<>();

  final IdentityHashMap<Expr, List<Site>> sites = new IdentityHashMap<>();

  final List<Callback> callbacks = new ArrayList<>();

  final List<Loss> losses = new ArrayList<>();

  /** The doubts about each expression, each loop, and the body as a whole. */
  final IdentityHashMap<Object, Set<Doubt>> doubts = new IdentityHashMap<>();

  /** The calls whose code without a twin may write older arrays. */
  final Set<Object> lends = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The calls whose visible code without a twin uses older arrays. */
  final Set<Object> readers = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Those of them where that code runs other code that is not visible. */
  final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The calls whose code without a twin may return an operand, or a buffer of its own. */
  final Set<Object> aliasing = Collections.newSetFromMap(new IdentityHashMap<>());

  final IdentityHashMap<Expr, Convergence> convergences = new IdentityHashMap<>();

  /** For each comparison that is a test for equality, the side that is zero when it holds. */
  final IdentityHashMap<Expr, Expr> distances = new IdentityHashMap<>();

  final IdentityHashMap<Expr, Tie.Sign> ties = new IdentityHashMap<>();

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

  /** Returns a loop's own tests for convergence. */
  public List<Expr> convergenceTests(Stmt loop) {
    List<Expr> tests = new ArrayList<>();
    if (convergences.values().stream().anyMatch(each -> each.loop() == loop)) {
      Stmts.walkExpressions(
          List.of(loop),
          expr -> {
            if (convergences.containsKey(expr) && convergence(expr).loop() == loop) {
              tests.add(expr);
            }
          });
    }
    return tests;
  }

  public Convergence convergence(Expr test) {
    return Objects.requireNonNull(convergences.get(test));
  }

  public @Nullable Expr distanceIn(Expr.Binary test) {
    return distances.get(test);
  }

  public Tie.@Nullable Sign tieAt(Expr expr) {
    return ties.get(expr);
  }

  public boolean mayLend(Expr.Call call) {
    return lends.contains(call);
  }

  public boolean isOpen(Expr.Call call) {
    return open.contains(call);
  }

  public boolean mayReturnAlias(Expr.Call call) {
    return aliasing.contains(call);
  }

  public boolean usesOlderArrays(Expr.Call call) {
    return readers.contains(call);
  }

  /** Adds a doubt about some code, and returns the node that an input must reach for it to hold. */
  Node doubt(Object code, Doubt doubt) {
    doubts.computeIfAbsent(code, unused -> new LinkedHashSet<>()).add(doubt);
    return graph.into(doubt);
  }

  /** Returns a new node through which an operation passes values on without their derivatives. */
  Node loss(Expr operation) {
    Node loss = new Node(Node.Role.LOSS);
    losses.add(new Loss(loss, operation));
    return loss;
  }

  Region region(Variable variable) {
    return regions.computeIfAbsent(variable, unused -> new Region());
  }
}
