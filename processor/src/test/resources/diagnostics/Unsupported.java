package diagnostics;

import dev.tangens.annotations.Differentiable;

class Unsupported {
  record Doubled(double value) {
    Doubled {
      value *= 2;
    }
  }

  @Differentiable
  static Doubled constructorWithABody(double x) {
    return new Doubled(x); // error: unsupported
  }
}
