package dev.tangens.processor.linear;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;

/** Words the refusal of an operation that loses a derivative. */
final class Losses {
  private Losses() {}

  static Finding explain(Expr operation, Program program) {
    if (!(operation instanceof Expr.Call call)) {
      return Problem.LOST_DERIVATIVE.at(((Expr.Binary) operation).place(), "text");
    }
    Method method = call.method();
    Program.Obstacle obstacle = program.obstacle(method);
    if (obstacle != null) {
      return Problem.of(obstacle, method);
    }
    if (call.type().is("java.lang.String")) {
      return Problem.LOST_DERIVATIVE.at(call.place(), "text, by " + method + ",");
    }
    if (method.name().contains("Bits") || method.name().equals("hashCode")) {
      return Problem.LOST_DERIVATIVE.at(call.place(), "bits, by " + method + ",");
    }
    if (!method.owner().isPlatform() && !method.owner().has(Trait.SOURCE)) {
      String jar = program.jarOf(method.owner());
      String sources =
          jar == null
              ? "<its source jar or folder>"
              : "<path to " + jar.replaceAll("\\.jar$", "-sources.jar") + ">";
      return Problem.NO_DERIVATIVE
          .at(call.place(), method)
          .withRemedy("Add the compiler option -Atangens.sources=" + sources + ".");
    }
    return method.owner().isPlatform() && !call.type().isFloating()
        ? Problem.LOST_DERIVATIVE.at(call.place(), method)
        : Problem.NO_DERIVATIVE.at(call.place(), method);
  }
}
