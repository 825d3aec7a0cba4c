package diagnostics;

import dev.tangens.annotations.Differentiable;
import dev.tangens.processor.vendor.Vendor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A library's array that reaches an output without any element being read. */
class UnreadResults {
  record Fit(double total, double[] residuals) {}

  record Report(Fit fit) {}

  @Differentiable
  static double[] returned(double[] x) {
    return x.length < 2 ? x.clone() : Vendor.squares(x); // error: no-derivative "squares"
  }

  @Differentiable
  static double[][] asARow(double[] x) {
    return new double[][] {x.clone(), Vendor.squares(x)}; // error: no-derivative "squares"
  }

  @Differentiable(wrt = "x", of = "rows")
  static void asARowOfAnOutput(double[] x, double[][] rows) {
    rows[0][0] = x[0];
    rows[1] = Vendor.squares(x); // error: no-derivative "squares"
  }

  @Differentiable
  static Fit inARecord(double[] x) {
    return new Fit(x[0], Vendor.squares(x)); // error: no-derivative "squares"
  }

  @Differentiable
  static Report inANestedRecord(double[] x) {
    return new Report(new Fit(x[0], Vendor.squares(x))); // error: no-derivative "squares"
  }

  @Differentiable
  static double[] throughAList(double[] x) {
    List<double[]> all = new ArrayList<>(List.of(x));
    all.add(Vendor.squares(x)); // error: no-derivative "squares"
    return all.get(1);
  }

  @Differentiable
  static double[][] throughAListsArray(double[] x) {
    List<double[]> all = new ArrayList<>(List.of(x));
    all.add(Vendor.squares(x)); // error: no-derivative "squares"
    return all.toArray(new double[0][]);
  }

  @Differentiable
  static double[] copied(double[] x) {
    return Arrays.copyOf(Vendor.squares(x), 3); // error: no-derivative "squares"
  }

  @Differentiable(wrt = "x", of = "y")
  static void copiedIntoAnOutput(double[] x, double[] y) {
    System.arraycopy(Vendor.squares(x), 0, y, 1, 1); // error: no-derivative "squares"
    y[0] = x[0];
  }

  private static double[] squares(double[] x) {
    return Vendor.squares(x); // error: no-derivative "squares"
  }

  @Differentiable
  static double[] fromAHelper(double[] x) {
    return squares(x);
  }
}
