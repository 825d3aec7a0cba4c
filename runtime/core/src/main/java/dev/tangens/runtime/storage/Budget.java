package dev.tangens.runtime.storage;

/**
 * What a gradient may use.
 *
 * @param bytes the most that it may keep for its backward sweep
 * @param stretch the most that a loop may save before it takes a checkpoint, if it can take one
 */
public record Budget(long bytes, long stretch, int threads) {
  /** Past this, running steps again is quicker than fetching their tape from main memory. */
  private static final long LONGEST_STRETCH = 48 << 20;

  /** Chooses the stretch. */
  public Budget(long bytes, int threads) {
    this(bytes, LONGEST_STRETCH, threads);
  }
}
