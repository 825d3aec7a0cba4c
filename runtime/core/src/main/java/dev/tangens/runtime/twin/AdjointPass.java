package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A call of a compiled adjoint. Shadows hold adjoints, and are zero throughout the forward sweep.
 * That sweep saves values on a tape, from which the backward sweep takes them in reverse order.
 */
public final class AdjointPass extends Pass<double[]> {
  private static final int FIRST_LENGTH = 64;
  private static final int KEPT_NUMBERS = 1 << 23;
  private static final int KEPT_OTHERS = 1 << 20;

  private long[] numbers = {};
  private @Nullable Object[] references = {};
  private final OperationLog log = new OperationLog();
  private int numberCount;
  private int referenceCount;
  private int mostReferences;
  private long limit;
  private long shadowBytes;
  private boolean undecided;
  private double[] weights = {};
  private int weightCount;

  AdjointPass() {
    super(double[].class, true);
  }

  /** Returns the value at which a counter stops that steps towards a bound and does not pass it. */
  public static int end(int first, int bound, int step) {
    long steps = Math.max(0, -Math.floorDiv((long) first - bound, (long) step));
    return (int) (first + steps * step);
  }

  /** Begins a call that may keep so many bytes for its backward sweep. */
  void begin(double[] outputWeights, long bytes) {
    weights = outputWeights;
    weightCount = 0;
    limit = bytes;
    undecided = false;
    if (bytes() > limit) {
      release();
    }
  }

  @Override
  public void end() {
    super.end();
    Arrays.fill(references, 0, mostReferences, null);
    log.clear();
    numberCount = 0;
    referenceCount = 0;
    mostReferences = 0;
    shadowBytes = 0;

    if (numbers.length > KEPT_NUMBERS || references.length + log.capacity() > 2 * KEPT_OTHERS) {
      release();
    }
  }

  private void release() {
    numbers = new long[0];
    references = new Object[0];
    log.resize(0);
  }

  private long bytes() {
    return 8L * numbers.length
        + 8L * references.length
        + (long) OperationLog.BYTES_PER_ENTRY * log.capacity()
        + log.deferredBytes()
        + (mostReferences > 0 ? shadowBytes : 0);
  }

  private int grown(int length, int bytesPerEntry) {
    long room = Math.min((limit - bytes()) / bytesPerEntry, Integer.MAX_VALUE - 8 - length);
    if (room <= 0) {
      throw Tape.full(limit);
    }
    return length + (int) Math.min(room, Math.max(length, FIRST_LENGTH));
  }

  /** Saves an integer. */
  public void save(long value) {
    int next = numberCount;
    if (next == numbers.length) {
      numbers = Arrays.copyOf(numbers, grown(next, 8));
    }
    numbers[next] = value;
    numberCount = next + 1;
  }

  /** Saves a floating-point number. */
  public void save(double value) {
    save(Double.doubleToRawLongBits(value));
  }

  /** Saves the outcome of a test. */
  public void save(boolean value) {
    save(value ? 1 : 0);
  }

  /** Saves a reference, but not what it refers to. */
  public void save(@Nullable Object value) {
    if (referenceCount == references.length) {
      references = Arrays.copyOf(references, grown(referenceCount, 8));
    }
    references[referenceCount++] = value;
    mostReferences = Math.max(mostReferences, referenceCount);
  }

  /** Takes back the number that was saved last, an integer. */
  public long restoreLong() {
    return numbers[--numberCount];
  }

  /** Takes back the number that was saved last, a floating-point one. */
  public double restoreDouble() {
    return Double.longBitsToDouble(restoreLong());
  }

  /** Takes back the number that was saved last, the outcome of a test. */
  public boolean restoreBoolean() {
    return restoreLong() != 0;
  }

  /** Takes back the reference that was saved last. */
  public @Nullable Object restore() {
    return references[--referenceCount];
  }

  /** Returns the place in the log from which the runtime's next operations go. */
  public int mark() {

    return log.size();
  }

  /** Passes adjoints back through the runtime's operations since a mark. */
  public void unwind(int mark) {
    log.unwind(mark);
  }

  /**
   * Has the backward sweep run a transpose that keeps so many bytes, when it comes to this place.
   */
  void defer(long bytes, Runnable transpose) {
    roomyLog().defer(bytes, transpose);
    if (bytes() > limit) {
      throw Tape.full(limit);
    }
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

  private OperationLog roomyLog() {
    if (log.size() == log.capacity()) {
      log.resize(grown(log.size(), OperationLog.BYTES_PER_ENTRY));
    }
    return log;
  }

  @Override
  void add(double[] target, int i, double partial, double[] source, int j) {
    roomyLog().add(target, i, partial, source, j);
  }

  @Override
  public void clear(double[] leaf, int from, int to) {
    Arrays.fill(leaf, from, to, 0);
  }

  @Override
  public void copy(double[] source, int from, double[] target, int to, int length) {
    // The target may come from the pool with the adjoints of an earlier call.
    Arrays.fill(target, to, to + length, 0);
    roomyLog().copy(source, from, target, to, length);
  }

  @Override
  double[] newLeaf(int length) {
    shadowBytes += 64 + 8L * length;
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
