package dev.tangens.it.benchmark.curvature;

import dev.tangens.runtime.DifferentiableFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.hipparchus.analysis.differentiation.DerivativeStructure;

/**
 * A function whose Hessian is timed, at the point that it holds.
 *
 * @param method runs the plain method at that point
 * @param colour gives each input a number from 0, which differs within any row of the Hessian
 */
public record Curvature(
    DifferentiableFunction function,
    DoubleSupplier method,
    Function<DerivativeStructure[], DerivativeStructure> hipparchus,
    IntUnaryOperator colour) {

  public static Curvature named(String name) {
    return switch (name) {
      case "garch" -> Garch.problem(5_000);
      case "logistic" -> Logistic.problem(50, 2_000);
      case "surface" -> Surface.problem(100);
      default -> throw new IllegalArgumentException("There is no problem " + name);
    };
  }
}
