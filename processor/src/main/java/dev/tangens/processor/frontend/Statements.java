package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.AssertStatement;
import org.eclipse.jdt.core.dom.Block;
import org.eclipse.jdt.core.dom.BreakStatement;
import org.eclipse.jdt.core.dom.CatchClause;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.ContinueStatement;
import org.eclipse.jdt.core.dom.DoStatement;
import org.eclipse.jdt.core.dom.EnhancedForStatement;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.ExpressionStatement;
import org.eclipse.jdt.core.dom.ForStatement;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.IfStatement;
import org.eclipse.jdt.core.dom.LabeledStatement;
import org.eclipse.jdt.core.dom.ReturnStatement;
import org.eclipse.jdt.core.dom.SimpleName;
import org.eclipse.jdt.core.dom.Statement;
import org.eclipse.jdt.core.dom.SwitchStatement;
import org.eclipse.jdt.core.dom.SynchronizedStatement;
import org.eclipse.jdt.core.dom.ThrowStatement;
import org.eclipse.jdt.core.dom.TryStatement;
import org.eclipse.jdt.core.dom.TypeDeclarationStatement;
import org.eclipse.jdt.core.dom.UnionType;
import org.eclipse.jdt.core.dom.VariableDeclarationExpression;
import org.eclipse.jdt.core.dom.VariableDeclarationFragment;
import org.eclipse.jdt.core.dom.VariableDeclarationStatement;
import org.eclipse.jdt.core.dom.WhileStatement;
import org.eclipse.jdt.core.dom.YieldStatement;
import org.jspecify.annotations.Nullable;

/** Lowers statements. */
final class Statements {
  /** What jumps in the source can reach, innermost first. */
  private record Exit(ASTNode node, Label label) {}

  private final Scope scope;
  private final Deque<Exit> exits = new ArrayDeque<>();
  private List<Stmt> patternVariables = new ArrayList<>();

  Statements(Scope scope) {
    this.scope = scope;
  }

  /** Lowers the body of something into a list of its own. */
  List<Stmt> block(@Nullable Statement node) {
    return scope.out.collect(() -> lowerInline(node));
  }

  void lowerInline(@Nullable Statement node) {
    if (node instanceof Block block) {
      Nodes.list(block.statements(), Statement.class).forEach(this::lower);
    } else if (node != null) {
      lower(node);
    }
  }

  void lower(Statement node) {
    withPatternVariables(() -> dispatch(node));
  }

  /** Runs some lowering, and declares its pattern variables first: they may outlive their test. */
  void withPatternVariables(Runnable lowering) {
    List<Stmt> outer = patternVariables;
    patternVariables = new ArrayList<>();
    List<Stmt> lowered = scope.out.collect(lowering);
    scope.out.addAll(patternVariables);
    scope.out.addAll(lowered);
    patternVariables = outer;
  }

  Variable patternVariable(IVariableBinding binding) {
    Variable variable = scope.declare(binding);
    patternVariables.add(new Stmt.Declare(variable, Exprs.initial(variable.type())));
    return variable;
  }

