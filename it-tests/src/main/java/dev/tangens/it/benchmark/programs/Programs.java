package dev.tangens.it.benchmark.programs;

import java.util.List;

/** The programs by name, each at the size that is timed and at a small one. */
public final class Programs {
  private Programs() {}

  /** Returns those that take milliseconds at most. The first eight have GradBench's sizes. */
  public static List<String> names() {
    return List.of(
        "gmm",
        "ba",
        "lstm",
        "det",
        "llsq",
        "lse",
        "ode",
        "kmeans",
        "heat",
        "cholesky",
        "put",
        "bodies");
  }

  /** Returns those with too many operations to keep a value for each in memory. */
  public static List<String> longRuns() {
    return List.of("wave", "monteCarlo", "matrices");
  }

  /** Returns a program at the size that is timed, with the same inputs each time. */
  public static Program named(String name) {
    return program(name, true);
  }

  /** Returns a program at a size that is quick to check. */
  public static Program small(String name) {
    return program(name, false);
  }

  private static Program program(String name, boolean full) {
    var inputs = new Inputs();
    return switch (name) {
      case "gmm" -> full ? inputs.gmm(20, 25, 1000) : inputs.gmm(3, 4, 10);
      case "ba" -> full ? inputs.ba(49, 7776, 31_843) : inputs.ba(3, 5, 12);
      case "lstm" -> full ? inputs.lstm(2, 1024, 14) : inputs.lstm(2, 6, 3);
      case "det" -> inputs.det(full ? 8 : 4);
      case "llsq" -> full ? inputs.llsq(4096, 128) : inputs.llsq(9, 4);
      case "lse" -> inputs.lse(full ? 160_000 : 10);
      case "ode" -> full ? inputs.ode(64, 4096) : inputs.ode(5, 8);
      case "kmeans" -> full ? inputs.kmeans(100, 1000, 16) : inputs.kmeans(3, 20, 2);
      case "heat" -> full ? inputs.heat(100, 100) : inputs.heat(6, 5);
      case "cholesky" -> inputs.cholesky(full ? 100 : 5);
      case "put" -> inputs.put(full ? 1000 : 20);
      case "bodies" -> full ? inputs.bodies(50, 100) : inputs.bodies(4, 20);
      case "wave" -> full ? inputs.wave(10_000, 20_000) : inputs.wave(200, 400);
      case "monteCarlo" -> inputs.monteCarlo(full ? 400_000 : 200, 100);
      case "matrices" -> inputs.matrices(full ? 400 : 20);
      default -> throw new IllegalArgumentException("no program is named " + name);
    };
  }
}
