package dev.tangens.processor.reenter;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Writes the statements that call a twin or an adjoint after its {@link Reentry}. */
final class Call {
  private static final Type LEAF = new Type.Array(Primitive.DOUBLE);

  final Builder out = new Builder();
  final Expr ledger;
  final Expr pass;
  private final Reentry reentry;
  private final Models models;
  private final Plan plan;
  private final List<Parameter> parameters;

  /** A result, and its derivative or shadow. */
  record Result(Expr value, Expr derivative) {}

  Call(Reentry reentry, Plan plan, Expr ledger) {
    this.reentry = reentry;
    this.models = reentry.models;
    this.plan = plan;
    this.parameters = plan.signature().parameters();
    this.ledger = ledger;
    Expr backwards = reentry.backwards ? Exprs.TRUE : Exprs.FALSE;
    out.add(Models.tell(ledger, "begin", backwards));
    this.pass =
        named(
            "inner",
            reentry.use == Reentry.Use.SLOPES
                ? Models.ask(models.pass, ledger, "inner")
                : models.call(models.pass, Method.CONSTRUCTOR, ledger, backwards));
    ClassType owner = plan.signature().method().owner();
    if (plan.signature().method().has(Trait.STATIC) && models.program.hasLiveInitializer(owner)) {
      out.add(HostOp.INITIALIZE.run(Singleton.initializerOf(owner).read()));
    }
  }

  Expr named(String name, Expr value) {
    Variable variable = Variable.named(name, value.type());
    out.add(new Stmt.Declare(variable, value));
    return variable.read();
  }

