package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.CaseDefaultExpression;
import org.eclipse.jdt.core.dom.EitherOrMultiPattern;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.ExpressionStatement;
import org.eclipse.jdt.core.dom.GuardedPattern;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.Name;
import org.eclipse.jdt.core.dom.NullLiteral;
import org.eclipse.jdt.core.dom.Pattern;
import org.eclipse.jdt.core.dom.PatternInstanceofExpression;
import org.eclipse.jdt.core.dom.RecordPattern;
import org.eclipse.jdt.core.dom.Statement;
import org.eclipse.jdt.core.dom.SwitchCase;
import org.eclipse.jdt.core.dom.SwitchExpression;
import org.eclipse.jdt.core.dom.SwitchStatement;
import org.eclipse.jdt.core.dom.TypePattern;
import org.eclipse.jdt.core.dom.VariableDeclaration;
import org.eclipse.jdt.core.dom.YieldStatement;

/** Lowers switches and patterns. */
final class Switches {
  /** A switch expression that is being lowered. */
  private record Pending(Label label, Expr result) {}

  private final Scope scope;
  private final Deque<Pending> pending = new ArrayDeque<>();

  Switches(Scope scope) {
    this.scope = scope;
  }

  void lower(SwitchStatement node) {
    scope.statements.within(
        node, "choice", label -> lower(label, node.getExpression(), node.statements(), false));
  }

  Expr value(SwitchExpression node) {
    Pending choice =
        new Pending(
            new Label("choice"),
            scope.out.mutable("chosen", scope.expressions.choiceType(node, results(node))));
    pending.push(choice);
    lower(choice.label(), node.getExpression(), node.statements(), true);
    pending.pop();
    return choice.result();
  }

  /** Returns the expressions that a switch expression may yield. */
  static List<Expression> results(SwitchExpression node) {
    List<Expression> results = new ArrayList<>();
    for (YieldStatement exit : Nodes.all(node, YieldStatement.class)) {
      ASTNode owner = exit.getParent();
      while (!(owner instanceof SwitchExpression)) {
        owner = owner.getParent();
      }
      if (owner.equals(node)
          && !(exit.isImplicit() && exit.getParent() instanceof SwitchStatement)) {
        results.add(exit.getExpression());
      }
    }
    return results;
  }

  /** Lowers {@code yield}. */
  void leaveWith(Expression value) {
    Pending choice = pending.element();
    scope.out.assign(choice.result(), scope.lower(value, choice.result().type()));
    scope.out.add(new Stmt.Break(choice.label()));
  }

  private void lower(Label label, Expression selectorNode, List<?> nodes, boolean yields) {
    List<Statement> statements = Nodes.list(nodes, Statement.class);
    List<SwitchCase> heads =
        statements.stream()
            .filter(SwitchCase.class::isInstance)
            .map(SwitchCase.class::cast)
            .toList();
    Expr selector = scope.lower(selectorNode);
    Type primitive = Conversions.primitive(selector.type());
    boolean patterns =
        heads.stream()
                .flatMap(head -> labels(head).stream())
                .anyMatch(each -> each instanceof Pattern || each instanceof NullLiteral)
            || !(primitive != null
                || selector.type().is("java.lang.String")
                || ((ClassType) selector.type()).has(Trait.ENUM));
    selector =
        patterns
            ? choose(selector, heads)
            : primitive == null ? selector : scope.conversions.convert(selector, primitive);
    List<Stmt.Case> cases = new ArrayList<>();
    for (int i = 0; i < statements.size(); ) {
      SwitchCase head = (SwitchCase) statements.get(i++);
      int from = i;
      while (i < statements.size() && !(statements.get(i) instanceof SwitchCase)) {
        i++;
      }
      List<Expr.Literal> labels =
          patterns
              ? List.of(Exprs.literal(Primitive.INT, heads.indexOf(head)))
              : constants(head, selector.type());
      cases.add(
          new Stmt.Case(
              labels, isDefault(head), body(label, head, statements.subList(from, i), yields)));
    }
    if ((yields || patterns) && cases.stream().noneMatch(Stmt.Case::isDefault)) {
      Expr error =
          scope.call(
              scope.symbols.method("java.lang.IncompatibleClassChangeError", Method.CONSTRUCTOR));
      cases.add(0, new Stmt.Case(List.of(), true, List.of(new Stmt.Throw(error))));
      if (!Stmts.completes(cases.get(cases.size() - 1).body())) {
        cases.add(cases.remove(0));
      }
    }
    scope.out.add(new Stmt.Switch(label, selector, hoistShared(cases)));
  }

  private List<Stmt> body(
      Label label, SwitchCase head, List<Statement> statements, boolean yields) {
    List<Stmt> body =
        scope.out.collect(
            () -> {
              for (Statement statement : statements) {
                if (!head.isSwitchLabeledRule()) {
                  scope.statements.lower(statement);
                } else if (statement instanceof YieldStatement implicit && !yields) {
                  scope.expressions.discard(implicit.getExpression());
                } else if (statement instanceof ExpressionStatement value && yields) {
                  leaveWith(value.getExpression());
                } else {
                  scope.statements.lowerInline(statement);
                }
              }
            });
    if (head.isSwitchLabeledRule() && Stmts.completes(body)) {
      body.add(new Stmt.Break(label));
    }
    return body;
  }

