package dev.tangens.runtime.twin;

import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pass of a twin or an adjoint that is itself differentiated. The compiler reads this source
 * like a user's, so that saving a number saves its derivative too, with no rule to say so. Each
 * public method stands for the operation of its name. Generated code uses the fields directly.
 */
@SuppressWarnings("NullAway") // A shadow is null only where its value is.
public final class InnerPass {
  private static final int ADDED = 0;
  private static final int COPIED = 1;

  /** All that has no derivative. */
  public final Ledger ledger;

  /** Whether shadows hold adjoints, so that operations on them are logged and then undone. */
  public final boolean backwards;

  /** The shadows that were saved. */
  public final InnerStack shadows = new InnerStack();

  /** Those that can be found by identity. In a container, they keep their own derivatives. */
  public final ArrayList<Object> shared = new ArrayList<>();

  /** The numbers that were saved. */
  public double[] numbers = {};

  /** How many those are. */
  public int count;

  /** How many operations are logged. */
  public int logged;

  /** How many comparisons may have tied. As a field of this, it is a part of each checkpoint. */
  public int compared;

  /** The shadow of a helper's result. */
  public @Nullable Object returned;

  /** Passing through here, what the ledger finds is seen to be one of {@link #shared}. */
  public @Nullable Object found;

  /** Begins a call. */
  public InnerPass(Ledger ledger, boolean backwards) {
    this.ledger = ledger;
    this.backwards = backwards;
  }

  void clear() {
    shadows.clear();
    shared.clear();
    count = 0;
    logged = 0;
    compared = 0;
  }

  /** Returns which operand of {@code abs}, {@code min} or {@code max} to follow. */
  public int side(int place, double a, double b) {
    return ledger.side(compared++, place, a, b);
  }

  /** Leaves the shadow of a result. */
  public void returnShadow(@Nullable Object shadow) {
    returned = shadow;
  }

  /** Returns it. */
  public @Nullable Object returnedShadow() {
    return returned;
  }

  /** Returns the shadow that a value has by its identity. */
  public @Nullable Object shadowOf(@Nullable Object value) {
    found = ledger.shadowOf(value);
    return found;
  }

  /** Returns the leaf of a static field. */
  public @Nullable Object staticField(int index) {
    found = ledger.staticField(index);
    return found;
  }

  /** Lets {@link #shadowOf} find a shadow. */
  public void share(@Nullable Object value, @Nullable Object shadow) {
    shared.add(shadow);
    ledger.share(value, shadow);
  }

  /** Returns the shadow of what a field refers to. */
  public @Nullable Object field(Fields<?> object, int index, @Nullable Object value) {
    if (object.references[index] == null) {
      object.references[index] = shadowOf(value);
    }
    return object.references[index];
  }

  /** Updates a shadow after unseen code has moved references. */
  public void refresh(Object @Nullable [] rows, @Nullable Object[] mirror) {
    for (int i = 0; rows != null && i < rows.length; i++) {
      mirror[i] = shadowOf(rows[i]);
    }
  }

  /** Notes that a list is about to become a view of an array. */
  public void view(Object @Nullable [] rows, @Nullable Object mirror) {
    shared.add(mirror);
    ledger.view(rows, mirror);
  }

  /** Updates the shadows of the arrays that a list may be a view of. */
  public void refreshViews(@Nullable Object list) {
    int views = ledger.views(list);
    for (int i = 0; i < views; i++) {
      Object[] rows = ledger.viewed(i);
      refresh(rows, (Object[]) shadowOf(rows));
    }
  }

  /** Copies within shadows of arrays of references. */
  public void copyRows(Object source, int from, Object target, int to, int length) {
    System.arraycopy((Object[]) source, from, (Object[]) target, to, length);
  }

  /** Saves a number. */
  public void save(double value) {
    if (count == numbers.length) {
      grow();
    }
    numbers[count++] = value;
  }

  /** Makes room for more. */
  public void grow() {
    numbers = Arrays.copyOf(numbers, ledger.grown(numbers.length));
  }

  /** Takes back the last. */
  public double restore() {
    return numbers[--count];
  }

  /** Saves a range, unless the store that follows will throw. */
  public void saveRange(double @Nullable [] array, int from, int to) {
    for (int i = from; array != null && from >= 0 && to <= array.length && i < to; i++) {
      save(array[i]);
    }
  }

