package callers;

import static dev.tangens.processor.harness.CompiledGradient.check;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tangens.annotations.Differentiable;
import dev.tangens.processor.harness.At;
import dev.tangens.processor.harness.Check;
import dev.tangens.processor.harness.CompiledGradient;
import dev.tangens.runtime.Gradients;
import java.util.List;
import published.Library;

class Calls {
  @At("2, 0 -> 4, 2")
  @At("1.5, 0.7")
  @Differentiable
  static double numbers(double x, double y) {
    return Library.wave(x, y) + Library.wave(2, 3) * 0 + Library.withoutAdjoint(x) / 3;
  }

  @At("1.5 -> 3")
  @Differentiable
  static double floats(double x) {
    return Library.wave((float) x);
  }

  @At("2 -> 19")
  @Differentiable
  static double receivers(double x) {
    Library library = new Library(3);
    double[] both = library.both(x);
    return library.scaled(x) + both[0] + both[1];
  }

  @At("{1, 2, 3} -> 3, 4, 5")
  @Differentiable
  static double sameArrayTwice(double[] x) {
    return Library.dot(x, x) + Library.dot(x, new double[] {1, 0, -1});
  }

  @At("{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7}")
  @Differentiable
  static double changesTheArgumentAfterwards(double[] x) {
    double[] y = x.clone();
    double first = Library.dot(y, x);
    y[0] = first * y[1];
    double[][] a = {y, x, y};
    double second = Library.trace(a);
    a[0] = x;
    return Math.sin(second) * Library.trace(a);
  }

  @At("{0.5, 2, 3}, 0.3")
  @Differentiable
  static double outputs(double[] x, double rate) {
    double[] out = new double[x.length];
    Library.slopes(1, x, rate, out);
    double sum = Library.squareInPlace(out);
    double[] more = new double[x.length];
    int count = Library.fill(out, more);
    out[0] = 7;
    return sum * more[count - 1] + out[1] * out[0];
  }

  @At("{0.5, 2}")
  @Differentiable
  static double[][] everyKindOfArgument(double[] x) {
    int[] order = {1, 0};
    double[][] a = Library.outer(x, 1.5f, true, 's', 3, order);
    order[0] = 0;
    a[1] = Library.outer(a[0], 2, false, 'p', 3, order)[1];
    return a;
  }

  @At("{3, 2} -> 50, 76")
  @Differentiable
  static double writtenArguments(double[] x) {
    double[] copy = x.clone();
    double spoilt = Library.spoilsItsInput(copy);
    return Library.withScratch(x, new double[2]) + spoilt + copy[0] + copy[1];
  }

  @At("2 -> 9")
  @Differentiable
  static double addsToAnOutput(double x) {
    double[] out = {x * x, x};
    Library.addTo(x, out);
    return out[0] + out[1];
  }

  @At("2 -> 12; 1; 4; 0")
  @Differentiable
  static double[][] leavesSomeOfAnOutput(double x) {
    double[][] out = {{x, x}, {x * x, x}};
    new Library(3).setCorner(x, out);
    return out;
  }

  @At("8 -> 0.08333333333333333")
  @Differentiable
  static double solver(double a) {
    return Library.cubeRoot(a);
  }

  @At("0 -> 1")
  @Differentiable
  static double zeroTimesInfinity(double x) {
    return x + Library.root(x * x * 0);
  }

  @At("4 -> 0.25")
  @At("-1 -> throws")
  @Differentiable
  static double mayThrow(double x) {
    return Library.root(x);
  }

  @At("4 -> 0.25")
  @At("-1 -> -2")
  @Differentiable
  static double catches(double x) {
    try {
      return Library.root(x);
    } catch (IllegalArgumentException e) {
      return Library.wave(x, Math.PI / 2) * x;
    }
  }

  @Check
  static void theAdjointNeedsNoTapeAfterAll() {
    double[] x = {0.5, 2, 3};
    for (var f :
        List.of(
            CallsTangents.numbersFunction(1, 2),
            CallsTangents.receiversFunction(2),
            CallsTangents.sameArrayTwiceFunction(x),
            CallsTangents.changesTheArgumentAfterwardsFunction(x),
            CallsTangents.outputsFunction(x, 0.3),
            CallsTangents.writtenArgumentsFunction(new double[] {3, 2}),
            CallsTangents.addsToAnOutputFunction(2),
            CallsTangents.solverFunction(8))) {
      check(f, CompiledGradient.forward(f));
    }
  }

  @Check
  static void theCallAfterAnExceptionIsClean() {
    var f = CallsTangents.mayThrowFunction(4);
    var prepared = Gradients.prepare(f);
    assertThrows(
        IllegalArgumentException.class,
        () -> prepared.valueAndGradient(new double[] {-1}, new double[1]));
    check(prepared, f, new double[] {0.25});
  }

  @Differentiable
  static double counts(double x) {
    double sum = 0;
    for (int i = 0; i < 5; i++) {
      sum += Library.counted(x) + Library.countedPair(x)[0];
    }
    return sum;
  }

  @Check
  static void sideEffectsHappenOnce() {
    int[] calls = {0};
    var prepared = Gradients.prepare(CallsTangents.countsFunction(3));
    double[] gradient = new double[1];
    Library.LOG.setFilter(record -> calls[0]++ < 0);
    prepared.valueAndGradient(new double[] {3}, gradient);
    assertEquals(10, calls[0]);
    assertEquals(60, gradient[0]);
  }
}
