package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.TwinStubs;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Requests;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Gives a body to each generated method that differentiated code may call. */
public final class NestedCalls implements Function<Method, @Nullable Body> {
  private final Host host;
  private final SourceProgram program;

  /** The annotated methods whose derivatives are being compiled for such a call. */
  private final Set<Method> open = new HashSet<>();

  public NestedCalls(Host host, SourceProgram program) {
    this.host = host;
    this.program = program;
  }

  /** Returns null for any other method, and throws a {@link Refusal} if it has no derivative. */
  @Override
  public @Nullable Body apply(Method generated) {
    for (ExecutableElement element : TwinStubs.annotated(host, generated.owner().binaryName())) {
      Method method = program.method(element);
      Signature signature =
          method == null || !method.owner().has(Trait.SOURCE)
              ? null
              : Requests.read(element, host, program, unused -> {});
      if (signature != null && isGenerated(generated, signature)) {
        return body(generated, signature);
      }
    }
    return null;
  }

  private boolean isGenerated(Method generated, Signature signature) {
    String name = generated.name();
    boolean tangent = name.equals(signature.name() + "Tangent");
    if (!tangent
        && !name.matches(
            java.util.regex.Pattern.quote(signature.name()) + "(Gradient|Jacobian|Hessian)")) {
      return false;
    }
    List<Type> types = new ArrayList<>();
    for (Parameter parameter : signature.parameters()) {
      types.add(parameter.type());
      if (tangent && parameter.shape() != null) {
        types.add(new Models(program).plain(parameter.type().shadow()));
      }
    }
    return types.equals(withoutWorkspace(generated))
        && !(tangent && signature.result() instanceof Shape.Composite);
  }

  private static List<Type> withoutWorkspace(Method generated) {
    return generated.parameters().stream()
        .filter(type -> !type.is("dev.tangens.runtime.Workspace"))
        .toList();
  }

  private Body body(Method generated, Signature signature) {
    if (!open.add(signature.method())) {
      throw new Refusal(Problem.OWN_TWIN.at(Place.NONE, signature.method(), generated.name()));
    }
    try {
      Models models = new Models(program);
      Nesting nesting = new Nesting(models);
      String suffix = generated.name().substring(signature.name().length());
      FirstLevel first = new FirstLevel(program, signature);
      boolean repeats =
          suffix.equals("Tangent")
              ? first.isPure() && signature.result() != null
              : !first.hasEffects();
      if (!repeats && suffix.matches("Jacobian|Hessian")) {
        throw Models.refusal(
            "it has side effects, and a nested " + suffix + " runs it several times");
      }
      Method method =
          switch (suffix) {
            case "Tangent" -> nesting.tangent(signature, first, generated.result());
            case "Gradient" -> nesting.gradient(signature, repeats);
            case "Jacobian" -> nesting.jacobian(signature, generated.result());
            default -> nesting.hessian(signature, generated.result());
          };
      List<Variable> parameters =
          generated.parameters().stream().map(type -> Variable.named("argument", type)).toList();
      List<Expr> arguments = Nesting.read(parameters.subList(0, method.parameters().size()));
      Expr call = Models.call(method, arguments);

      Op real = new Op.GeneratedCall(signature.method().owner(), generated.name());
      return new Body(
          generated,
          parameters,
          repeats
              ? withValues(models, real.of(models.object, arguments), call)
              : List.of(Stmts.forward(call)),
          Place.NONE);
    } finally {
      open.remove(signature.method());
    }
  }

  /** The generated method may choose another mode, and round otherwise, so it gives the values. */
  private static List<Stmt> withValues(Models models, Expr real, Expr model) {
    Variable values = Variable.named("values", model.type());
    Expr opaque = Models.ask(models.object, LedgerOp.NEW.of(models.ledger), "given", real);
    return List.of(
        new Stmt.Declare(values, new Expr.Cast(model.type(), opaque)),
        new Stmt.Return(
            Exprs.cast(
                model.type(), models.call(models.arrays, "withValues", values.read(), model))));
  }
}
