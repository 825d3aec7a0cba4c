package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import dev.tangens.processor.harness.Expected;
import dev.tangens.processor.harness.Point;
import dev.tangens.processor.random.Scope.Variable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random class with one annotated method, {@code f}, and the oracle's answers at a few points.
 */
final class Program {
  private static final int POINTS = 2;
  private static final Variable VECTOR = new Variable(Type.VECTOR, "v", true);

  /** A point, and the oracle's outputs there in the order of the Jacobian's rows. */
  record Sample(Point point, int inputs, List<Real> outputs) {
    double[] values() {
      return outputs.stream().mapToDouble(Real::value).toArray();
    }

    double[][] jacobian() {
      return outputs.stream().map(output -> output.gradient(inputs)).toArray(double[][]::new);
    }

    Expected expected() {
      return new Expected(
          jacobian(),
          outputs.stream().map(output -> output.error(inputs)).toArray(double[][]::new));
    }
  }

  private final long seed;
  private final List<Routine> helpers = new ArrayList<>();
  private final List<Variable> parameters = new ArrayList<>();
  private final List<Variable> wrt;
  private final boolean writesOutput;
  private final String classes;
  private final Routine entry;
  private final List<Sample> samples = new ArrayList<>();

  /**
   * Returns the program of a seed: the first from its stream that runs well and is not constant.
   */
  static Program generate(long seed) {
    // Random's first draws from neighbouring seeds are alike, so spread the seeds.
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    while (true) {
      Program program = new Program(seed, random);
      if (program.samples.size() == POINTS) {
        return program;
      }
    }
  }

  private Program(long seed, Random random) {
    this.seed = seed;
    // Half of the programs have no objects, since those compile to different code.
    boolean objects = seed % 2 != 0;
    List<Routine> callees = new ArrayList<>();
    if (objects) {
      Routine virtual = Routine.virtual(new Scope(random, callees, true));
      classes =
          ObjectCode.declarations(virtual, virtual.override(new Scope(random, callees, true)));
      callees.add(virtual);
    } else {
      classes = "";
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      Routine helper = Routine.helper("helper" + i, new Scope(random, callees, objects));
      helpers.add(helper);
      callees.add(helper);
    }
    Scope scope = new Scope(random, callees, objects);
    parameters.add(new Variable(Type.DOUBLE, "x", true));
    parameters.add(new Variable(scope.oneIn(6) ? Type.FLOAT : Type.DOUBLE, "y", true));
    parameters.add(new Variable(Type.INT, "n", true));
    parameters.add(VECTOR);
    if (scope.oneIn(5)) {
      parameters.add(new Variable(Type.MATRIX, "m", true));
    }
    wrt = parameters.stream().filter(each -> each.type() != Type.INT && !scope.oneIn(4)).toList();
    writesOutput = scope.oneIn(3);
    Type result =
        scope.pick(List.of(Type.DOUBLE, Type.DOUBLE, Type.VECTOR, Type.VECTOR, Type.MATRIX));
    entry = new Routine(Routine.ENTRY, result, parameters, false);
    entry.define(scope, 3 + scope.below(4), 2, () -> summary(result, scope));
    for (int tries = 0; tries < 2 * POINTS && samples.size() < POINTS; tries++) {
      sample(random).ifPresent(samples::add);
    }
  }

  /** Returns a result that reads most variables, so that little of the body is dead. */
  private static Expression summary(Type type, Scope scope) {
    if (type != Type.DOUBLE) {
      if (scope.oneIn(3)) {
        return Expressions.make(type, scope, 1);
      }
      List<Expression> parts =
          List.of(summary(type.element(), scope), Expressions.make(type.element(), scope, 1));
      return Expression.primary(
          type,
          "new " + type + " {" + ArrayCode.list(parts) + "}",
          frame -> ArrayCode.gather(type.element(), parts, frame));
    }
    Expression sum = Expressions.make(type, scope, 1);
    for (Type each :
        List.of(Type.DOUBLE, Type.FLOAT, Type.VECTOR, Type.MATRIX, Type.PAIR, Type.NODE)) {
      for (Variable variable : scope.variables(each)) {
        Expression term = variable.place().read();
        while (!term.type().isNumber()) {
          term =
              switch (term.type()) {
                case PAIR -> ObjectCode.component(term, scope.oneIn(2));
                case NODE ->
                    ObjectCode.field(scope.pick(List.of(Type.DOUBLE, Type.VECTOR, Type.NODE)), term)
                        .read();
                default -> Place.element(term, Expression.literal(scope.below(2))).read();
              };
        }
        sum =
            scope.oneIn(5)
                ? sum
                : Arithmetic.combine(sum, scope.pick(List.of("+", "+", "*")), term);
      }
    }
    return sum;
  }

