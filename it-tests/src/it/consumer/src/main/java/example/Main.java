package example;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.SparseDerivatives;
import java.util.Arrays;

public final class Main {
  private Main() {}

  public static void main(String[] args) {
    double[] x = {3, 4};
    var one = SpringTangents.energyTangent(x, new double[] {1, 0}, 2);
    var dense = SpringTangents.energyTangent(x, DenseDerivatives.identity(2), 2);
    var sparse = SpringTangents.energyTangent(x, SparseDerivatives.identity(2), 2);
    System.out.println(one.value() + " " + one.derivative());
    System.out.println(Arrays.deepToString(dense.derivative().toArray()));
    System.out.println(Arrays.deepToString(sparse.derivative().toArray()));
  }
}
