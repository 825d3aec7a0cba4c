package dev.tangens.samples;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.LinearAlgebra;
import dev.tangens.runtime.Technique;
import org.junit.jupiter.api.Test;

class ExtremeMatricesTest {
  @Differentiable
  static double det(double[][] a) {
    return LinearAlgebra.det(a);
  }

  @Differentiable
  static double logDet(double[][] a) {
    return LinearAlgebra.logDet(a);
  }

  @Differentiable(wrt = "b")
  static double[] solve(double[][] a, double[] b) {
    return LinearAlgebra.solve(a, b);
  }

  private static double[][] diagonal(double... entries) {
    double[][] a = new double[entries.length][entries.length];
    for (int i = 0; i < entries.length; i++) {
      a[i][i] = entries[i];
    }
    return a;
  }

  /** Compares entries in row-major order, whatever the shapes. */
  private static void assertJacobian(DifferentiableFunction f, double[][] expected) {
    for (Technique technique : Technique.values()) {
      var jacobian = Jacobians.prepare(f, technique).at(f.point());
      int entry = 0;
      for (double[] row : expected) {
        for (double each : row) {
          assertThat(jacobian.get(entry / f.inputs(), entry % f.inputs()))
              .isWithin(1e-14 * Math.abs(each))
              .of(each);
          entry++;
        }
      }
    }
  }

  @Test
  void theDeterminantHasItsCofactorsAsSlopes() {
    double[][] a = diagonal(1e200, 1e200, 1e-200, 1e-200);
    assertJacobian(
        ExtremeMatricesTestTangents.detFunction(a), diagonal(1e-200, 1e-200, 1e200, 1e200));
    assertThat(ExtremeMatricesTestTangents.detTangent(a, a.clone()).derivative())
        .isWithin(1e-14)
        .of(4);
    assertJacobian(
        ExtremeMatricesTestTangents.detFunction(diagonal(1e-200, 1e-200, 1e200, 1e200)),
        diagonal(1e200, 1e200, 1e-200, 1e-200));
    assertJacobian(
        ExtremeMatricesTestTangents.detFunction(diagonal(1e200, 1e200, 1e-200, 0)),
        diagonal(0, 0, 0, 1e200));
    assertJacobian(
        ExtremeMatricesTestTangents.detFunction(new double[][] {{1e200, 2e200}, {3e-200, 4e-200}}),
        new double[][] {{4e-200, -3e-200}, {-2e200, 1e200}});
  }

  @Test
  void solutionsAndTheLogarithmHaveTheInverseAsSlopes() {
    double[][] a = {{1e200, 2e200}, {3e-200, 4e-200}};
    assertJacobian(
        ExtremeMatricesTestTangents.solveFunction(a, new double[] {1e200, 1e-200}),
        new double[][] {{-2e-200, 1e200}, {1.5e-200, -0.5e200}});
    assertJacobian(
        ExtremeMatricesTestTangents.logDetFunction(a),
        new double[][] {{-2e-200, 1.5e-200}, {1e200, -0.5e200}});
    assertThat(logDet(a)).isWithin(1e-12).of(Math.log(2));
  }

  @Test
  void aTwinRefusesASingularMatrixToo() {
    double[][] a = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    assertThrows(
        ArithmeticException.class,
        () -> ExtremeMatricesTestTangents.solveTangent(a, new double[3], new double[3]));
  }
}
