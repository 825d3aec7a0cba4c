package dev.tangens.it.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Checks that all contenders agree, runs the benchmarks and prints a Markdown table. */
public final class Benchmarks {
  private Benchmarks() {}

  /** Takes JMH's command line, such as a regular expression that picks benchmarks. */
  public static void main(String[] args) throws CommandLineOptionException, RunnerException {
    Options options =
        new OptionsBuilder()
            .parent(new CommandLineOptions(args))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .build();
    checkAgreement();
    System.out.printf("All contenders agree. Timing them on Java %s.%n%n", Runtime.version());
    List<Timing> timings = new Runner(options).run().stream().map(Benchmarks::timing).toList();
    System.out.print(RatioTable.markdown(timings));
  }

  static void checkAgreement() {
    new BrusselatorBenchmark().checkAgreement();
    new LennardJonesBenchmark().checkAgreement();
    new BlackBenchmark().checkAgreement();
    new SpringsBenchmark().checkAgreement();
    JacobianBenchmark.checkAgreement();
    new StiffBenchmark().checkAgreement();
    GradientBenchmark.checkAgreement();
    new HessianBenchmark().checkAgreement();
  }

  private static Timing timing(RunResult result) {
    String name = result.getParams().getBenchmark();
    String variant = result.getParams().getParam("problem");
    return new Timing(
        name.substring(
                Benchmarks.class.getPackageName().length() + 1, name.lastIndexOf("Benchmark."))
            + (variant == null ? "" : ", " + variant),
        name.substring(name.lastIndexOf('.') + 1),
        result.getPrimaryResult().getScore(),
        result.getPrimaryResult().getScoreError(),
        // The least of the iterations, because the profiler counts its own start-up in the first.
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getMin());
  }
}
