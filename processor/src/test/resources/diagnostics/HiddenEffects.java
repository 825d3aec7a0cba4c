package diagnostics;

import dev.tangens.annotations.DerivativeOf;
import dev.tangens.annotations.Differentiable;
import dev.tangens.annotations.Implicit;

class HiddenEffects {
  static double scale;

  static double scaled(double v) {
    return scale * v;
  }

  @DerivativeOf(method = "scaled")
  static double byArgument(double v) {
    return scale;
  }

  @Differentiable
  static double readsAField(double x, double k) {
    scale = k;
    return scaled(x); // error: hidden-effect "reads the field HiddenEffects.scale"
  }

  static double sine(double v, double[] cosine) {
    cosine[0] = Math.cos(v);
    return Math.sin(v);
  }

  @DerivativeOf(method = "sine")
  static double ofSine(double v, double[] cosine) {
    return Math.cos(v);
  }

  @Differentiable
  static double usesASecondResult(double x) {
    double[] cosine = new double[1];
    return sine(x, cosine) + cosine[0]; // error: hidden-effect "writes an array"
  }

  static double slopeAtRoot;

  static double gap(double y, double a) {
    return y * y - a;
  }

  @Implicit(residual = "gap")
  static double root(double a) {
    slopeAtRoot = 2 * Math.sqrt(a);
    return Math.sqrt(a);
  }

  @Differentiable
  static double usesWhatASolverLeaves(double x) {
    return root(x) + slopeAtRoot; // error: hidden-effect "slopeAtRoot"
  }

  static double gain = 1;

  static double fading(double v) {
    double result = gain * v;
    gain /= 2;
    return result;
  }

  @DerivativeOf(method = "fading")
  static double gainNow(double v) {
    return gain;
  }

  @Differentiable
  static double ruleReadsWhatTheMethodAdvances(double x) {
    return fading(x); // error: bad-rule "HiddenEffects.gain"
  }
}
