package dev.tangens.it;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Dual;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.Technique;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A scalar method {@code f} of scalars, built with the real processor against the libraries. */
record LibraryModel(Path directory, Command javac) {
  /** Compiles the declaration of {@code f}, with further options for javac. */
  static LibraryModel compile(Path directory, String method, String... options)
      throws IOException, InterruptedException {
    Files.writeString(
        directory.resolve("Model.java"),
        "public class Model {\n@dev.tangens.annotations.Differentiable public " + method + "}");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-Xlint:all,-processing,-path", "-Werror", "-d", ".", "Model.java"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-processorpath", Project.PROCESSOR.toString()));
    return new LibraryModel(directory, Command.jdk(directory, "javac", arguments));
  }

  /** Checks the value's bits and the gradient, in every mode and by every technique. */
  void assertGradient(double[] point, double... expected) throws Exception {
    javac.succeeded();
    try (var loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      Class<?> twins = loader.loadClass("ModelTangents");
      Object[] plain = Arrays.stream(point).boxed().toArray();
      Object value = call(loader.loadClass("Model"), "f", plain);
      int n = point.length;

      double[] slopes = new double[n];
      for (int k = 0; k < n; k++) {
        double[] direction = unit(n, k)[0];
        var scalar = (Dual) tangent(twins, point, i -> direction[i]);
        assertWithMessage("scalar value").that(value).isEqualTo(scalar.value());
        slopes[k] = scalar.derivative();
      }
      assertClose("scalar", expected, k -> slopes[k]);

      var dense = (ScalarTangent<?>) tangent(twins, point, i -> DenseDerivatives.of(unit(n, i)));
      assertWithMessage("dense value").that(value).isEqualTo(dense.value());
      assertClose("dense", expected, k -> ((DenseDerivatives) dense.derivative()).get(0, k));

      var sparse = (ScalarTangent<?>) tangent(twins, point, i -> SparseDerivatives.of(unit(n, i)));
      assertWithMessage("sparse value").that(value).isEqualTo(sparse.value());
      assertClose("sparse", expected, k -> ((SparseDerivatives) sparse.derivative()).get(0, k));

      var function = (DifferentiableFunction) call(twins, "fFunction", plain);
      for (Technique technique : Technique.values()) {
        var jacobian = Jacobians.prepare(function, technique).at(point);
        assertClose(technique.name(), expected, k -> jacobian.get(0, k));
      }
    }
  }

  private static Object tangent(Class<?> twins, double[] point, IntFunction<Object> seed)
      throws ReflectiveOperationException {
    Object[] arguments = new Object[2 * point.length];
    Arrays.setAll(arguments, i -> i % 2 == 0 ? (Object) point[i / 2] : seed.apply(i / 2));
    return call(twins, "fTangent", arguments);
  }

  private static Object call(Class<?> owner, String name, Object[] arguments)
      throws ReflectiveOperationException {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.setAll(
        types, i -> arguments[i] instanceof Double ? double.class : arguments[i].getClass());
    return owner.getMethod(name, types).invoke(null, arguments);
  }

  private static double[][] unit(int directions, int direction) {
    double[][] row = new double[1][directions];
    row[0][direction] = 1;
    return row;
  }

  private static void assertClose(String mode, double[] expected, IntToDoubleFunction actual) {
    for (int k = 0; k < expected.length; k++) {
      assertWithMessage("%s, input %s", mode, k)
          .that(actual.applyAsDouble(k))
          .isWithin(1e-11 * Math.abs(expected[k]))
          .of(expected[k]);
    }
  }
}
