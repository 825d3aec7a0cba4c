package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.ArrayAccess;
import org.eclipse.jdt.core.dom.ArrayCreation;
import org.eclipse.jdt.core.dom.ArrayInitializer;
import org.eclipse.jdt.core.dom.Assignment;
import org.eclipse.jdt.core.dom.BooleanLiteral;
import org.eclipse.jdt.core.dom.CastExpression;
import org.eclipse.jdt.core.dom.CharacterLiteral;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.ConditionalExpression;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.FieldAccess;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.InstanceofExpression;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.Name;
import org.eclipse.jdt.core.dom.NumberLiteral;
import org.eclipse.jdt.core.dom.PatternInstanceofExpression;
import org.eclipse.jdt.core.dom.QualifiedName;
import org.eclipse.jdt.core.dom.StringLiteral;
import org.eclipse.jdt.core.dom.SuperFieldAccess;
import org.eclipse.jdt.core.dom.SuperMethodInvocation;
import org.eclipse.jdt.core.dom.SwitchExpression;
import org.eclipse.jdt.core.dom.TextBlock;
import org.eclipse.jdt.core.dom.ThisExpression;
import org.eclipse.jdt.core.dom.TypeLiteral;
import org.jspecify.annotations.Nullable;

/** Lowers expressions. Whatever assigns becomes a statement before the expression that is left. */
final class Expressions {
  private static final int LONGEST = 160;
  private static final int DEEPEST = 32;
  private static final int MOST_ELEMENTS = 64;

  private final Scope scope;

  Expressions(Scope scope) {
    this.scope = scope;
  }

  Expr lower(Expression expression) {
    return bounded(dispatch(Nodes.unwrap(expression)));
  }

  /**
   * Names a value whose formula has grown long. Its derivative is several times longer and deeper
   * still, and javac recurses on a small stack.
   */
  Expr bounded(Expr value) {
    if (!(value.type() instanceof Primitive)
        || value.type() == Primitive.VOID
        || (Exprs.size(value) <= LONGEST && Exprs.depth(value) <= DEEPEST)) {
      return value;
    }
    Variable part = Variable.named("part", value.type());
    scope.out.add(new Stmt.Declare(part, value));
    return part.read();
  }

  private Expr dispatch(Expression node) {
    return switch (node.getNodeType()) {
      case ASTNode.NUMBER_LITERAL -> number((NumberLiteral) node);
      case ASTNode.BOOLEAN_LITERAL ->
          ((BooleanLiteral) node).booleanValue() ? Exprs.TRUE : Exprs.FALSE;
      // JDT has no bindings for the literals that start a concatenation.
      case ASTNode.CHARACTER_LITERAL ->
          Exprs.literal(Primitive.CHAR, constant(node, ((CharacterLiteral) node)::charValue));
      case ASTNode.STRING_LITERAL -> text(constant(node, ((StringLiteral) node)::getLiteralValue));
      case ASTNode.TEXT_BLOCK -> text(constant(node, ((TextBlock) node)::getLiteralValue));
      case ASTNode.NULL_LITERAL -> Exprs.NULL;
      case ASTNode.TYPE_LITERAL ->
          Exprs.literal(
              scope.type(node),
              scope.symbols.type(((TypeLiteral) node).getType().resolveBinding()));
      case ASTNode.SIMPLE_NAME,
          ASTNode.QUALIFIED_NAME,
          ASTNode.FIELD_ACCESS,
          ASTNode.SUPER_FIELD_ACCESS,
          ASTNode.ARRAY_ACCESS ->
          Exprs.cast(scope.type(node), place(node));
      case ASTNode.THIS_EXPRESSION -> self(((ThisExpression) node).getQualifier(), node);
      case ASTNode.CAST_EXPRESSION ->
          scope.conversions.exactly(
              lower(((CastExpression) node).getExpression()), scope.type(node));
      case ASTNode.ASSIGNMENT,
          ASTNode.PREFIX_EXPRESSION,
          ASTNode.POSTFIX_EXPRESSION,
          ASTNode.INFIX_EXPRESSION ->
          scope.operators.lower(node);
      case ASTNode.CONDITIONAL_EXPRESSION -> conditional((ConditionalExpression) node);
      case ASTNode.INSTANCEOF_EXPRESSION -> {
        InstanceofExpression test = (InstanceofExpression) node;
        Type tested = scope.symbols.type(test.getRightOperand().resolveBinding());
        yield new Expr.InstanceOf(lower(test.getLeftOperand()), tested);
      }
      case ASTNode.PATTERN_INSTANCEOF_EXPRESSION ->
          scope.switches.test((PatternInstanceofExpression) node);
      case ASTNode.SWITCH_EXPRESSION -> scope.switches.value((SwitchExpression) node);
      case ASTNode.ARRAY_CREATION -> array((ArrayCreation) node);
      case ASTNode.ARRAY_INITIALIZER ->
          arrayOf(
              (Type.Array) scope.type(node),
              Nodes.list(((ArrayInitializer) node).expressions(), Expression.class));
      case ASTNode.METHOD_INVOCATION -> scope.calls.invoke((MethodInvocation) node);
      case ASTNode.SUPER_METHOD_INVOCATION -> scope.calls.invoke((SuperMethodInvocation) node);
      case ASTNode.CLASS_INSTANCE_CREATION -> scope.calls.create((ClassInstanceCreation) node);
      case ASTNode.LAMBDA_EXPRESSION,
          ASTNode.EXPRESSION_METHOD_REFERENCE,
          ASTNode.TYPE_METHOD_REFERENCE,
          ASTNode.SUPER_METHOD_REFERENCE,
          ASTNode.CREATION_REFERENCE ->
          new Lambdas(scope).create(node);
      default -> throw scope.unit.unsupported(node, "this kind of expression is not known");
    };
  }

