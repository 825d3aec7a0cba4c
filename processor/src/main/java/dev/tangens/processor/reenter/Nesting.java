package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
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
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes ordinary methods that do what a method's generated ones do, so that they have derivatives.
 */
final class Nesting {
  private static final Type LEAF = new Type.Array(Primitive.DOUBLE);
  private static final Type MATRIX = new Type.Array(LEAF);

  private final Models models;
  private final SourceProgram program;

  Nesting(Models models) {
    this.models = models;
    this.program = models.program;
  }

  static List<Variable> parameters(Signature signature) {
    return signature.parameters().stream()
        .map(each -> Variable.named(each.name(), each.type()))
        .toList();
  }

  static List<Expr> read(List<Variable> variables) {
    return variables.stream().<Expr>map(Variable::read).toList();
  }

  private Reentry reentry(Signature signature, String suffix, List<Twin> twins) {
    Holder holder = new Holder(program, Variable.capitalized(signature.name()) + suffix);
    return new Reentry(models, Reentry.Use.NESTED, holder, twins, this::residualJacobian);
  }

  /** Returns what stands for {@code fooTangent} in one direction. */
  Method tangent(Signature signature, FirstLevel first, Type returned) {
    boolean pure = first.isPure();
    List<Twin> twins = pure ? first.tangent() : first.scalar();
    Reentry reentry = reentry(signature, "Tangent", twins);
    List<Variable> values = parameters(signature);
    Map<Integer, Variable> derivatives = new HashMap<>();
    List<Variable> all = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      all.add(values.get(i));
      if (signature.parameters().get(i).shape() != null) {
        all.add(
            Variable.named(
                values.get(i).derivative().name(), models.plain(values.get(i).type().shadow())));
        derivatives.put(i, all.get(all.size() - 1));
      }
    }
    IntFunction<Expr> derivative = i -> Objects.requireNonNull(derivatives.get(i)).read();
    Variable ledger = Variable.named("ledger", models.ledger);
    Call call = new Call(reentry, first.plan(), ledger.read());
    List<Stmt> checks =
        new ArgumentChecks(models, first.plan(), call).before(read(values), derivative);
    Call.Result result = call.tangent(read(values), derivative);
    call.out.addAll(checks);
    // Only a method without effects can run again, to break its ties.
    TieBreaking ties = new TieBreaking(models, signature);
    boolean breaks = TieBreaking.mayTie(twins) && signature.isOneNumber() && pure;
    if (TieBreaking.mayTie(twins) && !breaks) {
      call.out.add(ties.warning(ledger.read()));
    }
    if (breaks) {
      call.out.add(
          new Stmt.Return(
              new Expr.ArrayOf(
                  (Type.Array) LEAF,
                  List.of(Exprs.cast(Primitive.DOUBLE, result.value()), result.derivative()))));
    } else if (returned != Primitive.VOID) {
      call.out.add(new Stmt.Return(paired(signature.result(), returned, result, call)));
    }
    List<Variable> withLedger = Stream.concat(all.stream(), Stream.of(ledger)).toList();
    Method method =
        reentry.holder.finish(
            signature.name() + "Tangent",
            withLedger,
            breaks ? LEAF : returned,
            signature.method().thrown(),
            call.out.statements());
    return around(
        signature,
        all,
        "Tangent",
        returned,
        (out, arguments) -> {
          if (!breaks) {
            return Models.call(method, arguments);
          }
          Expr pair = out.temporary("pair", Models.call(ties.around(method), arguments));
          return models.call(
              (ClassType) returned,
              Method.CONSTRUCTOR,
              Shadows.first(pair),
              new Expr.Element(pair, Exprs.integer(1)));
        });
  }

  private Expr paired(@Nullable Shape shape, Type returned, Call.Result result, Call call) {
    if (shape == null) {
      return result.value();
    }
    return shape instanceof Shape.Scalar
        ? models.call(
            (ClassType) returned,
            Method.CONSTRUCTOR,
            Exprs.cast(Primitive.DOUBLE, result.value()),
            result.derivative())
        : models.call(
            (ClassType) returned,
            Method.CONSTRUCTOR,
            result.value(),
            call.copy(result.derivative()));
  }

  /**
   * Returns a method that takes a ledger after the arguments, and gives the weighted outputs'
   * gradient.
   */
  private Method product(Signature signature, boolean repeats) {
    FirstLevel first = new FirstLevel(program, signature);
    List<Twin> twins = first.adjoint();
    Reentry reentry = reentry(signature, "Adjoint", twins);
    List<Variable> all = new ArrayList<>(parameters(signature));
    Variable ledger = Variable.named("ledger", models.ledger);
    Call call = new Call(reentry, first.plan(), ledger.read());
    List<Expr> values = new ArrayList<>();
    Expr inputs = Exprs.integer(0);
    for (int i = 0; i < all.size(); i++) {
      Parameter parameter = signature.parameters().get(i);
      Expr value = all.get(i).read();
      boolean written = first.plan().written().contains(i);
      if (written && parameter.shape() instanceof Shape.Composite) {
        throw Models.refusal("it writes the arrays in a record");
      }
      // The caller's arrays stay as they are, and an adjoint takes its inputs to be its own.
      values.add(
          value.type() instanceof Type.Array && (written || parameter.shape() != null)
              ? call.copy(value)
              : value);
      for (Expr leaf :
          parameter.input() ? Call.leaves(parameter.shape(), value) : List.<Expr>of()) {
        inputs =
            Operator.ADD.of(
                inputs,
                leaf.type().isFloating()
                    ? Exprs.integer(1)
                    : Models.ask(Primitive.INT, ledger.read(), "elements", leaf));
      }
    }
    Expr gradient = call.named("gradient", Models.zeros(inputs));
    call.adjoint(twins.get(0).name(), values, gradient);
    TieBreaking ties = new TieBreaking(models, signature);
    if (TieBreaking.mayTie(twins) && !repeats) {
      call.out.add(ties.warning(ledger.read()));
    }
    call.out.add(new Stmt.Return(gradient));
    all.add(ledger);
    Method product =
        reentry.holder.finish(
            signature.name() + "Product",
            all,
            LEAF,
            signature.method().thrown(),
            call.out.statements());
    return TieBreaking.mayTie(twins) && repeats ? ties.around(product) : product;
  }

  /** Returns what stands for {@code fooGradient}, which runs the method once unless it repeats. */
  Method gradient(Signature signature, boolean repeats) {
    Method product = product(signature, repeats);
    return around(
        signature,
        parameters(signature),
        "Gradient",
        LEAF,
        (out, arguments) -> {
          out.add(Models.tell(arguments.get(arguments.size() - 1), "aim", Exprs.integer(0)));
          return Models.call(product, arguments);
        });
  }

  /**
   * Returns what stands for {@code fooJacobian}, with a result of that type or else an array of
   * rows.
   */
  Method jacobian(Signature signature, Type returned) {
    Method product = product(signature, true);
    return around(
        signature,
        parameters(signature),
        "Jacobian",
        returned,
        (out, arguments) -> {
          Expr ledger = arguments.get(arguments.size() - 1);
          Variable rows = Variable.named("rows", MATRIX);
          Variable row = Variable.named("row", LEAF);
          Expr count = new Expr.Length(rows.read());
          // The first run shows how many outputs there are.
          Expr outputs =
              signature.isOneNumber()
                  ? Exprs.integer(1)
                  : Models.ask(Primitive.INT, ledger, "outputs");
          Label label = new Label("rows");
          out.add(
              new Stmt.Declare(
                  rows, new Expr.NewArray((Type.Array) MATRIX, List.of(Exprs.integer(0)))));
          out.add(new Stmt.Declare(row, null));
          List<Stmt> round =
              List.of(
                  Models.tell(ledger, "aim", count),
                  new Stmt.Assign(row.read(), Models.call(product, arguments)),
                  new Stmt.Assign(
                      rows.read(),
                      models.call(
                          models.arrays,
                          "append",
                          rows.read(),
                          row.read(),
                          Operator.LESS.of(count, outputs))),
                  Stmts.when(Operator.AT_LEAST.of(count, outputs), new Stmt.Break(label)));
          out.add(new Stmt.Loop(label, Exprs.TRUE, round, List.of()));
          return returned.equals(MATRIX)
              ? rows.read()
              : models.call(
                  models.arrays, "matrix", rows.read(), new Expr.Length(row.read()), ledger);
        });
  }

  /** Returns what stands for {@code fooHessian}. */
  Method hessian(Signature signature, Type returned) {
    return jacobian(
        signature.derived(
            signature.name() + "Gradient", gradient(signature, true), List.of(), Mode.REVERSE),
        returned);
  }

  Method residualJacobian(BlackBox.Root solver) {
    return jacobian(
        Signature.ofResidual(
            Objects.requireNonNull(program.element(solver.residual())),
            solver.residual(),
            solver.entry(),
            solver.jacobian()),
        MATRIX);
  }

  /** Returns a method whose code is given its parameters, and then a new ledger. */
  private Method around(
      Signature signature,
      List<Variable> own,
      String suffix,
      Type returned,
      BiFunction<Builder, List<Expr>, Expr> code) {
    Variable ledger = Variable.named("ledger", models.ledger);
    Builder out = new Builder();
    out.add(new Stmt.Declare(ledger, LedgerOp.NEW.of(models.ledger)));
    out.add(
        Stmts.forward(
            code.apply(out, Stream.concat(read(own).stream(), Stream.of(ledger.read())).toList())));
    String name = signature.name() + suffix;
    return new Holder(program, Variable.capitalized(name))
        .finish(name, own, returned, signature.method().thrown(), out.statements());
  }
}
