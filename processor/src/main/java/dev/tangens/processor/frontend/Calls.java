package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Expr.Call.Kind;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.Name;
import org.eclipse.jdt.core.dom.SuperMethodInvocation;
import org.jspecify.annotations.Nullable;

/** Lowers calls and the creation of objects. */
final class Calls {
  private final Scope scope;

  Calls(Scope scope) {
    this.scope = scope;
  }

  Expr invoke(MethodInvocation node) {
    Expr idiom = Truncation.lower(node, scope);
    idiom = idiom != null ? idiom : new Pipelines(scope).lower(node);
    if (idiom != null) {
      return idiom;
    }
    IMethodBinding binding = node.resolveMethodBinding();
    Expression qualifier = node.getExpression();
    List<Supplier<Expr>> arguments = arguments(node.arguments());
    if (Modifier.isStatic(binding.getModifiers())) {
      scope.expressions.discardQualifier(qualifier);
      return invoke(Kind.STATIC, binding, null, arguments, node);
    }
    Method method = scope.symbols.method(binding);
    Expr receiver =
        qualifier == null
            ? scope.instanceFor(method.owner(), method.traits(), node)
            : narrowed(qualifier);
    return invoke(Kind.VIRTUAL, binding, receiver, arguments, node);
  }

  /** Lowers a receiver. A constant that is initialised with {@code new} is of that very class. */
  private Expr narrowed(Expression qualifier) {
    Expr receiver = scope.lower(qualifier);
    boolean constant =
        receiver instanceof Expr.Member member
            && member.operands().isEmpty()
            && member.field().has(Trait.FINAL);
    if (constant
        && qualifier instanceof Name name
        && scope.symbols.initializer(
                ((IVariableBinding) name.resolveBinding()).getVariableDeclaration())
            instanceof ClassInstanceCreation creation
        && creation.resolveTypeBinding() != null
        && scope.type(creation) instanceof ClassType exact
        && exact.has(Trait.SOURCE)) {
      return Exprs.cast(exact, receiver);
    }
    return receiver;
  }

  Expr invoke(SuperMethodInvocation node) {
    IMethodBinding binding = node.resolveMethodBinding();
    if (Modifier.isStatic(binding.getModifiers())) {
      return invoke(Kind.STATIC, binding, null, arguments(node.arguments()), node);
    }
    Expr receiver = scope.expressions.self(node.getQualifier(), node);
    return invoke(Kind.SPECIAL, binding, receiver, arguments(node.arguments()), node);
  }

  /** Lowers a call whose receiver, if it has one, is already evaluated. */
  Expr invoke(
      Kind kind,
      IMethodBinding binding,
      @Nullable Expr receiver,
      List<Supplier<Expr>> arguments,
      ASTNode node) {
    Method method = scope.symbols.method(binding);
    Place place = scope.unit.place(node);
    if (receiver != null
        && receiver.type() instanceof Type.Array
        && method.name().equals("clone")) {
      return new Expr.Call(kind, method, List.of(receiver), receiver.type(), scope.home, place);
    }
    List<Supplier<Expr>> operands = new ArrayList<>();
    if (receiver != null) {
      operands.add(() -> Exprs.cast(method.owner(), receiver));
    }
    operands.addAll(bind(binding, arguments, node));
    List<Expr> values = scope.out.inOrder(operands);
    if (kind == Kind.VIRTUAL
        && method.owner().is("java.lang.Number")
        && method.result().isFloating()) {
      return unbox(method, scope.out.pin(values.get(0)), place);
    }
    Field component = kind == Kind.VIRTUAL ? component(method) : null;
    ClassType caller =
        kind == Kind.SPECIAL ? (ClassType) Objects.requireNonNull(receiver).type() : scope.home;
    Expr call =
        component != null
            ? new Expr.Member(component, values, place)
            : new Expr.Call(kind, method, values, method.result(), caller, place);
    if (method.result() != Primitive.VOID
        && (method.has(Trait.INACTIVE) || method.is("dev.tangens.runtime.Tangens", "detach"))) {
      call = new Expr.Modelled(call, Exprs.NULL);
    }
    return method.result().isReference()
        ? scope.conversions.convert(call, scope.symbols.type(binding.getReturnType()))
        : call;
  }

