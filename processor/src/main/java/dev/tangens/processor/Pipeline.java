package dev.tangens.processor;

import com.palantir.javapoet.MethodSpec;
import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.emit.TangentsClass;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.linearize.Specializations;
import dev.tangens.processor.linearize.Twin;
import dev.tangens.processor.optimize.Inliner;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.request.Signature;
import dev.tangens.processor.transpose.Adjoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Turns the annotated methods of one class into its class of twins. */
final class Pipeline {
  private final Host host;
  private final SourceProgram program;
  private final Options options;
  private final Attempts attempts = new Attempts();

  Pipeline(Host host, SourceProgram program, Options options) {
    this.host = host;
    this.program = program;
    this.options = options;
  }

  Outcome run(List<ExecutableElement> methods) {
    Planner planner = new Planner(host, program, options, attempts);
    ExecutableElement first = methods.get(0);
    List<Signature> signatures = attempts.each(methods, method -> method, planner::read);
    Analysis analysis = attempts.forAll(first, () -> analyse(signatures));
    if (analysis == null || signatures.isEmpty()) {
      return attempts.outcome(null, planner.notes());
    }
    Specializations twins = new Specializations(analysis, options.prune(), names(signatures));
    List<Plan> plans = planner.plan(signatures, analysis, twins);
    String source =
        attempts.forAll(first, () -> emit(Host.owner(first), plans, optimize(plans, twins)));
    return attempts.outcome(source, planner.notes());
  }

  private Analysis analyse(List<Signature> signatures) {
    return new Analysis(program, signatures.stream().map(Signature::entry).toList());
  }

  private static Set<String> names(List<Signature> signatures) {
    return signatures.stream().flatMap(TangentsClass::methodNames).collect(Collectors.toSet());
  }

  private List<Twin> optimize(List<Plan> plans, Specializations twins) {
    Set<String> roots =
        plans.stream()
            .flatMap(plan -> Stream.concat(Stream.of(plan), plan.curved().stream()))
            .map(Plan::twin)
            .collect(Collectors.toSet());
    return attempts.anyFailed() ? List.of() : Inliner.apply(twins.twins(), roots, program);
  }

  /** Signatures are made even after a failure, so that one build reports their clashes too. */
  private @Nullable String emit(TypeElement owner, List<Plan> plans, List<Twin> twins) {
    Adjoints adjoints = new Adjoints(attempts.anyFailed() ? List.of() : plans, twins);
    TangentsClass output =
        new TangentsClass(
            owner, name -> host.hasNeighbour(owner, name), program, adjoints, options.simd());
    List<MethodSpec> entries = entries(plans, output);
    return attempts.anyFailed() ? null : output.build(entries, twins);
  }

  private List<MethodSpec> entries(List<Plan> plans, TangentsClass output) {
    List<MethodSpec> all = new ArrayList<>();
    Map<String, Method> owners = new HashMap<>();
    for (Plan plan : plans) {
      Signature signature = plan.signature();
      for (MethodSpec entry :
          Objects.requireNonNullElse(
              attempts.attempt(signature.element(), () -> output.entries(plan)),
              List.<MethodSpec>of())) {
        String erased =
            entry.name()
                + entry.parameters().stream()
                    .map(each -> each.type().toString().replaceAll("<.*>", ""))
                    .toList();
        Method other = owners.putIfAbsent(erased, signature.method());
        if (other != null) {
          attempts.report(
              Problem.NAME_CLASH.at(
                  Place.NONE, "The twins of " + signature.method(), "those of " + other),
              signature.element());
          break;
        }
        all.add(entry);
      }
    }
    return all;
  }
}
