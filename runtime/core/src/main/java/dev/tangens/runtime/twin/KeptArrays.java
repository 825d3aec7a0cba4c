package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Lu;
import dev.tangens.runtime.storage.Shapes;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies of arrays for the backward sweep. A loop tends to use one matrix at every step, so equal
 * arrays share a copy, and its factors. A copy whose user was dropped is left to the collector.
 */
final class KeptArrays {
  private static final long MOST_SPARE_BYTES = 64 << 20;

  /** One copy, which is never overwritten while it has a user. */
  final class Kept {
    private final Copy copy = new Copy();
    private @Nullable Object array;
    private @Nullable Lu lu;
    private long bytes;
    private int users;

    @Nullable Object array() {
      return array;
    }

    double[][] rows() {
      return (double[][]) Objects.requireNonNull(array);
    }

    /** Returns the memory that its latest user has added. */
    long addedBytes() {
      return users == 1 ? bytes : 0;
    }

    boolean isFactorised() {
      return lu != null;
    }

    Lu lu() {
      if (lu == null) {
        lu = new Lu(rows());
      }
      return lu;
    }

    void release() {
      if (--users == 0) {
        lu = null;
        if (spareBytes + bytes <= MOST_SPARE_BYTES) {
          spareBytes += bytes;
          spare.push(this);
        }
      }
    }
  }

  private final @Nullable Kept[] recent = new Kept[8];
  private int oldest;

  /** The backward sweep releases the last first, so the next call finds its shapes in order. */
  private final ArrayDeque<Kept> spare = new ArrayDeque<>();

  private long spareBytes;

  /** Returns a copy of an array, which the caller must release. */
  Kept keep(@Nullable Object original) {
    for (Kept known : recent) {
      if (known != null && known.users > 0 && Objects.deepEquals(known.array, original)) {
        known.users++;
        return known;
      }
    }
    Kept kept = spare.isEmpty() ? new Kept() : spare.pop();
    spareBytes -= kept.bytes;
    kept.array = kept.copy.of(original);
    kept.bytes =
        8L * Shapes.elements(original)
            + 64L * (original instanceof Object[] rows ? rows.length + 1 : 1);
    kept.users = 1;
    recent[oldest] = kept;
    oldest = (oldest + 1) % recent.length;
    return kept;
  }
}
