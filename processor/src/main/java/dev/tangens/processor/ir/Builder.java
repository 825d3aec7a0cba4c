package dev.tangens.processor.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Collects statements, and keeps the order of evaluation while expressions turn into them. */
public final class Builder {
  private List<Stmt> current = new ArrayList<>();

  public void add(Stmt statement) {
    current.add(statement);
  }

  public void addAll(List<Stmt> statements) {
    current.addAll(statements);
  }

  /** Returns the statements so far. */
  public List<Stmt> statements() {
    return List.copyOf(current);
  }

  public void assign(Expr target, Expr value) {
    add(new Stmt.Assign(target, value));
  }

  /** Evaluates an expression for whatever effects it has. */
  public void discard(Expr value) {
    if (Effect.of(value) != Effect.PURE) {
      add(new Stmt.Evaluate(value));
    }
  }

  /** Returns the statements that an action adds, and leaves them out of the current list. */
  public List<Stmt> collect(Runnable action) {
    List<Stmt> outer = current;
    current = new ArrayList<>();
    try {
      action.run();
      return current;
    } finally {
      current = outer;
    }
  }

  /** Some statements, and the value that they lead up to. */
  public record Piece(List<Stmt> before, Expr value) {
    /** Returns the statements, followed by one that uses the value. */
    public List<Stmt> then(Function<Expr, Stmt> use) {
      List<Stmt> all = new ArrayList<>(before);
      all.add(use.apply(value));
      return all;
    }
  }

  /** Makes an expression apart from the current list. */
  public Piece piece(Supplier<Expr> expression) {
    List<Expr> value = new ArrayList<>(1);
    List<Stmt> before = collect(() -> value.add(expression.get()));
    return new Piece(before, value.get(0));
  }

  /** Declares a temporary with a value. */
  public Expr.Local temporary(String name, Expr value) {
    Variable variable = Variable.temporary(name, value.type());
    add(new Stmt.Declare(variable, value));
    return variable.read();
  }

  /** Declares a variable that later statements assign. */
  public Expr.Local mutable(String name, Type type) {
    Variable variable = Variable.named(name, type);
    add(new Stmt.Declare(variable, null));
    return variable.read();
  }

  /** Evaluates an expression now, and returns one that can be repeated at no cost. */
  public Expr pin(Expr value) {
    return Exprs.isSlight(value) ? value : temporary(Exprs.nameFor(value), value);
  }

  /** Evaluates an expression now, and returns one that later assignments do not change. */
  public Expr freeze(Expr value) {
    boolean stable =
        Exprs.isAtom(value) && !Exprs.mentions(value, v -> v.origin() != Variable.Origin.TEMPORARY);
    return stable ? value : temporary(Exprs.nameFor(value), value);
  }

  /** Makes operands from left to right, saving earlier ones where later ones add statements. */
  public List<Expr> inOrder(List<Supplier<Expr>> operands) {
    List<Expr> values = new ArrayList<>();
    for (Supplier<Expr> operand : operands) {
      Piece piece = piece(operand);
      if (!piece.before().isEmpty()) {
        Set<Variable> assigned = Stmts.assigned(piece.before());
        values.replaceAll(
            value -> Exprs.mentions(value, assigned::contains) ? freeze(value) : pin(value));
        addAll(piece.before());
      }
      values.add(piece.value());
    }
    return values;
  }
}
