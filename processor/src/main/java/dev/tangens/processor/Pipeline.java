package dev.tangens.processor;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.emit.TangentsClass;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.inspect.Dump;
import dev.tangens.processor.inspect.Verifier;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Planner;
import dev.tangens.processor.lower.Lowering;
import dev.tangens.processor.optimize.Optimizer;
import dev.tangens.processor.request.Requests;
import dev.tangens.processor.request.Signature;
import dev.tangens.processor.split.Splitter;
import dev.tangens.processor.transpose.Adjoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Turns the annotated methods of one class into its class of twins. */
final class Pipeline {
  /**
   * What came of them.
   *
   * @param source the twins of those that were not refused, if there are any
   * @param jobs those methods, as they were printed
   * @param dump the code after each stage, if that was asked for
   */
  record Result(@Nullable String source, List<Job> jobs, List<Blame.Report> reports, String dump) {}

  private final Host host;
  private final SourceProgram program;
  private final Options options;
  private final Blame blame = new Blame();
  private final Dump dump = new Dump();
  private final SecondOrders secondOrders;

  Pipeline(Host host, SourceProgram program, Options options) {
    this.host = host;
    this.program = program;
    this.options = options;
    this.secondOrders = new SecondOrders(program);
  }

  Result run(List<ExecutableElement> methods) {
    List<Signature> requests =
        blame.each(
            methods,
            method -> method,
            method -> Requests.read(method, host, program, blame.on(method)));
    requests.stream().filter(request -> request.order() == 2).forEach(secondOrders::derive);
    List<Job> jobs = inspect("linearize", linearize(requests));
    jobs = stage("optimize", jobs, all -> new Optimizer(all, program, this::verify));
    jobs = stage("transpose", jobs, all -> new Adjoints(all, program));
    jobs = stage("lower", jobs, all -> new Lowering(all, options.simd()));
    jobs = stage("split", jobs, all -> Splitter.stage(program));
    return emit(jobs);
  }

  /** The analysis serves all methods at once, so it starts again without those that break it. */
  private List<Job> linearize(List<Signature> requests) {
    if (requests.isEmpty()) {
      return List.of();
    }
    List<Signature> all = requests.stream().flatMap(secondOrders::withDerived).toList();
    Analysis analysis;
    try {
      analysis = new Analysis(program, all.stream().map(Signature::entry).toList());
    } catch (Analysis.Failure failure) {
      if (secondOrders.giveUp(failure)) {
        return linearize(requests);
      }
      List<Signature> rest = new ArrayList<>();
      for (Signature request : requests) {
        if (failure.roots().contains(request.entry())) {
          blame
              .on(request.element())
              .accept(Blame.explain(Objects.requireNonNull(failure.getCause())));
        } else {
          rest.add(request);
        }
      }
      return linearize(rest);
    }
    Planner planner =
        new Planner(program, analysis, all, options.prune(), options.report() || options.dump());
    List<Job> jobs =
        blame
            .each(
                requests,
                Signature::element,
                request -> secondOrders.linearize(request, planner, blame.on(request.element())))
            .stream()
            .flatMap(List::stream)
            .toList();
    if (options.dump()) {
      dump.stage("front end");
      Job.linearTwins(jobs).values().stream()
          .map(Twin::method)
          .distinct()
          .forEach(method -> dump.add(analysis.flow(method).body()));
      dump.stage("activity");
      jobs.forEach(job -> dump.add(job.plan().signature().method(), job.notes()));
    }
    return jobs;
  }

  /** Runs a stage, which first looks at all jobs and then takes one at a time. */
  private List<Job> stage(
      String name, List<Job> jobs, Function<List<Job>, UnaryOperator<Job>> prepare) {
    UnaryOperator<Job> stage =
        jobs.isEmpty() ? null : blame.attempt(method(jobs.get(0)), () -> prepare.apply(jobs));
    return stage == null ? List.of() : inspect(name, blame.each(jobs, Pipeline::method, stage));
  }

  private List<Job> inspect(String stage, List<Job> jobs) {
    if (options.dump()) {
      dump.stage(stage);
      jobs.forEach(job -> job.twins().forEach(dump::add));
    }
    return !options.verify()
        ? jobs
        : blame.each(
            jobs,
            Pipeline::method,
            job -> {
              Verifier.check(stage, job.twins());
              return job;
            });
  }

  private void verify(Twin twin) {
    if (options.verify()) {
      Verifier.check(twin);
    }
  }

  private Result emit(List<Job> jobs) {
    if (jobs.isEmpty()) {
      return new Result(null, jobs, blame.reports(), dump.toString());
    }
    TypeElement owner = Host.owner(method(jobs.get(0)));
    TangentsClass output =
        new TangentsClass(
            owner,
            name -> host.hasNeighbour(owner, name),
            program,
            type -> Optimizer.tidy(program.closure(type)),
            options.simd());
    List<Job> added = blame.each(jobs, Pipeline::method, output::add);
    return added.size() < jobs.size()
        ? emit(added)
        : new Result(
            blame.attempt(method(jobs.get(0)), output::print),
            jobs,
            blame.reports(),
            dump.toString());
  }

  static ExecutableElement method(Job job) {
    return job.plan().signature().element();
  }
}
