package dev.tangens.runtime;

import java.lang.reflect.Array;
import java.util.Arrays;

/** Calls that mean something to twins. In the original method they do next to nothing. */
public final class Tangens {
  private Tangens() {}

  /**
   * {@return the value, with no derivative}
   *
   * @param x any number
   */
  public static double detach(double x) {
    return x;
  }

  /**
   * {@return the value, with no derivative}
   *
   * @param x any number
   */
  public static float detach(float x) {
    return x;
  }

  /**
   * {@return a copy with no derivative}
   *
   * @param x any array
   */
  public static double[] detach(double[] x) {
    return x.clone();
  }

  /**
   * {@return a copy with no derivative}
   *
   * @param x any array
   */
  public static float[] detach(float[] x) {
    return x.clone();
  }

  /**
   * {@return a deep copy with no derivative}
   *
   * @param x an array of {@code double} or {@code float}, of rank 2 or more
   * @param <T> a row
   */
  @SuppressWarnings("unchecked") // A copy has the class of its original.
  public static <T> T[] detach(T[] x) {
    return (T[]) copy(x);
  }

  private static Object copy(Object array) {
    if (!array.getClass().isArray()) {
      throw new IllegalArgumentException(
          "only numbers can be detached, not a " + array.getClass().getName());
    }
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    if (copy instanceof Object[] rows) {
      Arrays.setAll(rows, i -> rows[i] == null ? null : copy(rows[i]));
    }
    return copy;
  }

  /**
   * {@return in a twin, the largest absolute derivative of a number; in the original method, 0} A
   * loop can test it to go on until its derivatives have converged.
   *
   * @param x any number
   */
  public static double derivativeNorm(double x) {
    return 0;
  }

  /**
   * {@return in a twin, the largest absolute derivative in an array; in the original method, 0}
   *
   * @param x any array
   */
  public static double derivativeNorm(double[] x) {
    return 0;
  }

  /**
   * {@return in a twin, the largest absolute derivative in a matrix; in the original method, 0}
   *
   * @param x any matrix
   */
  public static double derivativeNorm(double[][] x) {
    return 0;
  }
}
