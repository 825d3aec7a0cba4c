package dev.tangens.runtime;

import dev.tangens.runtime.storage.Evaluation;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.Stability;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Jacobian that is ready to be evaluated at many points. It belongs to one thread.
 *
 * <p>It never trusts a pattern that may be stale. Unless the compiler has proved that the pattern
 * is the same everywhere, each evaluation finds the entries afresh, and the pattern widens to hold
 * them.
 */
public final class PreparedJacobian {
  /** A dense result is held once in full, and once with its indices. */
  static final int DENSE_COPIES = 3;

  private static final int FEW_OUTPUTS = 8;
  private static final int WIDE = 48;

  private final DifferentiableFunction function;
  private final Model model;
  private final Evaluation evaluation;
  private final int inputs;
  private final boolean patternGiven;
  private final Choice choice;
  private final double[] value;
  private SparsityPattern pattern;
  private boolean varying;
  private int threads = 1;
  private @Nullable SparseSweep sparse;
  private @Nullable Coloring coloring;
  private @Nullable Recovery recovery;
  private @Nullable SparseMatrix scratch;

  PreparedJacobian(
      DifferentiableFunction function, Technique technique, @Nullable SparsityPattern given) {
    this.function = function;
    this.model = Holders.open(function);
    this.inputs = function.inputs();
    this.patternGiven = given != null;
    if (!model.dense() && (technique == Technique.DENSE || technique == Technique.COMPRESSED)) {
      throw new IllegalArgumentException(
          technique + " needs a dense twin; add DENSE to the modes of " + model.name());
    }
    this.evaluation = model.evaluations().get();
    this.varying = model.stability().compareTo(Stability.VARYING) >= 0;
    heldArraysChanged();
    double[] point = function.point();
    value = evaluation.value(point).clone();
    if (technique == Technique.DENSE) {
      Matrices.checkFits(
          value.length, inputs, DENSE_COPIES, "use Technique.SPARSE or AUTO instead");
    }
    if (given != null && (given.rows() != value.length || given.columns() != inputs)) {
      throw new IllegalArgumentException(
          "the pattern is "
              + given.rows()
              + " x "
              + given.columns()
              + ", but the Jacobian is "
              + value.length
              + " x "
              + inputs);
    }
    // With so few outputs nothing beats a sweep for each, and a sparse pass might be quadratic.
    boolean wide =
        technique == Technique.AUTO
            && value.length <= FEW_OUTPUTS
            && inputs > WIDE * value.length
            && model.stability() != Stability.CONVERGING;
    if (wide || technique == Technique.REVERSE) {
      Recording recording = new Recording(function, false);
      try {
        recording.record(point);
        checkRepeats(model, recording.value(), value);
        pattern = recording.pattern();
      } finally {
        recording.tape.release();
      }
      recovery = new Recovery.Reverse(recording, pattern, value);
      choice =
          Choice.of(
              Technique.REVERSE,
              wide ? "there are far fewer outputs than inputs" : "not asked for");
      return;
    }
    // Detection has memory of its own, which is let go unless it turns out to be needed.
    Evaluation detection = model.evaluations().get();
    SparseSweep sweep = new SparseSweep(detection, inputs);
    sweep.run(point);
    checkRepeats(model, detection.outputs(), value);
    pattern = given != null ? given : sweep.pattern();
    varying |= given != null && !sweep.fill(new SparseMatrix(given), true);
    if (technique == Technique.AUTO && !model.dense()) {
      choice = Choice.of(Technique.SPARSE, "the method's modes leave out DENSE");
      return;
    }
    choice =
        technique == Technique.AUTO
            ? Choice.among(
                pattern, this::coloring, detection.merges(), detection.mergedEntries(), varying)
            : Choice.of(technique, "not asked for");
  }

