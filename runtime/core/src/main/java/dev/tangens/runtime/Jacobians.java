package dev.tangens.runtime;

import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Stability;
import java.util.Arrays;
import java.util.Objects;

/** Whole derivatives of a {@link DifferentiableFunction}. */
public final class Jacobians {
  private static final int FEW_INPUTS = 32;

  private Jacobians() {}

  /**
   * {@return the same as {@link Gradients#prepare}}
   *
   * @param function the function
   */
  public static PreparedGradient prepareGradient(DifferentiableFunction function) {
    return Gradients.prepare(function);
  }

  /**
   * {@return the Jacobian, ready to be evaluated at many points by the fastest technique}
   *
   * @param function the function, which is run at its first point
   */
  public static PreparedJacobian prepare(DifferentiableFunction function) {
    return prepare(function, Technique.AUTO);
  }

  /**
   * {@return the Jacobian, ready to be evaluated at many points}
   *
   * @param function the function, which is run at its first point
   * @param technique how to evaluate it
   */
  public static PreparedJacobian prepare(DifferentiableFunction function, Technique technique) {
    return new PreparedJacobian(function, Objects.requireNonNull(technique, "technique"), null);
  }

  /**
   * {@return the Jacobian, compressed by a pattern of your own} If the pattern misses an entry that
   * is not zero, here or at a later point, that throws an {@link IllegalArgumentException}.
   *
   * @param function the function, which is run at its first point
   * @param pattern every entry that may be other than zero
   */
  public static PreparedJacobian prepare(DifferentiableFunction function, SparsityPattern pattern) {
    return new PreparedJacobian(
        function, Technique.COMPRESSED, Objects.requireNonNull(pattern, "pattern"));
  }

  /**
   * {@return the Jacobian at the function's first point, from one pass of the sparse twin}
   *
   * @param function the function
   */
  public static SparseMatrix of(DifferentiableFunction function) {
    return new SparseSweep(Holders.open(function).evaluations().get(), function.inputs())
        .detect(function.point());
  }

  /**
   * {@return the gradient at the function's first point}
   *
   * @param function a function with one output
   */
  public static double[] gradient(DifferentiableFunction function) {
    int n = function.inputs();
    boolean few = n <= FEW_INPUTS && Holders.open(function).dense();
    if (!few && Holders.open(function).stability() != Stability.CONVERGING) {
      double[] gradient = new double[n];
      prepareGradient(function).valueAndGradient(function.point(), gradient);
      return gradient;
    }
    double[][] rows =
        !few
            ? of(function).toArray()
            : Holders.open(function)
                .evaluations()
                .get()
                .dense(function.point(), Holders.open(DenseDerivatives.identity(n)).rows, n);
    if (rows.length != 1) {
      throw new IllegalArgumentException(
          function + " has " + rows.length + " outputs, so it has no gradient");
    }
    return Arrays.copyOf(rows[0], n);
  }
}
