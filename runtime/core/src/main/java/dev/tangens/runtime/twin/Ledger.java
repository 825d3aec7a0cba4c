package dev.tangens.runtime.twin;

import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.SparsityPattern;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Derived;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.Sides;
import dev.tangens.runtime.storage.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a twin or an adjoint keeps that has no derivative, when it is itself differentiated. The
 * compiler takes a call of any method here to move no number, and what it returns to be new.
 *
 * @see InnerPass
 */
public final class Ledger {
  /** How ties break. */
  final Sides sides;

  private final ScalarPass pass;
  private final Ranking ranking = new Ranking();
  private final InnerPass inner = new InnerPass(this, true);
  private final InnerStack values = new InnerStack();
  private long[] integers = {};
  private int integerCount;
  private double[] weights = {};
  private int unit = -1;
  private int outputs;
  private int sidesFound;
  private boolean guarded;
  boolean hasEffects;
  private boolean disordered;
  private long limit = Long.MAX_VALUE;
  private long bytesPerNumber = Double.BYTES;
  private long shadowNumbers;

  /** Serves one call. */
  public Ledger() {
    this(new Sides());
  }

  /** Serves calls that share how ties break, and no memory. */
  Ledger(Sides sides) {
    this.sides = sides;
    this.pass = new ScalarPass();
  }

  /** Serves many calls, each of which uses the memory of the one before. */
  Ledger(Workspace workspace) {
    this.sides = new Sides();
    this.pass = ScalarPass.in(workspace);
  }

  /** Limits what an adjoint may keep, given how many derivatives go with each of its numbers. */
  void limit(long bytes, int directions) {
    limit = bytes;
    bytesPerNumber = 32 + 8L * directions;
    inner.numbers = inner.numbers.length > limit / bytesPerNumber ? new double[0] : inner.numbers;
  }

  /** Sets the weights of the outputs. */
  void weigh(double[] newWeights) {
    weights = newWeights;
  }

  /** Gives weight 1 to one output, and 0 to the others. */
  public void aim(int output) {
    unit = output;
  }

  /** Begins a call. Adjoints do not show which numbers have derivatives, so then any may. */
  public void begin(boolean backwards) {
    pass.end();
    pass.wary = backwards;
    sides.rewind();
    inner.clear();
    values.clear();
    integerCount = 0;
    guarded = false;
    disordered = false;
    outputs = 0;
    shadowNumbers = 0;
  }

  /** Returns the pass of an adjoint, with the tape that earlier calls have grown. */
  public InnerPass inner() {
    return inner;
  }

  /** Returns the stack on which it saves the method's own objects. */
  public InnerStack values() {
    return values;
  }

  /** Returns the weight of the next output. */
  public double weight() {
    int output = outputs++;
    return output < weights.length ? weights[output] : output == unit ? 1 : 0;
  }

  /** Passes over some outputs. */
  public void skip(int count) {
    outputs += count;
  }

  /** Returns how many outputs have had their weight. A single number takes none. */
  public int outputs() {
    return outputs;
  }

  /** Does {@link Sides#of}. */
  public int side(int index, int place, double a, double b) {
    return sides.of(index, place, a, b);
  }

  /** Does {@link Sides#plain}. */
  public void forgetTies() {
    sides.plain();
    sidesFound = 0;
  }

  /** Does {@link Sides#isTied}. */
  public boolean isTied() {
    return sides.isTied();
  }

  /** Does {@link Sides#nearby}. */
  public void goNearby(int side) {
    sides.nearby(side);
  }

  /** Does {@link Sides#farther}. */
  public boolean goFarther() {
    return sides.farther();
  }

  /** Does {@link Sides#moved}. */
  public double moved(double number) {
    return sides.moved(number);
  }

  /** Returns a copy of an array with all its numbers moved. */
  public @Nullable Object moved(@Nullable Object array) {
    double[] numbers = new double[Shapes.elements(array)];
    Argument.gather(array, numbers, 0);
    Object copy = new Copy().of(array);
    Argument.scatter(Arrays.stream(numbers).map(sides::moved).toArray(), 0, copy);
    return copy;
  }

  /** Does {@link Sides#following}. */
  public void follow() {
    sides.following();
  }

