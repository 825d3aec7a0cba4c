package dev.tangens.runtime;

import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Stability;
import dev.tangens.runtime.storage.Tape;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One function's tape, and the sweeps over it. */
final class Recording {

  final Tape tape = new Tape();
  final int inputs;
  private final DifferentiableFunction function;
  private final Evaluation evaluation;
  private SparseRow[] seed = {};
  private final boolean secondOrder;
  private SparseRow[] outputs = {};
  private double @Nullable [] adjointOutputs;
  private Budget budget = new Budget(tape.limit, 1);

  /** Prepares to record, with what second derivatives need if {@code secondOrder}. */
  Recording(DifferentiableFunction function, boolean secondOrder) {
    Model model = Holders.open(function);
    if (model.stability() == Stability.CONVERGING) {
      throw new UnsupportedOperationException(
          model.name()
              + " tests derivativeNorm, which only forward mode can answer; mark its solver @Implicit instead");
    }
    this.function = function;
    this.inputs = function.inputs();
    this.evaluation = model.evaluations().get();

    this.secondOrder = secondOrder;
  }

  /** Runs the function. The caller releases the tape, even if this throws. */
  void record(double[] point) {
    function.check(point, inputs);
    if (seed.length != inputs) {
      seed = Holders.open(SparseDerivatives.identity(inputs)).rows;
    }
    tape.begin(inputs);
    outputs = evaluation.record(point, seed, tape, secondOrder);
  }

  /** Finds the gradient by the compiled adjoint. Returns null, or else why the tape must run. */
  @Nullable String gradient(double[] point, double[] weights, double[] gradient, int threads) {
    function.check(point, inputs);
    adjointOutputs = null;
    // If it fails, the tape needs them as they were.
    if (point == gradient || weights == gradient) {
      return "the result overwrites an argument";
    }
    if (budget.bytes() != tape.limit || budget.threads() != threads) {
      budget = new Budget(tape.limit, threads);
    }
    String reason = evaluation.gradient(point, weights, gradient, budget);
    if (reason == null) {
      checkCount(function, weights, value().length);
    } else {
      adjointOutputs = evaluation.adjointOutputs();
    }
    return reason;
  }

  /** Does {@link #record} after {@link #gradient} has given a reason for that. */
  void fallBack(double[] point, String reason) {
    try {
      record(point);
    } catch (IllegalStateException e) {
      throw Tape.isFull(e)
          ? Tape.full(
              tape.limit, "The call fell back to recording every operation, since " + reason)
          : e;
    }
    if (adjointOutputs != null) {
      PreparedJacobian.checkRepeats(Holders.open(function), value(), adjointOutputs);
    }
  }

  @Nullable String hindrance() {
    return evaluation.hindrance();
  }

  long reruns() {
    return evaluation.reruns();
  }

  static void checkCount(DifferentiableFunction function, double[] weights, int count) {
    if (weights.length != count) {
      throw new IllegalArgumentException(
          function
              + " has "
              + count
              + " outputs, so it needs as many weights, not "
              + weights.length);
    }
  }

  double[] value() {
    return evaluation.outputs();
  }

  /** Returns the adjoints of all nodes, the inputs first, for a weighted sum of the outputs. */
  double[] sweep(double[] weights) {
    checkCount(function, weights, outputs.length);
    double[] adjoints = seeded(tape.clearAdjoints(), weights);
    tape.sweep(adjoints);
    int first = 0;
    while (first < inputs && !Double.isNaN(adjoints[first])) {
      first++;
    }
    if (first < inputs && !isSpoilt(weights)) {
      Repair repair = new Repair(tape, seeded(new double[tape.nodes], weights), adjoints);
      for (int j = first; j < inputs; j++) {
        adjoints[j] = Double.isNaN(adjoints[j]) ? repair.slopeBy(j) : adjoints[j];
      }
    }
    return adjoints;
  }

  private double[] seeded(double[] zeros, double[] weights) {
    for (int i = 0; i < outputs.length; i++) {
      if (outputs[i].size != 0) {
        zeros[outputs[i].directions[0]] += weights[i];
      }
    }
    return zeros;
  }

  /** Returns whether the weighted sum is itself NaN, and so not worth a sweep for each input. */
  private boolean isSpoilt(double[] weights) {
    double[] values = value();
    return IntStream.range(0, values.length)
        .anyMatch(i -> weights[i] != 0 && Double.isNaN(weights[i] * values[i]));
  }

  /** Returns which inputs each output is computed from. */
  SparsityPattern pattern() {
    int[][] rows = new int[outputs.length][];
    for (int i = 0; i < rows.length; i++) {
      BitSet marked = new BitSet();
      marked.set(outputs[i].size == 0 ? 0 : outputs[i].directions[0], outputs[i].size != 0);
      tape.markSources(marked);
      rows[i] = marked.get(0, inputs).stream().toArray();
    }
    return SparsityPattern.of(inputs, rows);
  }

  static void checkLimit(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("the tape's limit must be positive, not " + bytes);
    }
  }

  void limit(long bytes) {
    checkLimit(bytes);
    tape.limit = bytes;
    tape.release();
  }
}
