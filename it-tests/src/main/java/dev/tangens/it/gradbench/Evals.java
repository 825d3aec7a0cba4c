package dev.tangens.it.gradbench;

import dev.tangens.it.benchmark.programs.Det;
import dev.tangens.it.benchmark.programs.DetTangents;
import dev.tangens.it.benchmark.programs.Gmm;
import dev.tangens.it.benchmark.programs.GmmTangents;
import dev.tangens.it.benchmark.programs.Kmeans;
import dev.tangens.it.benchmark.programs.Llsq;
import dev.tangens.it.benchmark.programs.LlsqTangents;
import dev.tangens.it.benchmark.programs.Lse;
import dev.tangens.it.benchmark.programs.LseTangents;
import dev.tangens.it.benchmark.programs.Lstm;
import dev.tangens.it.benchmark.programs.LstmTangents;
import dev.tangens.it.benchmark.programs.Ode;
import dev.tangens.it.benchmark.programs.OdeTangents;
import java.util.Map;

/** Binds the names in GradBench's definitions to the programs. */
final class Evals {
  private interface Binding {
    Task<?> prepare(Input input, boolean derivative);
  }

  /** An eval's module, which has one function for a value and one for a derivative. */
  private record Eval(String value, String derivative, Binding binding) {}

  private static final Map<String, Eval> MODULES =
      Map.of(
          "gmm", new Eval("objective", "jacobian", Evals::gmm),
          "ba", new Eval("objective", "jacobian", Evals::ba),
          "lstm", new Eval("objective", "jacobian", Evals::lstm),
          "det", new Eval("primal", "gradient", Evals::det),
          "llsq", new Eval("primal", "gradient", Evals::llsq),
          "lse", new Eval("primal", "gradient", Evals::lse),
          "ode", new Eval("primal", "gradient", Evals::ode),
          "kmeans", new Eval("cost", "dir", Evals::kmeans));

  private Evals() {}

  static void checkDefined(String module) {
    eval(module);
  }

  static Task<?> prepare(String module, String function, Input input) {
    Eval eval = eval(module);
    boolean derivative = function.equals(eval.derivative());
    if (!derivative && !function.equals(eval.value())) {
      throw new IllegalArgumentException(module + " has no function " + function);
    }
    return eval.binding().prepare(input, derivative);
  }

  private static Eval eval(String module) {
    Eval eval = MODULES.get(module);
    if (eval == null) {
      throw new IllegalArgumentException("there is no module " + module);
    }
    return eval;
  }

  private static Task<?> gmm(Input input, boolean derivative) {
    double[] alpha = input.vector("alpha");
    double[][] mu = input.matrix("mu");
    double[][] q = input.matrix("q");
    double[][] l = input.matrix("l");
    double[][] x = input.matrix("x");
    double gamma = input.number("gamma");
    int m = input.integer("m");
    return derivative
        ? Task.gradient(GmmTangents.logPosteriorFunction(alpha, mu, q, l, x, gamma, m))
            .laidOut(gradient -> mixture(new Rows(gradient), alpha.length, mu[0].length))
        : Task.of(() -> Gmm.logPosterior(alpha, mu, q, l, x, gamma, m));
  }

  private static Map<String, Object> mixture(Rows rows, int k, int d) {
    return Map.of(
        "alpha", rows.vector(k),
        "mu", rows.matrix(k, d),
        "q", rows.matrix(k, d),
        "l", rows.matrix(k, d * (d - 1) / 2));
  }

  private static Task<?> ba(Input input, boolean derivative) {
    var scene = new Scene(input);
    return derivative ? new BaJacobian(scene).task() : scene.residuals();
  }

  private static Task<?> lstm(Input input, boolean derivative) {
    double[][] main = input.matrix("main_params");
    double[][] extra = input.matrix("extra_params");
    double[][] state = input.matrix("state");
    double[][] sequence = input.matrix("sequence");
    return derivative
        ? Task.gradient(LstmTangents.lossFunction(main, extra, state, sequence))
        : Task.of(() -> Lstm.loss(main, extra, state, sequence));
  }

  private static Task<?> det(Input input, boolean derivative) {
    int order = input.integer("ell");
    double[][] a = new Rows(input.vector("A")).matrix(order, order);
    return derivative
        ? Task.gradient(DetTangents.determinantFunction(a))
        : Task.of(() -> Det.determinant(a));
  }

  private static Task<?> llsq(Input input, boolean derivative) {
    double[] x = input.vector("x");
    int n = input.integer("n");
    return derivative
        ? Task.gradient(LlsqTangents.misfitFunction(x, n))
        : Task.of(() -> Llsq.misfit(x, n));
  }

  private static Task<?> lse(Input input, boolean derivative) {
    double[] x = input.vector("x");
    return derivative
        ? Task.gradient(LseTangents.logSumExpFunction(x))
        : Task.of(() -> Lse.logSumExp(x));
  }

  private static Task<?> ode(Input input, boolean derivative) {
    double[] x = input.vector("x");
    int steps = input.integer("s");
    return derivative
        ? Task.gradient(OdeTangents.lastComponentFunction(x, steps))
        : Task.of(() -> Ode.solve(x, steps));
  }

  private static Task<?> kmeans(Input input, boolean derivative) {
    double[][] points = input.matrix("points");
    double[][] centroids = input.matrix("centroids");
    return derivative
        ? new NewtonDirection(points, centroids).task()
        : Task.of(() -> Kmeans.cost(points, centroids));
  }
}
