package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Shapes;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments for one call of a method, taken from a flat vector, and the outputs that it gave.
 */
public class Frame {
  final List<Argument> arguments;
  private final @Nullable Object[] working;
  private final Copy[] copies;
  private double[] found = {};
  private double[] outputs = {};
  private double[] point = {};
  private int count;

  Frame(List<Argument> arguments) {
    this.arguments = arguments;
    this.working = new Object[arguments.size()];
    this.copies = new Copy[arguments.size()];
    Arrays.setAll(copies, i -> new Copy());
  }

  /** Returns the earlier argument that is the same array as an output, or else the same index. */
  final int original(int index) {
    Argument argument = arguments.get(index);
    for (int i = 0; i < index && argument.role == Argument.Role.OUTPUT; i++) {
      if (argument.given != null && arguments.get(i).given == argument.given) {
        return i;
      }
    }
    return index;
  }

  final void load(double[] newPoint) {
    point = newPoint;
    int next = 0;
    for (int i = 0; i < working.length; i++) {
      Argument argument = arguments.get(i);
      boolean input = argument.role == Argument.Role.INPUT;
      if (original(i) != i) {
        working[i] = working[original(i)];
      } else if (argument.role == Argument.Role.HELD && !argument.written) {
        working[i] = argument.given;
      } else if (working[i] == null
          || !input
          || (argument.start instanceof Object[] && argument.written)) {
        working[i] = copies[i].of(argument.start);
      }
      next = input ? Argument.scatter(point, next, working[i]) : next;
    }
    count = 0;
  }

  /** Returns an independent number. */
  public final double number(int index) {
    return this.<double[]>array(index)[0];
  }

  /** Returns an array, of the type that the generated code knows it to have. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public final <T> T array(int index) {
    return (T) working[index];
  }

  /** Throws unless a record that was made from this frame has kept a number. */
  public final void verify(int index, double kept) {
    check(index, Double.compare(kept, point[offset(index)]) == 0);
  }

  /** Throws unless a record that was made from this frame has kept an array's contents. */
  public final void verify(int index, @Nullable Object kept) {
    int size = arguments.get(index).size;
    check(index, Shapes.elements(kept) == size);
    found = found.length < size ? new double[size] : found;
    Argument.gather(kept, found, 0);
    int from = offset(index);
    boolean rounded = isFloat(kept);
    for (int i = 0; i < size; i++) {
      double asked = point[from + i];
      check(index, Double.compare(found[i], rounded ? (float) asked : asked) == 0);
    }
  }

  private int offset(int index) {
    int offset = 0;
    for (int i = 0; i < index; i++) {
      offset += arguments.get(i).size;
    }
    return offset;
  }

  private void check(int index, boolean same) {
    if (!same) {
      throw new IllegalArgumentException(
          "a record's constructor changed "
              + arguments.get(index).name
              + ", so the method cannot be run at the point asked for");
    }
  }

  private static boolean isFloat(@Nullable Object array) {
    return array != null && array.getClass().getName().endsWith("[F");
  }

  /** Throws unless a record that was made from this frame has kept a number. */
  public final void verify(int index, float kept) {
    check(index, Float.compare(kept, (float) point[offset(index)]) == 0);
  }

  /** Adds a number to the outputs. */
  public final void output(double value) {
    settle();
    reserve(1);
    outputs[count++] = value;
  }

  /** Adds an array to the outputs. */
  public final void output(@Nullable Object array) {
    settle();
    reserve(Shapes.elements(array));
    count = Argument.gather(array, outputs, count);
  }

  /** Makes sure that the outputs are as the method left them. */
  void settle() {}

  private void reserve(int more) {
    if (count + more > outputs.length) {
      outputs = Arrays.copyOf(outputs, count + more);
    }
  }

  final double[] outputs() {
    if (outputs.length != count) {
      outputs = Arrays.copyOf(outputs, count);
    }
    return outputs;
  }
}
