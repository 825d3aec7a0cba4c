package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Expr.Call.Kind;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.Block;
import org.eclipse.jdt.core.dom.CreationReference;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.ExpressionMethodReference;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.LambdaExpression;
import org.eclipse.jdt.core.dom.MethodReference;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.Name;
import org.eclipse.jdt.core.dom.SuperMethodReference;
import org.eclipse.jdt.core.dom.VariableDeclaration;
import org.jspecify.annotations.Nullable;

/** Turns a lambda or a method reference into a closure class, and its creation. */
final class Lambdas {
  private final Scope scope;
  private final Symbols symbols;

  Lambdas(Scope scope) {
    this.scope = scope;
    this.symbols = scope.symbols;
  }

  Expr create(Expression node) {
    ITypeBinding target = node.resolveTypeBinding();
    IMethodBinding functional = target.getFunctionalInterfaceMethod();
    if (functional == null) {
      throw scope.unit.unsupported(node, "the type of this lambda is not known");
    }
    Expression bound = boundReceiver(node);
    Captures captures = bound != null ? new Captures(null, List.of()) : Captures.of(node, scope);
    List<Expr> values =
        bound != null ? List.of(scope.nonNull(scope.lower(bound))) : captures.values(scope, node);
    List<Field> fields = new ArrayList<>();
    ClassType implemented = (ClassType) symbols.type(target);
    ClassType type =
        scope
            .program
            .closures()
            .declare(
                implemented.simpleName() + "Lambda",
                Closures.details(List.of(symbols.named("java.lang.Object"), implemented), fields));
    fields.addAll(
        bound != null
            ? List.of(Captures.field(type, "receiver", values.get(0).type(), new HashSet<>()))
            : captures.fields(type, symbols, Set.of()));

    // A raw interface has erased members; one that fixes its parent's type arguments does not.
    Method declared = symbols.method(functional);
    boolean raw = implemented.has(Trait.GENERIC);
    Method method =
        new Method(
            type,
            declared.name(),
            raw ? declared.parameters() : symbols.types(functional.getParameterTypes()),
            raw ? declared.result() : symbols.type(functional.getReturnType()),
            declared.thrown(),
            EnumSet.of(Trait.PUBLIC));
    Body constructor = Closures.constructor(type, fields);
    Body body = body(node, method, functional, captures, fields);
    scope.program.closures().define(new Closure(type, fields, List.of(constructor, body)), method);
    return new Expr.Cast(
        implemented,
        new Expr.Call(
            Kind.NEW, constructor.method(), values, type, scope.home, scope.unit.place(node)));
  }

  /**
   * Makes the lambda in a final field anew, if it is called here or takes or gives a number. The
   * one in the field could not be told from any other when it is called.
   */
  @Nullable Expr inField(IVariableBinding use, Supplier<@Nullable Expr> object, boolean called) {
    IVariableBinding field = use.getVariableDeclaration();
    IMethodBinding functional =
        field.getType().isInterface() && Modifier.isFinal(field.getModifiers())
            ? field.getType().getFunctionalInterfaceMethod()
            : null;
    boolean numeric =
        functional != null
            && Stream.concat(
                    Stream.of(functional.getParameterTypes()),
                    Stream.of(functional.getReturnType()))
                .map(type -> symbols.type(type).leaf())
                .anyMatch(
                    type -> type.isFloating() || Conversions.primitive(type) == Primitive.DOUBLE);
    Expression code =
        (numeric || (called && functional != null))
                && !symbols.classType(field.getType()).has(Trait.PRIVATE)
            ? symbols.initializer(field)
            : null;
    boolean lambda =
        code instanceof LambdaExpression
            || (code instanceof MethodReference && boundReceiver(code) == null);
    if (code == null || !lambda || !scope.program.closures().enter(code)) {
      return null;
    }
    try {
      Unit unit = Objects.requireNonNull(symbols.unit(field.getDeclaringClass()));
      unit.requireCompiles(code);
      Scope home =
          new Scope(
              scope.program, unit, symbols.classType(field.getDeclaringClass()), Primitive.VOID);
      Expr self = object.get();
      if (self != null) {
        home.setSelf(scope.conversions.exactly(self, home.home));
      }
      return new Lambdas(home).create(code);
    } finally {
      scope.program.closures().leave(code);
    }
  }

  private static @Nullable Expression boundReceiver(Expression node) {
    return node instanceof ExpressionMethodReference reference
            && !(reference.getExpression() instanceof Name name
                && name.resolveBinding() instanceof ITypeBinding)
        ? reference.getExpression()
        : null;
  }

