package dev.tangens.it.benchmark;

import com.opengamma.strata.basics.value.ValueDerivatives;
import com.opengamma.strata.collect.array.DoubleArray;
import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.Dual;
import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;

/** Strata's Black price: one direction, then its four partials beside Strata's own adjoint. */
public class BlackBenchmark extends Settings {
  private static final int INPUTS = 4;

  private final double[] x = {100, 95, 1.5, 0.25};
  private final double[] dx = Seed.fullDirection(INPUTS);
  private final DenseDerivatives[] dense = new DenseDerivatives[INPUTS];
  private final SparseDerivatives[] sparse = new SparseDerivatives[INPUTS];
  private final Workspace workspace = new Workspace();

  public BlackBenchmark() {
    double[][] identity = DenseDerivatives.identity(INPUTS).toArray();
    Arrays.setAll(dense, i -> DenseDerivatives.of(new double[][] {identity[i]}));
    Arrays.setAll(sparse, i -> SparseDerivatives.of(new double[][] {identity[i]}));
  }

  @Benchmark
  public double function() {
    return BlackPrice.call(x[0], x[1], x[2], x[3]);
  }

  @Benchmark
  public Dual scalarTwin() {
    return BlackPriceTangents.callTangent(
        x[0], dx[0], x[1], dx[1], x[2], dx[2], x[3], dx[3], workspace);
  }

  @Benchmark
  public ScalarTangent<DenseDerivatives> denseTwin() {
    return BlackPriceTangents.callTangent(
        x[0], dense[0], x[1], dense[1], x[2], dense[2], x[3], dense[3], workspace);
  }

  @Benchmark
  public ScalarTangent<SparseDerivatives> sparseTwin() {
    return BlackPriceTangents.callTangent(
        x[0], sparse[0], x[1], sparse[1], x[2], sparse[2], x[3], sparse[3], workspace);
  }

  @Benchmark
  public ValueDerivatives strataAdjoint() {
    return BlackFormulaRepository.priceAdjoint(x[0], x[1], x[2], x[3], true);
  }

  /** Throws unless every twin agrees with Strata's adjoint. */
  void checkAgreement() {
    ValueDerivatives adjoint = strataAdjoint();
    var agreement =
        new Agreement(
            new double[] {adjoint.getValue()},
            (d, out) ->
                out[0] = adjoint.getDerivatives().multipliedBy(DoubleArray.copyOf(d)).sum());
    Seed all = Seed.identity(INPUTS);

    agreement.check("scalarTwin", dx, scalarTwin());
    var denseResult = denseTwin();
    agreement.check(
        "denseTwin", all, new double[] {denseResult.value()}, denseResult.derivative()::direction);
    var sparseResult = sparseTwin();
    agreement.check(
        "sparseTwin",
        all,
        new double[] {sparseResult.value()},
        sparseResult.derivative()::direction);
  }
}
