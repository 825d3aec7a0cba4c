package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.CheckpointOp;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the tape of a long loop. When enough has been saved, the forward sweep takes a checkpoint
 * of all that the loop uses, and the runtime drops the steps since the one before. On coming to
 * those, the backward sweep runs them again from their checkpoint.
 */
final class Checkpoints {
  /** Loops deeper than this are left alone, since each level copies the code of those inside. */
  private static final int DEEPEST = 1;

  private static final Type.Array ROOTS = new Type.Array(Special.SHADOW);

  /** What a checkpoint does with a variable, in the order of the tape. */
  private enum Role {
    NUMBER,
    CONSTANT,
    VALUE,
    SHADOW
  }

  private final Stmt.Loop forward;
  private final Map<Role, List<Variable>> state = new EnumMap<>(Role.class);
  private final List<Expr> statics;

  private Checkpoints(Stmt.Loop forward, Reruns reruns) {
    this.forward = forward;
    this.statics = reruns.statics();
    for (Role role : Role.values()) {
      state.put(
          role,
          Stmts.free(List.of(forward)).stream()
              .filter(each -> role(each, reruns) == role)
              .toList());
    }
  }

  /**
   * Adds checkpoints to the sweeps of a loop's body, if it may need and can have them.
   *
   * @param inside the position at the end of the body
   */
  static Sweeps around(
      Stmt.Loop loop, Sweeps body, Steps steps, Position inside, Surroundings surroundings) {
    if (body.backward().isEmpty()
        || !fillsTape(body.forward())
        || !mayBeLong(loop, inside.depth() - 1)) {
      return body;
    }
    Stmt.Loop forward =
        Stmts.withUpdateInBody(
            new Stmt.Loop(loop.label(), loop.test(), body.forward(), loop.update()));
    Set<Variable> free = Stmts.free(List.of(forward));
    Reruns reruns = new Reruns(loop, inside.later(), surroundings.memory);
    String obstacle =
        free.stream().anyMatch(each -> each.type() == Special.INFERRED)
            ? "keeps one of the runtime's objects"
            : reruns.obstacle();
    if (obstacle != null) {
      surroundings.noteObstacle(obstacle);
      return body;
    }
    surroundings.saved.addAll(free);
    Checkpoints checkpoints = new Checkpoints(forward, reruns);
    Course course = new Course(new Expr.Cast(Special.SHADOW, Exprs.NULL), steps::note);
    Stmt again =
        new Stmt.Loop(
            new Label("spent"),
            CheckpointOp.IS_SPENT.of(Primitive.BOOLEAN, course.course),
            List.of(new Stmt.Evaluate(surroundings.rerun(loop.label(), checkpoints.rerun()))),
            List.of());
    Stmt spent = Stmts.when(Operator.UNEQUAL.of(course.course, Exprs.NULL), again);
    return new Sweeps(
        Stmts.join(checkpoints.check(course), body.forward()),
        Stmts.join(List.of(spent), body.backward()));
  }

  private static boolean fillsTape(List<Stmt> forward) {
    return Stmts.anyExpression(
        forward,
        expr ->
            expr instanceof Expr.TwinCall
                || expr.is(TapeOp.SAVE)
                || expr.is(TapeOp.SAVE_RANGE)
                || expr.is(TapeOp.RESERVE)
                || expr.is(TapeOp.MARK));
  }

  /**
   * An inner loop that only goes through arrays is no longer than they are, and too hot for a test.
   * And where any such loop fills one, a checkpoint would copy about as much as it dropped.
   */
  private static boolean mayBeLong(Stmt.Loop loop, int depth) {
    if (Stmts.any(loop.body(), Stmt.Loop.class::isInstance)
        || !Stmts.twinCalls(loop.body()).isEmpty()) {
      return depth <= DEEPEST;
    }
    if (depth == 0) {
      return !Filling.isDoneBy(loop);
    }
    Predicate<Expr> own =
        expr ->
            expr instanceof Expr.Element element
                && Exprs.mentions(element.index(), Stmts.assigned(loop.update())::contains);
    return depth <= DEEPEST && !Stmts.anyExpression(loop.body(), own);
  }