  /** Calls the twin, given the derivative of each argument that has a shape. */
  Result tangent(List<Expr> values, IntFunction<Expr> derivatives) {
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      arguments.add(values.get(i));
      if (plan.carried().contains(i)) {
        arguments.add(
            parameters.get(i).shape() == null ? shadowOf(values.get(i)) : derivatives.apply(i));
      }
    }
    arguments.add(pass);
    Expr derivative = Exprs.real(0);
    if (reentry.returnsDerivative(plan.twin())) {
      arguments.add(named("dResult", Models.zeros(Exprs.integer(1))));
      derivative = Shadows.first(arguments.get(arguments.size() - 1));
    }
    Expr call = reentry.call(plan.twin(), arguments);
    if (call.type() == Primitive.VOID) {
      out.add(new Stmt.Evaluate(call));
      return new Result(Exprs.NULL, derivative);
    }
    Expr value = named("value", call);
    if (plan.signature().result() != null && value.type().isReference()) {
      derivative =
          plan.carried().contains(parameters.size())
              ? named(
                  "dValue",
                  new Expr.Cast(
                      shadowType(value), models.call(models.pass, "returnedShadow", pass)))
              : shadowOf(value);
    }
    return new Result(value, derivative);
  }

  private Type shadowType(Expr value) {
    return models.plain(value.type().shadow());
  }

  private Expr shadowOf(Expr value) {
    return named(
        "shadow",
        new Expr.Cast(shadowType(value), models.call(models.pass, "shadowOf", pass, value)));
  }

  /** Calls the adjoint, and copies the adjoints of the inputs into one array. */
  void adjoint(String name, List<Expr> values, Expr gradient) {
    List<Expr> arguments = new ArrayList<>();
    List<Expr> inputs = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      arguments.add(values.get(i));
      for (Expr leaf : leaves(parameter.shape(), values.get(i))) {
        Expr adjoint =
            named(
                "adjoint",
                leaf.type().isFloating()
                    ? reentry.zeros(Exprs.integer(1), ledger)
                    : reentry.zerosLike(leaf, ledger));
        arguments.add(adjoint);
        // The method may replace the rows of an argument, and so those of its shadow.
        inputs.addAll(parameter.input() ? List.of(copy(adjoint, 2)) : List.of());
      }
    }
    arguments.add(pass);
    arguments.add(
        reentry.use == Reentry.Use.SLOPES
            ? named("saved", Models.ask(models.stack, ledger, "values"))
            : named("saved", models.call(models.stack, Method.CONSTRUCTOR)));
    out.add(new Stmt.Evaluate(reentry.call(name, arguments)));
    Expr at = Exprs.integer(0);
    for (Expr adjoint : inputs) {
      at = named("at", models.call(models.arrays, "store", adjoint, gradient, at));
    }
  }

  /** Returns the numbers and the arrays in a value, in the order of a flat vector. */
  static List<Expr> leaves(@Nullable Shape shape, Expr value) {
    if (!(shape instanceof Shape.Composite record)) {
      return shape == null ? List.of() : List.of(value);
    }
    List<Expr> leaves = new ArrayList<>();
    record
        .components()
        .forEach((field, part) -> leaves.addAll(leaves(part, component(value, field))));
    return leaves;
  }

  private static Expr component(Expr record, Field field) {
    return new Expr.Member(field, List.of(record), Place.NONE);
  }

  /**
   * Returns a derivative or a shadow that is filled from a flat array, or is zero without one.
   *
   * @param at the variable that holds the next place in that array
   */
  Expr loaded(Shape shape, Expr value, @Nullable Expr flat, Expr at) {
    if (shape instanceof Shape.Composite record) {
      Expr shadow = named("shadow", reentry.newFields(record.type(), ledger));
      record
          .components()
          .forEach(
              (field, part) ->
                  out.assign(
                      place(shadow, field), loaded(part, component(value, field), flat, at)));
      return shadow;
    }
    if (shape instanceof Shape.Scalar) {
      Expr derivative = named("derivative", new Expr.Element(Objects.requireNonNull(flat), at));
      out.assign(at, Operator.ADD.of(at, Exprs.integer(1)));
      return derivative;
    }
    Expr shadow = named("shadow", reentry.zerosLike(value, ledger));
    if (flat != null) {
      out.assign(at, models.call(models.arrays, "load", shadow, flat, at));
    }
    return shadow;
  }

  private static Expr place(Expr shadow, Field field) {
    return new Expr.Element(
        field.type().isFloating()
            ? new Expr.Cast(LEAF, Models.member(shadow, "numbers"))
            : Models.member(shadow, "references"),
        Exprs.integer(Shadows.index(field).index()));
  }

  /** Returns the derivatives and shadows of the {@link #leaves} of a result. */
  List<Expr> derivatives(Shape shape, Expr value, Expr shadow) {
    if (!(shape instanceof Shape.Composite record)) {
      return List.of(shadow);
    }
    List<Expr> all = new ArrayList<>();
    record
        .components()
        .forEach(
            (field, part) -> {
              Expr inner = component(value, field);
              Expr own =
                  part instanceof Shape.Scalar
                      ? place(shadow, field)
                      : named(
                          "shadow",
                          new Expr.Cast(
                              shadowType(inner),
                              models.call(
                                  models.pass,
                                  "field",
                                  pass,
                                  shadow,
                                  Exprs.integer(Shadows.index(field).index()),
                                  inner)));
              all.addAll(derivatives(part, inner, own));
            });
    return all;
  }

  /** Returns a copy of an array and of its rows. It may be null, and so may they. */
  Expr copy(Expr array) {
    return copy(array, 1);
  }

  /** Copies only the arrays of at least some rank. */
  private Expr copy(Expr array, int least) {
    if (least > 1 && !(((Type.Array) array.type()).component() instanceof Type.Array)) {
      return array;
    }
    Method clone =
        models.program.methods(models.object).stream()
            .filter(each -> each.name().equals("clone"))
            .findFirst()
            .orElseThrow();
    Expr copy = named("copy", new Expr.Cast(array.type(), Exprs.NULL));
    Runnable work =
        () -> {
          out.assign(
              copy,
              new Expr.Call(
                  Expr.Call.Kind.VIRTUAL,
                  clone,
                  List.of(array),
                  array.type(),
                  reentry.holder.type,
                  Place.NONE));
          if (((Type.Array) array.type()).component() instanceof Type.Array) {
            Variable index = Variable.named("i", Primitive.INT);
            Expr row = new Expr.Element(copy, index.read());
            out.add(
                Stmts.count(
                    new Label("rows"),
                    index,
                    Exprs.integer(0),
                    new Expr.Length(copy),
                    out.collect(
                        () ->
                            out.assign(
                                row,
                                copy(
                                    named("row", new Expr.Element(array, index.read())), least)))));
          }
        };
    out.add(new Stmt.If(Operator.UNEQUAL.of(array, Exprs.NULL), out.collect(work), List.of()));
    return copy;
  }
}
