package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Tie;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.rules.EqualityTest;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Adds the warnings that a twin gives when it runs, where the path may have cost a derivative. */
final class Warnings {
  private final Context context;

  /** For each test for convergence, how far this run of its loop has come. */
  private final IdentityHashMap<Expr, Variable> stages = new IdentityHashMap<>();

  Warnings(Context context) {
    this.context = context;
  }

  /** Returns whether there is anything to say about an expression, a loop or a body. */
  boolean concern(Object code) {
    return !statements(code).isEmpty();
  }

  /** Prepares for a statement or a body, and warns if it is about to search. */
  void enter(Object code) {
    context.out.addAll(statements(code));
    if (code instanceof Stmt.Loop loop) {
      for (Expr test : context.activity.flow().convergenceTests(loop)) {
        if (concern(test)) {
          Variable stage = Variable.named("stage", Primitive.INT);
          context.out.add(new Stmt.Declare(stage, Exprs.integer(0)));
          stages.put(test, stage);
        }
      }
    }
  }

  /** Evaluates a test, and warns if it finds its operands equal, or their distance zero. */
  Expr compare(Expr original, Expr evaluated) {
    Tie.Sign sign = context.activity.flow().tieAt(original);
    if (sign != null) {
      Expr pinned = evaluated.map(context.out::pin);
      warnIf(shows(sign, pinned), original);
      return pinned;
    }
    Expr.Binary test = (Expr.Binary) original;

    Expr distance = context.activity.flow().distanceIn(test);
    if (distance != null) {
      Expr pinned = evaluated.map(context.out::pin);
      boolean left = test.left() == distance;
      Expr within = test.operator().holdsBelow() == left ? pinned : Exprs.not(pinned);
      Expr gap = pinned.operands().get(left ? 0 : 1);
      if (stages.containsKey(test)) {
        converge(test, within, Exprs.cast(Primitive.DOUBLE, gap));
      } else {
        warnIf(isZero(gap), test);
      }
      return pinned;
    }

    Expr result = context.out.temporary("holds", evaluated);
    warnIf(test.is(Operator.EQUAL) ? result : Exprs.not(result), test);
    return result;
  }

  /** Warns if a loop began at its answer, or at a guess that is good enough to skip every step. */
  private void converge(Expr test, Expr within, Expr gap) {
    Expr stage = Objects.requireNonNull(stages.get(test)).read();
    Expr early = MathOp.SETTLES_AT_ONCE.of(Primitive.BOOLEAN, stage, gap);
    if (context.activity.flow().convergence(test).onGuess()) {
      early = Operator.OR.of(Operator.EQUAL.of(stage, Exprs.integer(0)), early);
    }
    warnIf(Exprs.and(within, early), test);
    context.out.assign(stage, MathOp.NEXT_STAGE.of(Primitive.INT, stage, gap));
  }

  /** Returns the test for whether an operation is at its tie. */
  private static Expr shows(Tie.Sign sign, Expr operation) {
    List<Expr> sides = operation.operands();
    Expr first = sides.get(0);
    return switch (sign) {
      case EQUAL -> Operator.EQUAL.of(first, sides.get(1));
      case CLOSE -> MathOp.IS_CLOSE.of(Primitive.BOOLEAN, sides);
      case TOLERATED -> MathOp.IS_TOLERATED.of(Primitive.BOOLEAN, sides);
      case WHOLE -> Operator.EQUAL.of(first, operation);
      case ZERO -> sides.stream().map(Warnings::isZero).reduce(Exprs.TRUE, Exprs::and);
      case UNIT -> Operator.EQUAL.of(MathOp.math("abs").of(Primitive.DOUBLE, first), Exprs.real(1));
      case POLE -> isZero(sides.get(1));
      case NAN -> MathOp.IS_NAN.holds(first);
    };
  }

  private static Expr isZero(Expr number) {
    return Operator.EQUAL.of(number, Exprs.cast(number.type(), Exprs.integer(0)));
  }

  /** Warns if a map has the key that a call is about to look up. */
  void before(Expr.Call call, List<Expr> operands) {
    if (concern(call) && EqualityTest.of(call) == EqualityTest.KEY) {
      warnIf(CheckOp.CONTAINS_KEY.of(Primitive.BOOLEAN, operands.get(0), operands.get(1)), call);
    }
  }

  /** Warns if the result of a call shows that its operands were equal. */
  void after(Expr.Call call, Expr result) {
    if (!concern(call) || EqualityTest.of(call) == EqualityTest.KEY) {
      return;
    }
    Expr zero = Exprs.integer(0);
    warnIf(
        switch (Objects.requireNonNull(EqualityTest.of(call))) {
          case TRUE, KEY -> result;
          case FALSE -> Exprs.not(result);
          case ZERO -> Operator.EQUAL.of(result, zero);
          case NEGATIVE -> Operator.LESS.of(result, zero);
          case INDEX -> Operator.AT_LEAST.of(result, zero);
          case PRESENT -> Operator.UNEQUAL.of(result, Exprs.NULL);
        },
        call);
  }

  void warnIf(Expr equal, Expr code) {
    context.out.add(Stmts.when(equal, statements(code).toArray(Stmt[]::new)));
  }

  private List<Stmt> statements(Object code) {
    return context.activity.doubts(code).stream()
        .filter(doubt -> doubt.kind().isWarning())
        .map(doubt -> give(doubt.finding()))
        .toList();
  }

  static Stmt give(Finding finding) {
    String message = finding.message() + "\n  At: " + finding.place();
    return CheckOp.WARN.run(
        new Singleton(Singleton.Kind.WARNING, "warning", List.of(message)).read());
  }
}
