package dev.tangens.processor;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.activity.Port;
import dev.tangens.processor.activity.Root;
import dev.tangens.processor.activity.Unchanged;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Annotations;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.Reporter;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.linearize.Aliasing;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.linearize.Specializations;
import dev.tangens.processor.linearize.Twin;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Takes annotated methods from their declarations to linear code, and says what is wrong with them.
 */
final class Planner {
  private final Host host;
  private final SourceProgram program;
  private final Options options;
  private final Attempts attempts;
  private final Map<ExecutableElement, String> notes = new LinkedHashMap<>();

  Planner(Host host, SourceProgram program, Options options, Attempts attempts) {
    this.host = host;
    this.program = program;
    this.options = options;
    this.attempts = attempts;
  }

  /** Returns what {@code -Atangens.report} has to say about each method. */
  Map<ExecutableElement, String> notes() {
    return notes;
  }

  @Nullable Signature read(ExecutableElement element) {
    if (host.mentionsUnknownType(element)
        || Annotations.on(element, Signature.ANNOTATION).stream().anyMatch(Annotations::isBroken)) {
      throw new Refusal(
          Problem.UNREADABLE.at(Place.NONE, element, "its declaration names something unknown"));
    }
    Method method = program.method(element);
    if (method == null || !method.owner().has(Trait.SOURCE)) {
      throw new Refusal(
          Problem.NO_BODY.at(Place.NONE, element, "the compiler does not give it out"));
    }
    Method entry =
        program.dispatcher(
            method,
            element.getParameters().stream().map(each -> each.getSimpleName().toString()).toList());
    Signature signature =
        Signature.read(element, method, entry, finding -> attempts.report(finding, element));
    if (program.body(method) == null && !method.has(Trait.ABSTRACT)) {
      Program.Obstacle obstacle = program.obstacle(method);
      throw new Refusal(
          obstacle == null
              ? Problem.NO_BODY.at(Place.NONE, method, "it has no body")
              : Problem.of(obstacle, method));
    }
    return signature;
  }

  /** Plans the methods, and then the residuals of the solvers that they turn out to call. */
  List<Plan> plan(List<Signature> signatures, Analysis analysis, Specializations twins) {
    List<Plan> plans =
        attempts.each(
            signatures, Signature::element, signature -> linearize(signature, analysis, twins));
    for (int i = 0; i < twins.residuals().size(); i++) {
      BlackBox.Root solver = twins.residuals().get(i);
      Signature residual =
          Signature.ofResidual(
              Objects.requireNonNull(program.element(solver.residual())),
              solver.residual(),
              solver.entry(),
              solver.jacobian());
      plans.addAll(
          attempts.each(
              List.of(residual),
              unused -> signatures.get(0).element(),
              signature -> linearize(signature, analysis, twins)));
    }
    return plans;
  }

  private Plan linearize(Signature signature, Analysis analysis, Specializations twins) {
    Set<Port> outputs = new LinkedHashSet<>();
    signature.outputs().values().forEach(outputs::addAll);
    Root root =
        new Root(analysis, signature.entry(), signature.inputs(), outputs, signature.given());
    List<Finding> findings = new ArrayList<>();
    signature
        .outputs()
        .forEach(
            (output, ports) -> {
              if (!root.reaches(ports) && !program.lacksReturn()) {
                findings.add(Problem.CONSTANT_OUTPUT.at(Place.NONE, output));
              }
            });
    root.equalities().forEach(test -> findings.add(test.finding()));
    Set<String> suppressed = Reporter.suppressed(signature.element());
    Pattern pattern = root.pattern(true, false, suppressed);
    if (!options.prune()) {
      // What is refused must not depend on the option, so a pruned run still decides that.
      Specializations pruned = new Specializations(analysis, true, Set.of());
      pruned.addRoot(pattern, false);
      findings.addAll(pruned.takeFindings());
      pattern = root.pattern(false, false, suppressed);
    }
    int known = twins.twins().size();
    String twin = twins.addRoot(pattern, false);
    List<Twin> made = List.copyOf(twins.twins().subList(known, twins.twins().size()));
    Pattern second = root.pattern(options.prune(), true, suppressed);
    Plan.Curved curved =
        signature.order() == 2 ? new Plan.Curved(twins.addRoot(second, true), second) : null;
    findings.addAll(twins.takeFindings());
    boolean refused = findings.stream().anyMatch(finding -> !finding.problem().isWarning());
    findings.stream()
        .filter(finding -> !refused || finding.problem() != Problem.CONSTANT_OUTPUT)
        .forEach(finding -> attempts.report(finding, signature.element()));
    Set<Integer> written =
        IntStream.range(0, signature.parameters().size())
            .filter(root::writes)
            .boxed()
            .collect(Collectors.toSet());
    Unchanged constants =
        Unchanged.of(
            analysis,
            root,
            signature.entry(),
            !signature.entry().equals(signature.method()),
            signature.given());
    Plan plan =
        new Plan(
            signature,
            twin,
            curved,
            pattern,
            written,
            Aliasing.of(analysis, root, signature),
            constants,
            root.stability());
    if (options.report() && signature.exposed()) {
      notes.put(
          signature.element(),
          ActivityReport.of(plan, root.pattern(false, false, suppressed), made, analysis));
    }
    return plan;
  }
}
