package dev.tangens.runtime.twin;

import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.Tangent;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holder;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A frame for a twin in many directions.
 *
 * @param <R> a row
 * @param <M> the public matrix of such rows
 */
public final class RowFrame<R, M extends Holder<Rows<R>>> extends Frame {
  private final Workspace workspace;
  private final RowPass<R, M> rows;
  private final List<M> matrices = new ArrayList<>();
  private R[] gathered;
  private R[] outputRows;
  private int count;
  private int directions = -1;

  /** The pass is used only to make and copy rows. */
  RowFrame(List<Argument> arguments, Workspace workspace, RowPass<R, M> rows) {
    super(arguments);
    this.workspace = workspace;
    this.rows = rows;
    this.gathered = rows.newLeaf(0);
    this.outputRows = gathered;
  }

  void seed(R[] seed, int newDirections) {
    if (newDirections != directions) {
      directions = newDirections;
      rows.setDirections(directions);
      matrices.clear();
    }
    int next = 0;
    for (int i = 0; i < arguments.size(); i++) {
      if (matrices.size() == i) {
        matrices.add(original(i) == i ? rows.newMatrix() : matrices.get(original(i)));
      }
      Argument argument = arguments.get(i);
      Rows<R> matrix = Holders.open(matrices.get(i));
      boolean input = argument.role == Argument.Role.INPUT;
      matrix.directions = directions;
      if (isWritten(i)) {
        matrix.rows =
            matrix.rows.length == argument.size ? matrix.rows : rows.newLeaf(argument.size);
        rows.copy(seed, next, matrix.rows, 0, input ? argument.size : 0);
      } else if (argument.size == seed.length) {
        matrix.rows = seed;
      } else if (input) {
        // The twin only reads these rows, so they are the seed's own.
        matrix.rows =
            matrix.rows.length == argument.size ? matrix.rows : Arrays.copyOf(seed, argument.size);
        System.arraycopy(seed, next, matrix.rows, 0, argument.size);
      }
      next += input ? argument.size : 0;
    }
    count = 0;
  }

  private boolean isWritten(int index) {
    boolean written = arguments.get(index).written;
    for (int later = index + 1; later < arguments.size(); later++) {
      written |= original(later) == index;
    }
    return written;
  }

  /** Returns the derivative of an argument. */
  public M derivative(int index) {
    return matrices.get(index);
  }

  /** Returns the memory for the twin. */
  public Workspace workspace() {
    return workspace;
  }

  /** Adds a number to the outputs. */
  public void output(double value, M derivative) {
    output(value);
    add(Holders.open(derivative).rows);
  }

  /** Adds a twin's result to the outputs. */
  public void output(ScalarTangent<M> result) {
    output(result.value(), result.derivative());
  }

  /** Adds a twin's result to the outputs. */
  public void output(Tangent<?, M> result) {
    output(result.value(), result.derivative());
  }

  /** Adds an array to the outputs. */
  public void output(@Nullable Object array, M derivative) {
    if (array != null) {
      output(array);
      add(Holders.open(derivative).rows);
    }
  }

  /** The rows of a single output are handed on as they are. */
  private void add(R[] more) {
    if (count == 0) {
      outputRows = more;
    } else {
      gathered =
          gathered.length >= count + more.length
              ? gathered
              : Arrays.copyOf(gathered, count + more.length);
      System.arraycopy(outputRows, 0, gathered, 0, count);
      System.arraycopy(more, 0, gathered, count, more.length);
      outputRows = gathered;
    }
    count += more.length;
  }

  R[] outputRows() {
    return outputRows.length == count ? outputRows : Arrays.copyOf(outputRows, count);
  }
}
