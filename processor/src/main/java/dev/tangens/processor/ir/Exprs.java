package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes and inspects expressions. */
public final class Exprs {
  public static final Expr TRUE = literal(Primitive.BOOLEAN, true);
  public static final Expr FALSE = literal(Primitive.BOOLEAN, false);
  public static final Expr NULL = literal(Special.NULL, null);

  /** The derivative of a constant. */
  public static final Expr ZERO = literal(Special.DERIVATIVE, 0);

  private Exprs() {}

  public static Expr.Literal literal(Type type, @Nullable Object value) {
    return new Expr.Literal(type, value);
  }

  public static Expr integer(int value) {
    return literal(Primitive.INT, value);
  }

  /** Returns a {@code double} constant, spelt as an integer where Java would widen one. */
  public static Expr real(double value) {
    return value == (int) value && Math.abs(value) < 1e6
        ? new Expr.Cast(Primitive.DOUBLE, integer((int) value))
        : literal(Primitive.DOUBLE, value);
  }

  /** Returns what a field of this type starts as. */
  public static Expr initial(Type type) {
    if (type == Special.DERIVATIVE) {
      return ZERO;
    }
    return type.isReference() ? NULL : type == Primitive.BOOLEAN ? FALSE : cast(type, integer(0));
  }

  /** Converts between primitives, or casts a reference down; does nothing if nothing is needed. */
  public static Expr cast(Type type, Expr operand) {
    return operand.type().isSubtypeOf(type) ? operand : new Expr.Cast(type, operand);
  }

  /** Returns the conjunction of two tests, without one that is plainly true. */
  public static Expr and(Expr first, Expr second) {
    return first.equals(TRUE)
        ? second
        : second.equals(TRUE) ? first : Operator.AND.of(first, second);
  }

  public static Expr not(Expr test) {
    return test instanceof Expr.Unary unary ? unary.operand() : Operator.NOT.of(test);
  }

  /** Returns the value of a numeric literal or constant, perhaps negated or widened. */
  public static Optional<Double> number(Expr expr) {
    if (expr instanceof Expr.Literal literal && literal.value() instanceof Number number) {
      return Optional.of(number.doubleValue());
    }
    if (expr instanceof Expr.FieldIndex field) {
      return Optional.of((double) field.index());
    }
    if (expr instanceof Expr.Member member && member.field().constant() instanceof Number number) {
      return Optional.of(number.doubleValue());
    }
    if (expr instanceof Expr.Cast cast && cast.type() == Primitive.DOUBLE) {
      return number(cast.operand());
    }
    if (expr instanceof Expr.Unary unary && unary.is(Operator.NEGATE)) {
      boolean mayWrap = !unary.type().isFloating();
      return number(unary.operand()).filter(n -> !mayWrap || n > 0).map(n -> -n);
    }
    return Optional.empty();
  }

  /** Returns whether an expression is so slight that repeating it beats naming it. */
  public static boolean isAtom(Expr expr) {
    return expr instanceof Expr.Local
        || expr instanceof Expr.Literal
        || number(expr).isPresent()
        || (expr instanceof Expr.Cast cast
            && Effect.own(cast) == Effect.PURE
            && isAtom(cast.operand()));
  }

  /** Returns whether an expression is an atom, or integer arithmetic such as {@code 2 * i + 1}. */
  public static boolean isSlight(Expr expr) {
    return isAtom(expr) || (expr.type() == Primitive.INT && Effect.of(expr) == Effect.PURE);
  }

  /** Counts the nodes of an expression. */
  public static int size(Expr expr) {
    int size = 1;
    for (Expr operand : expr.operands()) {
      size += size(operand);
    }
    return size;
  }

  /** Counts the nodes on the longest path down an expression. */
  public static int depth(Expr expr) {
    int deepest = 0;
    for (Expr operand : expr.operands()) {
      deepest = Math.max(deepest, depth(operand));
    }
    return deepest + 1;
  }

  public static boolean mentions(Expr expr, Predicate<Variable> test) {
    return expr.contains(part -> part instanceof Expr.Local local && test.test(local.variable()));
  }

  /** Replaces variables; the function returns null for those that stay. */
  public static Expr substitute(Expr expr, Function<Variable, @Nullable Expr> replacement) {
    if (expr instanceof Expr.Local local) {
      return Objects.requireNonNullElse(replacement.apply(local.variable()), expr);
    }
    return expr.map(operand -> substitute(operand, replacement));
  }

  /** Returns whether two expressions are the same but for their places in the source. */
  public static boolean same(Expr a, Expr b) {
    return unplaced(a).equals(unplaced(b));
  }

  /** Returns an expression with no places in the source. */
  public static Expr unplaced(Expr expr) {
    return withoutPlace(expr.map(Exprs::unplaced));
  }

  /** Returns where an operation stands in the source, if it keeps that. */
  public static Place place(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.place();
    }
    return expr instanceof Expr.Call call
        ? call.place()
        : expr instanceof Expr.Member member ? member.place() : Place.NONE;
  }

  /** Returns an operation with no place in the source. Its operands keep theirs. */
  public static Expr withoutPlace(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return new Expr.Binary(
          binary.operator(), binary.left(), binary.right(), binary.type(), Place.NONE);
    }
    return expr instanceof Expr.Member member
        ? new Expr.Member(member.field(), member.operands(), Place.NONE)
        : expr;
  }

  /** Suggests a name for a variable that holds the expression. */
  public static String nameFor(Expr expr) {
    if (expr instanceof Expr.Local local) {
      return local.variable().name();
    }
    if (expr instanceof Expr.Member member) {
      String name = member.field().name();
      return name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name;
    }
    if (expr instanceof Expr.Element element) {
      boolean plain = element.index() instanceof Expr.Local;
      return nameFor(element.array())
          + (plain ? Variable.capitalized(nameFor(element.index())) : "At");
    }
    if (expr instanceof Expr.Call call) {
      String type = call.method().owner().simpleName();
      return call.method().isConstructor()
          ? type.substring(0, 1).toLowerCase(Locale.ROOT) + type.substring(1)
          : call.method().name();
    }
    if (expr instanceof Expr.Cast cast) {
      return nameFor(cast.operand());
    }
    if (expr instanceof Expr.Conditional) {
      return "chosen";
    }
    return expr.type() instanceof Type.Array
        ? "array"
        : expr.type() == Primitive.BOOLEAN ? "holds" : "t";
  }

  /** Returns the variables that an expression reads. */
  public static Set<Variable> variables(Expr expr) {
    return Stmts.mentions(List.of(new Stmt.Evaluate(expr))).keySet();
  }
}
