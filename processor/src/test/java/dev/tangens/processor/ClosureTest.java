package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.harness.ProgramProcessor;
import dev.tangens.processor.harness.Resources;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.Output;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.reenter.Reentry;
import dev.tangens.runtime.Dual;
import dev.tangens.runtime.Tangent;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;

/** The back end's output is valid input: the derivative of a tangent or an adjoint is a Hessian. */
final class ClosureTest {
  private static final double[][] POINTS = {{0.3, -0.7, 1.1}, {0, 0, 0}, {1, 1, 1}};
  private static final int N = 3;

  @ParameterizedTest
  @ValueSource(strings = {"formula", "recurrence", "overwrittenArrays", "objects"})
  void aTangentAndAnAdjointAreDifferentiatedAgain(String function, @TempDir Path folder)
      throws Exception {
    try (URLClassLoader loader = compile(function, folder)) {
      Class<?> functions = loader.loadClass("closure.Functions");
      Class<?> twins = loader.loadClass("closure.AgainTangents");
      for (double[] x : POINTS) {
        double[][] expected = secondDifferences(at -> (double) call(functions, function, at), x);
        for (int i = 0; i < N; i++) {
          var overAdjoint = (Tangent<?, ?>) call(twins, "gradientTangent", x, unit(i));
          var overTangent = (double[]) call(twins, "slopeGradient", x, unit(i));
          for (int j = 0; j < N; j++) {
            var twice = (Dual) call(twins, "slopeTangent", x, unit(j), unit(i));
            double[] all = {
              ((double[]) overAdjoint.derivative())[j], overTangent[j], twice.derivative()
            };
            assertWithMessage("entry %s, %s at %s", i, j, Arrays.toString(x))
                .that(all)
                .usingTolerance(1e-7 * Math.max(1, Math.abs(expected[i][j])))
                .containsExactly(expected[i][j], expected[i][j], expected[i][j]);
          }
        }
      }
    }
  }

  private static double[] unit(int i) {
    double[] unit = new double[N];
    unit[i] = 1;
    return unit;
  }

  /** Central differences of the fourth order, one after the other. */
  private static double[][] secondDifferences(ToDoubleFunction<double[]> f, double[] x) {
    double step = 0x1p-10;
    double[] weights = {1.0 / 12, -8.0 / 12, 0, 8.0 / 12, -1.0 / 12};
    double[][] hessian = new double[N][N];
    for (int entry = 0; entry < N * N; entry++) {
      for (int a = 0; a < 5; a++) {
        for (int b = 0; b < 5; b++) {
          double[] moved = x.clone();
          moved[entry / N] += (a - 2) * step;
          moved[entry % N] += (b - 2) * step;
          hessian[entry / N][entry % N] +=
              weights[a] * weights[b] * f.applyAsDouble(moved) / (step * step);
        }
      }
    }
    return hessian;
  }

  private static Object call(Class<?> owner, String name, double[]... arguments) {
    Class<?>[] types =
        Collections.nCopies(arguments.length, double[].class).toArray(Class<?>[]::new);
    return ReflectionSupport.invokeMethod(
        ReflectionSupport.findMethod(owner, name, types).orElseThrow(), null, (Object[]) arguments);
  }

  private static URLClassLoader compile(String function, Path folder) throws IOException {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new Twice(function))
            .compile(
                Resources.sources("closure").entrySet().stream()
                    .map(
                        source ->
                            JavaFileObjects.forSourceString(source.getKey(), source.getValue()))
                    .toList());
    assertThat(compilation.errors()).isEmpty();
    for (JavaFileObject file : compilation.generatedFiles()) {
      Path path = folder.resolve(file.getName().replaceFirst("^/\\w+/", ""));
      Files.createDirectories(path.getParent());
      try (InputStream bytes = file.openInputStream()) {
        Files.copy(bytes, path);
      }
    }
    return new URLClassLoader(
        new URL[] {folder.toUri().toURL()}, ClosureTest.class.getClassLoader());
  }

  /** Runs the pipeline on a function, and then on methods that call its twins. */
  private static final class Twice extends ProgramProcessor {
    private static final Options OPTIONS = Options.from(Map.of("tangens.verify", "true"));
    private final String function;

    Twice(String function) {
      this.function = function;
    }

    @Override
    protected void process(Host host, SourceProgram program) throws IOException {
      Job job = run(host, program, "closure.Functions", function).jobs().get(0);
      List<Twin> twins =
          job.twins().stream().filter(twin -> !twin.kind().mode().usesRows()).toList();
      Reentry reentry = new Reentry(program, program.type("closure.InnerPass"), twins);
      Map<String, String> stubs =
          Map.of(
              "tangent",
              job.plan().twin(),
              "adjoint",
              ((Job.Gradient.Compiled) job.gradient()).adjoint());
      for (Method stub : program.methods(program.type("closure.Again"))) {
        if (stubs.containsKey(stub.name())) {
          List<Variable> parameters =
              stub.parameters().stream().map(type -> Variable.named("x", type)).toList();
          Expr call =
              reentry.call(
                  stubs.get(stub.name()), parameters.stream().<Expr>map(Variable::read).toList());
          program.define(new Body(stub, parameters, List.of(Stmts.forward(call)), Place.NONE));
        }
      }
      Pipeline.Result again = run(host, program, "closure.Again", "slope", "gradient");
      Output.write(host, "closure.AgainTangents", again.source(), host.type("closure.Again"));
    }

    private static Pipeline.Result run(
        Host host, SourceProgram program, String owner, String... names) {
      Pipeline.Result result =
          new Pipeline(host, program, OPTIONS)
              .run(
                  ElementFilter.methodsIn(host.type(owner).getEnclosedElements()).stream()
                      .filter(method -> List.of(names).contains(method.getSimpleName().toString()))
                      .toList());
      assertThat(result.reports().stream().map(report -> report.finding().message()).toList())
          .isEmpty();
      return result;
    }
  }
}
