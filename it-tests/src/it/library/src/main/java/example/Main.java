package example;

import dev.tangens.annotations.Differentiable;
import org.apache.commons.math3.special.Gamma;

public final class Main {
  private Main() {}

  @Differentiable
  static double logGamma(double x) {
    return Gamma.logGamma(x);
  }

  public static void main(String[] args) {
    System.out.println(MainTangents.logGammaTangent(1, 1).derivative());
  }
}
