package dev.tangens.runtime;

import dev.tangens.runtime.storage.Sides;
import dev.tangens.runtime.storage.Tape;
import java.util.Arrays;

/**
 * Second derivatives from a tape, for the twins that the first release generated. The Hessian is
 * the sum, over each product of a partial and a derivative on the tape, of the adjoint there times
 * the outer product of the two gradients. Those are sparse, and are found afresh at each point.
 */
final class TapedHessian implements HessianPath {
  private final Recording recording;
  private final Tape tape;

  /** Such twins never ask, and take the mean at a tie. */
  private final Sides sides = new Sides();

  TapedHessian(DifferentiableFunction function) {
    this.recording = new Recording(function, true);
    this.tape = recording.tape;
  }

  @Override
  public Sides sides() {
    return sides;
  }

  @Override
  public void limit(long bytes) {
    recording.limit(bytes);
  }

  @Override
  public void at(double[] point, double[] weights, SparseMatrix into) {
    try {
      recording.record(point);
      into.set(new OuterProducts(tape, recording.inputs).sum(recording.sweep(weights)));
    } finally {
      tape.release();
    }
  }

  @Override
  public void times(double[] point, double[] vector, double[] product) {
    try {
      recording.record(point);
      double[] adjoints = recording.sweep(new double[] {1});
      double[] tangents = Arrays.copyOf(vector, tape.nodes);
      tape.push(tangents);
      double[] all = new double[tape.nodes];
      for (int i = 0; i < tape.curveCount; i += 3) {
        all[tape.curves[i + 2]] +=
            OuterProducts.product(adjoints[tape.curves[i]], tangents[tape.curves[i + 1]]);
      }
      tape.sweep(all);
      System.arraycopy(all, 0, product, 0, product.length);
    } finally {
      tape.release();
    }
  }

  @Override
  public void visit(double[] point, boolean whole) {
    throw new IllegalStateException("a tape has no ties to break");
  }

  @Override
  public String report() {
    return "\n  path       tape, since the release that generated its twins had no other way";
  }
}
