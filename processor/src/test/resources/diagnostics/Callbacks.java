package diagnostics;

import dev.tangens.annotations.Differentiable;
import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.RecursiveTask;

class Callbacks {
  @SuppressWarnings("serial")
  static final class Square extends RecursiveTask<Double> {
    final double x;

    Square(double x) {
      this.x = x;
    }

    @Override
    protected Double compute() {
      return x * x;
    }
  }

  @Differentiable
  static double forked(double x) {
    return new Square(x).invoke(); // error: lost-derivative "invoke"
  }

  @Differentiable
  static double computedList(double[] x) {
    List<Double> squares =
        new AbstractList<>() {
          @Override
          public Double get(int i) {
            return x[i] * x[i];
          }

          @Override
          public int size() {
            return x.length;
          }
        };
    return squares.iterator().next(); // error: lost-derivative "may call"
  }
}
