package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What the modes with many directions share. Each derivative variable that outlives a block gets a
 * row from the pass, and linear statements are put off until a block ends so that they can be
 * fused.
 */
final class Rows {
  static final Expr ZERO = RowOp.ZERO.of(Special.DERIVATIVE);
  private static final int LONGEST_BLOCK = 24;
  private static final int MOST_NODES = 400;

  /** Lowers the linear statements of one block. */
  interface BlockLowering {
    /**
     * Lowers them in order.
     *
     * @param inner the variables that live only in this block, and so need no row
     */
    void lower(List<Stmt.Assign> linear, Set<Variable> inner);
  }

  private final Twin twin;
  private final boolean observed;
  private final Builder out = new Builder();
  private final Variable frame = Variable.named("frame", Primitive.INT);
  private final Variable result = Variable.named("dResult", Special.DERIVATIVE);
  private final Variable directions = Variable.named("directions", Primitive.INT);
  private final Variable calleeFrame = Variable.named("calleeFrame", Primitive.INT);
  private final Set<Variable> rows = new LinkedHashSet<>();
  private final List<Stmt.Assign> pending = new ArrayList<>();
  private final Set<Variable> declared = new HashSet<>();
  private final Map<Variable, Integer> mentions = new HashMap<>();
  private final Saturation saturation = new Saturation();

  Rows(Twin twin, boolean observed) {
    this.twin = twin;
    this.observed = observed;
    saturation.learn(twin.statements());
  }

  Builder out() {
    return out;
  }

  Saturation saturation() {
    return saturation;
  }

  /** Adds statements that give names to coefficients. */
  void addCoefficients(List<Stmt> declarations) {
    saturation.learn(declarations);
    out.addAll(declarations);
  }

  Expr directions() {
    return directions.read();
  }

  /** Gives a variable a row of its own. */
  Expr row(Variable variable) {
    rows.add(variable);
    return variable.read();
  }

  /** Returns the row that a place, a choice of places or zero stands for. */
  static Expr rowOf(Expr place) {
    return Forms.isZero(place)
        ? ZERO
        : place instanceof Expr.Conditional choice
            ? choice.with(List.of(choice.test(), rowOf(choice.then()), rowOf(choice.otherwise())))
            : place;
  }

  /** Lowers a statement that only copies or clears a row; returns whether it was one. */
  boolean copy(Stmt.Assign linear) {
    if (Forms.isArithmetic(linear.value())) {
      return false;
    }
    out.add(copyOf(linear));
    return true;
  }

  /** Returns the call for a statement that only copies or clears a row. */
  static Stmt copyOf(Stmt.Assign linear) {
    return Forms.isZero(linear.value())
        ? RowOp.CLEAR.run(linear.target())
        : RowOp.SET.run(linear.target(), rowOf(linear.value()));
  }

  Twin lower(Twin.Kind kind, Function<Rows, BlockLowering> mode) {
    List<Stmt> source =
        new ArrayList<>(
            Stmts.mapExpressions(
                twin.statements(), expr -> expr.equals(Shadows.RETURNED) ? result.read() : expr));
    List<Variable> parameters = new ArrayList<>();
    Set<Variable> assigned = Stmts.assigned(source);
    for (Variable parameter : twin.parameters()) {
      // The row of an argument is the caller's, so a twin that assigns it works on a copy.
      boolean copied = parameter.type() == Special.DERIVATIVE && assigned.contains(parameter);
      parameters.add(
          copied ? Variable.named(parameter.name() + "Given", Special.DERIVATIVE) : parameter);
      if (copied) {
        source.add(0, new Stmt.Declare(parameter, parameters.get(parameters.size() - 1).read()));
      }
    }
    parameters.addAll(twin.returnsDerivative() ? List.of(result, frame) : List.of(frame));
    mentions.putAll(Stmts.mentions(source));
    List<Stmt> body = block(source, mode.apply(this));

    List<Stmt> statements = new ArrayList<>();
    statements.add(new Stmt.Declare(directions, RowOp.DIRECTIONS.of(Primitive.INT)));
    for (Variable row : rows) {
      statements.add(
          new Stmt.Declare(row, RowOp.LOCAL.of(Special.DERIVATIVE, offset(statements.size() - 1))));
    }
    statements.addAll(
        Stmts.mapExpressions(
            body,
            expr -> Exprs.substitute(expr, v -> v == calleeFrame ? offset(rows.size()) : null)));
    return twin.with(kind, parameters, statements);
  }

  private Expr offset(int count) {
    return count == 0 ? frame.read() : Operator.ADD.of(frame.read(), Exprs.integer(count));
  }

