package dev.tangens.it.benchmark;

import dev.tangens.it.benchmark.report.Report;
import dev.tangens.it.benchmark.report.Timing;
import dev.tangens.it.benchmark.report.Timings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Checks that all contenders agree, times them, prints Markdown tables and draws a chart. */
public final class Benchmarks {
  private static final Path CHART = Path.of("target", "benchmark.svg");

  /** The benchmarks that run a second time, on the SIMD build. */
  private static final List<String> SIMD =
      List.of(
          BrusselatorBenchmark.class.getName() + ".denseTwin",
          LennardJonesBenchmark.class.getName() + ".denseTwin",
          CompressedBenchmark.class.getName() + ".compressedTwin");

  private Benchmarks() {}

  /** Takes JMH's command line, such as a regular expression that picks benchmarks. */
  public static void main(String[] args)
      throws CommandLineOptionException, RunnerException, IOException {
    Options given = new CommandLineOptions(args);
    List<String> includes = given.getIncludes().isEmpty() ? suite() : given.getIncludes();
    Pattern picked = Pattern.compile(String.join("|", includes));
    boolean simd = SIMD.stream().anyMatch(picked.asPredicate());

    checkAgreement();
    String simdClassPath = simd ? SimdBuild.compile() : "";
    System.out.printf("All contenders agree. Timing them on Java %s.%n%n", Runtime.version());
    List<Timing> timings = new ArrayList<>();
    run(options(given, includes, List.of()).output("target/benchmark.log"), "", timings);
    if (simd) {
      // JMH gives its forks whatever class path this property holds.
      System.setProperty("java.class.path", simdClassPath);
      run(
          options(given, includes, SimdBuild.JVM_OPTIONS)
              .exclude("^(?!" + String.join("|", SIMD) + ")")
              .output("target/benchmark-simd.log"),
          "Simd",
          timings);
    }
    List<String> functions = problems(TangentBenchmark.class);
    List<String> objectives = problems(GradientBenchmark.Prepared.class);
    System.out.print(Report.write(new Timings(timings, functions, objectives), CHART));
  }

  static void checkAgreement() {
    TangentBenchmark.checkAgreement();
    new BrusselatorBenchmark().checkAgreement();
    new LennardJonesBenchmark().checkAgreement();
    new BlackBenchmark().checkAgreement();
    new SpringsBenchmark().checkAgreement();
    JacobianBenchmark.checkAgreement();
    new StiffBenchmark().checkAgreement();
    GradientBenchmark.checkAgreement();
    ProgramBenchmark.checkAgreement();
    LongProgramBenchmark.checkAgreement();
    new ThreadedProgramBenchmark().checkAgreement();
    new CurvatureBenchmark().checkAgreement();
  }

  /** Returns the values that JMH gives a state's {@code problem}, so that none goes unchecked. */
  static List<String> problems(Class<?> state) {
    try {
      return List.of(state.getField("problem").getAnnotation(Param.class).value());
    } catch (NoSuchFieldException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static List<String> suite() {
    String name = System.getProperty("benchmark.suite", "targets");
    return Suite.valueOf(name.toUpperCase(Locale.ROOT)).includes();
  }

  private static ChainedOptionsBuilder options(
      Options given, List<String> includes, List<String> jvmOptions) {
    List<String> appended = new ArrayList<>(given.getJvmArgsAppend().orElse(List.of()));
    appended.add("-D" + Jdk.PROCESSOR + "=" + Jdk.processorJar());
    appended.addAll(jvmOptions);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .jvmArgsAppend(appended.toArray(String[]::new))
            .addProfiler(Allocations.class)
            .shouldFailOnError(given.shouldFailOnError().orElse(true));
    includes.forEach(options::include);
    return options;
  }

  private static void run(ChainedOptionsBuilder options, String suffix, List<Timing> timings)
      throws RunnerException {
    new Runner(options.build()).run().forEach(result -> timings.add(timing(result, suffix)));
  }

  private static Timing timing(RunResult result, String suffix) {
    String name = result.getParams().getBenchmark();
    String variant = result.getParams().getParam("problem");
    Result<?> time = result.getPrimaryResult();
    // A few single shots have a median that means more than their mean.
    boolean shots = result.getParams().getMode() == Mode.SingleShotTime;
    boolean inOtherProcess = name.startsWith(BuildBenchmark.class.getName());
    return new Timing(
        name.substring(
                Benchmarks.class.getPackageName().length() + 1, name.lastIndexOf("Benchmark."))
            + (variant == null ? "" : ", " + variant),
        name.substring(name.lastIndexOf('.') + 1) + suffix,
        shots ? time.getStatistics().getPercentile(50) : time.getScore(),
        shots ? Double.NaN : time.getScoreError(),
        inOtherProcess ? Double.NaN : Allocations.perCall(result));
  }
}
