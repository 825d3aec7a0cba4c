package dev.tangens.runtime;

import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.SparseRow;
import java.util.Arrays;

/** A Jacobian from one pass of the sparse twin, which finds the pattern as it goes. */
final class SparseSweep {
  private final Evaluation evaluation;
  private final SparseRow[] identity;
  private SparseRow[] rows = {};

  /** Where each entry of the last run went. The same path gives entries in the same order. */
  private int[] places = {};

  SparseSweep(Evaluation evaluation, int inputs) {
    this.evaluation = evaluation;
    this.identity = Holders.open(SparseDerivatives.identity(inputs)).rows;
  }

  /** Returns the Jacobian, with just the entries on this point's path. */
  SparseMatrix detect(double[] point) {
    run(point);
    return matrix(rows, identity.length);
  }

  static SparseMatrix matrix(SparseRow[] rows, int columns) {
    SparseMatrix matrix = new SparseMatrix(pattern(rows, columns));
    for (int i = 0; i < rows.length; i++) {
      for (int entry = 0; entry < rows[i].size; entry++) {
        matrix.values[matrix.pattern.find(i, rows[i].directions[entry])] = rows[i].values[entry];
      }
    }
    return matrix;
  }

  void run(double[] point) {
    rows = evaluation.sparse(point, identity, identity.length);
  }

  /** Returns the pattern of the last run. */
  SparsityPattern pattern() {
    return pattern(rows, identity.length);
  }

  private static SparsityPattern pattern(SparseRow[] rows, int columns) {
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      starts[i + 1] = Math.addExact(starts[i], rows[i].size);
    }
    int[] indices = new int[starts[rows.length]];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i].directions, 0, indices, starts[i], rows[i].size);
      Arrays.sort(indices, starts[i], starts[i + 1]);
    }
    return new SparsityPattern(columns, starts, indices);
  }

  /**
   * Copies the last run into a matrix, whose pattern may have more entries. Returns false if it
   * lacks one; with {@code strict}, such an entry must be zero.
   */
  boolean fill(SparseMatrix matrix, boolean strict) {
    SparsityPattern pattern = matrix.pattern;
    double[] values = matrix.values;
    if (places.length != values.length) {
      places = new int[values.length];
    }
    Arrays.fill(values, 0);
    boolean complete = true;
    for (int i = 0; i < rows.length; i++) {
      SparseRow row = rows[i];
      int start = pattern.starts[i];
      int end = pattern.starts[i + 1];
      for (int entry = 0; entry < row.size; entry++) {
        int column = row.directions[entry];
        int place = start + entry < end ? places[start + entry] : -1;
        if (place < start || place >= end || pattern.indices[place] != column) {
          place = pattern.find(i, column);
          if (start + entry < end) {
            places[start + entry] = place;
          }
        }
        if (place >= 0) {
          values[place] = row.values[entry];
        } else if (strict && row.values[entry] != 0) {
          throw new IllegalArgumentException(
              "the pattern misses the entry in row " + i + ", column " + column);
        } else {
          complete = false;
        }
      }
    }
    return complete;
  }
}
