package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.Assignment;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.InfixExpression;
import org.eclipse.jdt.core.dom.PostfixExpression;
import org.eclipse.jdt.core.dom.PrefixExpression;

/** Lowers operators, those that assign among them. */
final class Operators {
  private final Scope scope;

  Operators(Scope scope) {
    this.scope = scope;
  }

  Expr lower(Expression node) {
    if (node instanceof InfixExpression infix) {
      return infix(infix);
    }
    if (node instanceof PrefixExpression prefix && !steps(prefix)) {
      Expr operand = scope.lower(prefix.getOperand(), scope.type(node));
      return prefix.getOperator() == PrefixExpression.Operator.PLUS
          ? operand
          : parse(prefix.getOperator().toString(), true).of(operand);
    }
    return Exprs.cast(scope.type(node), assign(node, true));
  }

  /** Lowers an assignment or an increment whose value is not used; returns whether it was one. */
  boolean update(Expression node) {
    boolean assigns =
        node instanceof Assignment
            || node instanceof PostfixExpression
            || (node instanceof PrefixExpression prefix && steps(prefix));
    if (assigns) {
      assign(node, false);
    }
    return assigns;
  }

  private static Operator parse(String token, boolean unary) {
    return Stream.of(Operator.values())
        .filter(each -> each.isUnary() == unary && each.toString().equals(token))
        .findFirst()
        .orElseThrow();
  }

  private static boolean steps(PrefixExpression node) {
    return node.getOperator().toString().length() == 2;
  }

  private Expr assign(Expression node, boolean used) {
    Supplier<Expr> one = () -> Exprs.integer(1);
    if (node instanceof PrefixExpression prefix) {
      return modify(
          prefix.getOperand(), prefix.getOperator().toString().substring(1), one, used, false);
    }
    if (node instanceof PostfixExpression postfix) {
      return modify(
          postfix.getOperand(), postfix.getOperator().toString().substring(1), one, used, true);
    }
    Assignment assignment = (Assignment) node;
    String operator = assignment.getOperator().toString();
    Expression left = assignment.getLeftHandSide();
    Expression right = assignment.getRightHandSide();
    if (!operator.equals("=")) {
      return modify(
          left,
          operator.substring(0, operator.length() - 1),
          () -> scope.lower(right),
          used,
          false);
    }
    Expr place = scope.expressions.place(left);
    return store(place, () -> scope.lower(right, scope.type(left)), used);
  }

  private Expr modify(
      Expression left, String operator, Supplier<Expr> right, boolean used, boolean old) {
    Type type = scope.type(left);
    Expr place = scope.expressions.place(left).map(scope.out::pin);
    Expr before = old && used ? scope.out.freeze(Exprs.cast(type, place)) : Exprs.cast(type, place);
    Supplier<Expr> value =
        () -> {
          List<Expr> parts = scope.out.inOrder(List.of(() -> before, right));
          Expr result =
              binary(
                  parse(operator, false),
                  parts.get(0),
                  parts.get(1),
                  scope.unit.place(left.getParent()));
          return scope.conversions.convert(result, type);
        };
    Expr after = store(place, value, used && !old);
    return old ? before : after;
  }

  private Expr store(Expr place, Supplier<Expr> value, boolean used) {
    List<Supplier<Expr>> steps = new ArrayList<>();
    place.operands().forEach(operand -> steps.add(() -> operand));
    boolean local = place instanceof Expr.Local;
    steps.add(used && !local ? () -> scope.out.freeze(value.get()) : value);
    List<Expr> parts = scope.out.inOrder(steps);
    Expr stored = parts.get(parts.size() - 1);
    scope.out.assign(place.with(List.copyOf(parts.subList(0, parts.size() - 1))), stored);
    return local ? place : stored;
  }

  private Expr infix(InfixExpression node) {
    Object constant = node.resolveConstantExpressionValue();
    if (constant instanceof String) {
      return Exprs.literal(scope.type(node), constant);
    }
    Operator operator = parse(node.getOperator().toString(), false);
    Place place = scope.unit.place(node);
    List<Expression> rights = new ArrayList<>(List.of(node.getRightOperand()));
    rights.addAll(Nodes.list(node.extendedOperands(), Expression.class));
    Expr result = scope.lower(node.getLeftOperand());
    for (Expression right : rights) {
      Expr left = result;
      if (operator.shortCircuits()) {
        result = shortCircuit(operator, scope.conversions.convert(left, Primitive.BOOLEAN), right);
      } else {
        List<Expr> parts = scope.out.inOrder(List.of(() -> left, () -> scope.lower(right)));
        result = binary(operator, parts.get(0), parts.get(1), place);
      }
      result = scope.expressions.bounded(result);
    }
    return result;
  }

  private Expr shortCircuit(Operator operator, Expr left, Expression node) {
    Builder.Piece right = scope.out.piece(() -> scope.lower(node, Primitive.BOOLEAN));
    if (right.before().isEmpty()) {
      return operator.of(left, right.value());
    }
    Variable holds = Variable.named("holds", Primitive.BOOLEAN);
    scope.out.add(new Stmt.Declare(holds, left));
    Expr test = operator == Operator.AND ? holds.read() : Exprs.not(holds.read());
    scope.out.add(
        new Stmt.If(test, right.then(value -> new Stmt.Assign(holds.read(), value)), List.of()));
    return holds.read();
  }

  private Expr binary(Operator operator, Expr left, Expr right, Place place) {

    boolean numbers =
        Conversions.primitive(left.type()) != null && Conversions.primitive(right.type()) != null;
    if (operator == Operator.ADD && !numbers) {
      Type string = scope.symbols.named("java.lang.String");
      Expr first =
          left.type().equals(string) || right.type().equals(string)
              ? left
              : Exprs.cast(string, left);
      return new Expr.Binary(operator, first, right, string, place);
    }
    if (operator.equates() && left.type().isReference() && right.type().isReference()) {
      return new Expr.Binary(operator, left, right, Primitive.BOOLEAN, place);
    }
    boolean shift = operator.shifts();
    Type a = Conversions.primitive(left.type()) == null ? right.type() : left.type();
    Type b = Conversions.primitive(right.type()) == null ? a : right.type();
    Type type = Conversions.promoted(a, shift ? a : b);
    return new Expr.Binary(
        operator,
        scope.conversions.convert(left, type),
        scope.conversions.convert(right, shift ? Conversions.promoted(b, b) : type),
        operator.isTest() ? Primitive.BOOLEAN : type,
        place);
  }
}
