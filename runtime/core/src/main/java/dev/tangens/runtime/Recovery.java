package dev.tangens.runtime;

import dev.tangens.runtime.storage.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs passes or sweeps, and puts what each gives into the Jacobian. */
sealed interface Recovery {
  void run(double[] point, int threads, SparseMatrix into);

  /** One direction for each input. */
  final class Dense implements Recovery, ChunkSweep.Sink {
    private final ChunkSweep sweep;
    private final double[][] full;
    private final int inputs;
    private SparsityPattern pattern;

    Dense(Model model, SparsityPattern pattern, double[] value) {
      this.pattern = pattern;
      this.inputs = pattern.columns();
      this.sweep = new ChunkSweep(model, IntStream.range(0, inputs).toArray(), value);
      this.full = new double[value.length][inputs];
    }

    @Override
    public void accept(double[][] rows, int first, int directions) {
      for (int i = 0; i < rows.length && directions > 0; i++) {
        System.arraycopy(rows[i], 0, full[i], first, directions);
      }
    }

    @Override
    public void run(double[] point, int threads, SparseMatrix into) {
      sweep.run(point, threads, this);
      into.reset(pattern);
      if (!gather(into.values)) {
        int[][] found = new int[full.length][];
        Arrays.setAll(
            found, i -> IntStream.range(0, inputs).filter(j -> full[i][j] != 0).toArray());
        pattern = pattern.union(SparsityPattern.of(inputs, found));
        into.reset(pattern);
        gather(into.values);
      }
    }

    private boolean gather(double[] values) {
      for (int i = 0; i < full.length; i++) {
        if (!gatherRow(full[i], i, pattern, values)) {
          return false;
        }
      }
      return true;
    }
  }

  /** One sweep of the tape for each output. */
  final class Reverse implements Recovery {
    private final Recording recording;
    private final double[] value;
    private final double[] weights;
    private SparsityPattern pattern;

    Reverse(Recording recording, SparsityPattern pattern, double[] value) {
      this.recording = recording;
      this.pattern = pattern;
      this.value = value;
      this.weights = new double[value.length];
    }

    @Override
    public void run(double[] point, int threads, SparseMatrix into) {
      try {
        recording.record(point);
        PreparedJacobian.keep(recording.value(), value);
        if (!fill(into)) {
          pattern = pattern.union(recording.pattern());
          fill(into);
        }
      } finally {
        recording.tape.release();
      }
    }

    private boolean fill(SparseMatrix into) {
      into.reset(pattern);
      for (int i = 0; i < weights.length; i++) {
        weights[i] = 1;
        double[] row = recording.sweep(weights);
        weights[i] = 0;
        if (!gatherRow(row, i, pattern, into.values)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Copies one row's entries of the pattern, and returns whether all its others are zero. */
  private static boolean gatherRow(double[] row, int i, SparsityPattern pattern, double[] values) {
    int entry = pattern.starts[i];
    int end = pattern.starts[i + 1];
    if (end - entry == pattern.columns) {
      System.arraycopy(row, 0, values, entry, pattern.columns);
      return true;
    }
    for (int j = 0; j < pattern.columns; j++) {
      if (entry < end && pattern.indices[entry] == j) {
        values[entry++] = row[j];
      } else if (row[j] != 0) {
        return false;
      }
    }
    return true;
  }

  /** One direction for each colour. */
  final class Compressed implements Recovery, ChunkSweep.Sink {
    private final ChunkSweep sweep;
    private final Coloring coloring;

    /** With several chunks, a row for each of them that lists its entries; and each entry's row. */
    private final @Nullable SparsityPattern byChunk;

    private final int[] rowOf;
    private double[] values = {};

    Compressed(Model model, Coloring coloring, double[] value) {
      this.sweep = new ChunkSweep(model, coloring.colors, value);
      this.coloring = coloring;
      SparsityPattern pattern = coloring.pattern();
      int entries = sweep.chunks() == 1 ? 0 : pattern.nonZeros();
      int[] chunkOf =
          IntStream.range(0, entries)
              .map(entry -> coloring.colors[pattern.indices[entry]] / sweep.width())
              .toArray();
      this.byChunk =
          sweep.chunks() == 1
              ? null
              : new SparsityPattern(
                      sweep.chunks(), IntStream.rangeClosed(0, entries).toArray(), chunkOf)
                  .transpose(null);
      this.rowOf = new int[entries];
      for (int row = 0; row < pattern.rows() && entries > 0; row++) {
        Arrays.fill(rowOf, pattern.starts[row], pattern.starts[row + 1], row);
      }
    }

    @Override
    public void accept(double[][] rows, int first, int directions) {
      if (byChunk == null) {
        coloring.scatter(rows, values);
        return;
      }
      int chunk = first / sweep.width();
      int[] columns = coloring.pattern().indices;
      for (int i = byChunk.starts[chunk]; i < byChunk.starts[chunk + 1]; i++) {
        int entry = byChunk.indices[i];
        values[entry] = rows[rowOf[entry]][coloring.colors[columns[entry]] - first];
      }
    }

    @Override
    public void run(double[] point, int threads, SparseMatrix into) {
      into.reset(coloring.pattern());
      values = into.values;
      sweep.run(point, threads, this);
    }
  }
}
