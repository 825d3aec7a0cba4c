package dev.tangens.it.benchmark;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.Dual;
import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.samples.LennardJones;
import dev.tangens.samples.LennardJonesTangents;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.SparseGradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.openjdk.jmh.annotations.Benchmark;

/** The energy of 16 atoms: one direction, then its gradient from 48 dense or sparse ones. */
public class LennardJonesBenchmark extends Settings {
  private static final int INPUTS = 48;

  private final double[] x = shakenLattice();
  private final Workspace workspace = new Workspace();

  private final double[] dx = Seed.fullDirection(INPUTS);
  private final double[] value = new double[1];
  private final double[] slope = new double[1];
  private final DenseDerivatives denseX = DenseDerivatives.identity(INPUTS);
  private final SparseDerivatives sparseX = SparseDerivatives.identity(INPUTS);

  private final UnivariateDerivative1[] univariateX = new UnivariateDerivative1[INPUTS];
  private final UnivariateDerivative1 univariateZero = new UnivariateDerivative1(0, 0);
  private final Gradient[] gradientX = new Gradient[INPUTS];
  private final Gradient gradientZero = Gradient.constant(INPUTS, 0);
  private final SparseGradient[] sparseGradientX = new SparseGradient[INPUTS];

  public LennardJonesBenchmark() {
    Arrays.setAll(univariateX, i -> new UnivariateDerivative1(x[i], dx[i]));
    Arrays.setAll(gradientX, i -> Gradient.variable(INPUTS, i, x[i]));
    Arrays.setAll(sparseGradientX, i -> SparseGradient.createVariable(i, x[i]));
  }

  @Benchmark
  public double function() {
    return LennardJones.energy(x);
  }

  @Benchmark
  public double[] directlyCoded() {
    DirectlyCoded.lennardJones(x, dx, value, slope);
    return slope;
  }

  @Benchmark
  public Dual scalarTwin() {
    return LennardJonesTangents.energyTangent(x, dx, workspace);
  }

  @Benchmark
  public UnivariateDerivative1 scalarHipparchus() {
    return HipparchusModels.lennardJones(univariateX, univariateZero);
  }

  @Benchmark
  public ScalarTangent<DenseDerivatives> denseTwin() {
    return LennardJonesTangents.energyTangent(x, denseX, workspace);
  }

  @Benchmark
  public Gradient denseHipparchus() {
    return HipparchusModels.lennardJones(gradientX, gradientZero);
  }

  @Benchmark
  public ScalarTangent<SparseDerivatives> sparseTwin() {
    return LennardJonesTangents.energyTangent(x, sparseX, workspace);
  }

  @Benchmark
  public SparseGradient sparseHipparchus() {
    return HipparchusModels.sparseLennardJones(sparseGradientX);
  }

  /** Throws unless every contender above computes the same thing. */
  void checkAgreement() {
    var agreement =
        new Agreement(
            array(function()), (d, out) -> DirectlyCoded.lennardJones(x, d, new double[1], out));
    Seed one = Seed.of(dx);
    Seed all = Seed.identity(INPUTS);

    double[] direct = directlyCoded();
    agreement.check("directlyCoded", one, value, k -> direct);
    Dual scalar = scalarTwin();
    agreement.check("scalarTwin", one, array(scalar.value()), k -> array(scalar.derivative()));
    var dense = denseTwin();
    agreement.check("denseTwin", all, array(dense.value()), dense.derivative()::direction);
    var sparse = sparseTwin();
    agreement.check("sparseTwin", all, array(sparse.value()), sparse.derivative()::direction);

    UnivariateDerivative1[] univariate = {scalarHipparchus()};
    agreement.check("scalarHipparchus", one, univariate, (e, k) -> e.getFirstDerivative());
    Gradient[] gradient = {denseHipparchus()};
    agreement.check(
        "denseHipparchus", all, gradient, (e, k) -> e.getPartialDerivative(k.intValue()));
    SparseGradient[] sparseGradient = {sparseHipparchus()};
    agreement.check("sparseHipparchus", all, sparseGradient, SparseGradient::getDerivative);
  }

  private static double[] array(double element) {
    return new double[] {element};
  }

  /** Returns a 2 by 2 by 4 lattice, shaken so that no partial derivative is zero by symmetry. */
  private static double[] shakenLattice() {
    double[] x = new double[INPUTS];
    for (int i = 0; i < INPUTS; i++) {
      int atom = i / 3;
      int[] cell = {atom % 2, atom / 2 % 2, atom / 4};
      x[i] = 1.12 * cell[i % 3] + 0.05 * Math.sin(i);
    }
    return x;
  }
}
