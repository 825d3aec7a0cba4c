package dev.tangens.processor.ir;

import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression. It assigns nothing, and evaluates its operands from left to right.
 *
 * <p>One of type {@link Type.Special#DERIVATIVE} is a linear form: zero, a place, or a sum,
 * difference, negation or multiple of such, with the coefficient on the left.
 */
public sealed interface Expr {
  Type type();

  /** Returns the direct subexpressions, in the order of evaluation. */
  default List<Expr> operands() {
    return List.of();
  }

  /** Returns the same operation on other operands. */
  default Expr with(List<Expr> operands) {
    return this;
  }

  /** Returns the same operation with a function applied to each operand in turn. */
  default Expr map(UnaryOperator<Expr> function) {
    List<Expr> mapped = new ArrayList<>();
    for (Expr operand : operands()) {
      mapped.add(function.apply(operand));
    }
    return with(mapped);
  }

  /** Returns whether this expression applies an operator. */
  default boolean is(Operator operator) {
    return this instanceof Binary binary
        ? binary.operator == operator
        : this instanceof Unary unary && unary.operator == operator;
  }

  /** Returns whether this expression applies an operation. */
  default boolean is(Op op) {
    return this instanceof Apply apply && apply.op.equals(op);
  }

  /** Visits this expression and all below it. */
  default void walk(Consumer<Expr> visitor) {
    visitor.accept(this);
    for (Expr operand : operands()) {
      operand.walk(visitor);
    }
  }

  /** Returns whether this expression or one below it passes the test. */
  default boolean contains(Predicate<Expr> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expr operand : operands()) {
      if (operand.contains(test)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A constant. The value of a class literal is a type, and that of an enum's case label a name.
   */
  record Literal(Type type, @Nullable Object value) implements Expr {}

  /** Where a field's derivative or shadow stands among those of its kind. */
  record FieldIndex(Field field, int index) implements Expr {
    @Override
    public Type type() {
      return Primitive.INT;
    }
  }

  /** A variable. */
  record Local(Variable variable) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /** A prefix operator on an operand that is already promoted. */
  record Unary(Operator operator, Expr operand) implements Expr {
    @Override
    public Type type() {
      return operand.type();
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Unary(operator, operands.get(0));
    }
  }

  /** An infix operator on operands that are already promoted. */
  record Binary(Operator operator, Expr left, Expr right, Type type, Place place) implements Expr {
    public boolean shortCircuits() {
      return operator.shortCircuits();
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Binary(operator, operands.get(0), operands.get(1), type, place);
    }
  }

  /** The {@code ?:} operator. */
  record Conditional(Expr test, Expr then, Expr otherwise, Type type) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(test, then, otherwise);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Conditional(operands.get(0), operands.get(1), operands.get(2), type);
    }
  }

  /**
   * A number that is computed one way, and has the derivative of another expression; with {@code
   * null} as its model, any value that has none.
   */
  record Modelled(Expr value, Expr model) implements Expr {
    /**
     * Returns a value that is constant to this derivative, but not to one that is taken of this.
     */
    public static Modelled held(Expr value) {
      return new Modelled(value, Exprs.FALSE);
    }

    public boolean isHeld() {
      return model.equals(Exprs.FALSE);
    }

    @Override
    public Type type() {
      return value.type();
    }

    @Override
    public List<Expr> operands() {
      return List.of(value, model);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Modelled(operands.get(0), operands.get(1));
    }
  }

  /** A conversion between primitives, or a cast between references. */
  record Cast(Type type, Expr operand) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Cast(type, operands.get(0));
    }
  }

  /** A type test. */
  record InstanceOf(Expr operand, Type tested) implements Expr {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }

    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new InstanceOf(operands.get(0), tested);
    }
  }

  /** An array element. */
  record Element(Expr array, Expr index) implements Expr {
    @Override
    public Type type() {
      return ((Type.Array) array.type()).component();
    }

    @Override
    public List<Expr> operands() {
      return List.of(array, index);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Element(operands.get(0), operands.get(1));
    }
  }

  /** An array's length. */
  record Length(Expr array) implements Expr {
    @Override
    public Type type() {
      return Primitive.INT;
    }

    @Override
    public List<Expr> operands() {
      return List.of(array);
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Length(operands.get(0));
    }
  }

  /** A field. Its one operand, unless it is static, is the object. */
  record Member(Field field, List<Expr> operands, Place place) implements Expr {
    @Override
    public Type type() {
      return field.type();
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Member(field, operands, place);
    }
  }

  /**
   * A call. The receiver, if there is one, is the first operand.
   *
   * @param caller the class whose code makes the call, which decides what it may reach
   */
  record Call(
      Kind kind, Method method, List<Expr> operands, Type type, ClassType caller, Place place)
      implements Expr {
    /** How the callee is chosen. */
    public enum Kind {
      STATIC,
      VIRTUAL,
      /** Exactly this method: a {@code super} call, or one constructor calling another. */
      SPECIAL,
      /** A new object; the receiver is implied. */
      NEW;

      /** Returns how a method is ordinarily called. */
      public static Kind of(Method method) {
        return method.isConstructor() ? NEW : method.has(Trait.STATIC) ? STATIC : VIRTUAL;
      }
    }

    public boolean hasReceiver() {
      return kind == Kind.VIRTUAL || kind == Kind.SPECIAL;
    }

    /** Returns the operands that follow the receiver. */
    public List<Expr> arguments() {
      return operands.subList(hasReceiver() ? 1 : 0, operands.size());
    }

    @Override
    public Expr with(List<Expr> operands) {
      return new Call(kind, method, operands, type, caller, place);
    }
  }

  /** A new array whose leading dimensions are the operands. */
  record NewArray(Type.Array type, List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new NewArray(type, operands);
    }
  }

  /** A new array whose elements are the operands. */
  record ArrayOf(Type.Array type, List<Expr> operands) implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new ArrayOf(type, operands);
    }
  }

  /** Whether assertions are enabled for a class. */
  record AssertionsEnabled(ClassType owner) implements Expr {
    @Override
    public Type type() {
      return Primitive.BOOLEAN;
    }
  }

  /** An operation that only derivative code has. */
  record Apply(Op op, List<Expr> operands, Type type) implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new Apply(op, operands, type);
    }
  }

  /**
   * A call of a helper's twin. It is always the whole expression of a statement.
   *
   * @param into the variable that receives the derivative of a scalar result
   * @param writes whether it may change derivatives that the caller can see
   */
  record TwinCall(
      String name, List<Expr> operands, Type type, @Nullable Variable into, boolean writes)
      implements Expr {
    @Override
    public Expr with(List<Expr> operands) {
      return new TwinCall(name, operands, type, into, writes);
    }
  }
}
