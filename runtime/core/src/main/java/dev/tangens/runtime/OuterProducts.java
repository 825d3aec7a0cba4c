package dev.tangens.runtime;

import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Tape;
import java.util.BitSet;

/** Sums a Hessian from a second-order tape. */
final class OuterProducts {
  private final Tape tape;
  private final int inputs;

  // A sparse set: a place is valid only if the entry there points back.
  private final int[] places;

  OuterProducts(Tape tape, int inputs) {
    this.tape = tape;
    this.inputs = inputs;
    this.places = new int[inputs];
  }

  /** Returns the product, which is zero if either factor is. */
  static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  SparseMatrix sum(double[] adjoints) {
    SparseRow[] gradients = gradients();
    // For each input, the curves whose partial depends on it: each gives its row a term.
    int[] starts = new int[tape.curveCount / 3 + 1];
    for (int curve = 0; curve < starts.length - 1; curve++) {
      starts[curve + 1] = Math.addExact(starts[curve], gradients[tape.curves[3 * curve + 1]].size);
    }
    int[] columns = new int[starts[starts.length - 1]];
    double[] weights = new double[columns.length];
    for (int curve = 0; curve < starts.length - 1; curve++) {
      SparseRow partial = gradients[tape.curves[3 * curve + 1]];
      for (int entry = 0; entry < partial.size; entry++) {
        columns[starts[curve] + entry] = partial.directions[entry];
        weights[starts[curve] + entry] =
            product(adjoints[tape.curves[3 * curve]], partial.values[entry]);
      }
    }
    int[] origins = new int[columns.length];
    SparsityPattern byInput = new SparsityPattern(inputs, starts, columns).transpose(origins);
    SparseRow[] rows = new SparseRow[inputs];
    for (int i = 0; i < inputs; i++) {
      rows[i] = new SparseRow();
      for (int entry = byInput.starts[i]; entry < byInput.starts[i + 1]; entry++) {
        add(
            rows[i],
            weights[origins[entry]],
            gradients[tape.curves[3 * byInput.indices[entry] + 2]]);
      }
    }
    return symmetric(SparseSweep.matrix(rows, inputs));
  }

  /**
   * Returns the gradients of just the nodes that curves need; a long linear sum is not among them.
   */
  private SparseRow[] gradients() {
    BitSet needed = new BitSet();
    for (int i = 0; i < tape.curveCount; i += 3) {
      needed.set(tape.curves[i + 1]);
      needed.set(tape.curves[i + 2]);
    }
    tape.markSources(needed);
    SparseRow[] gradients = new SparseRow[tape.nodes];
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      gradients[node] = new SparseRow();
      if (node < inputs) {
        gradients[node].put(node, 1);
      }
      for (int term = tape.start(node); term < tape.ends[node]; term++) {
        add(gradients[node], tape.partials[term], gradients[tape.sources[term]]);
      }
    }
    return gradients;
  }

  private void add(SparseRow sum, double weight, SparseRow term) {
    for (int entry = 0; entry < term.size; entry++) {
      int column = term.directions[entry];
      double value = product(weight, term.values[entry]);
      int place = places[column];
      if (place < sum.size && sum.directions[place] == column) {
        sum.values[place] += value;
      } else {
        places[column] = sum.size;
        sum.put(column, value);
      }
    }
  }

  /** The two triangles are summed in different orders; make them agree to the last bit. */
  private static SparseMatrix symmetric(SparseMatrix matrix) {
    SparsityPattern pattern = matrix.pattern;
    for (int i = 0; i < pattern.rows(); i++) {
      for (int entry = pattern.starts[i];
          entry < pattern.starts[i + 1] && pattern.indices[entry] < i;
          entry++) {
        int mirror = pattern.find(pattern.indices[entry], i);
        if (mirror >= 0) {
          matrix.values[mirror] = matrix.values[entry];
        }
      }
    }
    return matrix;
  }
}