  private Optional<Sample> sample(Random random) {
    List<Object> arguments =
        parameters.stream().map(each -> argument(each.type(), random)).toList();
    List<Real> inputs = new ArrayList<>();
    List<Object> lifted = new ArrayList<>();
    try {
      for (int i = 0; i < arguments.size(); i++) {
        lifted.add(lift(arguments.get(i), wrt.contains(parameters.get(i)), inputs));
      }
      Object result = entry.run(new Frame(), lifted);
      Stream<Object> outputs =
          writesOutput
              ? Stream.of(result, lifted.get(parameters.indexOf(VECTOR)))
              : Stream.of(result);
      Sample sample =
          new Sample(new Point(arguments), inputs.size(), outputs.flatMap(Program::reals).toList());
      Unsuitable.unless(
          Stream.of(sample.jacobian())
              .flatMapToDouble(DoubleStream::of)
              .anyMatch(slope -> slope != 0));
      return Optional.of(sample);
    } catch (Unsuitable e) {
      return Optional.empty();
    }
  }

  private static Object argument(Type type, Random random) {
    return switch (type) {
      case DOUBLE -> Double.valueOf(random.nextDouble(-2, 2));
      case FLOAT -> Float.valueOf(random.nextFloat(-2, 2));
      case INT -> Integer.valueOf(random.nextInt(5));
      case BOOLEAN -> Boolean.valueOf(random.nextBoolean());
      case PAIR, NODE -> throw new IllegalArgumentException("The entry takes no " + type);
      case VECTOR -> random.doubles(3, -2, 2).toArray();
      case MATRIX ->
          new double[][] {random.doubles(2, -2, 2).toArray(), random.doubles(3, -2, 2).toArray()};
    };
  }

  /** Turns an argument into the oracle's form, and adds its numbers to the inputs if it is one. */
  private static Object lift(Object argument, boolean independent, List<Real> inputs) {
    if (argument.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(argument))
          .mapToObj(i -> lift(Array.get(argument, i), independent, inputs))
          .toArray();
    }
    if (argument instanceof Integer) {
      return argument;
    }
    double value = ((Number) argument).doubleValue();
    if (!independent) {
      return Real.constant(value);
    }
    Real input = Real.input(value, inputs.size());
    inputs.add(input);
    return input;
  }

  private static Stream<Real> reals(Object value) {
    return value instanceof Object[] array
        ? Stream.of(array).flatMap(Program::reals)
        : Stream.of((Real) value);
  }

  List<Sample> samples() {
    return samples;
  }

  String className() {
    return "random.Seed" + seed;
  }

  String source() {
    StringBuilder members = new StringBuilder(ArrayCode.TABLE).append(classes);
    for (int i = 0; i < helpers.size(); i++) {
      members.append(i == 0 ? "\nprivate " : "\n").append(helpers.get(i).code());
    }
    String inputs =
        wrt.stream().map(each -> '"' + each.name() + '"').collect(joining(", ", "{", "}"));
    members
        .append("\n@Differentiable(order = 2, wrt = ")
        .append(inputs)
        .append(writesOutput ? ", of = {\"return\", \"v\"})\n" : ")\n")
        .append(entry.code());
    return """
        package random;

        import dev.tangens.annotations.Differentiable;
        import dev.tangens.processor.harness.Trace;
        import java.util.Arrays;

        @SuppressWarnings({"tangens", "cast", "divzero", "fallthrough", "lossy-conversions"})
        final class Seed%s {
        %s}
        """
        .formatted(seed, members.toString().indent(2));
  }
}
