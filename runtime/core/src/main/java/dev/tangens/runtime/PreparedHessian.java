package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Tape;
import java.util.Arrays;

/**
 * Second derivatives of a method with {@code order = 2}. It belongs to one thread.
 *
 * <p>The Hessian is the sum, over each product of a partial and a derivative on the tape, of the
 * adjoint there times the outer product of the two gradients. Those are sparse, and are found
 * afresh at each point, so there is no pattern to go stale.
 */
public final class PreparedHessian {
  private final DifferentiableFunction function;
  private final Recording recording;
  private final Tape tape;

  PreparedHessian(DifferentiableFunction function) {
    if (!Holders.open(function).secondOrder()) {
      throw new IllegalArgumentException(function + " needs @Differentiable(order = 2)");
    }
    this.function = function;
    this.recording = new Recording(function, true);
    this.tape = recording.tape;
  }

  /**
   * Limits the tape, as {@link PreparedGradient#tapeLimit} does.
   *
   * @param bytes the most memory to use
   * @return this
   */
  public PreparedHessian tapeLimit(long bytes) {
    recording.limit(bytes);
    return this;
  }

  /**
   * {@return the Hessian of a function with one output}
   *
   * @param point a value for each input
   */
  public SparseMatrix at(double... point) {
    return ofWeightedSum(point, new double[] {1});
  }

  /**
   * {@return the Hessian of a weighted sum of the outputs, such as a Lagrangian}
   *
   * @param point a value for each input
   * @param weights a weight for each output
   */
  public SparseMatrix ofWeightedSum(double[] point, double[] weights) {
    try {
      recording.record(point);
      return new OuterProducts(tape, recording.inputs).sum(recording.sweep(weights));
    } finally {
      tape.release();
    }
  }

  /**
   * {@return the Hessian of a function with one output, times a vector} The Hessian is not formed.
   *
   * @param point a value for each input
   * @param vector an element for each input
   */
  public double[] times(double[] point, double[] vector) {
    int inputs = recording.inputs;
    if (vector.length != inputs) {
      throw new IllegalArgumentException(
          "the vector has " + vector.length + " elements, but there are " + inputs + " inputs");
    }
    try {
      recording.record(point);
      double[] adjoints = recording.sweep(new double[] {1});
      double[] tangents = Arrays.copyOf(vector, tape.nodes);
      tape.push(tangents);
      double[] product = new double[tape.nodes];
      for (int i = 0; i < tape.curveCount; i += 3) {
        product[tape.curves[i + 2]] +=
            OuterProducts.product(adjoints[tape.curves[i]], tangents[tape.curves[i + 1]]);
      }
      tape.sweep(product);
      return Arrays.copyOf(product, inputs);
    } finally {
      tape.release();
    }
  }

  /** {@return how second derivatives are found, for people to read} */
  public String report() {
    return "Hessian of "
        + function
        + "\n  path       tape, since second order has no compiled code";
  }
}
