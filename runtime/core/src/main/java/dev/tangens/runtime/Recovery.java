package dev.tangens.runtime;

import dev.tangens.runtime.storage.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the dense twin chunk by chunk, and puts what each pass gives into the Jacobian. */
sealed interface Recovery {
  void run(double[] point, int threads, SparseMatrix into);

  /** One direction for each input. */
  final class Dense implements Recovery, ChunkSweep.Sink {
    private final ChunkSweep sweep;
    private final double[][] full;
    private final int inputs;

    Dense(Model model, int inputs, double[] value) {
      this.sweep = new ChunkSweep(model, IntStream.range(0, inputs).toArray(), value);
      this.full = new double[value.length][inputs];
      this.inputs = inputs;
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
      if (!gather(into)) {
        into.reset(nonZeros());
        gather(into);
      }
    }

    /** Fills a matrix, and returns whether its pattern is just the entries that are not zero. */
    private boolean gather(SparseMatrix into) {
      int[] indices = into.pattern.indices;
      int entry = 0;
      for (int i = 0; i < full.length; i++) {
        int end = into.pattern.starts[i + 1];
        double[] row = full[i];
        for (int j = 0; j < inputs; j++) {
          if (row[j] != 0) {
            if (entry == end || indices[entry] != j) {
              return false;
            }
            into.values[entry++] = row[j];
          }
        }
        if (entry != end) {
          return false;
        }
      }
      return true;
    }

    private SparsityPattern nonZeros() {
      int[] starts = new int[full.length + 1];
      IntStream.Builder indices = IntStream.builder();
      for (int i = 0; i < full.length; i++) {
        starts[i + 1] = starts[i];
        for (int j = 0; j < inputs; j++) {
          if (full[i][j] != 0) {
            indices.add(j);
            starts[i + 1]++;
          }
        }
      }
      return new SparsityPattern(inputs, starts, indices.build().toArray());
    }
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
