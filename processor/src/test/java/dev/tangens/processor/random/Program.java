package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import dev.tangens.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A random class with an annotated method, {@code f}, and the oracle's answers at a few points.
 * Some also have a {@link Wrapper} or two.
 */
final class Program {
  private static final int MOST_CHARACTERS = 1400;
  private static final int LONG_ONE_IN = 10;
  private static final int NESTED_ONE_IN = 8;
  private static final int NESTED_TWICE_ONE_IN = 32;
  private static final Variable VECTOR = new Variable(Type.VECTOR, "v", true);

  private static final List<Member> MEMBERS =
      Stream.of(
              Views.MEMBERS,
              Callbacks.MEMBERS,
              RuleCode.MEMBERS,
              RuleEffects.MEMBERS,
              UnseenCalls.MEMBERS)
          .flatMap(List::stream)
          .toList();

  private final long seed;
  private final Set<Feature> features;
  private final List<Routine> helpers = new ArrayList<>();
  private final List<Variable> parameters = new ArrayList<>();
  private final List<Variable> wrt;
  private final List<Variable> written;
  private final boolean secondOrder;
  private final String classes;
  private final Routine entry;
  private final List<Wrapper> wrappers = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();

  /**
   * Returns the program of a seed: the first from its stream that runs well and is not constant.
   */
  static Program generate(long seed) {
    // Random's first draws from neighbouring seeds are alike, so spread the seeds.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Set<Feature> features = Feature.some(random);
    while (true) {
      Program program = new Program(seed, features, random);
      if (program.isShortEnough() && program.takeSamples(random)) {
        return program;
      }
    }
  }

  private Program(long seed, Set<Feature> features, Random random) {
    this.seed = seed;
    this.features = features;
    List<Routine> callees = new ArrayList<>();
    if (features.contains(Feature.OBJECTS)) {
      Routine virtual = Routine.virtual(new Scope(random, callees, features));
      classes =
          ObjectCode.declarations(virtual, virtual.override(new Scope(random, callees, features)));
      callees.add(virtual);
    } else {
      classes = "";
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      Routine helper = Routine.helper("helper" + i, new Scope(random, callees, features));
      helpers.add(helper);
      callees.add(helper);
    }
    Scope scope = new Scope(random, callees, features);
    parameters.add(new Variable(Type.DOUBLE, "x", true));
    parameters.add(new Variable(scope.oneIn(6) ? Type.FLOAT : Type.DOUBLE, "y", true));
    parameters.add(new Variable(Type.INT, "n", true));
    parameters.add(VECTOR);
    if (scope.oneIn(5)) {
      parameters.add(new Variable(Type.MATRIX, "m", true));
    }
    wrt = parameters.stream().filter(each -> each.type() != Type.INT && !scope.oneIn(4)).toList();
    if (doubt() == Doubt.ALIASED_ARGUMENTS) {
      parameters.addAll(Aliases.PARAMETERS);
    }
    written = scope.oneIn(3) ? List.of(VECTOR) : List.of();
    // An implicit function has no second derivative, and a refusal for that would hide the doubt.
    secondOrder = scope.oneIn(2) && doubt() != Doubt.IMPLICIT_FILLS_ARRAY;
    Type result =
        scope.has(Feature.STATE)
            ? Type.DOUBLE
            : scope.pick(List.of(Type.DOUBLE, Type.DOUBLE, Type.VECTOR, Type.VECTOR, Type.MATRIX));
    entry = Routine.entry(result, parameters, doubt(), secondOrder && scope.oneIn(2), scope);
    // These seeds have no doubt, and their programs are short.
    if (Math.floorMod(seed, NESTED_ONE_IN) == 1) {
      // State would carry derivatives from run to run, and a nested Jacobian may set no static
      // field.
      boolean several = result != Type.DOUBLE || !written.isEmpty();
      boolean once = scope.has(Feature.STATE) || (several && scope.has(Feature.OBJECTS));
      var signature = new Wrapper.Signature("f", result, parameters, wrt, written);
      Wrapper first = Wrapper.of(signature, null, once, scope);
      wrappers.add(first);
      if (Math.floorMod(seed, NESTED_TWICE_ONE_IN) == 1) {
        wrappers.add(Wrapper.of(first.signature(), first, once, scope));
      }
    }
  }

