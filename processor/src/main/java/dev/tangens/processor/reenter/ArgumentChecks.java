package dev.tangens.processor.reenter;

import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.linearize.Aliasing;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Has a nested tangent check its arguments as the generated one does. */
record ArgumentChecks(Models models, Plan plan, Call call) {
  /** Adds what comes before the twin runs, and returns what must come after. */
  List<Stmt> before(List<Expr> values, IntFunction<Expr> derivatives) {
    List<Parameter> parameters = plan.signature().parameters();
    List<Integer> arrays =
        IntStream.range(0, values.size())
            .filter(i -> Shape.of(parameters.get(i).type()) instanceof Shape.Array)
            .boxed()
            .toList();
    List<Integer> outputs =
        arrays.stream()
            .filter(i -> parameters.get(i).output() && !parameters.get(i).input())
            .toList();
    Aliasing aliasing = plan.aliasing();
    for (int i : arrays) {
      if (parameters.get(i).input()) {
        tell(
            "input",
            name(i),
            values.get(i),
            derivatives.apply(i),
            truth(isWritten(i) || parameters.get(i).output()));
      }
    }
    outputs.forEach(i -> tell("output", name(i), values.get(i), derivatives.apply(i)));
    for (int i : arrays) {
      if (parameters.get(i).shape() == null && !plan.written().isEmpty()) {
        tell(
            "held",
            name(i),
            values.get(i),
            truth(isWritten(i)),
            truth(plan.carried().contains(i) || aliasing.varied().contains(i)));
      }
    }
    tell("start");
    if (aliasing.fields() != null) {
      Expr apart =
          models.text(
              aliasing.apart().stream()
                  .map(i -> parameters.get(i).name())
                  .collect(Collectors.joining(" ")));
      for (Expr root :
          aliasing.holders().isEmpty()
              ? List.of(Exprs.NULL)
              : aliasing.holders().stream().map(values::get).toList()) {
        tell("keepsApart", aliasing.fields().read(), root, apart);
      }
    }
    outputs.forEach(
        i ->
            call.out.add(
                new Stmt.Evaluate(
                    models.call(models.arrays, "reset", derivatives.apply(i), call.ledger))));
    List<Stmt> after = new ArrayList<>();
    for (int i : arrays) {
      if (aliasing.writesFields() && parameters.get(i).shape() != null && !isWritten(i)) {
        Expr before =
            call.named("fingerprint", CheckOp.FINGERPRINT.of(Primitive.LONG, values.get(i)));
        after.add(Models.tell(call.ledger, "notAliased", values.get(i), before, name(i)));
      }
    }
    return after;
  }

  private void tell(String name, Expr... operands) {
    call.out.add(Models.tell(call.ledger, name, operands));
  }

  private boolean isWritten(int position) {
    return plan.written().contains(position);
  }

  private Expr name(int position) {
    return models.text(plan.signature().parameters().get(position).name());
  }

  private static Expr truth(boolean holds) {
    return holds ? Exprs.TRUE : Exprs.FALSE;
  }
}
