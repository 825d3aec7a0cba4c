package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Result;
import dev.tangens.runtime.storage.Rows;
import dev.tangens.runtime.storage.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call in many directions: the derivative of a number is a row, which is changed in place. A leaf
 * keeps its rows for life, so assigning an element copies entries and never a reference.
 *
 * @param <R> a row
 * @param <M> the public matrix of such rows
 */
@SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
public abstract class RowPass<R, M extends Holder<Rows<R>>> extends Pass<R[]> {
  private final List<M> results = new ArrayList<>();
  private @Nullable Object[] locals = {};
  private @Nullable ScalarTangent<M> scalar;
  private @Nullable String firstName;
  private int directions;
  private int preparedDirections = -1;
  private int nextResult;
  private int inputs;
  private int cursor;

  RowPass(Class<R[]> leafType, boolean reused) {
    super(leafType, reused);
  }

  abstract R newRow();

  abstract M newMatrix();

  /** Sets a row to zero. */
  public abstract void clear(R row);

  /** Copies a row. */
  public abstract void set(R target, R source);

  /** Makes a row fit for users to read. */
  void settle(R row) {}

  /** Adapts to a new number of directions. */
  abstract void resize();

  /** Returns the number of directions. */
  public final int directions() {
    return directions;
  }

  /** Sets the number of directions, for a pass that only makes rows. */
  final void setDirections(int count) {
    directions = count;
  }

  /** Returns the row of a local variable. Each call of a helper numbers its own from a frame. */
  public final R local(int index) {
    Object row = index < locals.length ? locals[index] : null;
    return row != null ? (R) row : newLocal(index);
  }

  private R newLocal(int index) {
    if (index >= locals.length) {
      locals = Arrays.copyOf(locals, 2 * index + 8);
    }
    R row = newRow();
    locals[index] = row;
    return row;
  }

