package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Tape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stack on which the forward sweep of an adjoint saves values for the backward sweep, and the
 * account of all memory that counts towards the limit.
 */
public abstract class SavingPass extends Pass<double[]> {
  private static final int FIRST_LENGTH = 64;
  private static final int KEPT_NUMBERS = 1 << 23;
  private static final int KEPT_OTHERS = 1 << 20;

  final AdjointPool pool;
  final OperationLog log = new OperationLog();
  private double[] numbers = {};
  private @Nullable Object[] references = {};
  private int numberCount;
  private int referenceCount;
  private int mostReferences;
  private int marks;
  private long limit;

  /** The bytes that checkpoints keep. */
  long reserved;

  /** The bytes of the arguments' shadows, which a call needs however short it is. */
  long given;

  /** How much there is on the tape at some moment. */
  record Extent(int numbers, int references, int logged, int marks) {
    long size() {
      return (long) numbers + references + logged + marks;
    }
  }

  SavingPass(AdjointPool pool) {
    super(double[].class, pool);
    this.pool = pool;
  }

  /** Returns a sentence for the error of a call that has reached the limit. */
  abstract String whyFull();

  final void limit(long bytes) {
    limit = bytes;
    if (capacity() > limit) {
      trim();
    }
  }

  @Override
  public void end() {
    super.end();
    // Storing a reference is slow, and the next call is likely to save the same shadows again.
    for (int i = 0; i < mostReferences; i++) {
      if (references[i] != null && !(references[i] instanceof Fields)) {
        references[i] = null;
      }
    }
    log.clear();
    numberCount = 0;
    referenceCount = 0;
    mostReferences = 0;
    marks = 0;
    reserved = 0;
    given = 0;
    if (pool.isEmpty() && references.length > FIRST_LENGTH) {
      references = new Object[0];
    }
    if (numbers.length > KEPT_NUMBERS || references.length + log.capacity() > 2 * KEPT_OTHERS) {
      trim();
    }
  }

  private void trim() {
    numbers = Arrays.copyOf(numbers, numberCount);
    references = Arrays.copyOf(references, referenceCount);
    mostReferences = referenceCount;
    log.resize(log.size());
  }

  /** Shadows count once the tape may be what keeps them. */
  private long others() {
    return log.deferredBytes() + reserved + (referenceCount > 0 ? pool.bytes - given : 0);
  }

  private long capacity() {
    return 8L * numbers.length
        + 8L * references.length
        + (long) OperationLog.BYTES_PER_ENTRY * log.capacity()
        + others();
  }

  /** Returns the bytes that the forward sweep has left for the backward one so far. */
  public final long used() {
    return 8L * numberCount
        + 8L * referenceCount
        + (long) OperationLog.BYTES_PER_ENTRY * log.size()
        + log.deferredBytes()
        + pool.bytes;
  }

  final long room() {
    return Math.max(0, limit - used() + given - reserved);
  }

  /** Throws unless so many more bytes fit. */
  final void makeRoom(long bytes) {
    if (capacity() + bytes > limit) {
      trim();
      if (capacity() + bytes > limit) {
        throw Tape.full(limit, whyFull());
      }
    }
  }

  /** Returns a length for an array that has so many entries in use, and needs some more. */
  private int grown(int count, long more, int bytesPerEntry) {
    if (count + more > Integer.MAX_VALUE / 2) {
      throw Tape.full(limit, whyFull());
    }
    makeRoom(more * bytesPerEntry);
    // The other arrays and the checkpoints may need room too.
    long spare = Math.min((limit - capacity()) / bytesPerEntry / 4, Math.max(count, FIRST_LENGTH));
    return (int) (count + Math.max(more, spare));
  }

  /** Returns the stack of numbers, with room for so many more above {@link #top}. */
  public final double[] reserve(long more) {
    if (more > numbers.length - numberCount) {
      grow(more);
    }
    return numbers;
  }

  private void grow(long more) {
    int length = grown(numberCount, more, Double.BYTES);
    numbers = Arrays.copyOf(numbers, length);
  }

