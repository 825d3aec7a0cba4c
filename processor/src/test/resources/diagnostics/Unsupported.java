package diagnostics;

import dev.tangens.annotations.Differentiable;

class Unsupported {
  record Doubled(double[] values) {
    Doubled {
      values[0] *= 2;
    }
  }

  @Differentiable
  static Doubled constructorWritesToItsArgument(double[] x) {
    return new Doubled(x); // error: unsupported
  }
}