  /**
   * Lets dense and compressed evaluations share their chunks of directions among threads of the
   * common pool. Results stay identical. The method must be thread-safe.
   *
   * @param count the most threads to use
   * @return this
   */
  public PreparedJacobian threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + count);
    }
    threads = count;
    return this;
  }

  /**
   * {@return the Jacobian at a point, in a new matrix}
   *
   * @param point a value for each input
   */
  public SparseMatrix at(double... point) {
    SparseMatrix matrix = new SparseMatrix(pattern);
    at(point, matrix);
    return matrix;
  }

  /**
   * Overwrites a matrix with the Jacobian at a point. While the pattern stays the same, this
   * allocates nothing beyond what the method does.
   *
   * @param point a value for each input
   * @param into a matrix of the same size, such as an earlier call returned
   */
  public void at(double[] point, SparseMatrix into) {
    function.check(point, inputs);
    if (into.rows() != value.length || into.columns() != inputs) {
      throw new IllegalArgumentException(
          "the matrix is "
              + into.rows()
              + " x "
              + into.columns()
              + ", but the Jacobian is "
              + value.length
              + " x "
              + inputs);
    }
    if (choice.technique() == Technique.DENSE || choice.technique() == Technique.REVERSE) {
      recovery().run(point, threads, into);
      coloring = into.nonZeros() == pattern.nonZeros() ? coloring : null;
      pattern = into.pattern;
    } else if (choice.technique() == Technique.SPARSE || varying || heldArraysChanged()) {
      findEntries(point, into);
    } else {
      recovery().run(point, threads, into);
    }
  }

  /**
   * Overwrites an array with the Jacobian at a point.
   *
   * @param point a value for each input
   * @param into a row for each output, with an element for each input
   */
  public void at(double[] point, double[][] into) {
    Matrices.checkShape("the array", into, value.length, inputs);
    if (scratch == null) {
      scratch = new SparseMatrix(pattern);
    }
    at(point, scratch);
    scratch.copyTo(into);
  }

  private boolean heldArraysChanged() {
    return model.stability() == Stability.HELD && evaluation.heldArraysChanged();
  }

  private void findEntries(double[] point, SparseMatrix into) {
    if (sparse == null) {
      sparse = new SparseSweep(evaluation, inputs);
    }
    // Should this throw, the pattern has not been checked, and the next call must do so.
    boolean before = varying;
    varying = true;
    sparse.run(point);
    keep(evaluation.outputs(), value);
    into.reset(pattern);
    boolean complete = sparse.fill(into, patternGiven);
    if (!complete && !patternGiven) {
      pattern = pattern.union(sparse.pattern());
      coloring = null;
      recovery = null;
      into.reset(pattern);
      sparse.fill(into, false);
    }
    varying = before || (patternGiven && !complete);
  }

  /** Returns how many directions a pass has, or a given estimate if they are sparse. */
  int directions(int ifSparse) {
    Technique technique = choice.technique();
    if (technique == Technique.SPARSE) {
      return ifSparse;
    }
    int count = technique == Technique.DENSE ? inputs : coloring().count();
    return count / ChunkSweep.chunks(count, inputs, value.length);
  }

  private Recovery recovery() {
    if (recovery == null) {
      recovery =
          choice.technique() == Technique.DENSE
              ? new Recovery.Dense(model, pattern, value)
              : new Recovery.Compressed(model, coloring(), value);
    }
    return recovery;
  }

  /**
   * {@return the outputs at a point, from the original method alone}
   *
   * @param point a value for each input
   */
  public double[] valueAt(double... point) {
    function.check(point, inputs);
    return evaluation.value(point).clone();
  }

  /** {@return a copy of the outputs at the last point where the Jacobian was evaluated} */
  public double[] value() {
    return value.clone();
  }

  /** {@return the technique in use, which is never {@link Technique#AUTO}} */
  public Technique technique() {
    return choice.technique();
  }

  /** {@return the entries found so far} */
  public SparsityPattern pattern() {
    return pattern;
  }

  /** {@return the colouring of {@link #pattern}} */
  public Coloring coloring() {
    if (coloring == null) {
      coloring = Coloring.of(pattern);
    }
    return coloring;
  }

  /** {@return the sizes, the counts, the technique and why not each other, for people to read} */
  public String report() {
    String stability =
        varying
            ? "may change, so it is checked at every point"
            : model.stability() == Stability.HELD
                ? "fixed until a held array changes"
                : "the same at every point";
    return choice.report(function, coloring(), stability);
  }

  static void keep(double[] outputs, double[] value) {
    if (outputs.length != value.length) {
      throw new IllegalStateException(
          "the method gave "
              + outputs.length
              + " outputs here, but "
              + value.length
              + " at the first point");
    }
    System.arraycopy(outputs, 0, value, 0, value.length);
  }

  static void checkRepeats(Model model, double[] outputs, double[] value) {
    if (model.stability() != Stability.CONVERGING && !Arrays.equals(outputs, value)) {
      throw new IllegalStateException(
          model.name() + " is not repeatable: two passes at one point gave different values");
    }
  }
}