  private List<Stmt> block(List<Stmt> statements, BlockLowering lowering) {
    return out.collect(
        () -> {
          statements.forEach(statement -> add(statement, lowering));
          flush(lowering);
        });
  }

  private void add(Stmt statement, BlockLowering lowering) {
    Stmt.Assign linear = Stmts.asAssignment(statement);
    if (statement instanceof Stmt.Declare declare
        && declare.variable().type() == Special.DERIVATIVE) {
      if (linear == null) {
        rows.add(declare.variable());
        return;
      }
      declared.add(declare.variable());
    }
    if (linear != null && linear.target().type() == Special.DERIVATIVE) {
      addCoefficients(out.collect(() -> postpone(linear)));
      if (pending.size() == LONGEST_BLOCK
          || pending.stream().mapToInt(each -> Exprs.size(each.value())).sum() > MOST_NODES) {
        flush(lowering);
      }
    } else if (canGoFirst(statement)) {
      saveOldValues(Stmts.assigned(List.of(statement)));
      out.add(statement);
    } else {
      flush(lowering);
      out.add(statement.map(this::passRows, inner -> block(inner, lowering)));
    }
  }

  private void postpone(Stmt.Assign linear) {
    pending.add(
        new Stmt.Assign(
            linear.target(), Arithmetic.nameCoefficients(linear.value(), out, Exprs::isAtom)));
  }

  private Expr passRows(Expr expr) {
    if (!(expr instanceof Expr.TwinCall call)) {
      return expr;
    }
    List<Expr> arguments = new ArrayList<>();
    call.operands()
        .forEach(
            operand ->
                arguments.add(operand.type() == Special.DERIVATIVE ? rowOf(operand) : operand));
    if (call.into() != null) {
      arguments.add(call.into().read());
    }
    arguments.add(calleeFrame.read());
    return new Expr.TwinCall(call.name(), arguments, call.type(), null, call.writes());
  }

  /** Returns whether a statement may run before linear statements that stand before it. */
  private boolean canGoFirst(Stmt statement) {
    return !Stmts.any(List.of(statement), this::endsBlock);
  }

  private boolean endsBlock(Stmt statement) {
    if (statement instanceof Stmt.Declare declare
        && declare.variable().type() == Special.DERIVATIVE) {
      return true;
    }
    boolean plain =
        statement instanceof Stmt.Declare
            || statement instanceof Stmt.Assign
            || statement instanceof Stmt.Evaluate
            || statement instanceof Stmt.If;
    return !plain
        || (statement instanceof Stmt.Assign assign
            && assign.target().type().leaf() instanceof Special
            && !(assign.target() instanceof Expr.Local
                && assign.target().type() != Special.DERIVATIVE))
        || statement.expressions().stream()
            .anyMatch(
                expr ->
                    (observed && Effect.of(expr) != Effect.PURE)
                        || expr.contains(
                            part ->
                                part instanceof Expr.TwinCall
                                    || (part instanceof Expr.Apply call
                                        && call.op().effect() == Effect.WRITES)));
  }

  /** Keeps the present values of variables that are about to change, for the pending statements. */
  private void saveOldValues(Set<Variable> changing) {
    Map<Variable, Integer> used = Stmts.mentions(List.copyOf(pending));
    for (Variable variable : changing) {
      if (used.containsKey(variable)) {
        Variable old =
            Variable.named("old" + Variable.capitalized(variable.name()), variable.type());
        addCoefficients(List.of(new Stmt.Declare(old, variable.read())));
        UnaryOperator<Expr> rename =
            expr -> Exprs.substitute(expr, v -> v == variable ? old.read() : null);
        pending.replaceAll(
            linear -> new Stmt.Assign(rename.apply(linear.target()), rename.apply(linear.value())));
      }
    }
  }

  private void flush(BlockLowering lowering) {
    if (pending.isEmpty()) {
      return;
    }
    Map<Variable, Integer> here = Stmts.mentions(List.copyOf(pending));
    Set<Variable> chosen = new HashSet<>();
    Stmts.walkExpressions(
        List.copyOf(pending),
        expr -> {
          if (expr instanceof Expr.Conditional) {
            chosen.addAll(Stmts.mentions(List.of(new Stmt.Evaluate(expr))).keySet());
          }
        });
    Set<Variable> inner = new HashSet<>();
    here.forEach(
        (variable, count) -> {
          if (declared.contains(variable)) {
            // The declaration counts as a mention here, but not in the twin as a whole.
            boolean contained =
                count - 1 == mentions.getOrDefault(variable, 0) && !chosen.contains(variable);
            (contained ? inner : rows).add(variable);
          }
        });
    lowering.lower(List.copyOf(pending), inner);
    pending.clear();
    declared.clear();
  }
}
