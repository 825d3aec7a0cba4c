package dev.tangens.it;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.Dual;
import dev.tangens.runtime.Jacobians;
import dev.tangens.runtime.ScalarTangent;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.SparseMatrix;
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

/** Scalar methods of scalars, built with the real processor against the libraries. */
record LibraryModel(Path directory, Command javac) {
  /** Compiles the declaration of {@code f}, with further options for javac. */
  static LibraryModel compile(Path directory, String method, String... options)
      throws IOException, InterruptedException {
    return compileAll(
        directory, "@dev.tangens.annotations.Differentiable public " + method, options);
  }

  /** Compiles the members of a class, among them public methods with their annotations. */
  static LibraryModel compileAll(Path directory, String members, String... options)
      throws IOException, InterruptedException {
    Files.writeString(directory.resolve("Model.java"), "public class Model {\n" + members + "}");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-Xlint:all,-processing,-path", "-Werror", "-d", ".", "Model.java"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-processorpath", Project.PROCESSOR.toString()));
    return new LibraryModel(directory, Command.jdk(directory, "javac", arguments));
  }

  /** Checks the value's bits and the gradient, in every mode and by every technique. */
  void assertGradient(double[] point, double... expected) throws Exception {
    assertGradient("f", point, expected, k -> 1e-11 * Math.abs(expected[k]));
  }

  /** Checks the method of that name likewise, allowing some error for each input. */
  void assertGradient(String name, double[] point, double[] expected, IntToDoubleFunction error)
      throws Exception {
    try (var loader = loader()) {
      Class<?> twins = loader.loadClass("ModelTangents");
      Object[] plain = Arrays.stream(point).boxed().toArray();
      Object value = call(loader.loadClass("Model"), name, plain);
      int n = point.length;

      double[] slopes = new double[n];
      for (int k = 0; k < n; k++) {
        double[] direction = unit(n, k)[0];
        var scalar = (Dual) tangent(twins, name, point, i -> direction[i]);
        assertWithMessage("scalar value").that(value).isEqualTo(scalar.value());
        slopes[k] = scalar.derivative();
      }
      assertClose("scalar", expected, error, k -> slopes[k]);

      var dense =
          (ScalarTangent<?>) tangent(twins, name, point, i -> DenseDerivatives.of(unit(n, i)));
      assertWithMessage("dense value").that(value).isEqualTo(dense.value());
      assertClose("dense", expected, error, k -> ((DenseDerivatives) dense.derivative()).get(0, k));

      var sparse =
          (ScalarTangent<?>) tangent(twins, name, point, i -> SparseDerivatives.of(unit(n, i)));
      assertWithMessage("sparse value").that(value).isEqualTo(sparse.value());
      assertClose(
          "sparse", expected, error, k -> ((SparseDerivatives) sparse.derivative()).get(0, k));

      var function = (DifferentiableFunction) call(twins, name + "Function", plain);
      for (Technique technique : Technique.values()) {
        var jacobian = Jacobians.prepare(function, technique).at(point);
        assertClose(technique.name(), expected, error, k -> jacobian.get(0, k));
      }
      double[] gradient = (double[]) call(twins, name + "Gradient", plain);
      assertClose("gradient", expected, error, k -> gradient[k]);
    }
  }

  /** Checks a Hessian, which is given row by row. */
  void assertHessian(String name, double[] point, double[] expected, IntToDoubleFunction error)
      throws Exception {
    try (var loader = loader()) {
      Object[] plain = Arrays.stream(point).boxed().toArray();
      var hessian = (SparseMatrix) call(loader.loadClass("ModelTangents"), name + "Hessian", plain);
      assertClose("Hessian", expected, error, k -> hessian.get(k / point.length, k % point.length));
    }
  }

  private URLClassLoader loader() throws IOException {
    javac.succeeded();
    return new URLClassLoader(new URL[] {directory.toUri().toURL()});
  }

  private static Object tangent(
      Class<?> twins, String name, double[] point, IntFunction<Object> seed)
      throws ReflectiveOperationException {
    Object[] arguments = new Object[2 * point.length];
    Arrays.setAll(arguments, i -> i % 2 == 0 ? (Object) point[i / 2] : seed.apply(i / 2));
    return call(twins, name + "Tangent", arguments);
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

  private static void assertClose(
      String mode, double[] expected, IntToDoubleFunction error, IntToDoubleFunction actual) {
    for (int k = 0; k < expected.length; k++) {
      assertWithMessage("%s, input %s", mode, k)
          .that(actual.applyAsDouble(k))
          .isWithin(error.applyAsDouble(k))
          .of(expected[k]);
    }
  }
}
