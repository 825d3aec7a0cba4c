package dev.tangens.solvers;

import dev.tangens.runtime.Coloring;
import dev.tangens.runtime.SparsityPattern;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Linearises a right-hand side by forward differences, a colour at a time. */
final class Differences {
  private static final double STEP = Math.sqrt(Math.ulp(1.0));

  private final Linearization.Layout layout;
  private final Coloring coloring;
  private final int[][] columnsByColor;
  private final int[][] rows;

  /** The sign of time's direction. The equation need not be defined before the start. */
  private final double direction;

  Differences(SparsityPattern pattern, double direction) {
    this.layout = new Linearization.Layout(pattern);
    this.direction = direction;
    this.coloring = Coloring.of(pattern);
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, pattern.columns())
            .boxed()
            .collect(Collectors.groupingBy(coloring::colorOf, TreeMap::new, Collectors.toList()));
    this.columnsByColor =
        groups.values().stream()
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    this.rows =
        IntStream.range(0, pattern.rows()).mapToObj(pattern::columnsOf).toArray(int[][]::new);
  }

  static SparsityPattern full(int n) {
    return SparsityPattern.of(
        n, Collections.nCopies(n, IntStream.range(0, n).toArray()).toArray(int[][]::new));
  }

  private static double step(double x) {
    return (x + STEP * Math.max(Math.abs(x), 1e-5)) - x;
  }

  Linearization linearize(
      BiFunction<Double, double[], double[]> f, double t, double[] y, double[] slope) {
    double[][] changed = new double[columnsByColor.length][];
    for (int color = 0; color < changed.length; color++) {
      double[] moved = y.clone();
      for (int j : columnsByColor[color]) {
        moved[j] += step(y[j]);
      }
      changed[color] = f.apply(t, moved);
    }
    Linearization result = new Linearization(layout);
    for (int i = 0, entry = 0; i < rows.length; i++) {
      for (int j : rows[i]) {
        result.values[entry++] = (changed[coloring.colorOf(j)][i] - slope[i]) / step(y[j]);
      }
    }
    return byTime(result, f, t, y, slope);
  }

  /** Takes a dense Jacobian that the user has coded, and differences only in time. */
  Linearization take(
      double[][] jacobian,
      BiFunction<Double, double[], double[]> f,
      double t,
      double[] y,
      double[] slope) {
    Linearization result = new Linearization(layout);
    for (int i = 0; i < y.length; i++) {
      System.arraycopy(jacobian[i], 0, result.values, i * y.length, y.length);
    }
    return byTime(result, f, t, y, slope);
  }

  private Linearization byTime(
      Linearization result,
      BiFunction<Double, double[], double[]> f,
      double t,
      double[] y,
      double[] slope) {
    double step = direction * step(direction * t);
    double[] later = f.apply(t + step, y);
    Arrays.setAll(result.byTime, i -> (later[i] - slope[i]) / step);
    return result;
  }
}
