package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.jspecify.annotations.Nullable;

/** The state of lowering one body, and the parts that do it. */
final class Scope {
  final SourceProgram program;
  final Symbols symbols;
  final Unit unit;
  final Builder out = new Builder();
  final Conversions conversions = new Conversions(this);
  final Expressions expressions = new Expressions(this);
  final Operators operators = new Operators(this);
  final Calls calls = new Calls(this);
  final Statements statements = new Statements(this);
  final Switches switches = new Switches(this);

  /** The class in whose source the code stands. */
  final ClassType home;

  /** What a {@code return} converts its value to. */
  final Type result;

  private final IdentityHashMap<IVariableBinding, Variable> variables = new IdentityHashMap<>();
  private @Nullable Expr self;

  Scope(SourceProgram program, Unit unit, ClassType home, Type result) {
    this.program = program;
    this.symbols = program.symbols();
    this.unit = unit;
    this.home = home;
    this.result = result;
  }

  Variable declare(IVariableBinding binding) {
    String name = binding.getName().equals("_") ? "unused" : binding.getName();
    Variable variable = new Variable(name, symbols.type(binding.getType()), Variable.Origin.USER);
    bind(binding, variable);
    return variable;
  }

  void bind(IVariableBinding binding, Variable variable) {
    variables.put(binding.getVariableDeclaration(), variable);
  }

  /** Returns a variable, unless it belongs to code round this body and was not captured. */
  Expr.Local variable(IVariableBinding binding, ASTNode use) {
    Variable variable = variables.get(binding.getVariableDeclaration());
    if (variable == null) {
      throw unit.unsupported(use, "it uses " + binding.getName() + " of an enclosing method");
    }
    return variable.read();
  }

  void setSelf(Expr self) {
    this.self = self;
  }

  @Nullable Expr self() {
    return self;
  }

  /** Returns the innermost enclosing instance whose class passes the test. */
  Expr instance(Predicate<Type> test, ASTNode use) {
    Expr instance = self;
    while (instance != null && !test.test(instance.type())) {
      Field outer = program.outerField((ClassType) instance.type());
      instance = outer == null ? null : new Expr.Member(outer, List.of(instance), Place.NONE);
    }
    if (instance == null) {
      throw unit.unsupported(use, "it uses an enclosing instance of a local class");
    }
    return instance;
  }

  /** Returns the instance that an unqualified use of a member refers to. */
  Expr instanceFor(ClassType owner, Set<Trait> member, ASTNode use) {
    return instance(
        type -> member.contains(Trait.PRIVATE) ? type.equals(owner) : type.isSubtypeOf(owner), use);
  }

  Type type(Expression expression) {
    return symbols.type(expression.resolveTypeBinding());
  }

  Expr lower(Expression expression) {
    return expressions.lower(expression);
  }

  /** Lowers an expression and converts it, as an assignment would. */
  Expr lower(Expression expression, Type type) {
    return conversions.convert(lower(expression), type);
  }

  /** Returns a call that is in no source: one of the platform's that the language relies on. */
  Expr call(Method method, Expr... operands) {
    Expr.Call.Kind kind = Expr.Call.Kind.of(method);
    Type type = method.isConstructor() ? method.owner() : method.result();
    return new Expr.Call(kind, method, List.of(operands), type, home, Place.NONE);
  }

  /** Evaluates a reference now, and throws if it is null. */
  Expr nonNull(Expr value) {
    Expr pinned = out.pin(value);
    Type object = symbols.named("java.lang.Object");
    out.discard(call(symbols.method("java.util.Objects", "requireNonNull", object), pinned));
    return pinned;
  }
}
