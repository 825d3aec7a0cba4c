package dev.tangens.it.benchmark.curvature;

import dev.tangens.runtime.Gradients;
import dev.tangens.runtime.PreparedGradient;
import dev.tangens.runtime.SparseMatrix;
import java.util.stream.IntStream;

/**
 * Second derivatives by forward differences of a prepared gradient. The gradient at the point, the
 * pattern and the colouring are all found in advance, which favours this contender.
 */
public final class GradientDifferences {
  private static final double STEP = 1e-9;

  private final PreparedGradient gradient;
  private final double[] point;
  private final double[] atPoint;
  private final double[] moved;
  private final double[][] seeds;
  private final double[][] products;
  private final int[] colours;
  private final int[] starts;
  private final int[] columns;
  private final double[] entries;

  /** Takes only the pattern of the matrix. */
  public GradientDifferences(Curvature problem, SparseMatrix pattern) {
    gradient = Gradients.prepare(problem.function());
    point = problem.function().point();
    atPoint = new double[point.length];
    gradient.valueAndGradient(point, atPoint);
    moved = new double[point.length];
    colours = IntStream.range(0, point.length).map(problem.colour()).toArray();
    seeds = new double[IntStream.of(colours).max().orElseThrow() + 1][point.length];
    for (int i = 0; i < point.length; i++) {
      seeds[colours[i]][i] = 1;
    }
    products = new double[seeds.length][point.length];
    starts = pattern.rowPointers();
    columns = pattern.columnIndices();
    entries = new double[columns.length];
  }

  /** Takes one gradient. The next call overwrites the result. */
  public double[] times(double[] vector) {
    multiply(vector, products[0]);
    return products[0];
  }

  /** Takes a gradient for each colour, and returns the entries in the order of the pattern. */
  public double[] at() {
    for (int colour = 0; colour < seeds.length; colour++) {
      multiply(seeds[colour], products[colour]);
    }
    for (int row = 0; row < point.length; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        entries[entry] = products[colours[columns[entry]]][row];
      }
    }
    return entries;
  }

  private void multiply(double[] vector, double[] product) {
    for (int i = 0; i < point.length; i++) {
      moved[i] = point[i] + STEP * vector[i];
    }
    gradient.valueAndGradient(moved, product);
    for (int i = 0; i < point.length; i++) {
      product[i] = (product[i] - atPoint[i]) * (1 / STEP);
    }
  }
}
