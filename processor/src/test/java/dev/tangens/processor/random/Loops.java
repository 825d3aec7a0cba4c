package dev.tangens.processor.random;

import dev.tangens.processor.random.Expression.Level;
import dev.tangens.processor.random.Statement.Exit;
import dev.tangens.processor.random.Statement.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;

/** The four loops. A counter that the body cannot assign bounds each one. */
final class Loops {
  private Loops() {}

  static Statement counted(Scope scope, int depth) {
    String label = label(scope);
    Scope inner = scope.nested();
    String counter = scope.fresh("count");
    inner.declare(new Scope.Variable(Type.INT, counter, false));
    int form = scope.below(4);
    boolean isFor = form < 2;
    int limit = 2 + scope.below(2);
    // A while loop counts in its test, so that a continue cannot skip the count.
    Expression bound =
        new Expression(
            Type.BOOLEAN,
            Level.RELATION,
            counter + (isFor ? "" : "++") + " < " + limit,
            frame -> (isFor ? (int) frame.get(counter) : increment(counter, frame)) < limit);
    Expression extra = Expressions.make(Type.BOOLEAN, inner, Statements.EXPRESSION_DEPTH);
    Expression test =
        scope.oneIn(3)
            ? bound.infix(
                Type.BOOLEAN,
                Level.AND,
                "&&",
                extra,
                frame -> bound.holds(frame) && extra.holds(frame))
            : bound;
    List<Expression> updates = new ArrayList<>();
    if (isFor) {
      updates.add(Expression.primary(Type.INT, counter + "++", frame -> increment(counter, frame)));
    }
    if (form == 1) {
      updates.add(
          inner
              .pick(
                  inner.variables(Type.DOUBLE).stream().filter(Scope.Variable::assignable).toList())
              .place()
              .assign(Expressions.make(Type.DOUBLE, inner, 1)));
    }
    Statement body = body(inner, label, depth);
    String start = "int " + counter + " = 0;";
    String code =
        switch (form) {
          case 2 -> start + "\n" + prefix(label) + "while (" + test + ") " + body.braced();
          case 3 -> start + "\n" + prefix(label) + "do " + body.braced() + " while (" + test + ");";
          default ->
              prefix(label)
                  + "for ("
                  + start
                  + " "
                  + test
                  + "; "
                  + ArrayCode.list(updates)
                  + ") "
                  + body.braced();
        };
    return new Statement(
        code + "\n",
        frame -> {
          frame.set(counter, 0);
          return repeat(
              body,
              label,
              frame,
              turn -> {
                if (turn > 0) {
                  updates.forEach(update -> update.value(frame));
                }
                return (form == 3 && turn == 0) || test.holds(frame);
              });
        });
  }

  static Statement forEach(Scope scope, int depth) {
    String label = label(scope);
    Type type = scope.oneIn(3) ? Type.MATRIX : Type.VECTOR;
    boolean boxed = type == Type.VECTOR && scope.has(Feature.CONTAINERS) && !scope.oneIn(3);
    Expression array = boxed ? Containers.collection(scope, 1) : Expressions.make(type, scope, 1);
    Scope inner = scope.nested();
    String name = scope.fresh("each");
    inner.declare(new Scope.Variable(type.element(), name, true));
    Statement body = body(inner, label, depth);
    return new Statement(
        prefix(label)
            + "for ("
            + type.element()
            + " "
            + name
            + " : "
            + array
            + ") "
            + body.braced()
            + "\n",
        frame -> {
          Iterator<?> elements =
              (boxed ? (Iterable<?>) array.value(frame) : Arrays.asList(array.array(frame)))
                  .iterator();
          return repeat(
              body,
              label,
              frame,
              turn -> {
                boolean more = elements.hasNext();
                if (more) {
                  frame.set(name, elements.next());
                }
                return more;
              });
        });
  }

  /** Runs the body for as long as {@code enter} prepares and accepts the next turn. */
  private static Exit repeat(Statement body, String label, Frame frame, IntPredicate enter) {
    for (int turn = 0; enter.test(turn); turn++) {
      Exit exit = body.run(frame);
      if (exit.is(Kind.BREAK, "") || exit.is(Kind.BREAK, label)) {
        break;
      }
      if (!exit.isNormal() && !exit.is(Kind.CONTINUE, "") && !exit.is(Kind.CONTINUE, label)) {
        return exit;
      }
    }
    return Exit.NORMAL;
  }

  private static Statement body(Scope inner, String label, int depth) {
    inner.allow(() -> Branches.jumpTo(Kind.BREAK, label));
    inner.allow(() -> Branches.jumpTo(Kind.CONTINUE, label));
    List<Statement> parts = new ArrayList<>(List.of(Statements.make(inner, 1, depth)));
    if (inner.oneIn(2)) {
      parts.add(Branches.jump(inner, Statements.EXPRESSION_DEPTH));
    }
    parts.add(Assignments.statement(inner, Statements.EXPRESSION_DEPTH));
    return Statement.sequence(parts);
  }

  private static int increment(String counter, Frame frame) {
    int old = (int) frame.get(counter);
    frame.set(counter, old + 1);
    return old;
  }

  private static String label(Scope scope) {
    return scope.oneIn(2) ? scope.fresh("loop") : "";
  }

  private static String prefix(String label) {
    return label.isEmpty() ? "" : label + ": ";
  }
}
