package dev.tangens.processor.lower;

import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One direction. A form is computed plainly; only if that is not finite is it computed again, with
 * each product that has a zero factor kept zero.
 */
final class ScalarMode {
  private static final int LOOKAHEAD = 16;

  private final Builder out = new Builder();

  private final Map<Variable, Integer> mentions;
  private final Set<Variable> assigned;
  private final Reductions reductions;

  /** Definitions that are not checked themselves, since the statements that use them are. */
  private final Map<Variable, Expr> unchecked = new HashMap<>();

  ScalarMode(List<Stmt> body) {
    this.mentions = Stmts.mentions(body);
    this.assigned = Stmts.assigned(body);
    this.reductions = new Reductions(body);
  }

  List<Stmt> block(List<Stmt> statements) {
    Set<Variable> received = new HashSet<>();
    statements.forEach(statement -> receiver(statement).ifPresent(received::add));
    return out.collect(
        () -> {
          for (int i = 0; i < statements.size(); i++) {
            if (!(statements.get(i) instanceof Stmt.Declare declare
                && received.contains(declare.variable()))) {
              lower(
                  statements.get(i),
                  statements.subList(i + 1, Math.min(statements.size(), i + LOOKAHEAD)));
            }
          }
        });
  }

  /** Returns whether one later linear statement has all uses of a definition, and can redo it. */
  private boolean isCheckedLater(Stmt statement, List<Stmt> later) {
    if (!(statement instanceof Stmt.Declare declare)
        || declare.value() == null
        || assigned.contains(declare.variable())) {
      return false;
    }
    Set<Variable> reads = new HashSet<>();
    for (Stmt.Assign redone :
        redo(declare.value(), new Stmt.Assign(declare.variable().read(), declare.value()))) {
      if (redone.value().contains(part -> Effect.own(part) != Effect.PURE)) {
        return false;
      }
      reads.addAll(Stmts.mentions(List.of(redone)).keySet());
    }
    for (Stmt next : later) {
      Integer uses = Stmts.mentions(List.of(next)).get(declare.variable());
      if (uses != null) {
        Stmt.Assign user = Stmts.asAssignment(next);
        return uses.equals(mentions.get(declare.variable()))
            && user != null
            && user.target().type() == Special.DERIVATIVE
            && !user.value().contains(Expr.Conditional.class::isInstance);
      }
      if (!next.blocks().isEmpty()
          || Stmts.assigned(List.of(next)).stream().anyMatch(reads::contains)) {
        return false;
      }
    }
    return false;
  }

  /** Returns the unchecked definitions behind a form, in order, and then a last statement. */
  private List<Stmt.Assign> redo(Expr form, Stmt.Assign last) {
    List<Stmt.Assign> chain = new ArrayList<>();
    for (Variable variable : Stmts.mentions(List.of(new Stmt.Evaluate(form))).keySet()) {
      Expr definition = unchecked.get(variable);
      if (definition != null) {
        chain.addAll(redo(definition, new Stmt.Assign(variable.read(), definition)));
      }
    }
    chain.add(last);
    return chain;
  }

  /** Returns the variable that takes the derivative of the twin that a statement calls. */
  private static Optional<Variable> receiver(Stmt statement) {
    return statement.expressions().stream()
        .flatMap(expr -> Stream.ofNullable(expr instanceof Expr.TwinCall call ? call.into() : null))
        .findFirst();
  }

  private void lower(Stmt statement, List<Stmt> later) {
    Stmt.Assign linear = Stmts.asAssignment(statement);
    if (linear != null && linear.target().type() == Special.DERIVATIVE) {
      linear(statement, linear, isCheckedLater(statement, later));
      return;
    }
    List<Stmt> reduction = reductions.lower(statement);
    out.addAll(reduction == null ? List.of(statement.mapBlocks(this::block)) : reduction);
    receiver(statement).ifPresent(into -> out.add(new Stmt.Declare(into, Shadows.RETURNED)));
  }

  private void linear(Stmt statement, Stmt.Assign linear, boolean checkedLater) {
    Expr target = linear.target();
    Function<Expr, Stmt> store =
        value ->
            statement instanceof Stmt.Declare declare
                ? new Stmt.Declare(declare.variable(), value)
                : new Stmt.Assign(target, value);
    int risks = Forms.unsafeCoefficients(linear.value()).size();
    boolean inherits = Exprs.mentions(linear.value(), unchecked::containsKey);
    if (!inherits && risks <= (checkedLater ? 0 : 1)) {
      out.add(store.apply(Arithmetic.guarded(linear.value())));
      return;
    }
    Expr form = Arithmetic.nameCoefficients(linear.value(), out, ScalarMode::isCheap);
    if (checkedLater) {
      out.add(store.apply(Arithmetic.factored(form)));
      unchecked.put(((Expr.Local) target).variable(), form);
      return;
    }
    // A second attempt needs the old value of whatever the first one read.
    boolean inPlace =
        target instanceof Expr.Local local
            && redo(form, new Stmt.Assign(target, form)).stream()
                .noneMatch(each -> Exprs.mentions(each.value(), local.variable()::equals));
    Variable sum =
        inPlace ? ((Expr.Local) target).variable() : Variable.named("d", Special.DERIVATIVE);
    Expr plain = Arithmetic.factored(form);
    out.add(inPlace ? store.apply(plain) : new Stmt.Declare(sum, plain));
    Expr failed = Arithmetic.isNotFinite(sum.read());
    Stream<Stmt> again =
        redo(form, new Stmt.Assign(sum.read(), form)).stream()
            .map(each -> new Stmt.Assign(each.target(), Arithmetic.guarded(each.value())));
    out.add(new Stmt.If(failed, again.toList(), List.of()));
    if (!inPlace) {
      out.add(store.apply(sum.read()));
    }
  }

  private static boolean isCheap(Expr coefficient) {
    return Exprs.isAtom(coefficient)
        || (coefficient instanceof Expr.Binary binary
            && binary.operands().stream().allMatch(Exprs::isAtom));
  }
}