  /** Moves a declaration in front of the switch if a later group uses the variable. */
  private List<Stmt.Case> hoistShared(List<Stmt.Case> cases) {
    Set<Variable> later = new HashSet<>();
    List<Stmt.Case> result = new ArrayList<>(cases);
    for (int i = cases.size() - 1; i >= 0; i--) {
      List<Stmt> body = new ArrayList<>();
      for (Stmt statement : cases.get(i).body()) {
        if (statement instanceof Stmt.Declare declare && later.contains(declare.variable())) {
          scope.out.add(
              new Stmt.Declare(declare.variable(), Exprs.initial(declare.variable().type())));
          body.add(Objects.requireNonNull(Stmts.asAssignment(declare)));
        } else {
          body.add(statement);
        }
      }
      later.addAll(Stmts.mentions(body).keySet());
      result.set(i, new Stmt.Case(cases.get(i).labels(), cases.get(i).isDefault(), body));
    }
    return result;
  }

  private static List<Expression> labels(SwitchCase head) {
    return Nodes.list(head.expressions(), Expression.class).stream()
        .filter(each -> !(each instanceof CaseDefaultExpression))
        .toList();
  }

  private static boolean isDefault(SwitchCase head) {
    return head.expressions().isEmpty() || labels(head).size() < head.expressions().size();
  }

  private List<Expr.Literal> constants(SwitchCase head, Type type) {
    List<Expr.Literal> constants = new ArrayList<>();
    for (Expression label : labels(head)) {
      Object value = label.resolveConstantExpressionValue();
      constants.add(
          value != null
              ? Exprs.literal(scope.type(label), value)
              : Exprs.literal(type, ((Name) Nodes.unwrap(label)).resolveBinding().getName()));
    }
    return constants;
  }

  /** Tries the labels in turn, and returns the number of the first case that matches. */
  private Expr choose(Expr selector, List<SwitchCase> heads) {
    boolean takesNull =
        heads.stream()
            .flatMap(head -> labels(head).stream())
            .anyMatch(NullLiteral.class::isInstance);
    Expr value = scope.out.freeze(takesNull ? selector : scope.nonNull(selector));
    Variable number = Variable.named("match", Primitive.INT);
    Label done = new Label("matching");
    scope.out.add(new Stmt.Declare(number, Exprs.integer(-1)));
    List<Stmt> tries = new ArrayList<>();
    for (SwitchCase head : heads) {
      for (Expression label : labels(head)) {
        Stmt chosen = new Stmt.Assign(number.read(), Exprs.integer(heads.indexOf(head)));
        tries.add(attempt(label, value, chosen, new Stmt.Break(done)));
      }
    }
    scope.out.add(new Stmt.Block(done, tries));
    return number.read();
  }

  Expr test(PatternInstanceofExpression node) {
    Expr value = scope.out.freeze(scope.lower(node.getLeftOperand()));
    Variable matches = Variable.named("matches", Primitive.BOOLEAN);
    scope.out.add(new Stmt.Declare(matches, Exprs.FALSE));
    Expression pattern = node.getPattern();
    scope.out.add(attempt(pattern, value, new Stmt.Assign(matches.read(), Exprs.TRUE)));
    return matches.read();
  }

  /** Returns a block that runs some statements if the value matches. */
  private Stmt attempt(Expression label, Expr value, Stmt... onMatch) {
    Label failed = new Label("pattern");
    List<Stmt> body = scope.out.collect(() -> match(label, value, false, failed));
    body.addAll(List.of(onMatch));
    return new Stmt.Block(failed, body);
  }

  private void match(Expression label, Expr value, boolean nested, Label failed) {
    Consumer<Expr> require =
        test -> scope.out.add(Stmts.when(Exprs.not(test), new Stmt.Break(failed)));
    if (label instanceof GuardedPattern guarded) {
      match(guarded.getPattern(), value, nested, failed);
      require.accept(scope.lower(guarded.getExpression(), Primitive.BOOLEAN));
    } else if (label instanceof TypePattern pattern) {
      VariableDeclaration declaration = patternVariable(pattern);
      IVariableBinding binding = declaration.resolveBinding();
      if (binding == null) {
        return;
      }
      Variable variable = scope.statements.patternVariable(binding);
      // Inside a record pattern, a pattern that covers the component's type matches null too.
      if (variable.type().isReference() && !(nested && value.type().isSubtypeOf(variable.type()))) {
        require.accept(new Expr.InstanceOf(value, variable.type()));
      }
      scope.out.assign(variable.read(), scope.conversions.convert(value, variable.type()));
    } else if (label instanceof RecordPattern pattern) {
      ClassType type = scope.symbols.classType(pattern.getPatternType().resolveBinding());
      require.accept(new Expr.InstanceOf(value, type));
      List<Pattern> parts = Nodes.list(pattern.patterns(), Pattern.class);
      for (int i = 0; i < parts.size(); i++) {
        Field field = type.fields().get(i);
        Expr record = Exprs.cast(type, value);
        Expr part =
            field.has(Trait.COMPONENT)
                ? new Expr.Member(field, List.of(record), scope.unit.place(pattern))
                : scope.call(scope.program.inherited(type, field.name()), record);
        match(parts.get(i), scope.out.pin(part), true, failed);
      }
    } else if (label instanceof EitherOrMultiPattern alternatives) {
      Label matched = new Label("alternatives");
      List<Stmt> tries = new ArrayList<>();
      for (Pattern alternative : Nodes.list(alternatives.patterns(), Pattern.class)) {
        tries.add(attempt(alternative, value, new Stmt.Break(matched)));
      }
      tries.add(new Stmt.Break(failed));
      scope.out.add(new Stmt.Block(matched, tries));
    } else {
      Type object = scope.symbols.named("java.lang.Object");
      Type boxed = Conversions.primitive(value.type()) == null ? object : value.type();
      Method equals = scope.symbols.method("java.util.Objects", "equals", object, object);
      require.accept(scope.call(equals, value, scope.lower(label, boxed)));
    }
  }

  private static VariableDeclaration patternVariable(TypePattern pattern) {
    return pattern.getPatternVariable2();
  }
}
