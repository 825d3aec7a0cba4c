package dev.tangens.runtime.twin;

import dev.tangens.runtime.Tangent;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Result;
import dev.tangens.runtime.storage.Shapes;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one call of a twin, and the keeper of its shadows.
 *
 * <p>A shadow holds the derivatives of an array and has the same shape and the same aliasing. Where
 * the array has a row of numbers, its shadow has a <em>leaf</em>, whose type depends on the mode.
 * Shadows are typed by the generated code that asks for them, hence the unchecked results.
 *
 * @param <L> a leaf
 */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public abstract class Pass<L> implements AutoCloseable {
  private final Class<L> leafType;
  private final @Nullable Pool pool;
  private @Nullable Arguments arguments;
  private @Nullable IdentityHashMap<Object, Object> shadows;
  private @Nullable Tangent<?, ?> tangent;
  private @Nullable List<L> statics;
  private @Nullable Ranking ranking;
  private @Nullable Walk walk;

  /** The arrays of references that a list may be a view of. */
  private @Nullable List<Object[]> viewed;

  private @Nullable IdentityHashMap<Object, Object> madeViews;

  /** The arrays that code without derivatives may have written, each with that code's name. */
  private @Nullable IdentityHashMap<Object, String> lent;

  private @Nullable Object returned;
  private boolean running;
  private int madeOnDemand;

  /** Whether the derivatives of arrays that are only outputs stay as the caller gave them. */
  boolean continuing;

  Pass(Class<L> leafType, boolean reused) {
    this(leafType, reused ? new Pool() : null);
  }

  Pass(Class<L> leafType, @Nullable Pool pool) {
    this.leafType = leafType;
    this.pool = pool;
  }

  abstract L newLeaf(int length);

  abstract long bytesPerElement();

  /** Adds a multiple of one element to another, and keeps a zero derivative zero. */
  abstract void add(L target, int i, double partial, L source, int j);

  /** Returns the largest absolute derivative of one element. */
  abstract double norm(L leaf, int i);

  /** Does {@link #add}, unless the source is a constant and so has no shadow. */
  final void addScaled(L target, int i, double partial, @Nullable L source, int j) {
    if (source != null) {
      add(target, i, partial, source, j);
    }
  }

  /** Sets a range of derivatives to zero. */
  public abstract void clear(L leaf, int from, int to);

  /** Zeroes a range of a leaf that has just come from the pool. */
  void wipe(L leaf, int from, int to) {
    clear(leaf, from, to);
  }

  /** Mirrors {@code System.arraycopy} between rows of numbers. */
  public abstract void copy(L source, int from, L target, int to, int length);

  /** Returns the workspace's pass of this class, ready for a call. */
  static <P extends Pass<?>> P reuse(Workspace workspace, Class<P> type, Supplier<P> create) {
    Map<Class<?>, Object> passes = Holders.open(Objects.requireNonNull(workspace, "workspace"));
    Object found = passes.get(type);
    if (found == null) {
      found = create.get();
      passes.put(type, found);
      ((Pass<?>) found).continuing = passes.containsKey(Handover.class);
    }
    Pass<?> pass = (Pass<?>) found;
    if (pass.running) {
      throw new IllegalStateException("the workspace is in use by another call");
    }
    pass.running = true;
    return type.cast(found);
  }

  /** Checks the arguments as a whole. Nothing is written before this. */
  public void start() {
    if (arguments != null) {
      arguments.checkAliasing();
    }
  }

  /** Ends the call, however it went, and lets go of the caller's objects. */
  public void end() {
    running = false;
    if (pool != null) {
      pool.rewind();
    }
    if (arguments != null) {
      arguments.clear();
    }
    if (shadows != null && !shadows.isEmpty()) {
      shadows.clear();
    }
    if (statics != null) {
      statics.clear();
    }
    if (walk != null) {
      walk.clear();
    }
    if (viewed != null) {
      viewed.clear();
    }
    if (madeViews != null && !madeViews.isEmpty()) {
      madeViews.clear();
    }
    if (lent != null && !lent.isEmpty()) {
      lent.clear();
    }
    returned = null;
  }

  /** Does {@link #end}. */
  @Override
  public final void close() {
    end();
  }

  /** Notes an array argument that comes without a derivative. */
  public final void held(String name, @Nullable Object value, boolean written, boolean active) {
    if (value != null) {
      arguments().add(name, value, null, written, active);
      if (value instanceof Object[] rows) {
        for (Object row : rows) {
          held(name, row, written, active);
        }
      }
    }
  }

  /** Checks that a record that is not null comes with a derivative. */
  public final void require(String name, @Nullable Object derivative) {
    if (derivative == null) {
      throw missingDerivative(name);
    }
  }

  /** Pairs an array or record result with its derivative. */
  public final <V, D> Tangent<V, D> tangent(V value, D derivative) {
    if (tangent == null) {
      tangent = new Tangent<>(value, derivative);
    }
    Result held = Holders.open(tangent);
    held.value = value;
    held.derivative = derivative;
    return (Tangent<V, D>) tangent;
  }

  /** Leaves the shadow of a helper's result for its caller. */
  public final void returnShadow(@Nullable Object shadow) {
    returned = shadow;
  }

  /** Returns the shadow of the result of the helper that has just returned. */
  public final <S> @Nullable S returnedShadow() {
    return (S) returned;
  }

  /** Returns a shadow of zeros for a new array, whose rows, if any, are new too. */
  public final <S> S zerosLike(Object array) {
    if (!(array instanceof Object[] rows)) {
      return (S) zeros(Shapes.length(array));
    }
    @Nullable Object[] mirror = shadowRows(rows);
    for (int i = 0; i < rows.length; i++) {
      mirror[i] = rows[i] == null ? null : zerosLike(rows[i]);
    }
    return (S) mirror;
  }

  /** Returns the shadow of a new array that was filled from another, starting at an index. */
  public final <S> S copyOf(Object shadow, int from, Object copy) {
    int length = Shapes.length(copy);
    int common = Math.min(length, Shapes.length(shadow) - from);
    if (copy instanceof Object[] rows) {
      @Nullable Object[] mirror = shadowRows(rows);
      System.arraycopy(shadow, from, mirror, 0, common);
      Arrays.fill(mirror, common, length, null);
      return (S) mirror;
    }
    L leaf = dirty(length);
    copy((L) shadow, from, leaf, 0, common);
    wipe(leaf, common, length);
    return (S) leaf;
  }

  /**
   * Returns the shadow of something that was reached without one: that which it had earlier in this
   * call, or else zeros.
   */
  public final <S> @Nullable S shadowOf(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    Object shadow = shadows().get(value);
    if (shadow != null) {
      return (S) shadow;
    }
    madeOnDemand++;
    if (value instanceof Object[] rows) {
      @Nullable Object[] mirror = shadowRows(rows);
      shadows().put(value, mirror);
      viewed().add(rows);
      refresh(rows, mirror);
      return (S) mirror;
    }
    if (lent != null && lent.containsKey(value)) {
      throw new UnsupportedOperationException(
          lent.get(value)
              + " runs without derivatives, and may have written an array that the differentiated"
              + " code uses. Have it return its results.");
    }
    Class<?> type = value.getClass();
    shadow =
        type.isArray()
            ? zeros(Shapes.length(value))
            : fields(Fields.numbersIn(type), Fields.referencesIn(type));
    shadows().put(value, shadow);
    return (S) shadow;
  }

  /** Brings the shadow of an array of references up to date after unseen code has moved them. */
  public final void refresh(Object @Nullable [] rows, @Nullable Object[] mirror) {
    for (int i = 0; rows != null && i < rows.length; i++) {
      mirror[i] = shadowOf(rows[i]);
    }
  }

  /** Notes that a list is about to become a view of an array of references. */
  public final void view(Object @Nullable [] rows, @Nullable Object mirror) {
    if (rows != null) {
      madeViews = madeViews == null ? new IdentityHashMap<>() : madeViews;
      if (madeViews.put(rows, rows) == null) {
        viewed().add(rows);
      }
      share(rows, mirror);
    }
  }

  /** Brings the shadows of arrays up to date after a list that may be a view of one has changed. */
  public final void refreshViews(@Nullable Object list) {
    if (viewed == null || list == null || list.getClass() == ArrayList.class) {
      return;
    }
    for (int i = 0; i < viewed.size(); i++) {
      refresh(viewed.get(i), (Object[]) Objects.requireNonNull(shadows().get(viewed.get(i))));
    }
  }

  final List<Object[]> viewed() {
    if (viewed == null) {
      viewed = new ArrayList<>();
    }
    return viewed;
  }

  /** Mirrors {@code System.arraycopy} between arrays whose type the compiler does not know. */
  public final void copyAny(
      Object source, int from, Object target, int to, int length, Object array) {
    if (array instanceof Object[]) {
      System.arraycopy(source, from, target, to, length);
    } else {
      copy((L) source, from, (L) target, to, length);
    }
  }

  /** Returns whether an array or an object that was found by identity has a derivative by now. */
  final boolean hasDerivatives(Object value) {
    Object shadow = shadows == null || value instanceof Object[] ? null : shadows.get(value);
    if (shadow == null) {
      return false;
    }
    L leaf = (L) (shadow instanceof Fields<?> fields ? fields.numbers : shadow);
    return !isZero(leaf, 0, Shapes.length(leaf));
  }

  /** Returns whether a range of derivatives is zero. */
  boolean isZero(L leaf, int from, int to) {
    for (int i = from; i < to; i++) {
      if (norm(leaf, i) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Gives an array up to code without derivatives. Returns false if the twin uses it already. */
  final boolean lend(Object array, String code) {
    if (lent == null) {
      lent = new IdentityHashMap<>();
    }
    lent.put(array, code);
    return shadows == null || !shadows.containsKey(array);
  }

  final Walk walk() {
    if (walk == null) {
      walk = new Walk();
    }
    return walk;
  }

  /** Moves derivatives to where {@code Arrays.sort} is about to move their numbers. */
  public final void sort(Object array, L shadow, int from, int to) {
    if (from < 0 || to > Shapes.length(array) || from >= to) {
      return;
    }
    if (ranking == null) {
      ranking = new Ranking();
    }
    int[] order = ranking.of(array, from, to);
    L before = dirty(to - from);
    copy(shadow, from, before, 0, to - from);
    for (int i = 0; i < to - from; i++) {
      copy(before, order[i] - from, shadow, from + i, 1);
    }
  }

  /** Returns an array, not zeroed, for variables that the parts of a split twin share. */
  public final <A> A variables(int count, IntFunction<A> create) {
    return pool == null ? create.apply(count) : pool.variables(count, create);
  }

  /** Returns a shadow for a new array of references, for the caller to fill. */
  public final <S> S rowsLike(Object[] rows) {
    return (S) shadowRows(rows);
  }

  /** Returns a shadow of zeros for a new object with so many fields of each kind. */
  public final Fields<L> fields(int numbers, int references) {
    int key = numbers << 16 | references;
    Fields<L> fields = pool == null ? null : (Fields<L>) pool.take(Fields.class, key);
    if (fields != null) {
      wipe(fields.numbers, 0, numbers);
      Arrays.fill(fields.references, null);
      return fields;
    }
    fields = new Fields<>(newLeaf(numbers), references);
    if (pool != null) {
      pool.offer(fields, key, 64 + numbers * bytesPerElement());
    }
    return fields;
  }

  /** Returns the shadow of an object's clone. */
  public final Fields<L> copyOf(Fields<L> original) {
    int numbers = Shapes.length(original.numbers);
    Fields<L> copy = fields(numbers, original.references.length);
    copy(original.numbers, 0, copy.numbers, 0, numbers);
    System.arraycopy(original.references, 0, copy.references, 0, copy.references.length);
    return copy;
  }

  /** Returns the shadow of what a field refers to, finding it if this is its first use. */
  public final <S> @Nullable S field(Fields<L> object, int index, @Nullable Object value) {
    Object shadow = object.references[index];
    if (shadow == null) {
      shadow = shadowOf(value);
      object.references[index] = shadow;
    }
    return (S) shadow;
  }

  /** Returns a leaf of one element for a static field, which starts each call as a constant. */
  public final L staticField(int index) {
    if (statics == null) {
      statics = new ArrayList<>();
    }
    while (statics.size() <= index) {
      statics.add(zeros(1));
    }
    return statics.get(index);
  }

  /** Lets {@link #shadowOf} find the shadow of something that is going where shadows do not. */
  public final void share(@Nullable Object value, @Nullable Object shadow) {
    if (value == null || shadow == null) {
      return;
    }
    if (shadows().put(value, shadow) == null) {
      noteShared(shadow);
    }
    if (value instanceof Object[] rows) {
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] != null && !(rows[i] instanceof Object[] && shadows().containsKey(rows[i]))) {
          share(rows[i], ((Object[]) shadow)[i]);
        }
      }
    }
  }

  /** Hears of a shadow that can now be found by identity. */
  void noteShared(Object shadow) {}

  /** Returns a leaf of zeros. */
  public final L zeros(int length) {
    Object leaf = pool == null ? null : pool.take(leafType, length);
    if (leaf == null) {
      return fresh(length);
    }
    wipe((L) leaf, 0, length);
    return (L) leaf;
  }

  /** Returns a leaf that the caller will overwrite. */
  final L dirty(int length) {
    Object leaf = pool == null ? null : pool.take(leafType, length);
    return leaf == null ? fresh(length) : (L) leaf;
  }

  private L fresh(int length) {
    L leaf = newLeaf(length);
    if (pool != null) {
      pool.offer(leaf, length, 16 + length * bytesPerElement());
    }
    return leaf;
  }

  /** Returns an array, which the caller will overwrite, for the shadows of these rows. */
  final @Nullable Object[] shadowRows(Object[] rows) {
    Class<?> type = Shapes.withRows(rows.getClass(), leafType);
    Object mirror = pool == null ? null : pool.take(type, rows.length);
    if (mirror == null) {
      mirror = Array.newInstance(type.getComponentType(), rows.length);
      if (pool != null) {
        pool.offer(mirror, rows.length, 16 + 8L * rows.length);
      }
    }
    return (Object[]) mirror;
  }

  /** Takes a leaf out of the pool to be a result, unless it is the caller's own. */
  final boolean adopt(L leaf, @Nullable L spare) {
    if (arguments != null && arguments.hasDerivative(leaf, arguments.size())) {
      return false;
    }
    if (pool != null) {
      pool.exchange(leaf, spare);
    }
    return true;
  }

  final void drainPool() {
    if (pool != null) {
      pool.drain();
    }
  }

  final Arguments arguments() {
    if (arguments == null) {
      arguments = new Arguments();
    }
    return arguments;
  }

  static IllegalArgumentException missingDerivative(String name) {
    return new IllegalArgumentException("the derivative of " + name + " is null");
  }

  /** Returns how many shadows are found by identity or belong to static fields. */
  final int identities() {
    return (shadows == null ? 0 : shadows.size()) + (statics == null ? 0 : statics.size());
  }

  /** Returns a count that grows when such a shadow is made because there was none to find. */
  final int madeOnDemand() {
    return madeOnDemand + (statics == null ? 0 : statics.size());
  }

  final IdentityHashMap<Object, Object> shadows() {
    if (shadows == null) {
      shadows = new IdentityHashMap<>();
    }
    return shadows;
  }
}
