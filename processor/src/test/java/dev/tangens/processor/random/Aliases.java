package dev.tangens.processor.random;

import dev.tangens.processor.random.Scope.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Scratch arrays among the entry's parameters, of which a caller may make one and the same. */
final class Aliases {
  static final List<Variable> PARAMETERS =
      List.of(
          new Variable(Type.VECTOR, "p", false),
          new Variable(Type.VECTOR, "q", false),
          new Variable(Type.MATRIX, "rows", false));

  private Aliases() {}

  /** Returns arguments for the parameters. If aliased, some two of the four arrays are one. */
  static List<Object> arguments(boolean aliased, Random random) {
    double[][] arrays = new double[4][];
    Arrays.setAll(arrays, i -> random.doubles(2, -2, 2).toArray());
    if (aliased) {
      int first = random.nextInt(3);
      arrays[first + 1] = arrays[first];
    }
    return List.of(arrays[0], arrays[1], new double[][] {arrays[2], arrays[3]});
  }

  static void writeThenRead(Script script) {
    List<Expression> all = PARAMETERS.stream().map(each -> each.place().read()).toList();
    List<Expression> arrays =
        List.of(
            all.get(0),
            all.get(1),
            ArrayCode.at(all.get(2), 0).read(),
            ArrayCode.at(all.get(2), 1).read());
    for (int i = 0; i < 3; i++) {
      writeThenRead(script, arrays.get(i), arrays.get(i + 1));
    }
  }

  /** Stores a number in either array, and reads that element of the other. */
  static void writeThenRead(Script script, Expression one, Expression other) {
    boolean swapped = script.scope().oneIn(2);
    script.add(
        Statement.of(ArrayCode.at(swapped ? other : one, 0).assign(script.active(Type.DOUBLE))));
    script.pause();
    script.let(ArrayCode.at(swapped ? one : other, 0).read());
  }
}
