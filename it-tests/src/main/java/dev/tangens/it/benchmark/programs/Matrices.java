package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.LinearAlgebra;

/** Linear algebra whose operations far outnumber its inputs. */
final class Matrices {
  private Matrices() {}

  @Differentiable
  static double logDetOfProduct(double[][] a, double[][] b) {
    return LinearAlgebra.logDet(LinearAlgebra.multiply(a, b));
  }
}
