package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives from a method with {@code order = 2} the two whose first derivatives are its second ones:
 * its gradient, and its slope along a direction.
 */
public final class SecondOrder {
  private static final Type LEAF = new Type.Array(Primitive.DOUBLE);

  private final Models models;
  private final Signature signature;
  private @Nullable FirstLevel first;
  private final Nesting nesting;

  public SecondOrder(SourceProgram program, Signature signature) {
    this.models = new Models(program);
    this.signature = signature;
    this.nesting = new Nesting(models);
  }

  private FirstLevel first() {
    first = first == null ? new FirstLevel(models.program, signature) : first;
    return first;
  }

  /** Returns the signature of the gradient, or throws a {@link Refusal}. */
  public Signature slopes() {
    List<Twin> twins = first().adjoint();
    Reentry reentry = reentry(Reentry.Use.SLOPES, signature.slopes(), twins);
    Variable ledger = Variable.named("ledger", models.ledger);
    Variable gradient = Variable.named("gradient", LEAF);
    List<Variable> own = Nesting.parameters(signature);
    Call call = new Call(reentry, first().plan(), ledger.read());
    call.adjoint(twins.get(0).name(), Nesting.read(own), gradient.read());
    return derived(
        reentry,
        signature.slopes(),
        own,
        List.of(
            held(ledger),
            new Parameter(gradient.name(), LEAF, null, new Shape.Array(LEAF), false, true)),
        List.of(ledger, gradient),
        call.out.statements(),
        Primitive.VOID);
  }

  /** Returns that of the slope along a direction. */
  public Signature along() {
    Reentry reentry = reentry(Reentry.Use.ALONG, signature.along(), first().tangent());
    Variable ledger = Variable.named("ledger", models.ledger);
    Variable direction = Variable.named("direction", LEAF);
    Variable weights = Variable.named("weights", LEAF);
    List<Variable> own = Nesting.parameters(signature);
    Call call = new Call(reentry, first().plan(), ledger.read());
    Expr at = call.named("at", Exprs.integer(0));
    Map<Integer, Expr> derivatives = new HashMap<>();
    List<Expr> outputs = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      Parameter parameter = signature.parameters().get(i);
      if (parameter.shape() != null) {
        Expr derivative =
            isWholeDirection(i)
                ? direction.read()
                : call.loaded(
                    parameter.shape(),
                    own.get(i).read(),
                    parameter.input() ? direction.read() : null,
                    at);
        derivatives.put(i, derivative);
        outputs.addAll(parameter.output() ? List.of(derivative) : List.of());
      }
    }
    Call.Result result =
        call.tangent(Nesting.read(own), i -> Objects.requireNonNull(derivatives.get(i)));
    if (signature.result() != null) {
      outputs.addAll(0, call.derivatives(signature.result(), result.value(), result.derivative()));
    }
    call.out.add(new Stmt.Return(weighted(call, outputs, weights.read())));
    List<Variable> extras = List.of(ledger, direction, weights);
    return derived(
        reentry,
        signature.along(),
        own,
        extras.stream().map(SecondOrder::held).toList(),
        extras,
        call.out.statements(),
        Primitive.DOUBLE);
  }

  /**
   * Returns whether a parameter's derivative needs no copy: it has all inputs, and stays as it is.
   */
  private boolean isWholeDirection(int position) {
    List<Parameter> parameters = signature.parameters();
    return parameters.stream()
            .filter(Parameter::input)
            .toList()
            .equals(List.of(parameters.get(position)))
        && parameters.get(position).type().equals(LEAF)
        && first().isPure();
  }

  /** A single number is left as it is, since a sum is reversed best with a weight of 1. */
  private Expr weighted(Call call, List<Expr> outputs, Expr weights) {
    if (outputs.size() == 1 && outputs.get(0).type().isFloating()) {
      return outputs.get(0);
    }
    Expr sum = call.named("sum", Models.zeros(Exprs.integer(1)));
    Expr at = Exprs.integer(0);
    for (Expr output : outputs) {
      Expr array =
          output.type().isFloating()
              ? new Expr.ArrayOf((Type.Array) LEAF, List.of(output))
              : output;
      at = call.named("at", models.call(models.arrays, "weigh", array, weights, at, sum));
    }
    call.out.add(Models.tell(call.ledger, "skip", at));
    return Shadows.first(sum);
  }

  private Reentry reentry(Reentry.Use use, String name, List<Twin> twins) {
    return new Reentry(
        models,
        use,
        new Holder(models.program, Variable.capitalized(name)),
        twins,
        nesting::residualJacobian);
  }

  private static Parameter held(Variable variable) {
    return new Parameter(variable.name(), variable.type(), null, null, false, false);
  }

  private Signature derived(
      Reentry reentry,
      String name,
      List<Variable> own,
      List<Parameter> more,
      List<Variable> extras,
      List<Stmt> statements,
      Type result) {
    Method method =
        reentry.holder.finish(
            name,
            Stream.concat(own.stream(), extras.stream()).toList(),
            result,
            signature.method().thrown(),
            statements);
    return signature.derived(name, method, more, reentry.backwards ? Mode.DENSE : Mode.REVERSE);
  }
}
