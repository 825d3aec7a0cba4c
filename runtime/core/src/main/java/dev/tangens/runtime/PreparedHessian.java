package dev.tangens.runtime;

import dev.tangens.runtime.storage.Derived;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Model;
import java.util.function.Supplier;

/**
 * Second derivatives of a method with {@code order = 2}. It belongs to one thread.
 *
 * <p>The Hessian is found as a {@link PreparedJacobian} is, with dense or with sparse directions,
 * and its pattern never goes stale. Where the method has a tie of {@code abs}, {@code min} or
 * {@code max}, it also runs at two points nearby, to learn how the tie breaks on either side.
 */
public final class PreparedHessian {
  private static final double[] ONE = {1};

  private final DifferentiableFunction function;
  private final int inputs;
  private final HessianPath path;
  private final Ties ties;

  PreparedHessian(DifferentiableFunction function) {
    Model model = Holders.open(function);
    if (!model.secondOrder()) {
      throw new IllegalArgumentException(function + " needs @Differentiable(order = 2)");
    }
    Supplier<Derived> derived = model.derived();
    this.function = function;
    this.inputs = function.inputs();
    this.path =
        derived == null ? new TapedHessian(function) : new CompiledHessian(function, derived.get());
    this.ties = new Ties(function, path);
  }

  /**
   * Limits the memory that a call keeps, as {@link PreparedGradient#tapeLimit} does.
   *
   * @param bytes the most memory to use
   * @return this
   */
  public PreparedHessian tapeLimit(long bytes) {
    Recording.checkLimit(bytes);
    path.limit(bytes);
    return this;
  }

  /**
   * {@return the Hessian of a function with one output}
   *
   * @param point a value for each input
   */
  public SparseMatrix at(double... point) {
    return ofWeightedSum(point, ONE);
  }

  /**
   * Overwrites a matrix with the Hessian of a function with one output. Once warm, and while the
   * pattern stays the same, this allocates nothing beyond what the method does.
   *
   * @param point a value for each input
   * @param into a matrix of the same size, such as an earlier call returned
   */
  public void at(double[] point, SparseMatrix into) {
    ofWeightedSum(point, ONE, into);
  }

  /**
   * {@return the Hessian of a weighted sum of the outputs, such as a Lagrangian}
   *
   * @param point a value for each input
   * @param weights a weight for each output
   */
  public SparseMatrix ofWeightedSum(double[] point, double[] weights) {
    SparseMatrix matrix = empty();
    ofWeightedSum(point, weights, matrix);
    return matrix;
  }

  /**
   * Overwrites a matrix with the Hessian of a weighted sum of the outputs.
   *
   * @param point a value for each input
   * @param weights a weight for each output
   * @param into a matrix of the same size, such as an earlier call returned
   */
  public void ofWeightedSum(double[] point, double[] weights, SparseMatrix into) {
    function.check(point, inputs);
    checkSize("matrix", into.rows());
    checkSize("matrix", into.columns());
    path.sides().plain();
    path.at(point, weights, into);
    if (path.sides().isTied()) {
      Supplier<SparseMatrix> side =
          () -> {
            SparseMatrix matrix = empty();
            path.at(point, weights, matrix);
            return matrix;
          };
      Ties.mean(ties.onEachSide(point, true, side, matrix -> Ties.areNumbers(matrix.values)), into);
    }
  }

  private SparseMatrix empty() {
    return new SparseMatrix(new SparsityPattern(inputs, new int[inputs + 1], new int[0]));
  }

  /**
   * {@return the Hessian of a function with one output, times a vector} The Hessian is not formed.
   *
   * @param point a value for each input
   * @param vector an element for each input
   */
  public double[] times(double[] point, double[] vector) {
    function.check(point, inputs);
    checkSize("vector", vector.length);
    double[] product = new double[inputs];
    path.sides().plain();
    path.times(point, vector, product);
    if (path.sides().isTied()) {
      Supplier<double[]> side =
          () -> {
            double[] own = new double[inputs];
            path.times(point, vector, own);
            return own;
          };
      Ties.mean(ties.onEachSide(point, false, side, Ties::areNumbers), product);
    }
    return product;
  }

  private void checkSize(String what, int size) {
    if (size != inputs) {
      throw new IllegalArgumentException(
          "the " + what + " has " + size + " elements, but there are " + inputs + " inputs");
    }
  }

  /** {@return how second derivatives are found, for people to read} It says more after a call. */
  public String report() {
    return "Hessian of " + function + path.report();
  }
}
