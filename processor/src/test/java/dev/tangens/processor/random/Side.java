package dev.tangens.processor.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The smooth function that a sample's run computes on one side of all its ties of abs, min and max.
 * It repeats that run's operations on jets.
 */
final class Side {
  private static final int DIRECTIONS = 24;

  private final Sample sample;

  /** For each tie, the sign of the first operand less the second. At 0 both count half. */
  private final Map<Real, Integer> signs = new HashMap<>();

  /** Breaks each tie as it breaks along a direction. */
  private Side(Sample sample, List<Jet> direction) {
    this.sample = sample;
    outputs(along(along(sample.plainInputs(), direction), direction));
  }

  /** Returns what the first derivative's rules give at a tie, which is the mean of two slopes. */
  static Side none(Sample sample) {
    return new Side(sample, sample.inputs().stream().map(input -> Jet.ZERO).toList());
  }

  /** Returns the different sides that many pairs of opposite directions lead to. */
  static List<Side> all(Sample sample) {
    Map<Map<Real, Integer>, Side> sides = new LinkedHashMap<>();
    Random random = new Random(1);
    for (int k = 0; k < DIRECTIONS; k++) {
      // Few directions of mixed signs would move all inputs the same way.
      boolean mixed = k % 2 == 0;
      int spread = 1 + k % 5;
      List<Jet> direction =
          random
              .doubles(sample.inputs().size(), -1, 1)
              .map(each -> Math.exp(spread * each) * (mixed && random.nextBoolean() ? -1 : 1))
              .mapToObj(Jet::constant)
              .toList();
      for (int sign : new int[] {1, -1}) {
        Side side = new Side(sample, direction.stream().map(each -> each.times(sign)).toList());
        if (!side.isTied()) {
          return List.of(side);
        }
        sides.putIfAbsent(side.signs, side);
      }
    }
    return List.copyOf(sides.values());
  }

  /** Gives a point a new level, which perturbs it along a direction. */
  static List<Jet> along(List<Jet> point, List<Jet> direction) {
    List<Jet> moving = new ArrayList<>();
    for (int i = 0; i < point.size(); i++) {
      moving.add(Jet.dual(point.get(i), direction.get(i)));
    }
    return moving;
  }

  /** Returns whether a tie lies between the inputs and the outputs. */
  boolean isTied() {
    return !signs.isEmpty();
  }

  /** Takes jets with the values of the sample's inputs. */
  List<Jet> outputs(List<Jet> inputs) {
    Map<Real, Jet> known = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      known.put(sample.inputs().get(i), inputs.get(i));
    }
    return sample.outputs().stream().map(output -> expand(output, known)).toList();
  }

  private Jet expand(Real real, Map<Real, Jet> known) {
    Jet jet = known.get(real);
    if (jet == null) {
      List<Jet> operands = new ArrayList<>();
      for (Real operand : real.operands()) {
        operands.add(expand(operand, known));
      }
      // The run's value is rounded as Java rounds it, to a float or in a compensated sum.
      jet = apply(real, operands).withValue(real.value());
      known.put(real, jet);
    }
    return jet;
  }

  private Jet apply(Real real, List<Jet> operands) {
    Elementary function = real.function();
    if (function == null) {
      Jet sum = Jet.ZERO;
      for (int k = 0; k < operands.size(); k++) {
        sum = sum.plus(operands.get(k).times(real.partial(k)));
      }
      return sum;
    }
    Jet x = operands.get(0);
    Jet y = operands.get(1);
    if (!function.hasKink() || x.value() != y.value()) {
      return function.of(x, y);
    }
    Jet gap = Jet.constant(signs.computeIfAbsent(real, unused -> sign(x.plus(y.times(-1)))));
    return x.times(function.first(gap, Jet.ZERO)).plus(y.times(function.second(gap, Jet.ZERO)));
  }

  /** Returns the sign of the first derivative that is more than a rounding error. */
  private int sign(Jet gap) {
    for (Jet derivative : List.of(gap.slope(), gap.slope().slope())) {
      if (Math.abs(derivative.value()) > derivative.error(sample.precision())) {
        return (int) Math.signum(derivative.value());
      }
    }
    return 0;
  }
}
