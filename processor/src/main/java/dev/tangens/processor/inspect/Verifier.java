package dev.tangens.processor.inspect;

import dev.tangens.processor.ir.CheckpointOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.JournalOp;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.RowOp;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.ir.VectorOp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks what every pass may assume of a twin, and throws at the first thing that is not so. */
public final class Verifier {
  private final Twin twin;
  private final Set<Variable> visible = new HashSet<>();
  private final Set<Label> enclosing = new HashSet<>();

  private Verifier(Twin twin) {
    this.twin = twin;
  }

  /** Checks twins together with their calls of each other. */
  public static void check(String stage, List<Twin> twins) {
    for (Twin twin : twins) {
      try {
        check(twin);
        Stmts.twinCalls(twin.statements()).forEach(call -> new Verifier(twin).call(call, twins));
      } catch (IllegalStateException e) {
        throw new IllegalStateException("after " + stage + ", " + e.getMessage(), e);
      }
    }
  }

  /** Checks scopes, types, linearity, and that its kind of twin allows each operation. */
  public static void check(Twin twin) {
    Verifier verifier = new Verifier(twin);
    verifier.block(twin.parameters(), twin.statements());
  }

  private void require(boolean holds, String what, Object where) {
    if (!holds) {
      Dump dump = new Dump();
      dump.add(
          twin.with(List.of(where instanceof Expr expr ? new Stmt.Evaluate(expr) : (Stmt) where)));
      throw new IllegalStateException(
          what + " in " + dump.toString().strip().replaceAll("\\s*\n\\s*", ": "));
    }
  }

  private void call(Expr.TwinCall call, List<Twin> twins) {
    boolean linear = twin.kind() == Twin.Kind.LINEAR;
    Twin callee =
        twins.stream()
            .filter(
                each ->
                    each.name().equals(call.name()) && (each.kind() == Twin.Kind.LINEAR) == linear)
            .filter(each -> linear || each.kind().mode() == twin.kind().mode())
            .findFirst()
            .orElse(null);
    require(
        callee != null && callee.parameters().size() == call.operands().size(),
        "no such twin",
        call);
    for (int i = 0; callee != null && i < call.operands().size(); i++) {
      require(
          fits(call.operands().get(i).type(), callee.parameters().get(i).type()),
          "an argument of the wrong type",
          call);
    }
  }

  private void block(List<Variable> given, List<Stmt> statements) {
    List<Variable> own = new ArrayList<>(given);
    visible.addAll(given);
    for (Stmt statement : statements) {
      statement(statement);
      if (statement instanceof Stmt.Declare declare) {
        require(visible.add(declare.variable()), "a second declaration", statement);
        own.add(declare.variable());
      }
    }
    own.forEach(visible::remove);
  }

  private void statement(Stmt statement) {
    for (Expr expr : statement.expressions()) {
      expr.walk(this::expression);
      require(
          expr.operands().stream()
              .noneMatch(part -> part.contains(Expr.TwinCall.class::isInstance)),
          "a twin's call inside an expression",
          expr);
    }
    Stmt.Assign store = Stmts.asAssignment(statement);
    if (store != null) {
      require(
          fits(store.value().type(), store.target().type()),
          "a value of the wrong type",
          statement);
    } else if (statement instanceof Stmt.Return exit) {
      require(
          fits(exit.value() == null ? Primitive.VOID : exit.value().type(), twin.method().result()),
          "a result of the wrong type",
          statement);
    } else if (statement instanceof Stmt.If || statement instanceof Stmt.Loop) {
      Expr test = statement.expressions().get(0);
      require(test.type() == Primitive.BOOLEAN, "a test that is not boolean", test);
    }
    Label label = Stmts.label(statement);
    if (Stmts.isJump(statement)) {
      require(
          label == null || enclosing.contains(label),
          "a jump to a label that is not around it",
          statement);
    } else if (statement instanceof Stmt.Try attempt) {
      block(List.of(), attempt.body());
      attempt.catches().forEach(clause -> block(List.of(clause.variable()), clause.body()));
      block(List.of(), attempt.cleanup());
    } else {
      boolean added = label != null && enclosing.add(label);
      statement.blocks().forEach(inner -> block(List.of(), inner));
      if (added) {
        enclosing.remove(label);
      }
    }
  }

  private void expression(Expr expr) {
    if (expr instanceof Expr.Local local) {
      require(visible.contains(local.variable()), "a variable that is not declared", expr);
    } else if (expr instanceof Expr.Element element) {
      require(element.index().type() == Primitive.INT, "an index that is no int", expr);
    } else if (expr instanceof Expr.Binary binary
        && !binary.left().type().isReference()
        && !binary.type().isReference()
        && !binary.operator().shifts()) {
      require(
          fits(binary.left().type(), binary.right().type()) || expr.type() == Special.DERIVATIVE,
          "operands of different types",
          expr);
    } else if (expr instanceof Expr.Apply apply) {
      require(allows(apply.op()), "an operation that this stage does not have", expr);
    }
    if (twin.kind() == Twin.Kind.LINEAR) {
      require(isLinear(expr), "a use of a derivative that is not linear", expr);
    }
  }

  private boolean allows(Op op) {
    Twin.Kind kind = twin.kind();
    boolean rows = kind == Twin.Kind.DENSE || kind == Twin.Kind.SPARSE;
    boolean reverse = kind != Twin.Kind.LINEAR && kind.mode() == Mode.REVERSE;
    if (op instanceof RowOp || op instanceof VectorOp) {
      return op instanceof RowOp ? rows : kind == Twin.Kind.DENSE;
    }
    if (op instanceof TermOp || op instanceof CheckpointOp || op instanceof JournalOp) {
      return reverse;
    }
    return reverse
        ? op.transpose() != Op.Transpose.NONE && op != ShadowOp.RETURNED
        : !(op instanceof TapeOp) && !(rows && op == ShadowOp.RETURNED);
  }

  /**
   * Only sums, multiples and choices of derivatives are derivatives, and no value depends on one.
   */
  private static boolean isLinear(Expr expr) {
    List<Boolean> forms =
        expr.operands().stream().map(part -> part.type() == Special.DERIVATIVE).toList();
    if (expr instanceof Expr.Apply || expr instanceof Expr.TwinCall) {
      return true;
    } else if (expr.type() != Special.DERIVATIVE
        || !(Forms.isArithmetic(expr) || expr instanceof Expr.Conditional)) {
      return !forms.contains(true);
    } else if (expr instanceof Expr.Conditional) {
      return forms.equals(List.of(false, true, true));
    }
    return expr.is(Operator.MULTIPLY)
        ? forms.equals(List.of(false, true))
        : !forms.contains(false)
            && (expr.is(Operator.ADD) || expr.is(Operator.SUBTRACT) || expr.is(Operator.NEGATE));
  }

  private boolean fits(Type value, Type place) {
    if (value.isSubtypeOf(place) || value == Special.INFERRED || place == Special.INFERRED) {
      return true;
    }
    // Once lowered, the derivative in one direction is a double.
    return twin.kind() != Twin.Kind.LINEAR && plain(value) == plain(place);
  }

  private static Type plain(Type type) {
    return type == Special.DERIVATIVE ? Primitive.DOUBLE : type;
  }
}
