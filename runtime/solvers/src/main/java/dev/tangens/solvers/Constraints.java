package dev.tangens.solvers;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.constrained.EqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;

/** Hipparchus's two kinds of constraint, from a function and its Jacobian. */
final class Constraints {
  private Constraints() {}

  static InequalityConstraint atLeast(
      RealVector bounds,
      int inputs,
      UnaryOperator<RealVector> value,
      Function<RealVector, RealMatrix> jacobian) {
    return new InequalityConstraint(bounds) {
      @Override
      public int dim() {
        return inputs;
      }

      @Override
      public RealVector value(RealVector x) {
        return value.apply(x);
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return jacobian.apply(x);
      }
    };
  }

  static EqualityConstraint equalTo(
      RealVector targets,
      int inputs,
      UnaryOperator<RealVector> value,
      Function<RealVector, RealMatrix> jacobian) {
    return new EqualityConstraint(targets) {
      @Override
      public RealVector value(RealVector x) {
        return value.apply(x);
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return jacobian.apply(x);
      }

      @Override
      public int dim() {
        return inputs;
      }
    };
  }
}
