package dev.tangens.runtime;

import dev.tangens.runtime.storage.Derived;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.Sides;
import dev.tangens.runtime.storage.Tape;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Second derivatives as first derivatives of compiled first derivatives. The Hessian is the
 * Jacobian of the gradient. Its product with a vector is the gradient of the slope along that
 * vector, which has checkpoints; so if the Hessian's own tape would not fit, each column is found
 * as such a product.
 */
final class CompiledHessian implements HessianPath {
  private static final double[] ONE = {1};

  private static final String NO_SLOPES =
      "its adjoint has no derivative; -Atangens.report says why";

  /** About how many numbers a sparse row costs. */
  private static final int SPARSE_WIDTH = 8;

  private final DifferentiableFunction function;
  private final Derived derived;
  private final int inputs;
  private final Symmetry symmetry = new Symmetry();
  private final double[] direction;
  private double[] weighting = {};
  private long limit = new Tape().limit;

  /** Why the Hessian is found a column at a time, if it is. */
  private @Nullable String byColumns;

  private @Nullable PreparedJacobian jacobian;
  private @Nullable DifferentiableFunction slope;
  private @Nullable PreparedGradient products;

  CompiledHessian(DifferentiableFunction function, Derived derived) {
    this.function = function;
    this.derived = derived;
    this.inputs = function.inputs();
    this.direction = new double[inputs];
    this.byColumns = derived.hasSlopes() ? null : NO_SLOPES;
  }

  @Override
  public Sides sides() {
    return derived.sides();
  }

  @Override
  public void limit(long bytes) {
    limit = bytes;
    byColumns = derived.hasSlopes() ? null : NO_SLOPES;
  }

  @Override
  public void at(double[] point, double[] weights, SparseMatrix into) {
    if (byColumns == null) {
      try {
        atOnce(point, weights, into);
      } catch (IllegalStateException | Derived.Undecided e) {
        if (e instanceof IllegalStateException && !Tape.isFull(e)) {
          throw e;
        }
        byColumns =
            Tape.isFull(e)
                ? "the whole would pass the tape's limit"
                : "the adjoint met a case that it cannot answer";
        jacobian = null;
        derived.prepare(weights, 0, 0);
        if (Tape.isFull(e) && derived.hasEffects()) {
          throw e;
        }
      }
    }
    if (byColumns != null) {
      inColumns(point, weights, into);
    }
    symmetry.apply(into);
  }

  private void atOnce(double[] point, double[] weights, SparseMatrix into) {
    if (jacobian == null) {
      derived.prepare(weights, limit, SPARSE_WIDTH);
      Model slopes = derived.slopes(inputs);
      jacobian =
          new PreparedJacobian(
              new DifferentiableFunction(slopes.at(point.clone())) {}, Technique.AUTO, null);
    }
    derived.prepare(weights, limit, jacobian.directions(SPARSE_WIDTH));
    jacobian.at(point, into);
    weigh(derived.weighted(true), weights, into.values);
  }

  /** Checks the count of the weights. That of a single number has not been applied yet. */
  private void weigh(int used, double[] weights, double[] result) {
    if (used > 1 && weights.length == 1) {
      throw new IllegalArgumentException(
          function + " has " + used + " outputs; give ofWeightedSum as many weights");
    }
    Recording.checkCount(function, weights, Math.max(used, Math.min(1, weights.length)));
    for (int i = 0; used == 0 && i < result.length; i++) {
      result[i] = weights.length == 0 ? 0 : OuterProducts.product(weights[0], result[i]);
    }
  }

  private void inColumns(double[] point, double[] weights, SparseMatrix into) {
    int[] starts = new int[inputs + 1];
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double[] column = new double[inputs];
    for (int j = 0; j < inputs; j++) {
      Arrays.fill(direction, 0);
      direction[j] = 1;
      product(point, weights, column);
      starts[j + 1] = starts[j];
      for (int i = 0; i < inputs; i++) {
        if (column[i] != 0) {
          starts[j + 1]++;
          indices.add(i);
          values.add(column[i]);
        }
      }
    }
    into.set(
        SparseMatrix.of(
            new SparsityPattern(inputs, starts, indices.build().toArray()),
            values.build().toArray()));
  }

  @Override
  public void times(double[] point, double[] vector, double[] product) {
    System.arraycopy(vector, 0, direction, 0, inputs);
    product(point, ONE, product);
  }

  private void product(double[] point, double[] weights, double[] product) {
    if (products == null || weighting.length != weights.length) {
      weighting = new double[weights.length];
      slope = new DifferentiableFunction(derived.along(direction, weighting)) {};
      products = new PreparedGradient(slope);
    }
    System.arraycopy(weights, 0, weighting, 0, weights.length);
    products.tapeLimit(limit).valueAndGradient(point, product);
    weigh(derived.weighted(false), weights, product);
  }

  @Override
  public void visit(double[] point, boolean all) {
    if (all && jacobian != null) {
      jacobian.valueAt(point);
    } else {
      Objects.requireNonNull(slope).value(point);
    }
  }

  @Override
  public String report() {
    String path = "\n  path       compiled";
    if (byColumns != null) {
      return path + ", a column at a time, since " + byColumns;
    }
    return jacobian == null ? path : path + jacobian.report().replaceFirst(".*", "");
  }
}
