package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Expr.Call.Kind;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.BodyDeclaration;
import org.eclipse.jdt.core.dom.ConstructorInvocation;
import org.eclipse.jdt.core.dom.FieldDeclaration;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.Initializer;
import org.eclipse.jdt.core.dom.MethodDeclaration;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.SimpleName;
import org.eclipse.jdt.core.dom.SingleVariableDeclaration;
import org.eclipse.jdt.core.dom.Statement;
import org.eclipse.jdt.core.dom.SuperConstructorInvocation;
import org.eclipse.jdt.core.dom.VariableDeclarationFragment;
import org.jspecify.annotations.Nullable;

/** Lowers one method or constructor, with all that Java leaves implicit in it. */
final class Bodies {
  private final Scope scope;
  private final IMethodBinding binding;
  private final ITypeBinding owner;
  private final LocalClasses.@Nullable Local local;
  private final Method method;
  private final @Nullable MethodDeclaration node;
  private final List<Variable> parameters = new ArrayList<>();
  private final List<Variable> declared = new ArrayList<>();

  Bodies(SourceProgram program, Unit unit, IMethodBinding binding) {
    ClassType home = program.symbols().classType(binding.getDeclaringClass());
    this.binding = binding;
    this.owner = binding.getDeclaringClass();
    this.local = program.localClasses().of(home);
    this.method =
        local != null && binding.isConstructor()
            ? local.constructor(binding)
            : program.symbols().method(binding);
    this.scope = new Scope(program, unit, home, method.result());
    this.node =
        unit.tree().findDeclaringNode(binding) instanceof MethodDeclaration source ? source : null;
  }

  /** Returns the body, or null if the method has none. */
  @Nullable Body lower() {
    Field component =
        owner.isRecord() && node == null && method.parameters().isEmpty()
            ? method.owner().fields().stream()
                .filter(field -> field.name().equals(method.name()))
                .findFirst()
                .orElse(null)
            : null;
    if (!method.isConstructor() && component == null && (node == null || node.getBody() == null)) {
      return null;
    }
    if (node != null) {
      scope.unit.requireCompiles(node);
    }
    if (!method.has(Trait.STATIC)) {
      parameters.add(Variable.named("self", method.owner()));
      scope.setSelf(parameters.get(0).read());
    }
    List<Stmt> statements =
        scope.out.collect(
            () -> {
              if (component != null) {
                scope.out.add(
                    new Stmt.Return(new Expr.Member(component, List.of(self()), Place.NONE)));
              } else if (method.isConstructor()) {
                constructor();
              } else {
                method(Objects.requireNonNull(node));
              }
            });
    if (node != null) {
      statements.replaceAll(statement -> LombokBodies.withoutShortcut(node, statement));
      statements.addAll(0, LombokBodies.prologue(scope, node, declared));
    }
    return new Body(
        method,
        parameters,
        statements,
        node == null ? Place.NONE : scope.unit.place(node.getName()));
  }

  private Expr self() {
    return parameters.get(0).read();
  }

  private void declareParameters() {
    List<Type> types = scope.symbols.types(binding.getParameterTypes());
    if (node != null && !node.isCompactConstructor()) {
      Nodes.list(node.parameters(), SingleVariableDeclaration.class)
          .forEach(each -> declared.add(scope.declare(each.resolveBinding())));
    } else {
      for (int i = 0; i < types.size(); i++) {
        String name = owner.isRecord() ? method.owner().fields().get(i).name() : "argument";
        declared.add(new Variable(name, types.get(i), Variable.Origin.USER));
      }
    }
    parameters.addAll(declared);
  }

  private void method(MethodDeclaration source) {
    if (local != null && !method.has(Trait.STATIC)) {
      local.captures().restore(scope, self(), local.fields());
    }
    declareParameters();
    List<Stmt> body = scope.statements.block(source.getBody());
    if (Modifier.isSynchronized(source.getModifiers())) {
      Expr lock =
          method.has(Trait.STATIC)
              ? Exprs.literal(scope.symbols.named("java.lang.Class"), method.owner())
              : self();
      scope.out.add(new Stmt.Synchronized(lock, body));
    } else {
      scope.out.addAll(body);
    }
  }

