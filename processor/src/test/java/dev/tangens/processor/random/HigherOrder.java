package dev.tangens.processor.random;

import dev.tangens.processor.harness.Expected;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The oracle's derivatives beyond the first at one sample. At a tie there are only those on which
 * all sides agree.
 */
final class HigherOrder {
  private final Sample sample;
  private final List<Jet> point;
  private final List<Side> sides;

  /** Two Hessians that agree between these two directions are taken to be the same. */
  private final List<Jet> left;

  private final List<Jet> right;

  HigherOrder(Sample sample) {
    this.sample = sample;
    this.point = sample.plainInputs();
    this.sides = Side.all(sample);
    Random random = new Random(2);
    this.left = random.doubles(point.size(), 0.5, 2).mapToObj(Jet::constant).toList();
    this.right = random.doubles(point.size(), 0.5, 2).mapToObj(Jet::constant).toList();
  }

  boolean isTied() {
    return sides.get(0).isTied();
  }

  /** Returns a weight for each output, which is 0 if its Hessian depends on the side. */
  double[] weights() {
    List<List<Jet>> probes = sides.stream().map(side -> curvatures(side, left, right)).toList();
    Random random = new Random(3);
    return IntStream.range(0, sample.outputs().size())
        .mapToDouble(
            k -> agree(probes.stream().map(probe -> probe.get(k))) ? random.nextDouble(-2, 2) : 0)
        .toArray();
  }

  /** Returns whether the mean of the slopes at each tie would give another Hessian. */
  boolean needsSides(double[] weights) {
    return !agree(
        Stream.of(sides.get(0), Side.none(sample))
            .map(side -> weigh(weights, curvatures(side, left, right))));
  }

  /** Returns the Hessian of a weighted sum of the outputs. */
  Expected hessian(double[] weights) {
    Jet[][] hessian = new Jet[point.size()][point.size()];
    for (int i = 0; i < hessian.length; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = weigh(weights, curvatures(sides.get(0), unit(i), unit(j)));
        hessian[j][i] = hessian[i][j];
      }
    }
    return expected(hessian);
  }

  /** Returns the gradient of a wrapper, unless it depends on the side. */
  Optional<Expected> gradient(Wrapper wrapper) {
    Function<List<Jet>, Jet> slope =
        direction -> wrapper.value(sides.get(0), Side.along(point, direction)).slope();
    if (!agree(sides.stream().map(side -> wrapper.value(side, Side.along(point, left)).slope()))) {
      return Optional.empty();
    }
    Jet[] gradient =
        IntStream.range(0, point.size()).mapToObj(this::unit).map(slope).toArray(Jet[]::new);
    return Optional.of(expected(new Jet[][] {gradient}));
  }

  private List<Jet> curvatures(Side side, List<Jet> one, List<Jet> other) {
    return side.outputs(Side.along(Side.along(point, one), other)).stream()
        .map(output -> output.slope().slope())
        .toList();
  }

  private List<Jet> unit(int input) {
    return IntStream.range(0, point.size()).mapToObj(i -> i == input ? Jet.ONE : Jet.ZERO).toList();
  }

  private static Jet weigh(double[] weights, List<Jet> outputs) {
    return IntStream.range(0, weights.length)
        .mapToObj(k -> outputs.get(k).times(weights[k]))
        .reduce(Jet.ZERO, Jet::plus);
  }

  /** The sides share every value, so even behind a float they agree to a double's precision. */
  private static boolean agree(Stream<Jet> onEachSide) {
    List<Jet> all = onEachSide.toList();
    double first = all.get(0).value();
    return all.stream().allMatch(each -> Math.abs(each.value() - first) <= each.error(1e-13));
  }

  private Expected expected(Jet[][] matrix) {
    return new Expected(map(matrix, Jet::value), map(matrix, jet -> jet.error(sample.precision())));
  }

  private static double[][] map(Jet[][] matrix, ToDoubleFunction<Jet> part) {
    return Stream.of(matrix)
        .map(row -> Stream.of(row).mapToDouble(part).toArray())
        .toArray(double[][]::new);
  }
}
