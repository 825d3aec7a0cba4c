package dev.tangens.runtime.twin;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.DenseRows;
import java.util.Arrays;

/** A call in many directions, with every entry stored. */
public final class DensePass extends RowPass<double[], DenseDerivatives> {
  private double[] zero = {};

  /** Begins a call whose results belong to the caller. */
  public DensePass() {
    this(false);
  }

  private DensePass(boolean reused) {
    super(double[][].class, reused);
  }

  /** Begins a call in a workspace. */
  public static DensePass in(Workspace workspace) {
    return reuse(workspace, DensePass.class, () -> new DensePass(true));
  }

  /** Returns a row of zeros, which must not be written. */
  public double[] zero() {
    return zero;
  }

  @Override
  void resize() {
    zero = newRow();
  }

  @Override
  double[] newRow() {
    return new double[DenseRows.length(directions())];
  }

  @Override
  double[][] newLeaf(int length) {
    return DenseRows.zeros(length, directions());
  }

  @Override
  DenseDerivatives newMatrix() {
    return DenseDerivatives.zeros(0, 0);
  }

  @Override
  long bytesPerElement() {
    return 24 + (long) Double.BYTES * DenseRows.length(directions());
  }

  @Override
  public void clear(double[] row) {
    if (row.length == DenseRows.LANES) {
      // For so short a row, setting up a loop costs several times what these stores do.
      row[0] = 0;
      row[1] = 0;
      row[2] = 0;
      row[3] = 0;
    } else {
      Arrays.fill(row, 0);
    }
  }

  @Override
  public void clear(double[][] leaf, int from, int to) {
    for (int i = from; i < to; i++) {
      clear(leaf[i]);
    }
  }

  @Override
  public void set(double[] target, double[] source) {
    if (target.length == DenseRows.LANES) {
      target[0] = source[0];
      target[1] = source[1];
      target[2] = source[2];
      target[3] = source[3];
    } else {
      System.arraycopy(source, 0, target, 0, target.length);
    }
  }

  /**
   * Stores a sum of multiples. The coefficients are finite. A constant bound lets the JIT unroll
   * the loop for short rows.
   */
  public void sum(double[] target, double a, double[] u) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k];
      }
    }
  }

  /** Stores a sum of multiples. */
  public void sum(double[] target, double a, double[] u, double b, double[] v) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k] + b * v[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k] + b * v[k];
      }
    }
  }

  /** Stores a sum of multiples. */
  public void sum(
      double[] target, double a, double[] u, double b, double[] v, double c, double[] w) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k];
      }
    }
  }

  /** Stores a sum of multiples. */
  public void sum(
      double[] target,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double d,
      double[] x) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k];
      }
    }
  }

  /** Stores a sum of multiples. */
  public void sum(
      double[] target,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double d,
      double[] x,
      double e,
      double[] y) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k] + e * y[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k] + e * y[k];
      }
    }
  }

  /** Stores a sum of multiples. */
  public void sum(
      double[] target,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double d,
      double[] x,
      double e,
      double[] y,
      double f,
      double[] z) {
    if (target.length == DenseRows.LANES) {
      for (int k = 0; k < DenseRows.LANES; k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k] + e * y[k] + f * z[k];
      }
    } else {
      for (int k = 0; k < directions(); k++) {
        target[k] = a * u[k] + b * v[k] + c * w[k] + d * x[k] + e * y[k] + f * z[k];
      }
    }
  }

  @Override
  void add(double[][] target, int i, double partial, double[][] source, int j) {
    double[] sum = target[i];
    double[] term = source[j];
    if (Double.isFinite(partial) && partial != 0) {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += partial * term[k];
      }
    } else {
      for (int k = 0; k < sum.length; k++) {
        sum[k] += Chain.times(partial, term[k]);
      }
    }
  }

  @Override
  double norm(double[][] leaf, int i) {
    return largest(leaf[i], directions());
  }
}