  /** Returns whether what the last run gave stands for its side, and counts it if so. */
  public boolean takesSide(double[] result) {
    boolean found = !sides.isLost() && Arrays.stream(result).noneMatch(Double::isNaN);
    sidesFound += found ? 1 : 0;
    return found;
  }

  /** Returns how many did. */
  public int sidesFound() {
    return sidesFound;
  }

  /** Warns of a tie that no side has broken, unless it holds wherever the numbers are moved. */
  public void warnOfTies(Warning warning, boolean allMoved) {
    warnIf(sides.isTied() && (sidesFound == 0 || (sides.isUnbroken() && !allMoved)), warning);
  }

  /** Gives a warning if a test holds. */
  public void warnIf(boolean holds, Warning warning) {
    if (holds) {
      warning.give();
    }
  }

  /** Returns the next length for a stack that is full, or throws if that is past the limit. */
  public int grown(int length) {
    long room = Math.min(Integer.MAX_VALUE - 8, room() + length);
    if (room <= length) {
      throw full();
    }
    return (int) Math.min(room, 2L * length + 16);
  }

  private IllegalStateException full() {
    return Tape.full(
        limit,
        hasEffects
            ? "The method has side effects, and was stopped; a prepared Hessian now goes a column at a time"
            : "An adjoint that is differentiated again has no checkpoints");
  }

  private long room() {
    long others = 8L * integers.length + 8L * (values.items.length + inner.shadows.items.length);
    return (limit - others) / bytesPerNumber - inner.numbers.length - shadowNumbers;
  }

  /** Saves an integer. */
  public void save(long value) {
    if (integerCount == integers.length) {
      integers = Arrays.copyOf(integers, grown(integerCount));
    }
    integers[integerCount++] = value;
  }

  /** Takes back the integer that was saved last. */
  public long restore() {
    return integers[--integerCount];
  }

  private void count(int numbers) {
    shadowNumbers += numbers + 2L;
    if (room() < 0) {
      throw full();
    }
  }

  /** Does {@link Pass#zeros}. */
  public double[] zeros(int length) {
    count(length);
    return pass.zeros(length);
  }

  /** Does {@link Pass#zerosLike}, also for null. */
  public @Nullable Object zerosLike(@Nullable Object array) {
    count(Shapes.elements(array));
    return array == null ? null : pass.zerosLike(array);
  }

  /** Returns an empty shadow for an array of references. */
  public Object rowsLike(Object rows) {
    @Nullable Object[] mirror = pass.shadowRows((Object[]) rows);
    Arrays.fill(mirror, null);
    return mirror;
  }

  /** Does {@link Pass#fields}. */
  public Fields<double[]> fields(int numbers, int references) {
    count(numbers + references);
    return pass.fields(numbers, references);
  }

  /** Does {@link Pass#shadowOf}. */
  public @Nullable Object shadowOf(@Nullable Object value) {
    return pass.shadowOf(value);
  }

  /** Does {@link Pass#staticField}. */
  public double[] staticField(int index) {
    return pass.staticField(index);
  }

  /** Does {@link Pass#share}. */
  public void share(@Nullable Object value, @Nullable Object shadow) {
    pass.share(value, shadow);
  }

  /** Does {@link Pass#view}. */
  public void view(Object @Nullable [] rows, @Nullable Object mirror) {
    pass.view(rows, mirror);
  }

  /** Returns how many arrays a list may be a view of. */
  public int views(@Nullable Object list) {
    return list == null || list.getClass() == ArrayList.class ? 0 : pass.viewed().size();
  }

  /** Returns one of those. */
  public Object[] viewed(int index) {
    return pass.viewed().get(index);
  }

  /** Notes that the method has side effects, and so must not be stopped and started again. */
  public void noteEffects(boolean journalled) {
    hasEffects = true;
  }

  /** Does {@link AdjointPass#guard}. */
  public void guard(boolean inOrder) {
    guarded = inOrder;
  }

  /** Does {@link AdjointPass#caught}. */
  public void caught() {
    disordered |= !guarded;
    guarded = false;
  }

  /** Does {@link AdjointPass#turn}. */
  public void turn() {
    if (disordered) {
      throw new Derived.Undecided(
          "cannot differentiate the gradient of a method that has caught an exception from a wrong index or the like. Test for that case instead.");
    }
  }

