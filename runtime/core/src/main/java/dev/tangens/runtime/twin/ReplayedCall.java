package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.Tangent;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.twin.KeptArrays.Kept;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call of a jar's method that has several outputs and touches nothing but its arguments. The
 * method runs as it is, and the backward sweep runs its adjoint on copies of those arguments.
 */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public final class ReplayedCall extends JarCall {
  /** Arrays that are held fixed may have so many numbers, and so many more for each other one. */
  private static final int HELD = 256;

  private static final int HELD_EACH = 8;

  /** What the calls of one method work with. */
  static final class Shared {
    final List<@Nullable Object> arrays = new ArrayList<>();
    final List<@Nullable Object> written = new ArrayList<>();
    final IdentityHashMap<Object, Object> writtenRows = new IdentityHashMap<>(4);
    final List<Copy> copies = new ArrayList<>();
    final List<double[]> adjoints = new ArrayList<>();
  }

  private final List<Kept> kept = new ArrayList<>(4);
  private FunctionBuilder.Call<ReplayedCall> adjoint = unused -> {};
  private long room;
  private int next;

  /** The bits of the arguments that are not arrays. A lambda that held them would be garbage. */
  private long[] numbers = new long[4];

  private int numberCount;
  private int nextNumber;

  private ReplayedCall(AdjointPass caller) {
    super(caller);
  }

  /** Begins a call of the method with this name. Its arguments are then added in order. */
  public static ReplayedCall in(AdjointPass caller, String method) {
    ReplayedCall call = caller.bench.record(ReplayedCall.class, ReplayedCall::new);
    call.begin(method);
    call.room = HELD;
    return call;
  }

  private Shared shared() {
    return passes().replays;
  }

  @Override
  void clear() {
    super.clear();
    numberCount = 0;
    for (int i = kept.size() - 1; i >= 0; i--) {
      kept.get(i).release();
    }
    kept.clear();
  }

  /** Adds an independent number. */
  public ReplayedCall input(double value, double[] shadow) {
    inputs.add(shadow);
    return held(value);
  }

  /** Adds any other floating-point number. */
  public ReplayedCall held(double value) {
    return held(Double.doubleToRawLongBits(value));
  }

  /** Adds an integer. */
  public ReplayedCall held(long value) {
    if (numberCount == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * numberCount);
    }
    numbers[numberCount++] = value;
    return this;
  }

  /** Adds an independent array, which may be an output too. */
  public ReplayedCall input(@Nullable Object array, @Nullable Object shadow, boolean output) {
    addLeaves(shadow, inputs);
    if (output) {
      return output(array, shadow);
    }
    room += (HELD_EACH + 1L) * Shapes.elements(array);
    return held(array);
  }

  /** Adds an array that is only an output. */
  public ReplayedCall output(@Nullable Object array, @Nullable Object shadow) {
    addWritten(array, shadow);
    shared().written.add(array);
    room += (HELD_EACH + 1L) * Shapes.elements(array);
    return held(array);
  }

  /** Adds any other array. */
  public ReplayedCall held(@Nullable Object array) {
    shared().arrays.add(array);
    return this;
  }

  /**
   * Copies the arguments for a call of the adjoint. Returns false if they are too large for that to
   * pay, or if one that is written shares a row, which its copy would not.
   */
  public boolean keeps(FunctionBuilder.Call<ReplayedCall> call) {
    try {
      for (int i = 0; i < shared().arrays.size(); i++) {
        spend(shared().arrays.get(i));
      }
      if (room < 0 || isAliased()) {
        return false;
      }
      for (int i = 0; i < shared().arrays.size(); i++) {
        kept.add(caller.bench.kept.keep(shared().arrays.get(i)));
      }
      adjoint = call;
      return true;
    } finally {
      shared().arrays.clear();
      shared().written.clear();
    }
  }

  private void spend(@Nullable Object array) {
    if (array instanceof Object[] rows) {
      for (int i = 0; i < rows.length && room >= 0; i++) {
        spend(rows[i]);
      }
    } else {
      room -= Shapes.elements(array);
    }
  }

  /** Each written row is among all the rows once, unless it is shared. */
  private boolean isAliased() {
    if (shared().written.isEmpty()) {
      return false;
    }
    for (int i = 0; i < shared().written.size(); i++) {
      countWritten(shared().written.get(i), true);
    }
    int count = 0;
    for (int i = 0; i < shared().arrays.size(); i++) {
      count += countWritten(shared().arrays.get(i), false);
    }
    boolean aliased = count != shared().writtenRows.size();
    shared().writtenRows.clear();
    return aliased;
  }

  private int countWritten(@Nullable Object array, boolean written) {
    if (array == null) {
      return 0;
    }
    if (written) {
      shared().writtenRows.put(array, array);
    }
    int count = shared().writtenRows.containsKey(array) ? 1 : 0;
    if (array instanceof Object[] rows) {
      for (Object row : rows) {
        count += countWritten(row, written);
      }
    }
    return count;
  }

  /** Returns the method's number with its adjoint. */
  public ScalarTangent<double[]> finish(double value) {
    log(1, keptBytes());
    return result(value);
  }

  /** Returns the method's array with its adjoint, which is flat. */
  public <V> Tangent<V, double[]> finish(V value) {
    log(Shapes.elements(value), keptBytes());
    return caller.tangent(value, outputs);
  }

  /** Follows a method whose result is not an output. */
  public void finish() {
    log(0, keptBytes());
  }

  private long keptBytes() {
    long bytes = 0;
    for (int i = 0; i < kept.size(); i++) {
      bytes += kept.get(i).addedBytes();
    }
    return bytes;
  }

  @Override
  void transpose() {
    next = 0;
    nextNumber = 0;
    passes().begin(outputs);
    try {
      adjoint.run(this);
      for (int i = 0; i < inputs.size(); i++) {
        MatrixKernels.add(inputs.get(i), 1, shared().adjoints.get(i), 0, inputs.get(i).length);
      }
    } catch (RuntimeException e) {
      throw passes().failure(e);
    } catch (Throwable e) {
      throw Members.rethrow(e);
    } finally {
      shared().adjoints.clear();
      passes().end();
      clear();
    }
  }

  /** Returns the next argument that is not an array, a floating-point number. */
  public double real() {
    return Double.longBitsToDouble(integer());
  }

  /** Returns the next argument that is not an array, an integer. */
  public long integer() {
    return numbers[nextNumber++];
  }

  /** Returns the next array as it was at the call, for the adjoint to read or else to write. */
  public <T> @Nullable T array(boolean written) {
    while (shared().copies.size() <= next) {
      shared().copies.add(new Copy());
    }
    Object array = kept.get(next).array();
    Copy copy = shared().copies.get(next++);
    return (T) (written ? copy.of(array) : array);
  }

  /** Returns zeros for the adjoint of the array that was returned last. */
  public <S> @Nullable S adjoint(boolean input) {
    Object array = kept.get(next - 1).array();
    S zeros = array == null ? null : passes().adjoint.<S>zerosLike(array);
    if (input) {
      addLeaves(zeros, shared().adjoints);
    }
    return zeros;
  }

  /** Returns a zero for the adjoint of an independent number. */
  public double[] adjoint() {
    double[] zero = passes().adjoint.zeros(1);
    shared().adjoints.add(zero);
    return zero;
  }

  /** Returns the pass for the method's adjoint. */
  public AdjointPass pass() {
    return passes().ready();
  }
}
