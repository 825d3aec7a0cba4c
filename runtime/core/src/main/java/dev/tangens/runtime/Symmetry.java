package dev.tangens.runtime;

import org.jspecify.annotations.Nullable;

/** Makes a Hessian exactly symmetric. Its two triangles are found apart, and round differently. */
final class Symmetry {
  private @Nullable SparsityPattern pattern;

  /** For each entry the one across the diagonal, or a negative number if that is not stored. */
  private int[] mirrors = {};

  @SuppressWarnings("ReferenceEquality") // Patterns are shared until they change.
  void apply(SparseMatrix matrix) {
    if (matrix.pattern != pattern) {
      learn(matrix.pattern);
    }
    double[] values = matrix.values;
    for (int entry = 0; entry < values.length; entry++) {
      int mirror = mirrors[entry];
      if (mirror < 0) {
        values[entry] = 0;
      } else if (mirror > entry && values[entry] != values[mirror]) {
        values[entry] = values[entry] / 2 + values[mirror] / 2;
        values[mirror] = values[entry];
      }
    }
  }

  private void learn(SparsityPattern entries) {
    pattern = entries;
    mirrors = new int[entries.nonZeros()];
    for (int row = 0; row < entries.rows(); row++) {
      for (int entry = entries.starts[row]; entry < entries.starts[row + 1]; entry++) {
        mirrors[entry] = entries.find(entries.indices[entry], row);
      }
    }
  }
}