  /** Returns how many numbers are saved. A loop may keep that count itself for a while. */
  public final int top() {
    return numberCount;
  }

  /** Takes that count back. */
  public final void moveTop(int top) {
    numberCount = top;
  }

  /** Saves a floating-point number. */
  public final void save(double value) {
    int top = numberCount;
    if (top == numbers.length) {
      grow(1);
    }
    numbers[top] = value;
    numberCount = top + 1;
  }

  /** Saves an integer. */
  public final void save(int value) {
    save((double) value);
  }

  /** Saves a long integer, in halves, since not every pattern of bits survives as a double. */
  public final void save(long value) {
    save((int) value);
    save((int) (value >> 32));
  }

  /** Saves the outcome of a test. */
  public final void save(boolean value) {
    save(value ? 1.0 : 0.0);
  }

  /** Saves a reference, but not what it refers to. */
  public final void save(@Nullable Object value) {
    if (referenceCount == references.length) {
      int length = grown(referenceCount, 1, 8);
      references = Arrays.copyOf(references, length);
    }
    // Storing a reference costs far more than comparing it.
    if (references[referenceCount] != value) {
      references[referenceCount] = value;
    }
    mostReferences = Math.max(mostReferences, ++referenceCount);
  }

  /** Saves a range of an array, unless there is none and the store that follows will throw. */
  public final void saveRange(double @Nullable [] array, int from, int to) {
    if (array != null && 0 <= from && from < to && to <= array.length) {
      System.arraycopy(array, from, reserve(to - from), numberCount, to - from);
      numberCount += to - from;
    }
  }

  /** Puts that range back. */
  public final void restoreRange(double @Nullable [] array, int from, int to) {
    if (array != null && 0 <= from && from < to && to <= array.length) {
      numberCount -= to - from;
      System.arraycopy(numbers, numberCount, array, from, to - from);
    }
  }

  /** Takes back the number that was saved last, a floating-point one. */
  public final double restoreDouble() {
    return numbers[--numberCount];
  }

  /** Takes back the number that was saved last, an integer. */
  public final int restoreInt() {
    return (int) restoreDouble();
  }

  /** Takes back the number that was saved last, a long integer. */
  public final long restoreLong() {
    return (long) restoreInt() << 32 | Integer.toUnsignedLong(restoreInt());
  }

  /** Takes back the number that was saved last, the outcome of a test. */
  public final boolean restoreBoolean() {
    return restoreDouble() != 0;
  }

  /** Takes back the reference that was saved last. */
  public final @Nullable Object restore() {
    return references[--referenceCount];
  }

  /** Returns the place in the log from which the runtime's next operations go. */
  public final int mark() {
    marks++;
    return log.size();
  }

  /** Passes adjoints back through the runtime's operations since a mark. */
  public final void unwind(int mark) {
    marks--;
    log.unwind(mark);
  }

  final OperationLog roomyLog() {
    if (log.size() == log.capacity()) {
      log.resize(grown(log.size(), 1, OperationLog.BYTES_PER_ENTRY));
    }
    return log;
  }

  final long size() {
    return (long) numberCount + referenceCount + log.size() + marks;
  }

  final Extent extent() {
    return new Extent(numberCount, referenceCount, log.size(), marks);
  }

  /** Takes the numbers since some count off the tape. */
  final double[] takeFrom(int count) {
    double[] taken = Arrays.copyOfRange(numbers, count, numberCount);
    numberCount = count;
    return taken;
  }

  /** Returns a checksum, whatever their order, of the numbers that were saved since some moment. */
  final long checksum(Extent since) {
    long sum = 0;
    for (int i = since.numbers(); i < numberCount; i++) {
      long bits = Double.doubleToRawLongBits(numbers[i]);
      sum += bits ^ (bits >>> 31);
    }
    return sum;
  }

  /** Forgets all that came after some moment. */
  final void cutBack(Extent extent) {
    Arrays.fill(references, extent.references(), mostReferences, null);
    numberCount = extent.numbers();
    referenceCount = extent.references();
    mostReferences = referenceCount;
    log.cutBack(extent.logged());
    marks = extent.marks();
  }
}
