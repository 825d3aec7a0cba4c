package dev.tangens.it.benchmark.report;

/**
 * What one call of a benchmark method costs.
 *
 * @param problem the name of the benchmark class less its suffix, then its parameter if it has one
 * @param method the name of the benchmark method, followed by {@code Simd} in the SIMD build
 * @param error the half-width of JMH's 99.9% confidence interval, or NaN if there is none
 */
public record Timing(
    String problem, String method, double microseconds, double error, double bytes) {
  boolean isProgram() {
    return problem.startsWith(Timings.PROGRAM) || problem.startsWith(Timings.LONG_RUN);
  }
}