  /** Begins to watch an {@link Output}. */
  public Object watch(@Nullable Object array, boolean unread, Object[] jacobians) {
    return new Output(array, unread, jacobians);
  }

  /** Ends that, and returns the elements that were left alone. */
  public int[] finish(Object watch, double[] old, boolean adds, String method) {
    IntStream.Builder left = IntStream.builder();
    try {
      ((Output) watch).finish(pass, old, left, adds, method);
    } catch (UnsupportedOperationException e) {
      throw doubtful(e);
    }
    return left.build().toArray();
  }

  /** Returns what a generated method has given. */
  public Object given(Object result) {
    return result;
  }

  /** Returns what the next three methods take for a jar's function. */
  public Object open(DifferentiableFunction function) {
    return new JarDerivatives(function);
  }

  /** Returns the gradient of one of its outputs. */
  public double[] slopes(Object function, int output) {
    return ((JarDerivatives) function).slopes(output);
  }

  /** Returns the row and the column of each entry in the Hessian of an output. */
  public int[] curved(Object function, int output) {
    return ((JarDerivatives) function).curved(output);
  }

  /** Returns those entries. */
  public double[] curvatures(Object function) {
    return ((JarDerivatives) function).curvatures;
  }

  /** Returns the length of any array. */
  public int length(Object array) {
    return Shapes.length(array);
  }

  /** Returns how many numbers are in an array of any rank. */
  public int elements(@Nullable Object array) {
    return Shapes.elements(array);
  }

  /** Returns, for each place in a sorted range, where its number is now. */
  public int[] order(Object array, int from, int to) {
    return ranking.of(array, from, to);
  }

  /** Checks the size of what a rule has given. */
  public void checkShape(int rows, int columns, double[] sum, double[] input, String rule) {
    BlackBoxes.checkShape(rows, columns, sum, input, rule);
  }

  /** The same for a vector of partials. */
  public void checkCount(int partials, double[] sum, double[] input, String rule) {
    BlackBoxes.checkCount(partials, sum, input, rule);
  }

  /** Does {@link Reach#check}. */
  public void check(Reach reach, @Nullable Object root, String code, boolean writes) {
    try {
      reach.check(pass, root, code, writes);
    } catch (UnsupportedOperationException e) {
      throw doubtful(e);
    }
  }

  /** Does {@link Reach#checkView}. */
  public void checkView(Reach reach, @Nullable Object container, String code) {
    try {
      reach.checkView(pass, container, code);
    } catch (UnsupportedOperationException e) {
      throw doubtful(e);
    }
  }

  /** An adjoint takes every number to have derivatives, so a tangent may yet pass its check. */
  private RuntimeException doubtful(UnsupportedOperationException e) {
    return pass.wary ? new Derived.Undecided(String.valueOf(e.getMessage())) : e;
  }

  /** Does {@link Reach#keepsApart}. */
  public void keepsApart(Reach reach, @Nullable Object root, String names) {
    reach.keepsApart(pass, root, names);
  }

  /** Does {@link Guards#notAliased}. */
  public void notAliased(@Nullable Object array, long fingerprint, String name) {
    Guards.notAliased(array, fingerprint, name);
  }

  /** Does {@link ScalarPass#input}. */
  public void input(
      String name, @Nullable Object value, @Nullable Object derivative, boolean written) {
    pass.input(name, value, derivative, written);
  }

  /** Does {@link ScalarPass#output}. */
  public void output(String name, @Nullable Object value, @Nullable Object derivative) {
    pass.output(name, value, derivative);
  }

  /** Does {@link Pass#held}. */
  public void held(String name, @Nullable Object value, boolean written, boolean active) {
    pass.held(name, value, written, active);
  }

  /** Does {@link Pass#start}. */
  public void start() {
    pass.start();
  }

  /** Returns whether a row of derivatives is an input's. */
  public boolean isInput(double[] derivative) {
    return pass.isInput(derivative);
  }

  /** Returns the pattern of a full matrix. */
  public SparsityPattern full(int rows, int columns) {
    int[][] entries = new int[rows][];
    Arrays.fill(entries, IntStream.range(0, columns).toArray());
    return SparsityPattern.of(columns, entries);
  }
}
