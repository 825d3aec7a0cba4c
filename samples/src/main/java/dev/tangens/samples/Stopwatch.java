package dev.tangens.samples;

import java.time.Duration;

/** Rough timing for a demonstration. The figures in the manual come from JMH instead. */
final class Stopwatch {
  private static final int ROUNDS = 8;

  private final long roundNanos;

  /** Spends about {@code budget} on each task. */
  Stopwatch(Duration budget) {
    this.roundNanos = budget.toNanos() / ROUNDS;
  }

  /** Returns microseconds per run in the fastest round, which leaves out the JIT's warm-up. */
  double microseconds(Runnable task) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      long elapsed;
      int runs = 0;
      do {
        task.run();
        runs++;
        elapsed = System.nanoTime() - start;
      } while (elapsed < roundNanos);
      best = Math.min(best, elapsed / 1e3 / runs);
    }
    return best;
  }
}
