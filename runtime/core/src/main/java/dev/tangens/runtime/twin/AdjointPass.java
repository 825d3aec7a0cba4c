package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Budget;
import dev.tangens.runtime.storage.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A call of a compiled adjoint. Shadows hold adjoints. The forward sweep saves values on a tape,
 * from which the backward sweep takes them in reverse order.
 */
public final class AdjointPass extends SavingPass {
  final Checkpoints checkpoints = new Checkpoints(this);
  final Terms terms = new Terms(this);
  final Workbench bench = new Workbench(this);
  private final Hints hints = new Hints();
  private double[] weights = {};
  private int weightCount;
  boolean undecided;
  private boolean guarded;
  private boolean disordered;

  /** Whether an assumption has failed in some call. */
  boolean cautious;

  AdjointPass() {
    super(new AdjointPool());
  }

  /** Returns the value at which a counter stops that steps towards a bound and does not pass it. */
  public static int end(int first, int bound, int step) {
    long steps = Math.max(0, -Math.floorDiv((long) first - bound, (long) step));
    return (int) (first + steps * step);
  }

  void begin(double[] outputWeights, Budget budget) {
    weights = outputWeights;
    bench.budget = budget;
    weightCount = 0;
    undecided = false;
    guarded = false;
    disordered = false;
    limit(budget.bytes() / budget.threads());
    checkpoints.begin(budget);
  }

  @Override
  public void end() {
    checkpoints.end();
    terms.end();
    hints.clear();
    super.end();
  }

  /** Does {@link #shadowOf}, without hashing if the same hint has led to the same object before. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <S> @Nullable S shadowAt(@Nullable Object value, int hint) {
    return (S) hints.find(value, hint, this);
  }

  /** Returns a list with the same elements that is quick to read by index. */
  public List<?> indexed(List<?> list) {
    return list instanceof RandomAccess ? list : new ArrayList<>(list);
  }

  /** Returns whether an adjoint is worth passing on. */
  public boolean matters(double adjoint) {
    return adjoint != 0;
  }

  /** Returns the weight of the next output. The caller checks afterwards that there were enough. */
  public double weight() {
    return weightCount++ < weights.length ? weights[weightCount - 1] : 0;
  }

  /** Adds the weights of an output array to its adjoints. */
  public void seed(@Nullable Object array, @Nullable Object shadow) {
    if (array instanceof Object[] rows && shadow instanceof Object[] mirror) {
      for (int i = 0; i < rows.length; i++) {
        seed(rows[i], mirror[i]);
      }
    } else if (shadow instanceof double[] leaf) {
      for (int i = 0; i < leaf.length; i++) {
        leaf[i] += weight();
      }
    } else {
      weightCount += Shapes.elements(array);
    }
  }

  /** Returns whether the adjoint has used the weights, rather than 1 for its only output. */
  boolean isWeighted() {
    return weightCount > 0;
  }

  /** Says whether the tape would be in order if an exception came now. */
  public void guard(boolean inOrder) {
    guarded = inOrder;
  }

  /** Notes that the method has caught an exception. */
  public void caught() {
    disordered |= !guarded;
    guarded = false;
  }

  /** Checks, before the backward sweep, that no exception has left the tape in disorder. */
  public void turn() {
    if (disordered) {
      throw new Retry(Retry.Without.ADJOINT);
    }
  }

  /** Returns whether one has, so that the adjoint must give its outputs and no more. */
  public boolean isDisordered() {
    return disordered;
  }

  /**
   * Notes that the method may have side effects, so that the call must not start again.
   *
   * @param journalled whether some are more than stores that a checkpoint can wind back
   */
  public void noteEffects(boolean journalled) {
    checkpoints.hasEffects = true;
    checkpoints.mayStray = journalled;
  }

  /** Checks what the compiler has assumed of an array's length. */
  public void expect(boolean holds) {
    if (!holds) {
      throw new Retry(Retry.Without.ASSUMPTIONS);
    }
  }

  /** Returns whether the call must assume nothing. */
  public boolean isCautious() {
    return cautious;
  }

  /** Returns what a loop uses to reverse the terms of a sum one at a time. */
  public Terms terms() {
    return terms;
  }

  /** Returns what a loop uses to bound its tape. */
  public Checkpoints checkpoints() {
    return checkpoints;
  }

  /** Returns what keeps a second run of some steps from repeating their side effects. */
  public Journal journal() {
    return checkpoints.journal;
  }

  /** Has the backward sweep run a transpose that keeps so many bytes, when it comes here. */
  void defer(long bytes, Runnable transpose) {
    roomyLog().defer(bytes, transpose);
    makeRoom(0);
  }

  /** Returns an array, not zeroed, for ordinary numbers that a transpose needs. */
  double[] scratch(int length) {
    return pool.scratch(length);
  }

  @Override
  void add(double[] target, int i, double partial, double[] source, int j) {
    roomyLog().add(target, i, partial, source, j);
  }

  @Override
  public void clear(double[] leaf, int from, int to) {
    Arrays.fill(leaf, from, to, 0);
  }

  /** The pool has done that, unless the leaf holds the adjoints that later steps have left. */
  @Override
  void wipe(double[] leaf, int from, int to) {}

  @Override
  public void copy(double[] source, int from, double[] target, int to, int length) {
    roomyLog().copy(source, from, target, to, length);
  }

  @Override
  void noteShared(Object shadow) {
    checkpoints.noteShared(shadow);
  }

  @Override
  String whyFull() {
    String hindrance = checkpoints.hindrance();
    return hindrance == null
        ? "One step of a loop must fit, and -Atangens.report says if a loop has no checkpoints"
        : "In this call " + hindrance;
  }

  @Override
  double[] newLeaf(int length) {
    return new double[length];
  }

  @Override
  long bytesPerElement() {
    return Double.BYTES;
  }

  @Override
  double norm(double[] leaf, int i) {
    throw new UnsupportedOperationException("an adjoint has no derivatives to measure");
  }

  /** Adjoints do not show which numbers have derivatives, so the tape must run and decide. */
  @Override
  boolean isZero(double[] leaf, int from, int to) {
    undecided |= from < to;
    return true;
  }

  /** Returns whether this call has met a check that it could not make. */
  boolean isUndecided() {
    return undecided;
  }
}
