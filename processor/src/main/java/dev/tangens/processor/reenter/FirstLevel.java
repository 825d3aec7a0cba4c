package dev.tangens.processor.reenter;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.linearize.Planner;
import dev.tangens.processor.lower.Lowering;
import dev.tangens.processor.optimize.Optimizer;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Signature;
import dev.tangens.processor.transpose.Adjoints;
import java.util.List;

/**
 * The first derivative of one method, compiled apart, in the form that can be differentiated again.
 */
final class FirstLevel {
  private final SourceProgram program;
  private final Job job;

  /** Compiles the tangent, or throws a {@link Refusal}. */
  FirstLevel(SourceProgram program, Signature given) {
    this.program = program;
    Signature signature = given.inner();
    Analysis analysis = analyse(signature.entry());
    Job linear =
        new Planner(program, analysis, List.of(signature), true, false)
            .linearize(signature, Refusal::unlessWarning);
    job = new Optimizer(List.of(linear), program, unused -> {}).apply(linear);
  }

  private Analysis analyse(Method entry) {
    try {
      return new Analysis(program, List.of(entry));
    } catch (Analysis.Failure failure) {
      throw failure.getCause() instanceof Refusal refusal ? refusal : failure;
    }
  }

  /** Returns whether nothing can tell how often the method has run. */
  boolean isPure() {
    return plan().written().isEmpty() && !hasEffects();
  }

  /** Returns whether it may change anything but its arguments' arrays. */
  boolean hasEffects() {
    return Adjoints.hasEffects(job, program);
  }

  Plan plan() {
    return job.plan();
  }

  /** Returns the linear twin, and then all that it calls. */
  List<Twin> tangent() {
    return Twin.reachable(List.of(plan().twin()), Job.linearTwins(List.of(job))::get);
  }

  /** Returns the same with the arithmetic of the generated twin, which rounds as that does. */
  List<Twin> scalar() {
    return new Lowering(List.of(job), false).apply(job).twins();
  }

  /** Returns the adjoint, and then all that it calls. */
  List<Twin> adjoint() {
    Job reversed = Adjoints.plain(job, program);
    if (reversed.gradient() instanceof Job.Gradient.Taped taped) {
      throw Models.refusal(taped.reason());
    }
    return reversed.twins().stream().filter(twin -> twin.kind() != Twin.Kind.LINEAR).toList();
  }
}
