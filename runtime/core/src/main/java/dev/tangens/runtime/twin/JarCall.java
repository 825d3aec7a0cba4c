package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Shapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One call of a jar's method from another build's adjoint, as a pooled record. The method runs on a
 * pass of its own, as it does in the other modes, and leaves a transpose in the caller's log.
 */
abstract class JarCall {
  final AdjointPass caller;
  private @Nullable JarPasses passes;

  /** The rows of the inputs' shadows as they were at the call, since the caller may move them. */
  final List<double[]> inputs = new ArrayList<>(4);

  /** The adjoints of the result, and then of the written arrays. */
  double[] outputs = {};

  /** Each written array, followed by its shadow. */
  private final List<@Nullable Object> written = new ArrayList<>(0);

  private final ScalarTangent<double[]> scalar = new ScalarTangent<>(0, outputs);
  private final Runnable transpose = this::transpose;

  JarCall(AdjointPass caller) {
    this.caller = caller;
  }

  /** Adds to the adjoints of the inputs, given those of the outputs. */
  abstract void transpose();

  /** Starts a call of a method, which any text of its own stands for. */
  final void begin(String method) {
    passes = caller.bench.passesFor(method);
    clear();
  }

  final JarPasses passes() {
    return Objects.requireNonNull(passes);
  }

  void clear() {
    inputs.clear();
    written.clear();
  }

  static void addLeaves(@Nullable Object shadow, List<double[]> leaves) {
    if (shadow instanceof double[] leaf) {
      leaves.add(leaf);
    } else if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        addLeaves(row, leaves);
      }
    }
  }

  final void addWritten(@Nullable Object array, @Nullable Object shadow) {
    written.add(array);
    written.add(shadow);
  }

  /** Logs the transpose, which keeps so many bytes, after a result of so many numbers. */
  final void log(int resultSize, long bytes) {
    int size = resultSize;
    for (int i = 0; i < written.size(); i += 2) {
      size += Shapes.elements(written.get(i));
    }
    outputs = caller.zeros(size);
    caller.defer(Workbench.RECORD_BYTES + bytes + 8L * (size + inputs.size()), transpose);
    int next = resultSize;
    for (int i = 0; i < written.size(); i += 2) {
      next = BlackBoxes.unflatten(caller, outputs, next, written.get(i), written.get(i + 1));
    }
    written.clear();
  }

  /** Pairs a number with the outputs, whose first is its adjoint. */
  final ScalarTangent<double[]> result(double value) {
    Holders.open(scalar).number = value;
    Holders.open(scalar).derivative = outputs;
    return scalar;
  }
}
