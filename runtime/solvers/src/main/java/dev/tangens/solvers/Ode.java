package dev.tangens.solvers;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.PreparedJacobian;
import dev.tangens.runtime.SparseMatrix;
import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.ode.ODEJacobiansProvider;
import org.jspecify.annotations.Nullable;

/**
 * A differential equation that carries its exact Jacobian. {@link RosenbrockIntegrator} uses that,
 * and so do Hipparchus's variational equations. It belongs to one thread.
 */
public final class Ode implements ODEJacobiansProvider {
  private final Evaluations at;
  private final double[] point;
  private final int timeColumn;
  private final int stateColumn;
  private final Map<String, Integer> parameterColumns = new LinkedHashMap<>();
  private @Nullable SparsityPattern whole;
  private Linearization.@Nullable Layout layout;

  /** The roles, until an integration has borne them out. */
  private @Nullable OdeRoles unconfirmed;

  private final double givenTime;

  /**
   * The Jacobian behind the last one by the state. Variational equations go on to ask for each
   * parameter's column with the very same slope, which shows that the equation has not changed.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
  private record Shared(double[] point, double[] slope, SparseMatrix jacobian) {}

  private @Nullable Shared shared;

  /** For each entry of the function's Jacobian, its place in that by the state, or -1. */
  private int[] places = {};

  Ode(DifferentiableFunction function, OdeRoles roles, PreparedJacobian jacobian) {
    String time = roles.time();
    String state = roles.state();
    this.at = new Evaluations(jacobian);
    this.point = function.point();
    int column = 0;
    int timeAt = -1;
    int stateAt = -1;
    for (DifferentiableFunction.Parameter parameter : function.parameters()) {
      if (parameter.name().equals(state) && parameter.size() == at.outputs) {
        stateAt = column;
      } else if (parameter.name().equals(time) && parameter.size() == 1) {
        timeAt = column;
      } else {
        for (int i = 0; i < parameter.size(); i++) {
          parameterColumns.put(
              parameter.name() + (parameter.size() == 1 ? "" : "[" + i + "]"), column + i);
        }
      }
      column += parameter.size();
    }
    if (stateAt < 0 || (time != null && timeAt < 0)) {
      throw new IllegalArgumentException(
          "in ode(f, time, state), "
              + function
              + " must have a state "
              + state
              + " of "
              + at.outputs
              + " elements"
              + (time == null ? "" : " and a scalar " + time));
    }
    this.timeColumn = timeAt;
    this.stateColumn = stateAt;
    this.givenTime = timeAt < 0 ? 0 : point[timeAt];
    this.unconfirmed = roles;
  }

  @Override
  public void init(double t0, double[] y0, double finalTime) {
    if (unconfirmed != null) {
      unconfirmed.checkStart(givenTime, t0);
      unconfirmed = null;
    }
  }

  private SparseMatrix jacobian(double t, double[] y) {
    shared = null;
    return at.jacobian(point(t, y));
  }

  private double[] point(double t, double[] y) {
    if (timeColumn >= 0) {
      point[timeColumn] = t;
    }
    System.arraycopy(y, 0, point, stateColumn, at.outputs);
    return point;
  }

  @Override
  public int getDimension() {
    return at.outputs;
  }

  @Override
  public double[] computeDerivatives(double t, double[] y) {
    shared = null;
    return at.prepared.valueAt(point(t, y));
  }

  @Override
  public double[][] computeMainStateJacobian(double t, double[] y, double[] yDot) {
    SparseMatrix jacobian = jacobian(t, y);
    shared = new Shared(point.clone(), yDot, jacobian);
    return Stream.of(jacobian.toArray())
        .map(row -> Arrays.copyOfRange(row, stateColumn, stateColumn + at.outputs))
        .toArray(double[][]::new);
  }

  /** {@return the names of the equation's parameters, such as {@code k} or {@code rates[2]}} */
  @Override
  public List<String> getParametersNames() {
    return List.copyOf(parameterColumns.keySet());
  }

  @Override
  public boolean isSupported(String name) {
    return parameterColumns.containsKey(name);
  }

  @Override
  public double[] computeParameterJacobian(double t, double[] y, double[] yDot, String name) {
    Integer column = parameterColumns.get(name);
    if (column == null) {
      return ODEJacobiansProvider.super.computeParameterJacobian(t, y, yDot, name);
    }
    return column(
        shared != null
                && yDot != null
                && shared.slope == yDot
                && Arrays.equals(shared.point, point(t, y))
            ? shared.jacobian
            : jacobian(t, y),
        column);
  }

  private static double[] column(SparseMatrix jacobian, int column) {
    return IntStream.range(0, jacobian.rows()).mapToDouble(i -> jacobian.get(i, column)).toArray();
  }

  /** {@return the report on the Jacobian} */
  public String report() {
    return at.prepared.report();
  }

  Linearization linearize(double t, double[] y) {
    SparseMatrix jacobian = jacobian(t, y);
    if (layout == null || !jacobian.pattern().equals(whole)) {
      whole = jacobian.pattern();
      layout = new Linearization.Layout(statePattern(jacobian));
    }
    Linearization linearization = new Linearization(layout);
    double[] values = jacobian.valuesByRow();
    for (int entry = 0; entry < values.length; entry++) {
      if (places[entry] >= 0) {
        linearization.values[places[entry]] = values[entry];
      }
    }
    if (timeColumn >= 0) {
      System.arraycopy(column(jacobian, timeColumn), 0, linearization.byTime, 0, at.outputs);
    }
    return linearization;
  }

  private SparsityPattern statePattern(SparseMatrix jacobian) {
    java.util.function.IntPredicate inState =
        column -> column >= stateColumn && column < stateColumn + at.outputs;
    places = jacobian.columnIndices();
    for (int entry = 0, next = 0; entry < places.length; entry++) {
      places[entry] = inState.test(places[entry]) ? next++ : -1;
    }
    int[][] rows = new int[at.outputs][];
    Arrays.setAll(
        rows,
        i ->
            IntStream.of(jacobian.pattern().columnsOf(i))
                .filter(inState)
                .map(column -> column - stateColumn)
                .toArray());
    return SparsityPattern.of(at.outputs, rows);
  }
}
