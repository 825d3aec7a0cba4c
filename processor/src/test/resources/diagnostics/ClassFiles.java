package diagnostics;

import dev.tangens.annotations.Differentiable;
import dev.tangens.processor.vendor.Vendor;
import java.util.List;

class ClassFiles {
  @Differentiable
  static double namedLikeACheck(double x) {
    Vendor.Peak peak = new Vendor.Peak();
    peak.ensureAtLeast(x * x); // error: no-derivative "ensureAtLeast"
    return x + peak.peak();
  }

  @Differentiable
  static double namedLikeALog(double x) {
    new Vendor.DataLogger().add(x * x); // error: no-derivative "add"
    return x + new Vendor.Archive().last();
  }

  @Differentiable
  static double writesItsArgument(double[] x) {
    Vendor.checkUnit(x); // error: no-derivative "checkUnit"
    return x[0];
  }

  @Differentiable
  static double writesWhatItsArgumentHolds(double[] x) {
    Vendor.validate(List.of(x)); // error: no-derivative "validate"
    return x[0];
  }

  @Differentiable
  static double readsItsOwnField(double x) {
    Vendor.gain = x;
    return x + Vendor.amplify(2); // error: no-derivative "amplify"
  }

  static final class Bean {
    public double value;
  }

  @Differentiable
  static double reflection(double x) throws ReflectiveOperationException {
    Bean bean = new Bean();
    Bean.class.getField("value").setDouble(bean, x * x); // error: lost-derivative "setDouble"
    return x + bean.value;
  }

  @Differentiable
  static double writesThroughWhatComesBack(double[] x) {
    double[].class.cast(x)[0] = 0; // error: lost-derivative "cast"
    return x[0] + x[1];
  }
}
