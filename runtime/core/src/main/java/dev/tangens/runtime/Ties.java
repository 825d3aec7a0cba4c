package dev.tangens.runtime;

import dev.tangens.runtime.storage.Sides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Finds second derivatives at a point where {@code abs}, {@code min} or {@code max} has a tie. They
 * are the mean of those on two opposite sides of it, which agree if the function is smooth. A side
 * only decides which way each tie breaks; all values are those at the point itself.
 */
final class Ties {
  private final DifferentiableFunction function;
  private final HessianPath path;
  private boolean warned;

  Ties(DifferentiableFunction function, HessianPath path) {
    this.function = function;
    this.path = path;
  }

  /**
   * Returns what a computation gives on each side that can be reached, which may be none.
   *
   * @param whole whether it finds the whole Hessian
   */
  <T> List<T> onEachSide(
      double[] point, boolean whole, Supplier<T> compute, Predicate<T> isNumber) {
    Sides sides = path.sides();
    List<T> results = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      sides.nearby(side);
      if (reaches(point, whole)) {
        if (sides.farther()) {
          reaches(point, whole);
        }
        sides.following();
        T result = compute.get();
        if (!sides.isLost() && isNumber.test(result)) {
          results.add(result);
        }
      }
    }
    if (results.isEmpty() && !warned) {
      warned = true;
      System.getLogger(Hessians.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "[tangens:shortcut] "
                  + function
                  + " has a tie of abs, min or max here, and takes another path or fails at the points"
                  + " nearby. Its second derivatives may lack the curvature of that tie.");
    }
    return results;
  }

  private boolean reaches(double[] point, boolean whole) {
    try {
      path.visit(Arrays.stream(point).map(path.sides()::moved).toArray(), whole);
      return true;
    } catch (RuntimeException outsideItsDomain) {
      return false;
    }
  }

  static boolean areNumbers(double[] values) {
    return Arrays.stream(values).noneMatch(Double::isNaN);
  }

  static void mean(List<double[]> sides, double[] into) {
    for (int i = 0; !sides.isEmpty() && i < into.length; i++) {
      into[i] = sides.get(0)[i] / 2 + sides.get(sides.size() - 1)[i] / 2;
    }
  }

  static void mean(List<SparseMatrix> sides, SparseMatrix into) {
    if (sides.isEmpty()) {
      return;
    }
    SparseMatrix first = sides.get(0);
    SparseMatrix last = sides.get(sides.size() - 1);
    SparsityPattern both = first.pattern.union(last.pattern);
    into.reset(both);
    for (int row = 0; row < both.rows(); row++) {
      for (int entry = both.starts[row]; entry < both.starts[row + 1]; entry++) {
        into.values[entry] =
            first.get(row, both.indices[entry]) / 2 + last.get(row, both.indices[entry]) / 2;
      }
    }
  }
}
