package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import dev.tangens.processor.random.Statement.Exit;
import dev.tangens.processor.random.Statement.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Conditionals, switches and jumps. */
final class Branches {
  private Branches() {}

  static Expression conditional(Type type, Scope scope, int depth) {
    Expression test = Expressions.make(Type.BOOLEAN, scope, depth);
    Expression yes = Expressions.assignable(type, scope, depth);
    Expression no = Expressions.make(type, scope, depth);
    return new Expression(
        type,
        Level.CONDITIONAL,
        test.above(Level.CONDITIONAL) + " ? " + yes + " : " + no.above(Level.ASSIGNMENT),
        frame -> (test.holds(frame) ? yes : no).valueAs(type, frame));
  }

  static Expression switchExpression(Type type, Scope scope, int depth) {
    Expression selector = Logic.below(Expression.literal(3), scope, 0);
    Expression direct = Expressions.make(type, scope, depth);
    Scope inner = scope.sealed();
    Statement steps = Assignments.statement(inner, depth);
    Expression yielded = Expressions.make(type, inner, depth);
    String block = "{\n" + (steps.code() + yieldOf(yielded)).indent(2) + "}";
    String cases =
        scope.oneIn(2)
            ? "case 0 -> " + direct + ";\ndefault -> " + block
            : "case 0: " + yieldOf(direct) + "\ndefault: " + block;
    return new Expression(
        type,
        Level.UNARY,
        "switch (" + selector + ") {\n" + cases.indent(2) + "}",
        frame -> {
          if (selector.integer(frame) == 0) {
            return direct.value(frame);
          }
          steps.run(frame);
          return yielded.value(frame);
        });
  }

  /**
   * Javac reads {@code yield (new double[] {a, b})[0]} as a call, unless the brackets are doubled.
   */
  private static String yieldOf(Expression value) {
    boolean likeACall = value.code().startsWith("(") && value.code().contains("{");
    return "yield " + (likeACall ? "((" + value + "))" : value) + ";";
  }

  static Statement ifElse(Scope scope, int depth) {
    Expression test = Expressions.make(Type.BOOLEAN, scope, Statements.EXPRESSION_DEPTH);
    Statement yes = Statements.block(scope, depth);
    if (scope.oneIn(2)) {
      return Statement.when(test, yes);
    }
    Statement no = Statements.block(scope, depth);
    return new Statement(
        "if (" + test + ") " + yes.braced() + " else " + no.braced() + "\n",
        frame -> (test.holds(frame) ? yes : no).run(frame));
  }

  /**
   * A switch with arrows, or one with colons that may fall through. Any case may be the default.
   */
  static Statement switchStatement(Scope scope, int depth) {
    int count = 2 + scope.below(2);
    Expression selector = Logic.below(Expression.literal(count), scope, 1);
    boolean arrows = scope.oneIn(2);
    int defaultCase = scope.below(count + 1);
    Scope inner = scope.nested();
    inner.allow(() -> jumpTo(Kind.BREAK, ""));
    List<Statement> cases = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Statement body = Statements.block(inner, depth);
      String label = i == defaultCase ? "default" : "case " + i;
      boolean breaks = arrows || scope.oneIn(2);
      Statement whole = breaks ? Statement.sequence(List.of(body, jumpTo(Kind.BREAK, ""))) : body;
      cases.add(
          new Statement(
              label + (arrows ? " -> " + body.braced() : ": " + whole.braced()) + "\n",
              whole::run));
    }
    return new Statement(
        "switch (" + selector + ") " + Statement.sequence(cases).braced() + "\n",
        frame -> {
          Exit exit = Statement.sequence(cases.subList(selector.integer(frame), count)).run(frame);
          return exit.is(Kind.BREAK, "") ? Exit.NORMAL : exit;
        });
  }

  static Statement labelledBlock(Scope scope, int depth) {
    String label = scope.fresh("block");
    Scope inner = scope.nested();
    Statement before = Statements.make(inner, 1, depth);
    Statement leave = Statement.when(Logic.comparison(inner, 1), jumpTo(Kind.BREAK, label));
    inner.allow(() -> jumpTo(Kind.BREAK, label));
    Statement body = Statement.sequence(List.of(before, leave, Statements.make(inner, 1, depth)));
    return new Statement(
        label + ": " + body.braced() + "\n",
        frame -> {
          Exit exit = body.run(frame);
          return exit.is(Kind.BREAK, label) ? Exit.NORMAL : exit;
        });
  }

  /** A return, break or continue, behind a condition. */
  static Statement jump(Scope scope, int depth) {
    return Statement.when(
        Expressions.make(Type.BOOLEAN, scope, depth - 1), scope.pick(scope.jumps()).get());
  }

  static Statement jumpTo(Kind kind, String label) {
    String keyword = kind.name().toLowerCase(Locale.ROOT);
    return new Statement((keyword + " " + label).strip() + ";\n", frame -> new Exit(kind, label));
  }
}