  private Body body(
      Expression node,
      Method method,
      IMethodBinding functional,
      Captures captures,
      List<Field> fields) {
    Type result = symbols.type(functional.getReturnType());
    Scope inner = new Scope(scope.program, scope.unit, scope.home, result);
    Variable closure = Variable.named("lambda", method.owner());
    List<Variable> parameters = new ArrayList<>(List.of(closure));
    Supplier<Expr> first =
        () -> new Expr.Member(fields.get(0), List.of(closure.read()), Place.NONE);
    List<Stmt> statements =
        inner.out.collect(
            () -> {
              if (captures.outer() != null) {
                inner.setSelf(inner.out.temporary("outer", first.get()));
              }
              captures.restore(inner, closure.read(), fields);
              if (node instanceof LambdaExpression lambda) {
                declareParameters(lambda, method, inner, parameters);
                if (lambda.getBody() instanceof Block block) {
                  inner.statements.lowerInline(block);
                } else {
                  Expression value = (Expression) lambda.getBody();
                  inner.statements.withPatternVariables(() -> finish(inner, value));
                }
                return;
              }
              List<Supplier<Expr>> arguments =
                  new ArrayList<>(boundReceiver(node) == null ? List.of() : List.of(first));
              for (int i = 0; i < method.parameters().size(); i++) {
                Variable parameter =
                    Variable.named(
                        String.valueOf((char) ('a' + i % 26)), method.parameters().get(i));
                Type actual = symbols.type(functional.getParameterTypes()[i]);
                parameters.add(parameter);
                arguments.add(() -> Exprs.cast(actual, parameter.read()));
              }
              Expr value = refer((MethodReference) node, arguments, inner);
              inner.out.add(
                  result == Primitive.VOID
                      ? new Stmt.Evaluate(value)
                      : new Stmt.Return(inner.conversions.convert(value, result)));
            });
    return new Body(method, parameters, statements, scope.unit.place(node));
  }

  private static void finish(Scope inner, Expression value) {
    if (inner.result == Primitive.VOID) {
      inner.expressions.discard(value);
    } else {
      inner.out.add(new Stmt.Return(inner.lower(value, inner.result)));
    }
  }

  private static void declareParameters(
      LambdaExpression lambda, Method method, Scope inner, List<Variable> parameters) {
    List<VariableDeclaration> declarations =
        Nodes.list(lambda.parameters(), VariableDeclaration.class);
    for (int i = 0; i < declarations.size(); i++) {
      Variable variable = inner.declare(declarations.get(i).resolveBinding());
      Type erased = method.parameters().get(i);
      Variable parameter =
          variable.type().equals(erased)
              ? variable
              : Variable.named(variable.name() + "Object", erased);
      parameters.add(parameter);
      if (parameter != variable) {
        inner.out.add(new Stmt.Declare(variable, Exprs.cast(variable.type(), parameter.read())));
      }
    }
  }

  /** Returns the call that a method reference stands for. */
  private Expr refer(MethodReference node, List<Supplier<Expr>> arguments, Scope inner) {
    if (node instanceof CreationReference creation
        && symbols.type(creation.getType().resolveBinding()) instanceof Type.Array array) {
      return new Expr.NewArray(
          array, List.of(inner.conversions.convert(arguments.get(0).get(), Primitive.INT)));
    }
    IMethodBinding binding = node.resolveMethodBinding();
    if (binding == null
        && arguments.size() == 1
        && arguments.get(0).get().type() instanceof Type.Array) {
      binding =
          Objects.requireNonNull(symbols.binding(symbols.method("java.lang.Object", "clone")));
    }
    if (binding == null) {
      throw scope.unit.unsupported(node, "the target of this method reference is not known");
    }
    if (node instanceof CreationReference) {
      return inner.calls.construct(Kind.NEW, binding, null, arguments, node);
    }
    if (node instanceof SuperMethodReference reference) {
      return inner.calls.invoke(
          Kind.SPECIAL,
          binding,
          inner.expressions.self(reference.getQualifier(), node),
          arguments,
          node);
    }
    return Modifier.isStatic(binding.getModifiers())
        ? inner.calls.invoke(Kind.STATIC, binding, null, arguments, node)
        : inner.calls.invoke(
            Kind.VIRTUAL,
            binding,
            arguments.get(0).get(),
            arguments.subList(1, arguments.size()),
            node);
  }
}
