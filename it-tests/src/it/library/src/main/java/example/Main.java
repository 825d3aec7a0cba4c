package example;

import dev.tangens.annotations.Differentiable;
import org.apache.commons.math3.distribution.GammaDistribution;

public final class Main {
  private Main() {}

  @Differentiable
  static double logDensity(double shape) {
    return new GammaDistribution(shape, 1).logDensity(1);
  }

  public static void main(String[] args) {
    System.out.println(MainTangents.logDensityTangent(1, 1).derivative());
  }
}