  private void constructor() {
    List<Field> hidden =
        local != null
            ? local.fields()
            : Symbols.isInner(owner) ? List.of(scope.symbols.outerField(owner)) : List.of();
    hidden.forEach(
        field ->
            parameters.add(Variable.named(local == null ? "outer" : field.name(), field.type())));
    List<Variable> hiddenValues = List.copyOf(parameters.subList(1, parameters.size()));
    if (local != null) {
      List<IVariableBinding> variables = local.captures().variables();
      for (int i = 0; i < variables.size(); i++) {
        scope.bind(variables.get(i), hiddenValues.get(hidden.size() - variables.size() + i));
      }
    }
    declareParameters();
    List<Statement> source =
        node == null ? List.of() : Nodes.list(node.getBody().statements(), Statement.class);
    if (node != null && node.isCompactConstructor()) {
      bindComponents(node);
    }
    // The outer instance is a parameter until the superclass's constructor has run.
    boolean hasOuter = local != null ? local.captures().outer() != null : !hidden.isEmpty();
    Expr outer = hasOuter ? hiddenValues.get(0).read() : null;
    int next = 0;
    boolean delegates = source.stream().anyMatch(ConstructorInvocation.class::isInstance);
    if (!delegates) {
      // As in a class file, these come first: the superclass may call a method that needs them.
      scope.out.addAll(Closures.stores(parameters.get(0), hidden, hiddenValues));
    }
    if (source.stream().anyMatch(Bodies::isConstructorCall)) {
      while (!isConstructorCall(source.get(next))) {
        scope.statements.lower(source.get(next++));
      }

      chain(source.get(next++), outer);
    } else {
      chainImplicitly(outer);
    }
    if (!delegates) {
      initializers();
    }
    source.subList(next, source.size()).forEach(scope.statements::lower);
    if (owner.isRecord() && (node == null || node.isCompactConstructor())) {
      scope.out.addAll(Closures.stores(parameters.get(0), method.owner().fields(), declared));
    }
  }

  /** The parameters of a compact constructor are declared nowhere, so find them by their uses. */
  private void bindComponents(MethodDeclaration source) {
    for (SimpleName name : Nodes.all(source.getBody(), SimpleName.class)) {
      if (name.resolveBinding() instanceof IVariableBinding variable && !variable.isField()) {
        declared.stream()
            .filter(each -> each.name().equals(variable.getName()))
            .forEach(each -> scope.bind(variable, each));
      }
    }
  }

  private static boolean isConstructorCall(Statement statement) {
    return statement instanceof ConstructorInvocation
        || statement instanceof SuperConstructorInvocation;
  }

  private void chain(Statement call, @Nullable Expr outer) {
    if (call instanceof ConstructorInvocation own) {
      chain(own.resolveConstructorBinding(), outer, scope.calls.arguments(own.arguments()), call);
    } else {
      SuperConstructorInvocation parent = (SuperConstructorInvocation) call;
      Expr qualifier =
          parent.getExpression() == null
              ? outer
              : scope.nonNull(scope.lower(parent.getExpression()));
      chain(
          parent.resolveConstructorBinding(),
          qualifier,
          scope.calls.arguments(parent.arguments()),
          call);
    }
  }

  private void chain(
      IMethodBinding target, @Nullable Expr outer, List<Supplier<Expr>> arguments, ASTNode at) {
    String parent = target.getDeclaringClass().getErasure().getQualifiedName();
    if (!parent.equals("java.lang.Object") && !parent.equals("java.lang.Record")) {
      scope.statements.withPatternVariables(
          () ->
              scope.out.add(
                  new Stmt.Evaluate(
                      scope.calls.construct(Kind.SPECIAL, target, outer, arguments, at))));
    }
  }

  /** An anonymous class passes its arguments on; any other calls {@code super()}. */
  private void chainImplicitly(@Nullable Expr outer) {
    List<Variable> passed = owner.isAnonymous() ? declared : List.of();
    List<Type> types = passed.stream().map(Variable::type).toList();
    List<Supplier<Expr>> arguments =
        passed.stream().<Supplier<Expr>>map(variable -> variable::read).toList();
    if (owner.getSuperclass() == null || owner.isRecord()) {
      return;
    }
    IMethodBinding target =
        Stream.of(owner.getSuperclass().getDeclaredMethods())
            .filter(IMethodBinding::isConstructor)
            .filter(
                each ->
                    scope.symbols.types(each.getParameterTypes()).equals(types)
                        || (types.isEmpty()
                            && each.isVarargs()
                            && each.getParameterTypes().length == 1))
            .min(Comparator.comparingInt(each -> each.getParameterTypes().length))
            .orElseThrow(
                () ->
                    scope.unit.unsupported(
                        typeNode(), "its superclass's constructor is not known"));
    chain(target, outer, arguments, typeNode());
  }

  private ASTNode typeNode() {
    return scope.unit.tree().findDeclaringNode(owner);
  }

  private void initializers() {
    for (BodyDeclaration member : Nodes.members(typeNode())) {
      if (Modifier.isStatic(member.getModifiers())) {
        continue;
      }
      if (member instanceof Initializer initializer) {
        scope.unit.requireCompiles(member);
        scope.statements.lower(initializer.getBody());
      } else if (member instanceof FieldDeclaration fields) {
        scope.unit.requireCompiles(member);
        for (VariableDeclarationFragment fragment :
            Nodes.list(fields.fragments(), VariableDeclarationFragment.class)) {
          Field field = scope.symbols.field(fragment.resolveBinding());
          if (fragment.getInitializer() != null && (field.constant() == null || local == null)) {
            Expr target = new Expr.Member(field, List.of(self()), scope.unit.place(fragment));
            scope.statements.withPatternVariables(
                () ->
                    scope.out.assign(target, scope.lower(fragment.getInitializer(), field.type())));
          }
        }
      }
    }
  }
}
