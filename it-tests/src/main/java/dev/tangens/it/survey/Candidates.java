package dev.tangens.it.survey;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.function.Log;
import org.apache.commons.math3.analysis.solvers.BracketedUnivariateSolver;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.distribution.MixtureMultivariateNormalDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.StatisticalSummaryValues;

/** Draws plausible arguments, the same ones on every run. */
final class Candidates {
  private static final double[] MAGNITUDES = {
    0.1, 0.3, 0.5, 0.7, 1.2, 2.3, 4.1, 11, 27, -0.4, -1.6
  };
  private static final double[] ROUND = {0, 0, 1, 1, 2, 3, 4, 0.5, 0.5, 2.5, -1};
  private static final int[] INTEGERS = {0, 1, 2, 2, 3, 3, 5, 12, 200};
  private static final int MAX_DEPTH = 2;

  /** Which numbers to draw. */
  enum Style {
    /** Never a round number or a repeated one. */
    GENERIC,
    /** 0, 1, and whole and half-whole numbers, where shortcuts lie. */
    ROUND,
    /** Round numbers, most of them the same within a point, constructors' arguments included. */
    TIED
  }

  private final Random random = new Random(1);
  private final Style style;

  // The arrays of one point mostly share a length and an order, since methods ask for that.
  private int length;
  private boolean sorted;
  private boolean ragged;
  private double tie;

  Candidates(Style style) {
    this.style = style;
  }

  /** Throws if an argument cannot be made, or if a constructor rejects what was drawn for it. */
  Point next(List<Class<?>> types) throws ReflectiveOperationException {
    length = 2 + random.nextInt(5);
    sorted = random.nextBoolean();
    ragged = random.nextInt(4) == 0;
    tie = ROUND[random.nextInt(ROUND.length)];
    return new Point(draw(types, 0));
  }

  /** Tells whether there are so many numbers that the last may say how accurate to be. */
  static boolean mayEndInTolerance(List<Class<?>> types, int depth) {
    return Collections.frequency(types, double.class) >= (depth == 0 ? 3 : 2);
  }

  private List<Object> draw(List<Class<?>> types, int depth) throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    for (Class<?> type : types) {
      values.add(draw(type, depth));
    }
    // Libraries do not check the sign of a tolerance.
    int last = types.lastIndexOf(double.class);
    if (mayEndInTolerance(types, depth)) {
      while ((double) values.get(last) <= 0) {
        values.set(last, number());
      }
    }
    return values;
  }

  private Object draw(Class<?> type, int depth) throws ReflectiveOperationException {
    if (type == double.class) {
      return number();
    } else if (type == int.class) {
      // The largest suits a limit on iterations. As an object's size it makes methods too slow.
      return INTEGERS[random.nextInt(INTEGERS.length - (depth == 0 ? 0 : 1))];
    } else if (type == long.class) {
      return 1L + random.nextInt(20);
    } else if (type == boolean.class) {
      return random.nextBoolean();
    } else if (type.isEnum()) {
      return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
    } else if (type.isArray()) {
      return array(type.getComponentType(), depth);
    }
    return object(type, depth);
  }

  private double number() {
    if (style == Style.GENERIC) {
      return MAGNITUDES[random.nextInt(MAGNITUDES.length)] * (1 + 0.3 * random.nextDouble());
    }
    return style == Style.TIED && random.nextInt(4) > 0 ? tie : ROUND[random.nextInt(ROUND.length)];
  }

  private Object array(Class<?> component, int depth) throws ReflectiveOperationException {
    int size = ragged ? length + random.nextInt(2) : length;
    Object array = Array.newInstance(component, size);
    for (int i = 0; i < size; i++) {
      Array.set(array, i, draw(component, depth));
    }
    if (sorted && array instanceof double[] numbers) {
      Arrays.setAll(numbers, i -> Math.abs(numbers[i]));
      Arrays.sort(numbers);
    }
    return array;
  }

  private Object object(Class<?> type, int depth) throws ReflectiveOperationException {
    if (type == UnivariateFunction.class) {
      return new Log();
    } else if (type == BracketedUnivariateSolver.class) {
      return new PegasusSolver();
    } else if (type == StatisticalSummary.class) {
      return new StatisticalSummaryValues(0.8, 4, 10, 5, -3, 8);
    } else if (type == RealDistribution.class) {
      return new NormalDistribution(0.5, 4);
    } else if (type == MultivariateNormalDistribution.class) {
      return new MultivariateNormalDistribution(new double[length], covariance(9));
    } else if (type.isAssignableFrom(MixtureMultivariateNormalDistribution.class)) {
      return new MixtureMultivariateNormalDistribution(
          new double[] {0.3, 0.7},
          new double[2][length],
          new double[][][] {covariance(4), covariance(9)});
    }
    List<Constructor<?>> constructors = new ArrayList<>(List.of(type.getConstructors()));
    if (constructors.isEmpty() || depth > MAX_DEPTH) {
      throw new InstantiationException(type.getName());
    }
    constructors.sort(Comparator.comparing(Constructor::toString));
    Constructor<?> constructor = constructors.get(random.nextInt(constructors.size()));
    return constructor.newInstance(
        draw(List.of(constructor.getParameterTypes()), depth + 1).toArray());
  }

  private double[][] covariance(double variance) {
    double[][] matrix = new double[length][length];
    for (int i = 0; i < length; i++) {
      Arrays.fill(matrix[i], 1);
      matrix[i][i] = variance + i;
    }
    return matrix;
  }
}
