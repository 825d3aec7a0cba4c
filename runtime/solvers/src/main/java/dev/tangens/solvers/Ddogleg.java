package dev.tangens.solvers;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.PreparedJacobian;
import java.util.Arrays;
import org.ddogleg.optimization.UnconstrainedLeastSquares;
import org.ddogleg.optimization.UnconstrainedMinimization;
import org.ddogleg.optimization.functions.FunctionNtoM;
import org.ddogleg.optimization.functions.FunctionNtoMxN;
import org.ddogleg.optimization.functions.FunctionNtoN;
import org.ddogleg.optimization.functions.FunctionNtoS;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Gives annotated methods to DDogleg's solvers. These cannot step back from a value or a derivative
 * that is NaN or infinite, so meeting one throws an {@link ArithmeticException}.
 */
public final class Ddogleg {
  private Ddogleg() {}

  /**
   * Sets the function that a solver, such as BFGS, minimises.
   *
   * @param solver the solver
   * @param function has one output
   * @param lowerBound a value that the function never goes below
   */
  public static void minimize(
      UnconstrainedMinimization solver, DifferentiableFunction function, double lowerBound) {
    Objective objective = new Objective(new Evaluations(Jacobians.prepare(function)).scalar());
    solver.setFunction(objective, objective, lowerBound);
  }

  /**
   * Sets the residuals of a sparse least-squares solver.
   *
   * @param solver the solver
   * @param jacobian that of the function that gives the residuals
   */
  public static void fit(
      UnconstrainedLeastSquares<DMatrixSparseCSC> solver, PreparedJacobian jacobian) {
    Residuals residuals = new Residuals(new Evaluations(jacobian));
    solver.setFunction(residuals, residuals);
  }

  private record Objective(Evaluations at) implements FunctionNtoS, FunctionNtoN {
    @Override
    public int getNumOfInputsN() {
      return at.inputs;
    }

    @Override
    public int getN() {
      return at.inputs;
    }

    @Override
    public double process(double[] input) {
      return at.finiteValue(Arrays.copyOf(input, at.inputs))[0];
    }

    @Override
    public void process(double[] input, double[] output) {
      System.arraycopy(at.finiteGradient(Arrays.copyOf(input, at.inputs)), 0, output, 0, at.inputs);
    }
  }

  private record Residuals(Evaluations at)
      implements FunctionNtoM, FunctionNtoMxN<DMatrixSparseCSC> {
    @Override
    public int getNumOfInputsN() {
      return at.inputs;
    }

    @Override
    public int getNumOfOutputsM() {
      return at.outputs;
    }

    @Override
    public void process(double[] input, double[] output) {
      System.arraycopy(at.finiteValue(Arrays.copyOf(input, at.inputs)), 0, output, 0, at.outputs);
    }

    @Override
    public void process(double[] input, DMatrixSparseCSC output) {
      output.setTo(Ejml.sparse(at.finiteJacobian(Arrays.copyOf(input, at.inputs))));
    }

    @Override
    public DMatrixSparseCSC declareMatrixMxN() {
      return new DMatrixSparseCSC(at.outputs, at.inputs);
    }
  }
}