  /**
   * Needs a random point with some slope that meets the doubt, and takes any other kind at which
   * the program runs.
   */
  private boolean takeSamples(Random random) {
    for (Sample.Kind kind : Sample.Kind.values()) {
      boolean required = kind == Sample.Kind.RANDOM || kind == Sample.Kind.ALIASED;
      if (kind == Sample.Kind.ALIASED && doubt() != Doubt.ALIASED_ARGUMENTS) {
        continue;
      }
      Optional<Sample> sample = sample(kind, random).or(() -> sample(kind, random));
      if (required && sample.filter(this::isTelling).isEmpty()) {
        return false;
      }
      sample.ifPresent(samples::add);
    }
    return true;
  }

  /** Compiling takes nearly all of the time, and that grows with the length. */
  private boolean isShortEnough() {
    int length =
        Stream.concat(Stream.of(entry), helpers.stream())
            .mapToInt(routine -> routine.code().length())
            .sum();
    return seed % LONG_ONE_IN == 0 || length < MOST_CHARACTERS;
  }

  private boolean isTelling(Sample sample) {
    return sample.outputs().stream().anyMatch(Real::hasSlope)
        && (doubt() == Doubt.NONE || sample.metDoubt());
  }

  private Optional<Sample> sample(Sample.Kind kind, Random random) {
    DoubleSupplier numbers = kind.numbers(random);
    List<Object> arguments = new ArrayList<>();
    parameters.stream()
        .filter(each -> !Aliases.PARAMETERS.contains(each))
        .forEach(each -> arguments.add(argument(each.type(), numbers, random)));
    if (doubt() == Doubt.ALIASED_ARGUMENTS) {
      arguments.addAll(Aliases.arguments(kind == Sample.Kind.ALIASED, random));
    }
    return Oracle.run(entry, wrt, written, kind, arguments);
  }

  private static Object argument(Type type, DoubleSupplier numbers, Random random) {
    return switch (type) {
      case DOUBLE -> Double.valueOf(numbers.getAsDouble());
      case FLOAT -> Float.valueOf((float) numbers.getAsDouble());
      case INT -> Integer.valueOf(random.nextInt(5));
      case VECTOR -> vector(3, numbers);
      case MATRIX -> new double[][] {vector(2, numbers), vector(3, numbers)};
      default -> throw new IllegalArgumentException("The entry takes no " + type);
    };
  }

  private static double[] vector(int length, DoubleSupplier numbers) {
    return DoubleStream.generate(numbers).limit(length).toArray();
  }

  long seed() {
    return seed;
  }

  Set<Feature> features() {
    return features;
  }

  Doubt doubt() {
    return Doubt.of(seed);
  }

  /** The first is at a random point. */
  List<Sample> samples() {
    return samples;
  }

  /** Each calls a derivative of the one before. */
  List<Wrapper> wrappers() {
    return wrappers;
  }

  String className() {
    return "random.Seed" + seed;
  }

  String source() {
    StringBuilder members = new StringBuilder(ArrayCode.TABLE).append(classes);
    members.append(features.contains(Feature.STATE) ? KeptState.DECLARATIONS : "");
    for (int i = 0; i < helpers.size(); i++) {
      members.append(i == 0 ? "\nprivate " : "\n").append(helpers.get(i).code());
    }
    String inputs =
        wrt.stream().map(each -> '"' + each.name() + '"').collect(joining(", ", "{", "}"));
    members
        .append(secondOrder ? "\n@Differentiable(order = 2, wrt = " : "\n@Differentiable(wrt = ")
        .append(inputs)
        .append(written.isEmpty() ? ")\n" : ", of = {\"return\", \"v\"})\n")
        .append(entry.code());
    for (Wrapper wrapper : wrappers) {
      members
          .append("\n@Differentiable(wrt = " + inputs + ")\n")
          .append(wrapper.code("Seed" + seed + "Tangents"));
    }
    members.append(Member.neededBy(members.toString(), MEMBERS));
    return """
        package random;

        import dev.tangens.annotations.*;
        import dev.tangens.processor.harness.Trace;
        import dev.tangens.runtime.Tangens;
        import java.util.*;
        import java.util.function.*;

        @SuppressWarnings({
          "tangens", "cast", "divzero", "fallthrough", "lossy-conversions", "overrides", "serial"
        })
        final class Seed%s {
        %s}
        """
        .formatted(seed, members.toString().indent(2));
  }
}