  /** Tells the numbers that can carry a derivative from the others. */
  private Expr unbox(Method method, Expr number, Place place) {
    Expr result =
        new Expr.Call(Kind.VIRTUAL, method, List.of(number), method.result(), scope.home, place);
    for (String name : List.of("java.lang.Float", "java.lang.Double")) {
      ClassType box = scope.symbols.named(name);
      if (box.isSubtypeOf(number.type())) {
        Expr value =
            scope.call(scope.symbols.method(name, method.name()), new Expr.Cast(box, number));
        result =
            new Expr.Conditional(new Expr.InstanceOf(number, box), value, result, method.result());
      }
    }
    return result;
  }

  /** Returns the field that this method does nothing but return. */
  private static @Nullable Field component(Method method) {
    boolean hasAccessors = method.owner().has(Trait.RECORD) || LibraryModels.isPair(method.owner());
    if (!hasAccessors || !method.parameters().isEmpty()) {
      return null;
    }
    return method.owner().fields().stream()
        .filter(field -> field.name().equals(method.name()) && field.has(Trait.COMPONENT))
        .findFirst()
        .orElse(null);
  }

  Expr create(ClassInstanceCreation node) {
    IMethodBinding binding = node.resolveConstructorBinding();
    Expr outer =
        node.getExpression() == null ? null : scope.nonNull(scope.lower(node.getExpression()));
    return construct(Kind.NEW, binding, outer, arguments(node.arguments()), node);
  }

  /** Lowers {@code new}, or one constructor's call of another. */
  Expr construct(
      Kind kind,
      IMethodBinding binding,
      @Nullable Expr outer,
      List<Supplier<Expr>> arguments,
      ASTNode node) {
    ITypeBinding created = binding.getDeclaringClass();
    LocalClasses.Local local = scope.program.localClasses().define(created, scope);
    Method method = local == null ? scope.symbols.method(binding) : local.constructor(binding);
    List<Supplier<Expr>> operands = new ArrayList<>();
    if (kind == Kind.SPECIAL) {
      operands.add(() -> Objects.requireNonNull(scope.self()));
    }
    if (local != null) {
      local.captures().values(scope, node).forEach(value -> operands.add(() -> value));
    } else if (Symbols.isInner(created)) {
      Type enclosing = method.parameters().get(0);
      operands.add(
          () -> outer != null ? outer : scope.instance(type -> type.isSubtypeOf(enclosing), node));
    }
    operands.addAll(bind(binding, arguments, node));
    Type type = kind == Kind.NEW ? method.owner() : Primitive.VOID;
    return new Expr.Call(
        kind, method, scope.out.inOrder(operands), type, scope.home, scope.unit.place(node));
  }

  /** Lowers the arguments of a call, as its parameters take them. */
  List<Expr> evaluated(MethodInvocation node) {
    return scope.out.inOrder(bind(node.resolveMethodBinding(), arguments(node.arguments()), node));
  }

  List<Supplier<Expr>> arguments(List<?> nodes) {
    return Nodes.list(nodes, Expression.class).stream()
        .<Supplier<Expr>>map(node -> () -> scope.lower(node))
        .toList();
  }

  /** Converts arguments to the types of the parameters, packing those of a variable arity. */
  private List<Supplier<Expr>> bind(
      IMethodBinding binding, List<Supplier<Expr>> arguments, ASTNode node) {
    List<Type> types = scope.symbols.types(binding.getParameterTypes());
    int fixed = binding.isVarargs() ? types.size() - 1 : types.size();
    if (arguments.size() < fixed || (!binding.isVarargs() && arguments.size() > fixed)) {
      throw scope.unit.unsupported(node, "its arguments do not match the method's parameters");
    }
    List<Supplier<Expr>> bound = new ArrayList<>();
    for (int i = 0; i < fixed; i++) {
      bound.add(converted(arguments.get(i), types.get(i)));
    }
    if (binding.isVarargs()) {
      bound.add(
          () -> pack(arguments.subList(fixed, arguments.size()), (Type.Array) types.get(fixed)));
    }
    return bound;
  }

  private Expr pack(List<Supplier<Expr>> arguments, Type.Array type) {
    if (arguments.size() == 1) {
      Expr only = arguments.get(0).get();
      return only.type().isSubtypeOf(type)
          ? only
          : new Expr.ArrayOf(type, List.of(scope.conversions.convert(only, type.component())));
    }
    return new Expr.ArrayOf(
        type,
        scope.out.inOrder(
            arguments.stream().map(each -> converted(each, type.component())).toList()));
  }

  private Supplier<Expr> converted(Supplier<Expr> argument, Type type) {
    return () -> scope.conversions.convert(argument.get(), type);
  }
}
