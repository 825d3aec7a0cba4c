package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Code that stands for libraries' functions with two results, which a rule cannot state. It calls
 * the original for the values, and then says how they depend on the arguments.
 */
final class LibraryModels {
  private static final String FAST_MATH = "org.hipparchus.util.FastMath";
  private static final String SIN_COS = "org.hipparchus.util.SinCos";
  private static final String SINH_COSH = "org.hipparchus.util.SinhCosh";
  private static final String LOG_GAMMA = "org.apache.commons.numbers.gamma.LogGamma";

  private final Symbols symbols;

  LibraryModels(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Returns whether a class holds a sine and a cosine, each behind an accessor of its name. */
  static boolean isPair(ClassType type) {
    return type.is(SIN_COS) || type.is(SINH_COSH);
  }

  /** Returns a pair's private fields, which are hidden unless its source is given. */
  static List<Field> fields(ClassType pair) {
    return List.of(part(pair, "sin"), part(pair, "cos"));
  }

  /** Returns the code that stands for a method, if it is one of these. */
  @Nullable Body body(Method method) {
    if (!method.has(Trait.STATIC) || method.has(Trait.BLACK_BOX)) {
      return null;
    }
    if (method.is(LOG_GAMMA, "value") && method.parameters().size() == 2) {
      return signedLogGamma(method);
    }
    if (!(method.result() instanceof ClassType pair && isPair(pair))) {
      return null;
    }
    if (method.is(FAST_MATH, "sinCos") || method.is(FAST_MATH, "sinhCosh")) {
      Variable x = Variable.named("x", Primitive.DOUBLE);
      return pair(method, List.of(x), math(part(pair, "sin"), x), math(part(pair, "cos"), x));
    }
    boolean adds = method.is(pair.binaryName(), "sum");
    return adds || method.is(pair.binaryName(), "difference") ? addition(method, adds) : null;
  }

  /** The addition theorems. */
  private static Body addition(Method method, boolean adds) {
    ClassType type = method.owner();
    Variable alpha = Variable.named("alpha", type);
    Variable beta = Variable.named("beta", type);
    return pair(
        method,
        List.of(alpha, beta),
        (adds ? Operator.ADD : Operator.SUBTRACT)
            .of(
                Operator.MULTIPLY.of(read(alpha, "sin"), read(beta, "cos")),
                Operator.MULTIPLY.of(read(alpha, "cos"), read(beta, "sin"))),
        (adds == type.is(SINH_COSH) ? Operator.ADD : Operator.SUBTRACT)
            .of(
                Operator.MULTIPLY.of(read(alpha, "cos"), read(beta, "cos")),
                Operator.MULTIPLY.of(read(alpha, "sin"), read(beta, "sin"))));
  }

  private static Body pair(Method method, List<Variable> parameters, Expr sine, Expr cosine) {
    Variable pair = Variable.named("pair", method.result());
    return new Body(
        method,
        parameters,
        List.of(
            new Stmt.Declare(pair, original(method, parameters)),
            new Stmt.Assign(read(pair, "sin"), sine),
            new Stmt.Assign(read(pair, "cos"), cosine),
            new Stmt.Return(pair.read())),
        Place.NONE);
  }

  /** The overload that also leaves the sign of gamma in an array, if that has room. */
  private Body signedLogGamma(Method method) {
    Variable x = Variable.named("x", Primitive.DOUBLE);
    Variable sign = Variable.named("sign", method.parameters().get(1));
    Variable value = Variable.named("value", Primitive.DOUBLE);
    Expr hasRoom =
        Operator.AND.of(
            Operator.UNEQUAL.of(sign.read(), Exprs.NULL),
            Operator.GREATER.of(new Expr.Length(sign.read()), Exprs.integer(0)));
    Expr unsigned =
        Controls.call(symbols.method(LOG_GAMMA, "value", Primitive.DOUBLE), List.of(x.read()));
    return new Body(
        method,
        List.of(x, sign),
        List.of(
            new Stmt.Declare(value, original(method, List.of(x, sign))),
            // This changes nothing, but shows the analysis that the array is written.
            Stmts.when(hasRoom, new Stmt.Assign(first(sign), first(sign))),
            new Stmt.Return(new Expr.Modelled(value.read(), unsigned))),
        Place.NONE);
  }

  private static Expr original(Method method, List<Variable> parameters) {
    return new Expr.Modelled(
        Controls.call(
            Controls.variant(method, Trait.INACTIVE),
            parameters.stream().map(LibraryModels::detached).toList()),
        Exprs.NULL);
  }

  private static Expr detached(Variable parameter) {
    Expr value = parameter.read();
    return parameter.type().isFloating() ? new Expr.Modelled(value, Exprs.NULL) : value;
  }

  private static Expr first(Variable array) {
    return new Expr.Element(array.read(), Exprs.integer(0));
  }

  /** Returns the call of the function in {@code Math} that has a field's name. */
  private Expr math(Field part, Variable x) {
    return Controls.call(
        symbols.method("java.lang.Math", part.name(), Primitive.DOUBLE), List.of(x.read()));
  }

  private static Expr read(Variable pair, String name) {
    return new Expr.Member(part((ClassType) pair.type(), name), List.of(pair.read()), Place.NONE);
  }

  /** Takes "sin" or "cos", which stand for the hyperbolic ones too. */
  private static Field part(ClassType pair, String name) {
    Set<Trait> traits = EnumSet.of(Trait.PRIVATE, Trait.FINAL, Trait.COMPONENT, Trait.MODELLED);
    return new Field(pair, pair.is(SIN_COS) ? name : name + "h", Primitive.DOUBLE, traits, null);
  }
}
