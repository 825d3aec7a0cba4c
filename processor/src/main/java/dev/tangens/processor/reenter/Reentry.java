package dev.tangens.processor.reenter;

import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Turns linear, scalar or transposed twins into static methods of the kind that the front end
 * makes.
 *
 * <p>A derivative becomes a {@code double}. An operation on shadows or on the tape becomes a call
 * of its namesake in a <em>model</em> of the pass: a class with source, which the analysis reads
 * like any other. So the tangent of saving a value is to save its derivative, with no rule to say
 * so.
 */
final class Reentry {
  /** What the code is for. */
  enum Use {
    /** A call from differentiated code, which may itself be reversed. */
    NESTED,
    /** Second derivatives by reverse mode over a tangent. */
    ALONG,
    /** Second derivatives by forward mode over an adjoint, in memory that each call uses again. */
    SLOPES
  }

  final Models models;
  final Use use;
  final Holder holder;
  final boolean backwards;
  final boolean lowered;
  final Function<BlackBox.Root, Method> jacobians;
  private final Map<String, Twin> twins = new HashMap<>();
  private final Map<String, Method> methods = new HashMap<>();

  /**
   * Adds a method to a holder for each twin.
   *
   * @param jacobians gives the method for the Jacobian of a solver's residual
   */
  Reentry(
      Models models,
      Use use,
      Holder holder,
      List<Twin> given,
      Function<BlackBox.Root, Method> jacobians) {
    List<Twin> all = new ArrayList<>(given);
    if (use != Use.NESTED || all.get(0).kind() == Twin.Kind.ADJOINT) {
      all.set(0, withoutValue(all));
    }
    this.models = models;
    this.use = use;
    this.holder = holder;
    this.jacobians = jacobians;
    this.backwards = all.get(0).kind() == Twin.Kind.ADJOINT;
    this.lowered = all.get(0).kind() == Twin.Kind.SCALAR;
    for (Twin twin : all) {
      twins.put(twin.name(), twin);
      List<Type> types = new ArrayList<>();
      twin.parameters().forEach(each -> types.add(models.plain(each.type())));
      extras(twin).forEach(each -> types.add(each.type()));
      methods.put(
          twin.name(),
          holder.declare(
              twin.name(), types, models.plain(twin.method().result()), twin.method().thrown()));
    }
    for (Twin twin : all) {
      new Raising(this, extras(twin)).add(Objects.requireNonNull(methods.get(twin.name())), twin);
    }
  }

  /** Has the first twin return 0 for a number, if only its derivative is wanted. */
  private static Twin withoutValue(List<Twin> all) {
    Twin root = all.get(0);
    boolean recursive =
        all.stream()
            .flatMap(twin -> Stmts.twinCalls(twin.statements()).stream())
            .anyMatch(call -> call.name().equals(root.name()));
    return recursive || !root.method().result().isFloating()
        ? root
        : root.with(returningZero(root.statements()));
  }

  private static List<Stmt> returningZero(List<Stmt> statements) {
    return statements.stream()
        .map(
            each ->
                each.map(
                    value ->
                        each instanceof Stmt.Return && Effect.of(value) == Effect.PURE
                            ? Exprs.initial(value.type())
                            : value,
                    Reentry::returningZero))
        .toList();
  }

  /**
   * Returns the parameters that follow a twin's own: the pass, and then an adjoint's stack or an
   * array for the derivative of a result. In fields of the pass, those would seem to alias every
   * shadow.
   */
  private List<Variable> extras(Twin twin) {
    List<Variable> extras = new ArrayList<>(List.of(Variable.named("inner", models.pass)));
    if (backwards) {
      extras.add(Variable.named("saved", models.stack));
    } else if (twin.returnsDerivative()) {
      extras.add(Variable.named("dResult", new Type.Array(Primitive.DOUBLE)));
    }
    return extras;
  }

  boolean returnsDerivative(String twin) {
    return Objects.requireNonNull(twins.get(twin)).returnsDerivative();
  }

  /** Returns a call of the method that stands for a twin. */
  Expr call(String twin, List<Expr> arguments) {
    return Models.call(Objects.requireNonNull(methods.get(twin), twin), arguments);
  }

  /** Returns a shadow of zeros for an array, which may be null. */
  Expr zerosLike(Expr array, Expr ledger) {
    Type type = models.plain(array.type().shadow());
    // Reverse mode knows more of an array that it sees being made.
    return use != Use.SLOPES && type.equals(new Type.Array(Primitive.DOUBLE))
        ? new Expr.Conditional(
            Operator.EQUAL.of(array, Exprs.NULL),
            Exprs.NULL,
            Models.zeros(new Expr.Length(array)),
            type)
        : new Expr.Cast(type, Models.ask(models.object, ledger, "zerosLike", array));
  }

  Expr zeros(Expr length, Expr ledger) {
    return use == Use.SLOPES
        ? Models.ask(new Type.Array(Primitive.DOUBLE), ledger, "zeros", length)
        : Models.zeros(length);
  }

  Expr newFields(ClassType type, Expr ledger) {
    return Models.ask(
        models.fields,
        ledger,
        "fields",
        Exprs.integer(Shadows.count(type, true)),
        Exprs.integer(Shadows.count(type, false)));
  }
}
