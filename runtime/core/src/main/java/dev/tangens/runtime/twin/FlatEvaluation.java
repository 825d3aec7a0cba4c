package dev.tangens.runtime.twin;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Tape;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls a method and its twins on flat vectors, with memory that it reuses. */
final class FlatEvaluation implements Evaluation {
  private final List<Argument> arguments;
  private final FunctionBuilder.Calls calls;
  private final Workspace workspace = new Workspace();
  private final Frame plain;
  private final RowFrame<double[], DenseDerivatives> dense;
  private final RowFrame<SparseRow, SparseDerivatives> sparse;
  private final @Nullable Object[] held;
  private @Nullable RowFrame<SparseRow, SparseDerivatives> recording;
  private @Nullable AdjointRuns adjoint;
  private Frame last;

  FlatEvaluation(List<Argument> arguments, FunctionBuilder.Calls calls) {
    this.arguments = arguments;
    this.calls = calls;
    this.plain = new Frame(arguments);
    this.dense = new RowFrame<>(arguments, workspace, new DensePass());
    this.sparse = new RowFrame<>(arguments, new Workspace(), new SparsePass());
    this.held = new Object[arguments.size()];
    this.last = plain;
  }

  @Override
  public double[] value(double[] point) {
    run(calls.value(), plain, point);
    return outputs();
  }

  @Override
  public double[][] dense(double[] point, double[][] seed, int directions) {
    dense.seed(seed, directions);
    run(Objects.requireNonNull(calls.dense()), dense, point);
    return dense.outputRows();
  }

  @Override
  public SparseRow[] sparse(double[] point, SparseRow[] seed, int directions) {
    sparse.seed(seed, directions);
    run(calls.sparse(), sparse, point);
    return sparse.outputRows();
  }

  @Override
  public SparseRow[] record(double[] point, SparseRow[] seed, Tape tape, boolean secondOrder) {
    if (recording == null) {
      Workspace taping = new Workspace();
      Holders.open(taping).put(SparsePass.class, new TapePass(tape));
      recording = new RowFrame<>(arguments, taping, new SparsePass());
    }
    recording.seed(seed, seed.length);
    run(
        secondOrder ? Objects.requireNonNull(calls.secondOrder()) : calls.sparse(),
        recording,
        point);
    return recording.outputRows();
  }

  @Override
  public @Nullable String gradient(
      double[] point, double[] weights, double[] gradient, Budget budget) {
    if (adjoint == null) {
      adjoint = new AdjointRuns(arguments, Objects.requireNonNull(calls.adjoint()));
    }
    last = adjoint.frame();
    return adjoint.run(point, weights, gradient, budget);
  }

  @Override
  public double @Nullable [] adjointOutputs() {
    return adjoint != null && adjoint.isFinished() ? adjoint.frame().outputs() : null;
  }

  @Override
  public @Nullable String hindrance() {
    return adjoint == null ? null : adjoint.frame().pass().checkpoints.hindrance();
  }

  @Override
  public long reruns() {
    return adjoint == null ? 0 : adjoint.frame().pass().checkpoints.reruns;
  }

  private <F extends Frame> void run(FunctionBuilder.Call<F> call, F frame, double[] point) {
    frame.load(point);
    last = frame;
    try {
      call.run(frame);
    } catch (Throwable e) {
      throw Members.rethrow(e);
    }
  }

  @Override
  public double[] outputs() {
    return last.outputs();
  }

  @Override
  public long merges() {
    return SparsePass.of(sparse.workspace()).merges;
  }

  @Override
  public long mergedEntries() {
    return SparsePass.of(sparse.workspace()).mergedEntries;
  }

  @Override
  public boolean heldArraysChanged() {
    boolean changed = false;
    for (int i = 0; i < held.length; i++) {
      Argument argument = arguments.get(i);
      if (argument.role == Argument.Role.HELD && !Objects.deepEquals(held[i], argument.given)) {
        held[i] = new Copy().of(argument.given);
        changed = true;
      }
    }
    return changed;
  }
}
