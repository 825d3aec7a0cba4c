package dev.tangens.solvers;

import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * A model for Hipparchus's least squares, eager or lazy. A trial point may give NaN, because
 * Levenberg-Marquardt then shortens its step. A solver that goes on from there asks for a point
 * that is not finite, and that throws, as does getting stuck at the edge of the domain.
 */
final class LeastSquaresModel implements ValueAndJacobianFunction {
  private final Evaluations at;
  private final DomainEdge edge = new DomainEdge();

  LeastSquaresModel(Evaluations at) {
    this.at = at;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    RealMatrix jacobian = Hipparchus.matrix(at.jacobian(Evaluations.checked(point.toArray())));
    return new Pair<>(
        new ArrayRealVector(edge.watch(point.toArray(), at.prepared.value()), false), jacobian);
  }

  @Override
  public RealVector computeValue(double[] point) {
    return new ArrayRealVector(edge.watch(point, at.trialValue(point)), false);
  }

  @Override
  public RealMatrix computeJacobian(double[] point) {
    return Hipparchus.matrix(at.finiteJacobian(point));
  }
}
