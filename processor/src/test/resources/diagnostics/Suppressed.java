package diagnostics;

import dev.tangens.annotations.Differentiable;

class Suppressed {
  @Differentiable
  @SuppressWarnings("tangens")
  static double all(double x) {
    return x == 0 ? 1 : 2;
  }

  @Differentiable
  @SuppressWarnings({"unchecked", "tangens:constant-output"})
  static double anotherTag(double x) {
    return x == 0 ? 1 : 2; // warning: equality
  }

  @Differentiable
  static double onAHelper(double x) {
    return sinc(x);
  }

  @SuppressWarnings("tangens:equality")
  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  @SuppressWarnings("tangens")
  static class OnAClass {
    @Differentiable
    static double shortcut(double x) {
      return x == 0 ? 0 : x;
    }

    @Differentiable
    static double errorsStay(double x) {
      return mystery(x); // error: no-derivative
    }

    static native double mystery(double x);
  }
}
