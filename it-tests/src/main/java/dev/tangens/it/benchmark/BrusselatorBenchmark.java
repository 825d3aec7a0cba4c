package dev.tangens.it.benchmark;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.samples.Brusselator;
import dev.tangens.samples.BrusselatorTangents;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.analysis.differentiation.SparseGradient;
import org.hipparchus.analysis.differentiation.UnivariateDerivative1;
import org.openjdk.jmh.annotations.Benchmark;

/** The Brusselator on 2,000 unknowns: one direction, four dense ones, and the sparse Jacobian. */
public class BrusselatorBenchmark extends Settings {
  private static final int UNKNOWNS = 2000;

  private final double[] y = Brusselator.initialState(UNKNOWNS / 2);
  private final double[] rates = new double[UNKNOWNS];
  private final Workspace workspace = new Workspace();

  private final double[] dy = Seed.fullDirection(UNKNOWNS);
  private final double[] dRates = new double[UNKNOWNS];
  private final double[][] seed = Brusselator.compressedSeed(UNKNOWNS);
  private final DenseDerivatives denseY = DenseDerivatives.of(seed);
  private final DenseDerivatives denseRates = DenseDerivatives.zeros(UNKNOWNS, seed[0].length);
  private final SparseDerivatives sparseY = SparseDerivatives.identity(UNKNOWNS);
  private final SparseDerivatives sparseRates = SparseDerivatives.zeros(UNKNOWNS, UNKNOWNS);

  private final UnivariateDerivative1[] univariateY =
      withBoundary(i -> new UnivariateDerivative1(y[i], dy[i]), UnivariateDerivative1[]::new);
  private final UnivariateDerivative1[] univariateRates = new UnivariateDerivative1[UNKNOWNS];
  private final Gradient[] gradientY =
      withBoundary(i -> new Gradient(y[i], seed[i]), Gradient[]::new);
  private final Gradient[] gradientRates = new Gradient[UNKNOWNS];
  private final SparseGradient[] sparseGradientY =
      withBoundary(i -> SparseGradient.createVariable(i, y[i]), SparseGradient[]::new);
  private final SparseGradient[] sparseGradientRates = new SparseGradient[UNKNOWNS];

  @Benchmark
  public double[] function() {
    Brusselator.rhs(y, rates);
    return rates;
  }

  @Benchmark
  public double[] directlyCoded() {
    DirectlyCoded.brusselator(y, dy, rates, dRates);
    return dRates;
  }

  @Benchmark
  public double[] scalarTwin() {
    BrusselatorTangents.rhsTangent(y, dy, rates, dRates, workspace);
    return dRates;
  }

  @Benchmark
  public UnivariateDerivative1[] scalarHipparchus() {
    HipparchusModels.brusselator(univariateY, univariateRates);
    return univariateRates;
  }

  @Benchmark
  public DenseDerivatives denseTwin() {
    BrusselatorTangents.rhsTangent(y, denseY, rates, denseRates, workspace);
    return denseRates;
  }

  @Benchmark
  public Gradient[] denseHipparchus() {
    HipparchusModels.brusselator(gradientY, gradientRates);
    return gradientRates;
  }

  @Benchmark
  public SparseDerivatives sparseTwin() {
    BrusselatorTangents.rhsTangent(y, sparseY, rates, sparseRates, workspace);
    return sparseRates;
  }

  @Benchmark
  public SparseGradient[] sparseHipparchus() {
    HipparchusModels.sparseBrusselator(sparseGradientY, sparseGradientRates);
    return sparseGradientRates;
  }

  /** Throws unless every contender above computes the same thing. */
  void checkAgreement() {
    double[] unused = new double[UNKNOWNS];
    var agreement =
        new Agreement(function(), (d, slope) -> DirectlyCoded.brusselator(y, d, unused, slope));
    Seed one = Seed.of(dy);
    Seed four = Seed.columnsOf(seed);
    Seed all = Seed.identity(UNKNOWNS);

    agreement.check("directlyCoded", one, ratesFrom(this::directlyCoded), k -> dRates);
    agreement.check("scalarTwin", one, ratesFrom(this::scalarTwin), k -> dRates);
    agreement.check("denseTwin", four, ratesFrom(this::denseTwin), denseRates::direction);
    agreement.check("sparseTwin", all, ratesFrom(this::sparseTwin), sparseRates::direction);
    agreement.check("scalarHipparchus", one, scalarHipparchus(), (x, k) -> x.getFirstDerivative());
    agreement.check(
        "denseHipparchus", four, denseHipparchus(), (x, k) -> x.getPartialDerivative(k.intValue()));
    agreement.check("sparseHipparchus", all, sparseHipparchus(), SparseGradient::getDerivative);
  }

  /** Spoils the shared outputs first, so that a contender cannot pass on another's results. */
  private double[] ratesFrom(Runnable contender) {
    Arrays.fill(rates, Double.NaN);
    Arrays.fill(dRates, Double.NaN);
    contender.run();
    return rates;
  }

  private static <T extends CalculusFieldElement<T>> T[] withBoundary(
      IntFunction<T> unknown, IntFunction<T[]> newArray) {
    T[] padded = newArray.apply(UNKNOWNS + 4);
    T any = unknown.apply(0);
    Arrays.setAll(
        padded,
        i ->
            i >= 2 && i < UNKNOWNS + 2
                ? unknown.apply(i - 2)
                : any.newInstance(i % 2 == 0 ? 1 : 3));
    return padded;
  }
}
