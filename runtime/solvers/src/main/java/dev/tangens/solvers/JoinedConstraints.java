package dev.tangens.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.vector.constrained.Constraint;
import org.hipparchus.optim.nonlinear.vector.constrained.EqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearBoundedConstraint;

/**
 * The rows of several constraints, stacked so that each is to be at least, or equal to, a bound.
 */
final class JoinedConstraints {
  /** An output of a constraint. Its sign is -1 where the bound is an upper one. */
  private record Row(int constraint, int output, double sign, double bound) {}

  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private JoinedConstraints() {}

  /** Returns the data with one inequality and one equality in place of all its constraints. */
  static OptimizationData[] in(OptimizationData... data) {
    JoinedConstraints inequalities = new JoinedConstraints();
    JoinedConstraints equalities = new JoinedConstraints();
    List<OptimizationData> joined = new ArrayList<>();
    for (OptimizationData each : data) {
      if (each instanceof EqualityConstraint equality) {
        equalities.add(equality, false);
      } else if (each instanceof Constraint constraint) {
        inequalities.add(constraint, true);
      } else if (each instanceof SimpleBounds bounds) {
        inequalities.add(
            new LinearBoundedConstraint(
                MatrixUtils.createRealIdentityMatrix(bounds.getLower().length),
                new ArrayRealVector(bounds.getLower()),
                new ArrayRealVector(bounds.getUpper())),
            true);
      } else {
        joined.add(each);
      }
    }
    if (!inequalities.rows.isEmpty()) {
      joined.add(inequalities.asInequality());
    }
    if (!equalities.rows.isEmpty()) {
      joined.add(equalities.asEquality());
    }
    return joined.toArray(OptimizationData[]::new);
  }

  private void add(Constraint constraint, boolean upperToo) {
    if (!constraints.isEmpty() && constraint.dim() != inputs()) {
      throw new IllegalArgumentException(
          "one constraint has " + inputs() + " inputs, but another has " + constraint.dim());
    }
    for (int i = 0; i < constraint.dimY(); i++) {
      double lower = constraint.getLowerBound().getEntry(i);
      double upper = constraint.getUpperBound().getEntry(i);
      if (!(lower <= upper)) {
        throw new IllegalArgumentException("nothing lies between " + lower + " and " + upper);
      }
      if (lower > Double.NEGATIVE_INFINITY) {
        rows.add(new Row(constraints.size(), i, 1, lower));
      }
      if (upperToo && upper < Double.POSITIVE_INFINITY) {
        rows.add(new Row(constraints.size(), i, -1, upper));
      }
    }
    constraints.add(constraint);
  }

  private int inputs() {
    return constraints.get(0).dim();
  }

  private RealVector bounds() {
    return new ArrayRealVector(rows.stream().mapToDouble(row -> row.sign * row.bound).toArray());
  }

  private RealMatrix stack(Function<Constraint, RealMatrix> part) {
    List<RealMatrix> parts = constraints.stream().map(part).toList();
    return new Array2DRowRealMatrix(
        rows.stream()
            .map(row -> parts.get(row.constraint).getRowVector(row.output).mapMultiply(row.sign))
            .map(RealVector::toArray)
            .toArray(double[][]::new),
        false);
  }

  private RealVector values(RealVector x) {
    return stack(each -> new Array2DRowRealMatrix(each.value(x).toArray())).getColumnVector(0);
  }

  private InequalityConstraint asInequality() {
    return Constraints.atLeast(bounds(), inputs(), this::values, x -> stack(c -> c.jacobian(x)));
  }

  private EqualityConstraint asEquality() {
    return Constraints.equalTo(bounds(), inputs(), this::values, x -> stack(c -> c.jacobian(x)));
  }
}
