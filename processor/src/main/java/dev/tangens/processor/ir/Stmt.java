package dev.tangens.processor.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A statement. One that declares or assigns something of type {@link Type.Special#DERIVATIVE} is a
 * linear statement.
 */
public sealed interface Stmt {
  /** Returns the expressions that the statement itself evaluates or assigns, in order. */
  default List<Expr> expressions() {
    return List.of();
  }

  /** Returns the statement lists directly inside this one. */
  default List<List<Stmt>> blocks() {
    return List.of();
  }

  /** Returns the same statement with functions applied to its expressions and blocks. */
  default Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
    return this;
  }

  /** Returns the same statement with a function applied to its blocks. */
  default Stmt mapBlocks(UnaryOperator<List<Stmt>> block) {
    return map(expr -> expr, block);
  }

  /** Declares a variable. One without a value is assigned before it is read. */
  record Declare(Variable variable, @Nullable Expr value) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return value == null ? List.of() : List.of(value);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return value == null ? this : new Declare(variable, expr.apply(value));
    }
  }

  /** Evaluates the target's operands, then the value, and stores it. */
  record Assign(Expr target, Expr value) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(target, value);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Assign(expr.apply(target), expr.apply(value));
    }
  }

  /** Evaluates an expression for its effects. */
  record Evaluate(Expr value) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Evaluate(expr.apply(value));
    }
  }

  /** A branch. */
  record If(Expr test, List<Stmt> then, List<Stmt> otherwise) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(test);
    }

    @Override
    public List<List<Stmt>> blocks() {
      return List.of(then, otherwise);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new If(expr.apply(test), block.apply(then), block.apply(otherwise));
    }
  }

  /**
   * Any loop. A test that needs statements is an {@code if} that breaks, at the top of the body.
   *
   * @param update runs after the body, and is where {@code continue} goes
   */
  record Loop(Label label, Expr test, List<Stmt> body, List<Stmt> update) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(test);
    }

    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body, update);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Loop(label, expr.apply(test), block.apply(body), block.apply(update));
    }
  }

  /** A scope, which {@code break} can leave. */
  record Block(Label label, List<Stmt> body) implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Block(label, block.apply(body));
    }
  }

  /** A group of case labels, with the statements up to the next. Its variables are its own. */
  record Case(List<Expr.Literal> labels, boolean isDefault, List<Stmt> body) {}

  /** A switch on constants, with fall-through. */
  record Switch(Label label, Expr selector, List<Case> cases) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(selector);
    }

    @Override
    public List<List<Stmt>> blocks() {
      return cases.stream().map(Case::body).toList();
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Switch(
          label,
          expr.apply(selector),
          cases.stream()
              .map(group -> new Case(group.labels(), group.isDefault(), block.apply(group.body())))
              .toList());
    }
  }

  /** Leaves a loop, a switch or a block. */
  record Break(Label label) implements Stmt {}

  /** Goes on to a loop's update. */
  record Continue(Label label) implements Stmt {}

  /** Leaves the method. */
  record Return(@Nullable Expr value) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return value == null ? List.of() : List.of(value);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return value == null ? this : new Return(expr.apply(value));
    }
  }

  /** Throws. */
  record Throw(Expr value) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Throw(expr.apply(value));
    }
  }

  /** A catch clause. */
  record Catch(List<ClassType> types, Variable variable, List<Stmt> body) {}

  /** A try statement; without a finally clause, {@code cleanup} is empty. */
  record Try(List<Stmt> body, List<Catch> catches, List<Stmt> cleanup) implements Stmt {
    @Override
    public List<List<Stmt>> blocks() {
      List<List<Stmt>> blocks = new ArrayList<>(List.of(body));
      catches.forEach(clause -> blocks.add(clause.body()));
      blocks.add(cleanup);
      return blocks;
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Try(
          block.apply(body),
          catches.stream()
              .map(
                  clause ->
                      new Catch(clause.types(), clause.variable(), block.apply(clause.body())))
              .toList(),
          block.apply(cleanup));
    }
  }

  /** A block that holds a monitor. */
  record Synchronized(Expr lock, List<Stmt> body) implements Stmt {
    @Override
    public List<Expr> expressions() {
      return List.of(lock);
    }

    @Override
    public List<List<Stmt>> blocks() {
      return List.of(body);
    }

    @Override
    public Stmt map(UnaryOperator<Expr> expr, UnaryOperator<List<Stmt>> block) {
      return new Synchronized(expr.apply(lock), block.apply(body));
    }
  }
}
