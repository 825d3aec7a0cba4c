package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
      new BottomUp<>(callGraph.edges(), roots).solve(this::summarize);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      List<Method> culprits = culprits(roots);
      throw new Failure(e, culprits.isEmpty() ? roots : culprits);
    }
  }

  /** Returns the roots that lead to the method where the analysis stopped. */
  private List<Method> culprits(List<Method> roots) {
    Method last = current == null ? callGraph.current() : current;
    BottomUp<Method> calls = new BottomUp<>(callGraph.edges(), roots);
    return roots.stream().filter(root -> last != null && calls.leadsTo(root, last)).toList();
  }

  /** Returns whether the summary changed. In a recursion it grows until it holds. */
  private boolean summarize(Method method) {
    current = method;
    Flow flow = FlowBuilder.build(callGraph.body(method), callGraph, this::summary);
    Summary summary = Summary.of(flow.graph, flow.positions);
    flows.put(method, flow);
    return !summary.equals(summaries.put(method, summary));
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