  /** Lowers an expression whose value is not used. */
  void discard(Expression expression) {
    if (!scope.operators.update(Nodes.unwrap(expression))) {
      Expr value = lower(expression);
      scope.out.discard(value instanceof Expr.Cast cast ? cast.operand() : value);
    }
  }

  private static Object constant(Expression literal, Supplier<Object> spelt) {
    return Objects.requireNonNullElseGet(literal.resolveConstantExpressionValue(), spelt);
  }

  private Expr text(Object value) {
    return Exprs.literal(scope.symbols.named("java.lang.String"), value);
  }

  private Expr number(NumberLiteral node) {
    return Exprs.literal(scope.type(node), node.resolveConstantExpressionValue());
  }

  /** Returns {@code this}, or {@code Outer.this}. */
  Expr self(@Nullable Name qualifier, ASTNode use) {
    ITypeBinding named = qualifier == null ? null : qualifier.resolveTypeBinding();
    if (named == null || (named.isInterface() && !(use instanceof ThisExpression))) {
      return scope.instance(type -> true, use);
    }
    return scope.instance(scope.symbols.type(named)::equals, use);
  }

  /** Lowers a variable, a field or an element, with the type that it is declared with. */
  Expr place(Expression expression) {
    Expression node = Nodes.unwrap(expression);
    if (node instanceof ArrayAccess access) {
      List<Expr> parts =
          scope.out.inOrder(
              List.of(
                  () -> lower(access.getArray()),
                  () -> scope.lower(access.getIndex(), Primitive.INT)));
      return new Expr.Element(parts.get(0), parts.get(1));
    }
    if (node instanceof FieldAccess access) {
      return member(access.resolveFieldBinding(), access.getExpression(), node);
    }
    if (node instanceof SuperFieldAccess access) {
      Field field = scope.symbols.field(access.resolveFieldBinding());
      List<Expr> object =
          field.has(Trait.STATIC) ? List.of() : List.of(self(access.getQualifier(), node));
      return new Expr.Member(field, object, scope.unit.place(node));
    }
    IVariableBinding binding = (IVariableBinding) ((Name) node).resolveBinding();
    if (!binding.isField()) {
      return scope.variable(binding, node);
    }
    return member(binding, node instanceof QualifiedName name ? name.getQualifier() : null, node);
  }