  /** Returns the largest absolute value among so many leading entries. */
  static double largest(double[] entries, int count) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(entries[k]));
    }
    return largest;
  }

  @Override
  public void clear(R[] leaf, int from, int to) {
    for (int i = from; i < to; i++) {
      clear(leaf[i]);
    }
  }

  @Override
  public final void copy(R[] source, int from, R[] target, int to, int length) {
    boolean backwards = from < to;
    for (int step = 0; step < length; step++) {
      int i = backwards ? length - 1 - step : step;
      set(target[to + i], source[from + i]);
    }
  }

  /** Checks an independent scalar. */
  public final void input(String name, @Nullable M derivative) {
    R[] rows = check(name, 1, derivative);
    arguments().add(name, name, rows, false, true);
    inputs = arguments().size();
  }

  /** Checks an independent array. All of them come before any output. */
  public final void input(
      String name, @Nullable Object value, @Nullable M derivative, boolean written) {
    check(name, value, derivative, written);
    inputs = arguments().size();
  }

  /** Checks an array that is only an output. */
  public final void output(String name, @Nullable Object value, @Nullable M derivative) {
    check(name, value, derivative, true);
  }

  private void check(String name, @Nullable Object value, @Nullable M derivative, boolean written) {
    if (value == null) {
      if (derivative != null && firstName == null) {
        directions = Holders.open(derivative).directions;
      }
      return;
    }
    R[] rows = check(name, Shapes.elements(value), derivative);
    arguments().add(name, value, rows, written, true);
    if (value instanceof Object[] parts) {
      cursor = 0;
      addRows(name, parts, rows, written);
    }
  }

  /** Notes the rows of a higher rank, each known by the derivative of its first element. */
  private void addRows(String name, Object[] parts, R[] rows, boolean written) {
    for (Object part : parts) {
      if (part instanceof Object[] deeper) {
        addRows(name, deeper, rows, written);
      } else if (part != null && Shapes.length(part) > 0) {
        arguments().add(name, part, rows[cursor], written, true);
        cursor += Shapes.length(part);
      }
    }
  }

  private R[] check(String name, int elements, @Nullable M derivative) {
    if (derivative == null) {
      throw missingDerivative(name);
    }
    Rows<R> matrix = Holders.open(derivative);
    if (matrix.rows.length != elements) {
      throw new IllegalArgumentException(
          name + " has " + elements + " elements, but its derivative has " + matrix.rows.length);
    }
    // An array without rows says nothing about directions, as in of(new double[0][]).
    if (firstName == null) {
      firstName = elements == 0 ? null : name;
      directions = elements == 0 ? Math.max(directions, matrix.directions) : matrix.directions;
    } else if (matrix.directions != directions && elements > 0) {
      throw new IllegalArgumentException(
          "the derivative of "
              + name
              + " has "
              + matrix.directions
              + " directions, but that of "
              + firstName
              + " has "
              + directions);
    }
    return matrix.rows;
  }

  @Override
  public void start() {
    super.start();
    if (directions != preparedDirections) {
      Arrays.fill(locals, null);
      drainPool();
      resize();
      preparedDirections = directions;
    }
  }

  /** Zeroes the derivative of an output, unless it is an input's too. */
  public final void reset(@Nullable M derivative) {
    if (derivative != null) {
      R[] rows = Holders.open(derivative).rows;
      if (!continuing && !arguments().hasDerivative(rows, inputs)) {
        clear(rows, 0, rows.length);
      }
    }
  }

  /** Returns the row of a scalar argument. */
  public final R row(M derivative) {
    return Holders.open(derivative).rows[0];
  }

  /** Returns the shadow of an array argument: the matrix's own rows, or for higher ranks a copy. */
  public final <S> @Nullable S shadow(@Nullable Object value, M derivative) {
    if (value == null) {
      return null;
    }
    R[] rows = Holders.open(derivative).rows;
    if (!(value instanceof Object[])) {
      return (S) rows;
    }
    // An array that is passed twice with one matrix must get one shadow.
    Object shadow = shadows().get(derivative);
    if (shadow == null || !arguments().isPassedTwice(value, rows)) {
      cursor = 0;
      shadow = unflatten(value, rows);
      shadows().put(derivative, shadow);
    }
    return (S) shadow;
  }

  private Object unflatten(Object value, R[] rows) {
    if (value instanceof Object[] parts) {
      @Nullable Object[] mirror = shadowRows(parts);
      for (int i = 0; i < parts.length; i++) {
        mirror[i] = parts[i] == null ? null : unflatten(parts[i], rows);
      }
      return mirror;
    }
    R[] leaf = dirty(Shapes.length(value));
    copy(rows, cursor, leaf, 0, leaf.length);
    cursor += leaf.length;
    return leaf;
  }

  /** Brings the matrix of a written array argument up to date. */
  public final void writeBack(@Nullable Object value, @Nullable Object shadow, M derivative) {
    if (value instanceof Object[] && shadow != null) {
      fill(Holders.open(derivative), value, shadow);
    } else if (value != null) {
      settleAll(Holders.open(derivative).rows);
    }
  }

  /** Returns the derivative of a scalar result, in memory that no later shadow will use. */
  public final M result(R row) {
    M result = nextResult(true);
    Rows<R> matrix = Holders.open(result);
    reshape(matrix, 1);
    set(matrix.rows[0], row);
    settle(matrix.rows[0]);
    return result;
  }

  /** Returns the derivative of an array result, in memory that no later shadow will use. */
  public final @Nullable M result(@Nullable Object value, @Nullable Object shadow, boolean only) {
    if (value == null || shadow == null) {
      return null;
    }
    M result = nextResult(!only);
    Rows<R> matrix = Holders.open(result);
    if (only
        && !(value instanceof Object[])
        && adopt((R[]) shadow, matrix.directions == directions ? matrix.rows : null)) {
      matrix.rows = (R[]) shadow;
      matrix.directions = directions;
      settleAll(matrix.rows);
    } else {
      fill(matrix, value, shadow);
    }
    return result;
  }

  /** Pairs a scalar result with its derivatives. */
  public final ScalarTangent<M> scalar(double value, R row) {
    M derivative = result(row);
    if (scalar == null) {
      scalar = new ScalarTangent<>(value, derivative);
    }
    Result held = Holders.open(scalar);
    held.number = value;
    held.derivative = derivative;
    return scalar;
  }

  /** An earlier result that came back as an argument may still be read for a later component. */
  private M nextResult(boolean spareArguments) {
    if (nextResult == results.size()) {
      results.add(newMatrix());
    } else if (spareArguments
        && arguments()
            .hasDerivative(Holders.open(results.get(nextResult)).rows, arguments().size())) {
      results.set(nextResult, newMatrix());
    }
    return results.get(nextResult++);
  }

  private void fill(Rows<R> matrix, Object value, Object shadow) {
    reshape(matrix, Shapes.elements(value));
    cursor = 0;
    flatten(value, shadow, matrix.rows);
    settleAll(matrix.rows);
  }

  private void flatten(@Nullable Object value, Object shadow, R[] rows) {
    if (value instanceof Object[] parts) {
      for (int i = 0; i < parts.length; i++) {
        flatten(parts[i], ((Object[]) shadow)[i], rows);
      }
    } else if (value != null) {
      R[] leaf = (R[]) shadow;
      copy(leaf, 0, rows, cursor, leaf.length);
      cursor += leaf.length;
    }
  }

  private void reshape(Rows<R> matrix, int elements) {
    if (matrix.rows.length != elements || matrix.directions != directions) {
      matrix.rows = newLeaf(elements);
      matrix.directions = directions;
    }
  }

  /** Makes rows fit for users to read. */
  void settleAll(R[] rows) {}

  @Override
  public final void end() {
    super.end();
    firstName = null;
    directions = 0;
    nextResult = 0;
    inputs = 0;
  }

  /** Returns a number's derivative as another build's twin takes it. */
  public final M publish(R[] leaf) {
    return publish(new double[1], leaf);
  }

  /** Returns an array's derivative as another build's twin takes it. */
  public M publish(Object value, Object shadow) {
    M matrix = newMatrix();
    fill(Holders.open(matrix), value, shadow);
    return matrix;
  }

  /** Returns, as a leaf, a derivative from another build's twin. */
  public R[] receive(M derivative) {
    return Holders.open(derivative).rows;
  }

  /** Updates a shadow after another build's twin has written its array. */
  public final void receive(Object value, M derivative, Object shadow) {
    BlackBoxes.unflatten(this, receive(derivative), value, shadow);
  }

  /** Returns the derivative of an array from another build's twin, which here is flat already. */
  public final M flat(Object value, M derivative) {
    return derivative;
  }
}
