package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of a jar's method whose only output is one number. Its adjoint runs at once, in place of
 * the method, and the caller keeps the gradient.
 */
public final class GradientCall extends JarCall {
  private static final double[] ONE = {1};

  /** An entry in the log takes about the memory of so many numbers. */
  private static final int ENTRY = 5;

  /** A row of partials for each row of the inputs. */
  private final List<double[]> partials = new ArrayList<>(4);

  private GradientCall(AdjointPass caller) {
    super(caller);
  }

  /** Begins a call of the method with this name. */
  public static GradientCall in(AdjointPass caller, String method) {
    GradientCall call = caller.bench.record(GradientCall.class, GradientCall::new);
    call.begin(method);
    call.partials.clear();
    call.passes().begin(ONE);
    return call;
  }

  /** Returns zeros that receive the partials by an input, given the caller's shadow of that. */
  public <S> @Nullable S input(@Nullable S shadow) {
    S zeros = shadow == null ? null : passes().adjoint.<S>zerosLike(shadow);
    addLeaves(shadow, inputs);
    addLeaves(zeros, partials);
    return zeros;
  }

  /** Returns the pass for the method's adjoint. */
  public AdjointPass pass() {
    return passes().ready();
  }

  /** Keeps the gradient, and returns the result with its adjoint. */
  public ScalarTangent<double[]> finish(double value) {
    int size = 0;
    int nonZeros = 0;
    for (int i = 0; i < partials.size(); i++) {
      size += partials.get(i).length;
    }
    for (int i = 0; i < partials.size(); i++) {
      double[] row = partials.get(i);
      for (int j = 0; j < row.length && nonZeros <= size / ENTRY; j++) {
        nonZeros += row[j] == 0 ? 0 : 1;
      }
    }
    // A loop may pass all of a long array to a method that reads a few elements.
    if (size <= ENTRY || nonZeros <= size / ENTRY) {
      logEach();
    } else {
      for (int i = 0; i < partials.size(); i++) {
        double[] kept = caller.scratch(partials.get(i).length);
        System.arraycopy(partials.set(i, kept), 0, kept, 0, kept.length);
      }
      log(1, 8L * size);
    }
    return result(value);
  }

  private void logEach() {
    outputs = caller.zeros(1);
    for (int i = 0; i < partials.size(); i++) {
      double[] row = partials.get(i);
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          caller.add(outputs, 0, row[j], inputs.get(i), j);
        }
      }
    }
  }

  @Override
  void transpose() {
    for (int i = 0; i < inputs.size(); i++) {
      MatrixKernels.add(inputs.get(i), outputs[0], partials.get(i), 0, inputs.get(i).length);
    }
  }

  /** Returns what to throw if the method's adjoint has thrown. */
  public RuntimeException failure(RuntimeException thrown) {
    return passes().failure(thrown);
  }

  /** Ends the call, however it went. */
  public void end() {
    passes().end();
  }
}
