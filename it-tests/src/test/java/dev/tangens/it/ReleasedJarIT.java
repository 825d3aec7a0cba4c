package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;

import java.lang.invoke.MethodType;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds later releases to what commit 42875da compiled. That commit built {@code models.jar} from
 * {@code Models.java}, and the jar has the generated source too. Never build it again.
 */
class ReleasedJarIT {
  private static final Path RELEASED = Project.ROOT.resolve("it-tests/src/test/resources/released");

  @TempDir Path directory;

  @Test
  void itsTwinsRunInEveryMode() throws Exception {
    String calls =
        """
        show(ModelsTangents.waveTangent(2, 0, 0, 1).derivative());
        show(ModelsTangents.waveTangent(2, 0, 0, 1, new Workspace()).derivative());
        show(ModelsTangents.waveGradient(2, 0));
        show(ModelsTangents.waveHessian(2, 0).toArray());
        double[] x = {5, 2, 3};
        show(ModelsTangents.productTangent(x, new double[] {1, 0, 0}).derivative());
        show(ModelsTangents.productTangent(x, DenseDerivatives.identity(3)).derivative().toArray());
        show(ModelsTangents.productTangent(x, SparseDerivatives.identity(3)).derivative().toArray());
        show(ModelsTangents.productHessian(x).toArray());
        double[] gradient = new double[3];
        var prepared = Jacobians.prepareGradient(ModelsTangents.productFunction(x));
        prepared.valueAndGradient(x, gradient);
        show(gradient);
        var squares = ModelsTangents.squaresFunction(new double[] {1, 2}, new double[2]);
        show(Stream.of(Technique.values())
            .map(each -> Arrays.deepToString(Jacobians.prepare(squares, each).at(squares.point()).toArray()))
            .distinct()
            .toArray());
        show(ModelsTangents.turnJacobian(new Models.Point(3, 1)).toArray());
        show(ModelsTangents.mixedGradient(4));
        Jacobians.prepareGradient(ModelsTangents.mixedFunction(4)).valueAndGradient(new double[] {4}, gradient = new double[1]);
        show(gradient);
        """;

    assertThat(run("", calls))
        .containsExactly(
            "2.0",
            "2.0",
            "[0.0, 2.0]",
            "[[0.0, 1.0], [1.0, 0.0]]",
            "6.0",
            "[[6.0, 15.0, 10.0]]",
            "[[6.0, 15.0, 10.0]]",
            "[[0.0, 3.0, 2.0], [3.0, 0.0, 5.0], [2.0, 5.0, 0.0]]",
            "[6.0, 15.0, 10.0]",
            "[[[2.0, 0.0], [0.0, 4.0]]]",
            "[[0.0, -1.0], [6.0, 0.0]]",
            "[56.25]",
            "[56.25]")
        .inOrder();
  }

  @Test
  void itsPublishedTwinsAndItsRuleAreDifferentiatedThrough() throws Exception {
    String method =
        """
        @dev.tangens.annotations.Differentiable
        static double f(double x, double y) {
          double[] squares = new double[2];
          Models.squares(new double[] {x, x + y}, squares);
          return Models.wave(x, y) + Models.cube(x) + squares[0] + squares[1];
        }
        """;
    String calls =
        """
        show(MainTangents.fTangent(2, 1, 0, 0).derivative());
        for (Technique each : Technique.values()) {
          show(Jacobians.prepare(MainTangents.fFunction(2, 0), each).at(new double[] {2, 0}).toArray());
        }
        var prepared = Gradients.prepare(MainTangents.fFunction(2, 0));
        double[][] gradient = new double[1][2];
        prepared.valueAndGradient(new double[] {2, 0}, gradient[0]);
        show(gradient);
        show(prepared.report().replaceAll("(?s).*path +", ""));
        """;

    // By x: sin y + 3 x^2 + 2 x + 2 (x + y). By y: x cos y + 2 (x + y).
    assertThat(run(method, calls).stream().distinct().toList())
        .containsExactly(
            "20.0",
            "[[20.0, 6.0]]",
            "tape, since it calls a twin that a jar publishes without an adjoint");
  }

  /** The list has all that its generated code could call, and not just what the jar does. */
  @Test
  void theRuntimeKeepsWhatItsTwinsCall() throws Exception {
    List<String> released = Files.readAllLines(RELEASED.resolve("signatures.txt"));
    Set<String> present = new HashSet<>();
    for (String name : released.stream().map(line -> line.split(" ", 2)[0]).distinct().toList()) {
      members(Class.forName("dev.tangens.runtime." + name))
          .forEach(member -> present.add(name + " " + member));
    }

    assertThat(present).containsAtLeastElementsIn(released);
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Stream.of(type.getMethods())
                .map(
                    each ->
                        name(each)
                            + MethodType.methodType(
                                each.getReturnType(), each.getParameterTypes())),
            Stream.of(type.getConstructors())
                .map(each -> "new" + MethodType.methodType(void.class, each.getParameterTypes())),
            Stream.of(type.getFields())
                .map(each -> name(each) + ":" + each.getType().getSimpleName()))
        .flatMap(each -> each);
  }

  private static String name(Member member) {
    return (Modifier.isStatic(member.getModifiers()) ? "static " : "") + member.getName();
  }

  private List<String> run(String members, String calls) throws Exception {
    String main =
        """
        import dev.tangens.runtime.*;
        import java.util.Arrays;
        import java.util.stream.Stream;
        import released.*;

        class Main {
          MEMBERS
          public static void main(String[] args) {
            CALLS
          }

          /** Rounds, and drops the sign of a zero. */
          static void show(Object result) {
            String text = Arrays.deepToString(new Object[] {result});
            System.out.println(java.util.regex.Pattern.compile("-?[0-9][0-9.E-]*")
                .matcher(text.substring(1, text.length() - 1))
                .replaceAll(number -> "" + Math.round(Double.parseDouble(number.group()) * 1e12) / 1e12));
          }
        }
        """;
    Build build =
        new Build(directory)
            .library(RELEASED.resolve("models.jar"))
            .file("Main.java", main.replace("MEMBERS", members).replace("CALLS", calls));
    build.javac().succeeded();
    return build.run("Main", RELEASED.resolve("models.jar")).lines().toList();
  }
}
