package dev.tangens.processor.ir;

import java.util.List;

/** Estimates the length of bytecode, in nodes of the tree. Each takes two to six bytes. */
public final class CodeSize {
  // HotSpot compiles 8,000 bytes.
  private static final int LARGEST_COMPILED = 3000;
  private static final int CALL = 8;
  // What a level of nesting counts for, since javac recurses.
  private static final int LEVEL = 20;

  private CodeSize() {}

  /** Returns whether the JIT would compile a method with these statements. */
  public static boolean fitsOneMethod(List<Stmt> statements) {
    return of(statements) <= LARGEST_COMPILED;
  }

  /** Returns how much of a method the statements fill, by their length or else by their depth. */
  public static int of(List<Stmt> statements) {
    int[] size = {0};
    Stmts.walk(
        statements,
        statement ->
            size[0] +=
                1
                    + copies(statement)
                    + statement.expressions().stream().mapToInt(CodeSize::of).sum());
    return Math.max(size[0], LEVEL * Stmts.depth(statements));
  }

  private static int of(Expr expr) {
    if (expr instanceof Expr.TwinCall && expr.operands().isEmpty()) {
      return CALL;
    }
    int size = 1;
    for (Expr operand : expr.operands()) {
      size += of(operand);
    }
    return isFolded(expr) ? 1 : size;
  }

  private static boolean isFolded(Expr expr) {
    return expr instanceof Expr.Literal
        || ((expr instanceof Expr.Unary || expr instanceof Expr.Binary || expr instanceof Expr.Cast)
            && expr.operands().stream().allMatch(CodeSize::isFolded));
  }

  /** javac copies a finally clause to the handler and to each jump. */
  private static int copies(Stmt statement) {
    if (!(statement instanceof Stmt.Try attempt) || attempt.cleanup().isEmpty()) {
      return 0;
    }
    int[] exits = {1};
    Stmts.walk(attempt.body(), each -> exits[0] += Stmts.isJump(each) ? 1 : 0);
    return exits[0] * of(attempt.cleanup());
  }
}