  private void dispatch(Statement node) {
    Builder out = scope.out;
    switch (node.getNodeType()) {
      case ASTNode.EMPTY_STATEMENT -> {}
      case ASTNode.TYPE_DECLARATION_STATEMENT ->
          scope
              .program
              .localClasses()
              .define(((TypeDeclarationStatement) node).getDeclaration().resolveBinding(), scope);
      case ASTNode.BLOCK -> out.add(new Stmt.Block(new Label("block"), block(node)));
      case ASTNode.EXPRESSION_STATEMENT ->
          scope.expressions.discard(((ExpressionStatement) node).getExpression());
      case ASTNode.VARIABLE_DECLARATION_STATEMENT ->
          declare(((VariableDeclarationStatement) node).fragments());
      case ASTNode.IF_STATEMENT -> {
        IfStatement branch = (IfStatement) node;
        Expr test = scope.lower(branch.getExpression(), Primitive.BOOLEAN);
        out.add(
            new Stmt.If(test, block(branch.getThenStatement()), block(branch.getElseStatement())));
      }
      case ASTNode.WHILE_STATEMENT,
          ASTNode.DO_STATEMENT,
          ASTNode.FOR_STATEMENT,
          ASTNode.ENHANCED_FOR_STATEMENT ->
          within(node, "loop", label -> new Loops(scope, label).lower(node));
      case ASTNode.SWITCH_STATEMENT -> scope.switches.lower((SwitchStatement) node);
      case ASTNode.YIELD_STATEMENT ->
          scope.switches.leaveWith(((YieldStatement) node).getExpression());
      case ASTNode.LABELED_STATEMENT -> labeled((LabeledStatement) node);
      case ASTNode.BREAK_STATEMENT ->
          out.add(new Stmt.Break(exit(node, ((BreakStatement) node).getLabel(), true)));
      case ASTNode.CONTINUE_STATEMENT ->
          out.add(new Stmt.Continue(exit(node, ((ContinueStatement) node).getLabel(), false)));
      case ASTNode.RETURN_STATEMENT -> {
        Expression value = ((ReturnStatement) node).getExpression();
        out.add(new Stmt.Return(value == null ? null : scope.lower(value, scope.result)));
      }
      case ASTNode.THROW_STATEMENT ->
          out.add(new Stmt.Throw(scope.lower(((ThrowStatement) node).getExpression())));
      case ASTNode.ASSERT_STATEMENT -> check((AssertStatement) node);
      case ASTNode.SYNCHRONIZED_STATEMENT -> {
        SynchronizedStatement locked = (SynchronizedStatement) node;
        out.add(
            new Stmt.Synchronized(scope.lower(locked.getExpression()), block(locked.getBody())));
      }
      case ASTNode.TRY_STATEMENT -> attempt((TryStatement) node);
      default -> throw scope.unit.unsupported(node, "this kind of statement is not known");
    }
  }

  /** Declares variables, and returns the last. */
  Variable declare(List<?> fragments) {
    Variable variable = null;
    for (VariableDeclarationFragment fragment :
        Nodes.list(fragments, VariableDeclarationFragment.class)) {
      Expression initializer = fragment.getInitializer();
      if (initializer instanceof ClassInstanceCreation creation) {
        // With var, the variable's type is that of the anonymous class.
        scope.program.localClasses().define(creation.resolveTypeBinding(), scope);
      }
      Variable declared = scope.declare(fragment.resolveBinding());
      Expr initial = Exprs.initial(declared.type());
      // A value from the start spares every later pass the rules of definite assignment.
      Builder.Piece value =
          scope.out.piece(
              () -> initializer == null ? initial : scope.lower(initializer, declared.type()));
      if (Stmts.mentions(value.before()).containsKey(declared)) {
        scope.out.add(new Stmt.Declare(declared, initial));
        scope.out.addAll(value.then(result -> new Stmt.Assign(declared.read(), result)));
      } else {
        scope.out.addAll(value.then(result -> new Stmt.Declare(declared, result)));
      }
      variable = declared;
    }
    return Objects.requireNonNull(variable);
  }

  /** Lowers a statement that jumps can aim at, under the user's label if it has one. */
  void within(ASTNode node, String name, Consumer<Label> lowering) {
    Label label =
        new Label(
            node.getParent() instanceof LabeledStatement named
                ? named.getLabel().getIdentifier()
                : name);
    exits.push(new Exit(node, label));
    lowering.accept(label);
    exits.pop();
  }

  private void labeled(LabeledStatement node) {
    if (isLoop(node.getBody())) {
      dispatch(node.getBody());
    } else {
      within(
          node.getBody(),
          "block",
          label -> scope.out.add(new Stmt.Block(label, block(node.getBody()))));
    }
  }

  private Label exit(Statement jump, @Nullable SimpleName name, boolean breaks) {
    for (Exit exit : exits) {
      boolean named =
          name != null
              && exit.node().getParent() instanceof LabeledStatement labeled
              && labeled.getLabel().getIdentifier().equals(name.getIdentifier());
      boolean innermost = isLoop(exit.node()) || (breaks && exit.node() instanceof SwitchStatement);
      if (name == null ? innermost : named) {
        return exit.label();
      }
    }
    throw scope.unit.broken(jump, "a jump has no target");
  }