  private static Role role(Variable variable, Reruns reruns) {
    if (!variable.type().isReference()) {
      return Role.NUMBER;
    }
    return variable.type().leaf() instanceof Special
        ? Role.SHADOW
        : reruns.changes(variable.read()) ? Role.VALUE : Role.CONSTANT;
  }

  /** Returns the code that runs some steps again. */
  private List<Stmt> rerun() {
    List<Stmt> code = new ArrayList<>();
    BiFunction<String, Expr, Expr> declare =
        (name, value) -> {
          Variable variable = Variable.named(name, value.type());
          code.add(new Stmt.Declare(variable, value));
          return variable.read();
        };
    Expr count = declare.apply("count", CheckpointOp.RERUN.of(Primitive.LONG));
    List<Variable> all = state.values().stream().flatMap(List::stream).toList();
    for (int i = all.size() - 1; i >= 0; i--) {
      code.add(new Stmt.Declare(all.get(i), Tape.restore(all.get(i).type())));
    }
    Course course = new Course(CheckpointOp.COURSE_AGAIN.of(Special.SHADOW), declare);
    List<Stmt> step = new ArrayList<>(check(course));
    step.addAll(withoutExits(forward.body(), new HashSet<>()));
    // A checkpoint comes after the loop's test, which may have effects.
    Label again = new Label("again");
    step.add(Stmts.when(Operator.EQUAL.of(course.step, count), new Stmt.Break(again)));
    if (Effect.of(forward.test()) == Effect.WRITES) {
      step.add(new Stmt.Evaluate(forward.test()));
    }
    code.add(new Stmt.Loop(again, Exprs.TRUE, step, List.of()));
    code.add(CheckpointOp.RESUME.run());
    return code;
  }

  /** A step that is run again was not the last, so it leaves the loop only if it has strayed. */
  private static List<Stmt> withoutExits(List<Stmt> statements, Set<@Nullable Label> inner) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      Label label = Stmts.label(statement);
      if (!Stmts.isJump(statement)) {
        inner.add(label);
        result.add(statement.mapBlocks(block -> withoutExits(block, inner)));
      } else {
        result.add(
            label != null && inner.contains(label)
                ? statement
                : new Stmt.Throw(CheckpointOp.STRAYED.of(Special.INFERRED)));
      }
    }
    return result;
  }

  private List<Stmt> check(Course course) {
    List<Variable> numbers = state.getOrDefault(Role.NUMBER, List.of());
    List<Stmt> take = new ArrayList<>(numbers.stream().map(Tape::save).toList());
    int places = numbers.stream().mapToInt(each -> each.type() == Primitive.LONG ? 2 : 1).sum();
    take.add(
        new Stmt.Assign(
            course.course,
            CheckpointOp.CHECKPOINT.of(
                Special.SHADOW,
                course.course,
                course.step,
                Exprs.integer(places),
                roots(Role.CONSTANT),
                roots(Role.VALUE),
                new Expr.ArrayOf(ROOTS, statics),
                roots(Role.SHADOW))));
    take.add(new Stmt.Assign(course.due, CheckpointOp.DUE.of(Primitive.LONG, course.course)));
    return List.of(
        new Stmt.If(
            Operator.GREATER.of(TapeOp.USED.of(Primitive.LONG), course.due), take, List.of()),
        new Stmt.Assign(
            course.step,
            Operator.ADD.of(course.step, Exprs.cast(Primitive.LONG, Exprs.integer(1)))));
  }

  private Expr roots(Role role) {
    return new Expr.ArrayOf(
        ROOTS, state.getOrDefault(role, List.of()).stream().<Expr>map(Variable::read).toList());
  }

  /** The variables by which one run of a loop knows when to take a checkpoint. */
  private static final class Course {
    final Expr course;
    final Expr due;
    final Expr step;

    Course(Expr first, BiFunction<String, Expr, Expr> declare) {
      course = declare.apply("course", first);
      due = declare.apply("due", CheckpointOp.DUE.of(Primitive.LONG, course));
      step = declare.apply("steps", Exprs.cast(Primitive.LONG, Exprs.integer(0)));
    }
  }
}
