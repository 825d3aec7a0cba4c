package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.DoStatement;
import org.eclipse.jdt.core.dom.EnhancedForStatement;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.ForStatement;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.Statement;
import org.eclipse.jdt.core.dom.VariableDeclarationExpression;
import org.eclipse.jdt.core.dom.WhileStatement;
import org.jspecify.annotations.Nullable;

/** Lowers one loop, of any of Java's four kinds. */
final class Loops {
  private final Scope scope;
  private final Builder out;
  private final Label label;

  Loops(Scope scope, Label label) {
    this.scope = scope;
    this.out = scope.out;
    this.label = label;
  }

  void lower(Statement node) {
    if (node instanceof WhileStatement loop) {
      out.add(loop(test(loop.getExpression()), scope.statements.block(loop.getBody()), List.of()));
    } else if (node instanceof DoStatement loop) {
      List<Stmt> body = scope.statements.block(loop.getBody());
      Builder.Piece test = test(loop.getExpression());
      out.add(
          new Stmt.Loop(
              label,
              Exprs.TRUE,
              body,
              test.value().equals(Exprs.TRUE) ? List.of() : test.then(this::leaveUnless)));
    } else if (node instanceof ForStatement loop) {
      out.add(new Stmt.Block(new Label("loop"), out.collect(() -> counted(loop))));
    } else {
      each((EnhancedForStatement) node);
    }
  }

  private void counted(ForStatement node) {
    for (Expression initializer : Nodes.list(node.initializers(), Expression.class)) {
      if (initializer instanceof VariableDeclarationExpression declaration) {
        scope.statements.declare(declaration.fragments());
      } else {
        scope.expressions.discard(initializer);
      }
    }
    Builder.Piece test = test(node.getExpression());
    List<Stmt> body = scope.statements.block(node.getBody());
    List<Stmt> update =
        out.collect(
            () ->
                Nodes.list(node.updaters(), Expression.class).forEach(scope.expressions::discard));
    out.add(loop(test, body, update));
  }

  private Builder.Piece test(@Nullable Expression node) {
    boolean always = node == null || Boolean.TRUE.equals(node.resolveConstantExpressionValue());
    return out.piece(
        () -> always ? Exprs.TRUE : scope.lower(Objects.requireNonNull(node), Primitive.BOOLEAN));
  }

  private Stmt loop(Builder.Piece test, List<Stmt> body, List<Stmt> update) {
    if (test.before().isEmpty()) {
      return new Stmt.Loop(label, test.value(), body, update);
    }
    List<Stmt> whole = test.then(this::leaveUnless);
    whole.addAll(body);
    return new Stmt.Loop(label, Exprs.TRUE, whole, update);
  }

  private Stmt leaveUnless(Expr test) {
    return Stmts.when(Exprs.not(test), new Stmt.Break(label));
  }

  private void each(EnhancedForStatement node) {
    Expr source = scope.lower(node.getExpression());
    if (source.type() instanceof Type.Array) {
      Expr pinned = out.pin(source);
      Variable index = Variable.named("i", Primitive.INT);
      Variable array = Variable.named("items", source.type());
      List<Stmt> body = body(node, () -> new Expr.Element(array.read(), index.read()));
      // The loop runs over the array that it began with, whatever the body assigns.
      Expr items =
          Exprs.mentions(pinned, Stmts.assigned(body)::contains)
              ? out.temporary("items", pinned)
              : pinned;
      body =
          Stmts.mapExpressions(
              body, expr -> Exprs.substitute(expr, v -> v == array ? items : null));
      out.add(Stmts.count(label, index, Exprs.integer(0), new Expr.Length(items), body));
      return;
    }
    out.add(iterate(scope, label, source, elementType(node), next -> body(node, () -> next)));
  }

  /**
   * Returns a loop over an iterable. Its body must evaluate the next element once, at its start.
   */
  static Stmt iterate(
      Scope scope, Label label, Expr source, Type element, Function<Expr, List<Stmt>> body) {
    Symbols symbols = scope.symbols;
    Expr iterable = Exprs.cast(symbols.named("java.lang.Iterable"), source);
    Variable iterator = Variable.named("iterator", symbols.named("java.util.Iterator"));
    Expr more = scope.call(symbols.method("java.util.Iterator", "hasNext"), iterator.read());
    Expr next =
        Exprs.cast(
            element, scope.call(symbols.method("java.util.Iterator", "next"), iterator.read()));
    Stmt start =
        new Stmt.Declare(
            iterator, scope.call(symbols.method("java.lang.Iterable", "iterator"), iterable));
    return new Stmt.Block(
        new Label("loop"), List.of(start, new Stmt.Loop(label, more, body.apply(next), List.of())));
  }

  /** Returns what an iterable yields, which decides how a primitive variable unboxes it. */
  private Type elementType(EnhancedForStatement node) {
    Type declared = scope.symbols.type(node.getParameter().resolveBinding().getType());
    ITypeBinding element =
        declared.isReference() ? null : iterated(node.getExpression().resolveTypeBinding());
    return element != null ? scope.symbols.type(element) : scope.symbols.named("java.lang.Object");
  }

  static @Nullable ITypeBinding iterated(ITypeBinding type) {
    if (type.getErasure().getQualifiedName().equals("java.lang.Iterable")) {
      return type.getTypeArguments().length == 1 ? type.getTypeArguments()[0] : null;
    }
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(parent -> Stream.ofNullable(iterated(parent)))
        .findFirst()
        .orElse(null);
  }

  private List<Stmt> body(EnhancedForStatement node, Supplier<Expr> element) {
    return out.collect(
        () -> {
          Variable variable = scope.declare(node.getParameter().resolveBinding());
          out.add(
              new Stmt.Declare(
                  variable, scope.conversions.convert(element.get(), variable.type())));
          scope.statements.lowerInline(node.getBody());
        });
  }
}
