package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Words the refusal of an operation that loses a derivative. */
final class Losses {
  private Losses() {}

  static Finding explain(Expr operation, Program program, Activity activity) {
    if (!(operation instanceof Expr.Call call)) {
      return Problem.LOST_DERIVATIVE.at(((Expr.Binary) operation).place(), "text");
    }
    Method method = call.method();
    BlackBox box = program.blackBox(method);
    if (box instanceof BlackBox.Supplied) {
      return Problem.MISSING_RULE.at(call.place(), method, missing(box, call, activity));
    }
    if (box != null) {
      return Problem.NOT_PUBLISHED.at(call.place(), method);
    }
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
          .withRemedy(
              "Add the compiler option -Atangens.sources="
                  + sources
                  + ", or supply its derivative with @DerivativeOf.");
    }
    return method.owner().isPlatform() && !call.type().isFloating()
        ? Problem.LOST_DERIVATIVE.at(call.place(), method)
        : Problem.NO_DERIVATIVE.at(call.place(), method);
  }

  /** Words the refusal of an operation that may call a method which needs a twin. */
  static Finding explain(Expr operation, Method callback) {
    String called =
        callback.owner().has(Trait.CLOSURE) ? "a lambda or a local class" : callback.toString();
    Finding finding =
        operation instanceof Expr.Call call
            ? Problem.LOST_DERIVATIVE.at(
                call.place(), call.method() + ", which may call " + called + ",")
            : Problem.LOST_DERIVATIVE.at(
                ((Expr.Binary) operation).place(), "text, by " + called + ",");
    return finding.withRemedy("Make that call from your own code, for instance in a plain loop.");
  }

  /** Returns the rules that a call needs and does not have, as they would be declared. */
  private static String missing(BlackBox box, Expr.Call call, Activity activity) {
    List<Expr> operands = call.operands();
    int first = call.hasReceiver() ? 1 : 0;
    String parameters =
        operands.stream()
            .map(operand -> operand.type().toString())
            .collect(Collectors.joining(", "));
    StringJoiner wanted =
        new StringJoiner("; ")
            .setEmptyValue("one for the active fields of an object, which no rule can give");
    for (int output : box.outputs(call)) {
      for (int i = first; i < operands.size(); i++) {
        Expr input = operands.get(i);
        boolean active =
            input.type().leaf().isFloating()
                && (activity.isActive(input) || activity.hasShadow(input));
        if (active && !box.covers(i, output) && !box.ignores(call, i, output)) {
          int rank =
              (input.type().isReference() ? 1 : 0)
                  + (output != BlackBox.RESULT || call.type().isReference() ? 1 : 0);
          wanted.add(
              "@DerivativeOf(method = \""
                  + call.method().name()
                  + "\", parameter = "
                  + (i - first)
                  + (output == BlackBox.RESULT ? "" : ", output = " + (output - first))
                  + ") static double"
                  + "[]".repeat(rank)
                  + " partial("
                  + parameters
                  + ")");
        }
      }
    }
    return wanted.toString();
  }
}
