package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Tangent;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of any method of a jar. Its sparse twin runs once on a tape, whose terms the caller keeps.
 * They are as many as its operations, however full its Jacobian is.
 */
public final class TapedCall extends JarCall implements AutoCloseable {
  /** What the calls of one method record with. */
  static final class Recorder {
    final Tape tape = new Tape();
    final TapePass pass = new TapePass(tape);
    final List<SparseDerivatives> matrices = new ArrayList<>();
    final List<SparseDerivatives> written = new ArrayList<>();
    int matrixCount;
  }

  private static final SparseRow[] NO_ROWS = {};

  private int nodes;

  /** For each term its node, its source and its partial, and then the node of each output. */
  private double[] saved = {};

  private TapedCall(AdjointPass caller) {
    super(caller);
  }

  /** Begins a call of the method with this name. */
  public static TapedCall in(AdjointPass caller, String method) {
    TapedCall call = caller.bench.record(TapedCall.class, TapedCall::new);
    call.begin(method);
    call.nodes = 0;
    call.recorder().tape.limit = caller.bench.budget.bytes();
    return call;
  }

  private Recorder recorder() {
    return passes().recorder;
  }

  /** Returns the derivative of an input that is only read, given the caller's shadow of it. */
  public SparseDerivatives input(@Nullable Object shadow) {
    addLeaves(shadow, inputs);
    SparseDerivatives matrix = matrix(shadow);
    for (SparseRow row : Holders.open(matrix).rows) {
      row.put(nodes++, 1);
    }
    return matrix;
  }

  /** The same for an input that the method may write. */
  public SparseDerivatives input(@Nullable Object array, @Nullable Object shadow) {
    return written(array, shadow, input(shadow));
  }

  /** The same for an array that is only an output. */
  public SparseDerivatives output(@Nullable Object array, @Nullable Object shadow) {
    return written(array, shadow, matrix(shadow));
  }

  private SparseDerivatives written(
      @Nullable Object array, @Nullable Object shadow, SparseDerivatives matrix) {
    addWritten(array, shadow);
    recorder().written.add(matrix);
    return matrix;
  }

  private SparseDerivatives matrix(@Nullable Object shadow) {
    if (recorder().matrixCount == recorder().matrices.size()) {
      recorder().matrices.add(SparseDerivatives.zeros(0, 1));
    }
    SparseDerivatives matrix = recorder().matrices.get(recorder().matrixCount++);
    Holders.open(matrix).rows = recorder().pass.zeros(Shapes.elements(shadow));
    return matrix;
  }

  /** Returns the pass for the sparse twin, once all its derivatives have been made. */
  public SparsePass pass() {
    recorder().tape.begin(nodes);
    // The derivatives of mere outputs are zero already.
    recorder().pass.continuing = true;
    return recorder().pass;
  }

  /** Keeps the tape, and returns a number with its adjoint. */
  public ScalarTangent<double[]> finish(ScalarTangent<SparseDerivatives> outcome) {
    save(Holders.open(outcome.derivative()).rows);
    return result(outcome.value());
  }

  /** Keeps the tape, and returns an array with its adjoint, which is flat. */
  public <V> Tangent<V, double[]> finish(Tangent<V, SparseDerivatives> outcome) {
    save(outcome.value() == null ? NO_ROWS : Holders.open(outcome.derivative()).rows);
    return caller.tangent(outcome.value(), outputs);
  }

  /** Keeps the tape of a method whose result is not an output. */
  public void finish() {
    save(NO_ROWS);
  }

  private void save(SparseRow[] result) {
    Tape tape = recorder().tape;
    int length = 3 * tape.terms + result.length;
    for (int i = 0; i < recorder().written.size(); i++) {
      length += recorder().written.get(i).elements();
    }
    caller.makeRoom(8L * length);
    saved = caller.scratch(length);
    int next = 0;
    for (int node = nodes, term = 0; node < tape.nodes; node++) {
      for (; term < tape.ends[node]; term++) {
        saved[next++] = node;
        saved[next++] = tape.sources[term];
        saved[next++] = tape.partials[term];
      }
    }
    nodes = tape.nodes;
    next = saveNodes(result, next);
    for (int i = 0; i < recorder().written.size(); i++) {
      next = saveNodes(Holders.open(recorder().written.get(i)).rows, next);
    }
    log(result.length, 8L * length);
  }

  private int saveNodes(SparseRow[] rows, int at) {
    for (int i = 0; i < rows.length; i++) {
      saved[at + i] = rows[i].size == 0 ? -1 : rows[i].directions[0];
    }
    return at + rows.length;
  }

  @Override
  void transpose() {
    double[] adjoints = caller.bench.scratch.vector(0, nodes);
    Arrays.fill(adjoints, 0, nodes, 0);
    int end = saved.length - outputs.length;
    for (int i = 0; i < outputs.length; i++) {
      if (saved[end + i] >= 0) {
        adjoints[(int) saved[end + i]] += outputs[i];
      }
    }
    for (int at = end - 3; at >= 0; at -= 3) {
      adjoints[(int) saved[at + 1]] += Chain.both(saved[at + 2], adjoints[(int) saved[at]]);
    }
    for (int i = 0, node = 0; i < inputs.size(); i++) {
      double[] leaf = inputs.get(i);
      for (int j = 0; j < leaf.length; j++) {
        leaf[j] += adjoints[node++];
      }
    }
  }

  @Override
  public void close() {
    recorder().pass.end();
    recorder().tape.release();
    recorder().written.clear();
    recorder().matrixCount = 0;
  }
}
