package dev.tangens.runtime;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The technique for a Jacobian, and why not each other. It is chosen from counts alone, since a
 * timing before the JIT has warmed up would mislead.
 */
record Choice(Technique technique, Map<Technique, String> rejected) {
  // Nanoseconds, fitted roughly to the benchmarks. Only their ratios matter.
  private static final double DENSE_STATEMENT = 4;
  private static final double DENSE_ENTRY = 0.4;
  private static final double SPARSE_STATEMENT = 6;
  private static final double SPARSE_ENTRY = 3;
  private static final double STORED_ENTRY = 1.5;
  private static final double COPIED_ENTRY = 0.5;

  /**
   * Chooses.
   *
   * @param merges how many rows the sparse twin computed
   * @param entries how many entries those had
   * @param varying whether the pattern must be checked at each point
   */
  static Choice among(
      SparsityPattern pattern,
      Supplier<Coloring> coloring,
      long merges,
      long entries,
      boolean varying) {
    Map<Technique, Double> costs = new EnumMap<>(Technique.class);
    Map<Technique, String> rejected = new EnumMap<>(Technique.class);
    double sparse =
        SPARSE_STATEMENT * merges + SPARSE_ENTRY * entries + 2 * STORED_ENTRY * pattern.nonZeros();
    costs.put(Technique.SPARSE, sparse);
    if (Matrices.fits(pattern.rows(), pattern.columns(), PreparedJacobian.DENSE_COPIES)) {
      costs.put(
          Technique.DENSE,
          passes(pattern, pattern.columns(), merges)
              + COPIED_ENTRY * pattern.rows() * pattern.columns());
    } else {
      rejected.put(Technique.DENSE, "the full matrix would not fit in memory");
    }
    rejected.put(
        Technique.REVERSE,
        "it pays only for a few outputs of many inputs, and where derivativeNorm is not used");
    if (varying) {
      rejected.put(
          Technique.COMPRESSED, "the pattern may change, and checking it takes a sparse pass");
    } else {
      // The longest row bounds the colours from below, and may settle the matter without them.
      int colors =
          passes(pattern, pattern.longestRow(), merges) > sparse
              ? pattern.longestRow()
              : coloring.get().count();
      costs.put(
          Technique.COMPRESSED,
          passes(pattern, colors, merges) + STORED_ENTRY * pattern.nonZeros());
    }
    Technique best = Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    double least = Math.max(1, Collections.min(costs.values()));
    costs.forEach(
        (technique, cost) ->
            rejected.put(
                technique,
                String.format(
                    Locale.ROOT,
                    "estimated to take %.1f times as long",
                    Math.max(1, cost) / least)));
    rejected.remove(best);
    return new Choice(best, rejected);
  }

  /** Returns a choice with one reason against all other techniques. */
  static Choice of(Technique technique, String reason) {
    Map<Technique, String> rejected = new EnumMap<>(Technique.class);
    EnumSet.complementOf(EnumSet.of(Technique.AUTO, technique))
        .forEach(other -> rejected.put(other, reason));
    return new Choice(technique, rejected);
  }

  private static double passes(SparsityPattern pattern, int directions, long merges) {
    int chunks = ChunkSweep.chunks(directions, pattern.columns(), pattern.rows());
    return (merges + pattern.rows()) * DENSE_ENTRY * directions + merges * DENSE_STATEMENT * chunks;
  }

  /** Returns the report on a Jacobian. */
  String report(DifferentiableFunction function, Coloring coloring, String stability) {
    SparsityPattern pattern = coloring.pattern();
    double size = (double) pattern.rows() * pattern.columns();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                """
                Jacobian of %s
                  size       %d x %d
                  entries    %d (density %.4f%%), at most %d in a row and %d in a column
                  pattern    %s
                  colours    %d
                  technique  %s""",
                function,
                pattern.rows(),
                pattern.columns(),
                pattern.nonZeros(),
                size == 0 ? 0 : 100.0 * pattern.nonZeros() / size,
                pattern.longestRow(),
                pattern.transpose(null).longestRow(),
                stability,
                coloring.count(),
                technique == Technique.REVERSE
                    ? "REVERSE, with a sweep of one tape for each output"
                    : technique));
    rejected.forEach(
        (other, why) -> text.append("\n  not ").append(other).append(": ").append(why));
    return text.toString();
  }
}
