package dev.tangens.it.benchmark.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The timings of one run. What it did not time is NaN, and so is whatever depends on that.
 *
 * @param functions all that a full run times in one direction
 * @param objectives all whose gradient a full run times
 */
public record Timings(List<Timing> all, List<String> functions, List<String> objectives) {
  /** What comes before a program's name in its problem. */
  static final String PROGRAM = "Program, ";

  static final String LONG_RUN = "LongProgram, ";
  static final String CURVATURE = "Curvature, ";

  Optional<Timing> find(String problem, String method) {
    return all.stream()
        .filter(timing -> timing.problem().equals(problem) && timing.method().equals(method))
        .findAny();
  }

  double microseconds(String problem, String method) {
    return find(problem, method).map(Timing::microseconds).orElse(Double.NaN);
  }

  double ratio(String problem, String method, String divisor) {
    return microseconds(problem, method) / microseconds(problem, divisor);
  }

  double twinOverDirect(String function) {
    return ratio("Tangent, " + function, "scalarTwin", "directlyCoded");
  }

  double tangentOverFunction(String function, String method) {
    return ratio("Tangent, " + function, method, "function");
  }

  double gradientOverFunction(String objective, String method) {
    return ratio("Gradient, " + objective, method, "objective");
  }

  double gradientCost(String problem) {
    return ratio(problem, "gradient", "objective");
  }

  /** Returns the bytes that a call allocates beyond those of its problem's function. */
  double extraBytes(Timing timing) {
    double own =
        find(timing.problem(), "function")
            .or(() -> find(timing.problem(), "objective"))
            .map(Timing::bytes)
            .orElse(Double.NaN);
    return Math.max(0, Math.floor(timing.bytes()) - Math.floor(own));
  }

  static String decimal(double number) {
    return Double.isNaN(number) ? "" : String.format(Locale.ROOT, "%,.2f", number);
  }

  /** Rounds down, since what an iteration allocates once adds a fraction to each call. */
  static String bytes(double bytes) {
    return Double.isNaN(bytes) ? "" : String.format(Locale.ROOT, "%,d", (long) bytes);
  }
}
