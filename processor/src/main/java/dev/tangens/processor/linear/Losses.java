package dev.tangens.processor.linear;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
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
    return method.owner().isPlatform() && !call.type().isFloating()
        ? Problem.LOST_DERIVATIVE.at(call.place(), method)
        : Problem.NO_DERIVATIVE.at(call.place(), method);
  }
}
