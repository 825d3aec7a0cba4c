package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.activity.Port;
import dev.tangens.processor.activity.Ports;
import dev.tangens.processor.activity.Purity;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.activity.Unchanged;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Reporter;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Signature;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes annotated methods to linear code, and says what is wrong with them. */
public final class Planner {
  private final SourceProgram program;
  private final Analysis analysis;
  private final Specializations twins;
  private final boolean prune;
  private final boolean explain;

  /**
   * Prepares for the methods of one class.
   *
   * @param prune whether to leave out derivatives that reach no output
   * @param explain whether to note what was found
   */
  public Planner(
      SourceProgram program,
      Analysis analysis,
      List<Signature> signatures,
      boolean prune,
      boolean explain) {
    this.program = program;
    this.analysis = analysis;
    this.prune = prune;
    this.explain = explain;
    this.twins =
        new Specializations(
            analysis,
            prune,
            signatures.stream().allMatch(each -> each.purpose() == Signature.Purpose.INNER),
            signatures.stream().flatMap(Signature::generatedNames).collect(Collectors.toSet()));
  }

  /** Linearises a method, and then the residuals of the solvers that it turns out to call. */
  public Job linearize(Signature signature, Consumer<Finding> report) {
    List<Plan> plans = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    Map<String, Twin> all = new LinkedHashMap<>();
    List<Finding> findings = new ArrayList<>();
    Deque<Signature> pending = new ArrayDeque<>(List.of(signature));
    Set<BlackBox.Root> solvers = new HashSet<>();
    while (!pending.isEmpty()) {
      Plan plan = plan(pending.remove(), findings, notes);
      plans.add(plan);
      for (Twin twin : twins.from(plan.twin())) {
        all.put(twin.name(), twin);
        findings.addAll(twins.findings(twin));
        Stmts.walkExpressions(
            twin.statements(),
            expr -> {
              if (expr instanceof Expr.Apply apply
                  && apply.op() instanceof Op.ResidualJacobian jacobian
                  && solvers.add(jacobian.solver())) {
                pending.add(residual(jacobian.solver()));
              }
            });
      }
    }
    boolean refused = findings.stream().anyMatch(finding -> !finding.problem().isWarning());
    findings.stream()
        .filter(finding -> !refused || finding.problem() != Problem.CONSTANT_OUTPUT)
        .forEach(report);
    List<String> throwing =
        all.values().stream()
            .filter(
                twin ->
                    Stmts.any(
                        twin.statements(),
                        each ->
                            each instanceof Stmt.Throw exit && exit.value().is(HostOp.UNSUPPORTED)))
            .map(twin -> twin.method().toString())
            .distinct()
            .toList();
    return new Job(
            plans,
            List.copyOf(all.values()),
            new Job.Gradient.Taped("it has no adjoint yet"),
            notes)
        .noting("refused, and so throw if they are reached", throwing);
  }

  private Signature residual(BlackBox.Root solver) {
    return Signature.ofResidual(
        Objects.requireNonNull(program.element(solver.residual())),
        solver.residual(),
        solver.entry(),
        solver.jacobian());
  }

  private Plan plan(Signature signature, List<Finding> findings, List<String> notes) {
    Map<String, Set<Port>> outputs = Ports.outputs(signature);
    Set<Port> wanted = new LinkedHashSet<>();
    outputs.values().forEach(wanted::addAll);
    Root root =
        new Root(analysis, signature.entry(), Ports.inputs(signature), wanted, signature.given());
    outputs.forEach(
        (output, ports) -> {
          if (!root.reaches(ports) && !program.lacksReturn()) {
            findings.add(Problem.CONSTANT_OUTPUT.at(Place.NONE, output));
          }
        });
    root.equalities().forEach(test -> findings.add(test.finding()));
    Set<String> suppressed = new HashSet<>(Reporter.suppressed(signature.element()));
    if (signature.purpose() == Signature.Purpose.DERIVED) {
      // The code has these warnings already, from its first level.
      suppressed.addAll(List.of(Problem.SHORTCUT.tag(), Problem.SEARCH.tag()));
    }
    if (!prune) {
      // What is refused must not depend on the option, so a pruned run still decides that.
      Specializations pruned = new Specializations(analysis, true, false, Set.of());
      pruned
          .from(pruned.addRoot(root.pattern(true, suppressed)))
          .forEach(twin -> findings.addAll(pruned.findings(twin)));
    }
    Pattern pattern = root.pattern(prune, suppressed);
    String twin = twins.addRoot(pattern);
    if (explain && signature.exposed()) {
      notes.addAll(
          ActivityReport.of(
              twins.from(twin).stream().map(twins::pattern).toList(),
              root.pattern(false, suppressed),
              analysis));
    }
    List<Parameter> parameters = signature.parameters();
    int count = parameters.size();
    return new Plan(
        signature,
        twin,
        positions(
            count + 1,
            i ->
                pattern.carries(
                    i, i < count ? parameters.get(i).type() : signature.method().result())),
        positions(count, root::writes),
        Aliasing.of(analysis, root, signature),
        Unchanged.of(
            analysis,
            root,
            signature.entry(),
            !signature.entry().equals(signature.method()),
            signature.given()),
        root.stability(),
        analysis.callGraph(),
        promises(signature, root));
  }

  /** An array that an input reaches is active throughout, so its first contents are too. */
  private Plan.Promises promises(Signature signature, Root root) {
    if (!signature.isPublished()) {
      return new Plan.Promises(false, false);
    }
    List<Parameter> parameters = signature.parameters();
    Set<Integer> outputs =
        positions(parameters.size(), i -> parameters.get(i).output() && !parameters.get(i).input());
    return new Plan.Promises(
        Purity.holds(analysis, signature.entry()),
        !outputs.isEmpty() && outputs.stream().allMatch(root::varies));
  }

  private static Set<Integer> positions(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().collect(Collectors.toSet());
  }
}
