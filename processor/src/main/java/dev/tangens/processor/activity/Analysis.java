package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The graphs of all methods that some annotated ones can reach. */
public final class Analysis {
  private final Program program;
  private final CallGraph callGraph;
  private final Map<Method, Flow> flows = new HashMap<>();
  private final Map<Method, Summary> summaries = new HashMap<>();
  private @Nullable Method current;

  /** Says that the analysis broke down, in code that some of its roots lead to. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Method> roots;

    private Failure(Throwable cause, List<Method> roots) {
      super(cause);
      this.roots = roots;
    }

    public List<Method> roots() {
      return roots;
    }
  }

  /** Analyses the roots together, or throws a {@link Failure}. */
  public Analysis(Program program, List<Method> roots) {
    this.program = program;
    this.callGraph = new CallGraph(program, roots);
    try {
      callGraph.build(roots);
      summarize(roots);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      List<Method> culprits = roots.stream().filter(this::leadsToFailure).toList();
      throw new Failure(e, culprits.isEmpty() ? roots : culprits);
    }
  }

  private boolean leadsToFailure(Method root) {
    Set<Method> seen = new HashSet<>();
    calleesFirst(root, seen, new ArrayList<>());
    return seen.contains(current == null ? callGraph.current() : current);
  }

  private void summarize(List<Method> roots) {
    Map<Method, Set<Method>> callers = new HashMap<>();
    callGraph
        .edges()
        .forEach(
            (caller, callees) ->
                callees.forEach(
                    callee ->
                        callers
                            .computeIfAbsent(callee, unused -> new LinkedHashSet<>())
                            .add(caller)));
    List<Method> order = new ArrayList<>();
    Set<Method> seen = new HashSet<>();
    roots.forEach(root -> calleesFirst(root, seen, order));
    Map<Method, Integer> ranks = new HashMap<>();
    order.forEach(method -> ranks.put(method, ranks.size()));
    // Only recursion brings a method back: its summary grows until it holds.
    TreeSet<Method> pending =
        new TreeSet<>(Comparator.comparing(method -> ranks.getOrDefault(method, 0)));
    pending.addAll(order);
    for (Method method = pending.pollFirst(); method != null; method = pending.pollFirst()) {
      current = method;
      Flow flow = FlowBuilder.build(callGraph.body(method), callGraph, this::summary);
      Summary summary = Summary.of(flow.graph, flow.positions);
      flows.put(method, flow);
      if (!summary.equals(summaries.put(method, summary))) {
        pending.addAll(callers.getOrDefault(method, Set.of()));
      }
    }
  }

  private void calleesFirst(Method method, Set<Method> seen, List<Method> order) {
    if (seen.add(method)) {
      callGraph
          .edges()
          .getOrDefault(method, Set.of())
          .forEach(callee -> calleesFirst(callee, seen, order));
      order.add(method);
    }
  }

  Summary summary(Method method) {
    Summary summary = summaries.get(method);
    return summary != null
        ? summary
        : Summary.empty(callGraph.body(method).parameters().size() + 1);
  }

  public Program program() {
    return program;
  }

  public CallGraph callGraph() {
    return callGraph;
  }

  public Flow flow(Method method) {
    return Objects.requireNonNull(flows.get(method));
  }
}