  /** Puts it back. */
  public void restoreRange(double[] array, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      array[i] = restore();
    }
  }

  /** Adds the next weights to the adjoints of an output. */
  public void seed(@Nullable Object array, @Nullable Object shadow) {
    if (shadow instanceof Object[] mirror) {
      for (int i = 0; i < mirror.length; i++) {
        seed(((Object[]) array)[i], mirror[i]);
      }
    } else if (shadow instanceof double[] leaf) {
      for (int i = 0; i < leaf.length; i++) {
        leaf[i] += ledger.weight();
      }
    } else {
      ledger.skip(ledger.elements(array));
    }
  }

  /** Returns the length of the log. */
  public int mark() {
    return logged;
  }

  /** Passes adjoints back through the log as far as a mark. */
  public void unwind(int mark) {
    for (; logged > mark; logged--) {
      boolean copied = ledger.restore() == COPIED;
      int from = (int) ledger.restore();
      int to = (int) ledger.restore();
      double[] source = (double[]) shadows.pop();
      double[] target = (double[]) shadows.pop();
      if (!copied) {
        source[from] += Chain.times(restore(), target[to]);
        continue;
      }
      // The ranges may overlap.
      int length = (int) ledger.restore();
      for (int k = 0; k < length; k++) {
        int i = to > from ? k : length - 1 - k;
        double weight = target[to + i];
        target[to + i] = 0;
        source[from + i] += weight;
      }
    }
  }

  /** Logs an operation, after the operands that only its kind has. */
  public void log(int kind, double[] source, int from, double[] target, int to) {
    shadows.push(target, ledger);
    shadows.push(source, ledger);
    ledger.save(to);
    ledger.save(from);
    ledger.save(kind);
    logged++;
  }

  /** Adds a multiple of one derivative to another, unless the source is a constant. */
  public void add(double[] target, int i, double partial, double @Nullable [] source, int j) {
    if (source != null && backwards) {
      save(partial);
      log(ADDED, source, j, target, i);
    } else if (source != null) {
      target[i] += Chain.times(partial, source[j]);
    }
  }

  /** Zeroes a range. */
  public void clear(double[] leaf, int from, int to) {
    Arrays.fill(leaf, from, to, 0);
  }

  /** Copies a range. */
  public void copy(double[] source, int from, double[] target, int to, int length) {
    if (backwards) {
      ledger.save(length);
      log(COPIED, source, from, target, to);
    } else {
      System.arraycopy(source, from, target, to, length);
    }
  }

  /** Copies a range of either kind. */
  public void copyAny(Object source, int from, Object target, int to, int length, Object array) {
    if (array instanceof Object[]) {
      copyRows(source, from, target, to, length);
    } else {
      copy((double[]) source, from, (double[]) target, to, length);
    }
  }

  /** Returns the shadow of a copy of a row of numbers. */
  public double[] copyOf(double[] shadow, int from, Object copy) {
    double[] leaf = ledger.zeros(ledger.length(copy));
    copy(shadow, from, leaf, 0, Math.min(leaf.length, shadow.length - from));
    return leaf;
  }

  /** Returns the shadow of a copy of an array of references. */
  public Object[] copyOf(Object[] shadow, int from, Object copy) {
    Object[] mirror = (Object[]) ledger.rowsLike(copy);
    System.arraycopy(shadow, from, mirror, 0, Math.min(mirror.length, shadow.length - from));
    return mirror;
  }

  /** Returns the shadow of an object's clone. */
  public Fields<?> copyOf(Fields<?> original) {
    double[] leaf = (double[]) original.numbers;
    Fields<?> copy = ledger.fields(leaf.length, original.references.length);
    copy(leaf, 0, (double[]) copy.numbers, 0, leaf.length);
    System.arraycopy(original.references, 0, copy.references, 0, copy.references.length);
    return copy;
  }

  /** Moves derivatives to where sorting is about to move their numbers. */
  public void sort(Object array, double[] shadow, int from, int to) {
    if (from < 0 || to > shadow.length || from >= to) {
      return;
    }
    int[] order = ledger.order(array, from, to);
    double[] before = ledger.zeros(to - from);
    copy(shadow, from, before, 0, to - from);
    for (int i = 0; i < to - from; i++) {
      copy(before, order[i] - from, shadow, from + i, 1);
    }
  }

  /** Returns a leaf of zeros for all the numbers in an array. */
  public double[] newLeaf(@Nullable Object array) {
    return new double[ledger.elements(array)];
  }

  /** Returns a copy of a shadow as one leaf. */
  public double[] flatten(@Nullable Object array, @Nullable Object shadow) {
    double[] flat = newLeaf(array);
    move(shadow, flat, 0, true);
    return flat;
  }

  /** Overwrites a shadow from one leaf. */
  public void unflatten(double[] flat, @Nullable Object array, @Nullable Object shadow) {
    move(shadow, flat, 0, false);
  }

  /** Does either from a place in the leaf on, and returns the next place. */
  public int move(@Nullable Object shadow, double[] flat, int at, boolean out) {
    if (shadow instanceof Object[] rows) {
      for (Object row : rows) {
        at = move(row, flat, at, out);
      }
    } else if (shadow instanceof double[] leaf && out) {
      copy(leaf, 0, flat, at, leaf.length);
      at += leaf.length;
    } else if (shadow instanceof double[] leaf) {
      copy(flat, at, leaf, 0, leaf.length);
      at += leaf.length;
    }
    return at;
  }

  /** Returns one leaf after another. */
  public double[] join(double[] first, double[] second) {
    double[] both = new double[first.length + second.length];
    move(second, both, move(first, both, 0, true), true);
    return both;
  }

  /** Ends the watch of an output, whose elements keep their derivatives if they were left alone. */
  public void finishOutput(Object watch, double[] old, double[] sum, boolean adds, String method) {
    for (int i : ledger.finish(watch, old, adds, method)) {
      add(sum, i, 1, old, i);
    }
  }
}
