package dev.tangens.it.benchmark.programs;

import dev.tangens.annotations.Differentiable;

/** GradBench's det: a determinant by recursive expansion in minors. */
public final class Det {
  private Det() {}

  @Differentiable
  public static double determinant(double[][] a) {
    int[] columns = new int[a.length];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = j;
    }
    return minor(a, 0, columns);
  }

  /** The determinant of the rows from {@code row} on, in the columns listed from there on. */
  private static double minor(double[][] a, int row, int[] columns) {
    if (row == a.length - 1) {
      return a[row][columns[row]];
    }
    double sum = a[row][columns[row]] * minor(a, row + 1, columns);
    for (int j = row + 1; j < columns.length; j++) {
      // Exchanging two columns changes the sign.
      swap(columns, row, j);
      sum -= a[row][columns[row]] * minor(a, row + 1, columns);
      swap(columns, row, j);
    }
    return sum;
  }

  private static void swap(int[] columns, int i, int j) {
    int kept = columns[i];
    columns[i] = columns[j];
    columns[j] = kept;
  }
}