  private Expr member(IVariableBinding binding, @Nullable Expression qualifier, ASTNode node) {
    if (binding.getDeclaringClass() == null) {
      return new Expr.Length(lower(Objects.requireNonNull(qualifier)));
    }
    Field field = scope.symbols.field(binding);
    if (field.has(Trait.STATIC)) {
      discardQualifier(qualifier);
      Expr function = new Lambdas(scope).inField(binding, () -> null, isReceiver(node));
      return function != null
          ? function
          : new Expr.Member(field, List.of(), scope.unit.place(node));
    }
    if (field.constant() != null) {
      if (qualifier != null && !(qualifier instanceof ThisExpression)) {
        scope.nonNull(lower(qualifier));
      }
      return Exprs.literal(field.type(), field.constant());
    }
    Expr object =
        qualifier == null
            ? scope.instanceFor(field.owner(), field.traits(), node)
            : scope.lower(qualifier, field.owner());
    boolean written = node.getLocationInParent() == Assignment.LEFT_HAND_SIDE_PROPERTY;
    Expr function =
        written
            ? null
            : new Lambdas(scope).inField(binding, () -> scope.nonNull(object), isReceiver(node));
    return function != null
        ? function
        : new Expr.Member(field, List.of(object), scope.unit.place(node));
  }

  private static boolean isReceiver(ASTNode node) {
    return node.getLocationInParent() == MethodInvocation.EXPRESSION_PROPERTY;
  }

  /** Evaluates what stands before a static member, unless that is a class's name. */
  void discardQualifier(@Nullable Expression qualifier) {
    if (qualifier != null && !(qualifier instanceof Name)) {
      scope.out.discard(lower(qualifier));
    }
  }

  /** Returns the type of a choice. Java gives it that of its target, which may be just Object. */
  Type choiceType(Expression choice, List<Expression> arms) {
    Type declared = scope.type(choice);
    Set<Type> types = new HashSet<>();
    for (Expression arm : arms) {
      Expression inner = Nodes.unwrap(arm);
      types.add(
          inner instanceof ConditionalExpression nested
              ? choiceType(nested, List.of(nested.getThenExpression(), nested.getElseExpression()))
              : inner instanceof SwitchExpression nested
                  ? choiceType(nested, Switches.results(nested))
                  : scope.type(inner));
    }
    types.remove(Special.NULL);
    return types.size() == 1 && types.iterator().next() instanceof Type.Array array
        ? array
        : declared;
  }

  private Expr conditional(ConditionalExpression node) {
    Type type = choiceType(node, List.of(node.getThenExpression(), node.getElseExpression()));
    Expr test = scope.lower(node.getExpression(), Primitive.BOOLEAN);
    Builder.Piece then = scope.out.piece(() -> scope.lower(node.getThenExpression(), type));
    Builder.Piece otherwise = scope.out.piece(() -> scope.lower(node.getElseExpression(), type));
    if (then.before().isEmpty() && otherwise.before().isEmpty()) {
      return new Expr.Conditional(test, then.value(), otherwise.value(), type);
    }
    Expr chosen = scope.out.mutable("chosen", type);
    Function<Expr, Stmt> store = value -> new Stmt.Assign(chosen, value);
    scope.out.add(new Stmt.If(test, then.then(store), otherwise.then(store)));
    return chosen;
  }

  private Expr array(ArrayCreation node) {
    Type.Array type = (Type.Array) scope.type(node);
    if (node.getInitializer() != null) {
      return arrayOf(type, Nodes.list(node.getInitializer().expressions(), Expression.class));
    }
    return new Expr.NewArray(
        type, all(Nodes.list(node.dimensions(), Expression.class), Primitive.INT));
  }

  Expr arrayOf(Type.Array type, List<Expression> elements) {
    if (elements.size() <= MOST_ELEMENTS
        || elements.stream().allMatch(each -> each.resolveConstantExpressionValue() != null)) {
      return new Expr.ArrayOf(type, all(elements, type.component()));
    }
    // One statement for each element, so that a twin can be split between them.
    Variable array = Variable.named("array", type);
    scope.out.add(
        new Stmt.Declare(array, new Expr.NewArray(type, List.of(Exprs.integer(elements.size())))));
    for (int i = 0; i < elements.size(); i++) {
      Expr element = scope.lower(elements.get(i), type.component());
      scope.out.assign(new Expr.Element(array.read(), Exprs.integer(i)), element);
    }
    return array.read();
  }

  private List<Expr> all(List<Expression> nodes, Type type) {
    return scope.out.inOrder(
        nodes.stream().<Supplier<Expr>>map(node -> () -> scope.lower(node, type)).toList());
  }
}