  private static boolean isLoop(ASTNode node) {
    return node instanceof WhileStatement
        || node instanceof DoStatement
        || node instanceof ForStatement
        || node instanceof EnhancedForStatement;
  }

  private void check(AssertStatement node) {
    Symbols symbols = scope.symbols;
    Type object = symbols.named("java.lang.Object");
    Builder.Piece error =
        scope.out.piece(
            () ->
                node.getMessage() == null
                    ? scope.call(symbols.method("java.lang.AssertionError", Method.CONSTRUCTOR))
                    : scope.call(
                        symbols.method("java.lang.AssertionError", Method.CONSTRUCTOR, object),
                        scope.lower(node.getMessage(), object)));
    Builder.Piece holds =
        scope.out.piece(() -> scope.lower(node.getExpression(), Primitive.BOOLEAN));
    ClassType top = symbols.named(scope.unit.topLevelAround(node));
    List<Stmt> checked =
        holds.then(test -> new Stmt.If(Exprs.not(test), error.then(Stmt.Throw::new), List.of()));
    scope.out.add(new Stmt.If(new Expr.AssertionsEnabled(top), checked, List.of()));
  }

  private void attempt(TryStatement node) {
    List<Stmt> body =
        scope.out.collect(
            () -> resources(Nodes.list(node.resources(), Expression.class), node.getBody()));
    List<Stmt.Catch> catches = new ArrayList<>();
    for (CatchClause clause : Nodes.list(node.catchClauses(), CatchClause.class)) {
      org.eclipse.jdt.core.dom.Type caught = clause.getException().getType();
      List<?> alternatives = caught instanceof UnionType union ? union.types() : List.of(caught);
      List<ClassType> types =
          Nodes.list(alternatives, org.eclipse.jdt.core.dom.Type.class).stream()
              .map(type -> scope.symbols.classType(type.resolveBinding()))
              .toList();
      catches.add(
          new Stmt.Catch(
              types,
              scope.declare(clause.getException().resolveBinding()),
              block(clause.getBody())));
    }
    List<Stmt> cleanup = block(node.getFinally());
    scope.out.add(
        catches.isEmpty() && cleanup.isEmpty()
            ? new Stmt.Block(new Label("block"), body)
            : new Stmt.Try(body, catches, cleanup));
  }

  /** Spells out try-with-resources, as JLS 14.20.3.1 defines it. */
  private void resources(List<Expression> nodes, Block block) {
    if (nodes.isEmpty()) {
      lowerInline(block);
      return;
    }
    Expression first = nodes.get(0);
    Expr resource =
        first instanceof VariableDeclarationExpression declaration
            ? declare(declaration.fragments()).read()
            : scope.out.freeze(scope.lower(first));
    ClassType throwable = scope.symbols.named("java.lang.Throwable");
    Variable failure = Variable.named("failure", throwable);
    Variable thrown = Variable.named("thrown", throwable);
    Variable second = Variable.named("suppressed", throwable);
    Method suppress = scope.symbols.method("java.lang.Throwable", "addSuppressed", throwable);
    Supplier<List<Stmt>> close =
        () ->
            List.of(
                new Stmt.Evaluate(
                    scope.call(
                        scope.program.inherited((ClassType) resource.type(), "close"), resource)));
    Stmt.Catch onSecond =
        new Stmt.Catch(
            List.of(throwable),
            second,
            List.of(new Stmt.Evaluate(scope.call(suppress, failure.read(), second.read()))));
    Stmt closing =
        new Stmt.If(
            Operator.EQUAL.of(failure.read(), Exprs.NULL),
            close.get(),
            List.of(new Stmt.Try(close.get(), List.of(onSecond), List.of())));
    Stmt.Catch onFirst =
        new Stmt.Catch(
            List.of(throwable),
            thrown,
            List.of(new Stmt.Assign(failure.read(), thrown.read()), new Stmt.Throw(thrown.read())));
    scope.out.add(new Stmt.Declare(failure, Exprs.NULL));
    List<Stmt> body = scope.out.collect(() -> resources(nodes.subList(1, nodes.size()), block));
    scope.out.add(
        new Stmt.Try(
            body,
            List.of(onFirst),
            List.of(Stmts.when(Operator.UNEQUAL.of(resource, Exprs.NULL), closing))));
  }
}
