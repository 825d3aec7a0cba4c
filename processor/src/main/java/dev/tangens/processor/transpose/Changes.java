package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The variables of a twin that change, and which of those changes the backward sweep undoes. */
final class Changes {
  private final Set<Variable> assigned;
  private final Set<Variable> irregular = new HashSet<>();
  private final Set<Variable> notes = new HashSet<>();
  private final Set<Variable> declared;
  private final Set<Variable> needed = new HashSet<>();
  private final Set<Variable> undone = new HashSet<>();
  private boolean grown;

  Changes(List<Stmt> body) {
    assigned = Stmts.assigned(body);
    declared = Stmts.declared(body);
    Stmts.walk(
        body,
        statement -> {
          if (statement instanceof Stmt.Assign assign
              && assign.target() instanceof Expr.Local local
              && Counter.steppedBy(statement) == null) {
            irregular.add(local.variable());
          }
        });
  }

  boolean isAssigned(Variable variable) {
    return assigned.contains(variable) || notes.contains(variable);
  }

  /** Returns whether the backward sweep can read a variable without more saves where it changes. */
  boolean isAtHand(Variable variable) {
    return !irregular.contains(variable) || isUndone(variable);
  }

  boolean isNeeded(Variable variable) {
    return needed.contains(variable);
  }

  boolean isUndone(Variable variable) {
    return (declared.contains(variable) ? undone : needed).contains(variable);
  }

  /** Notes that the backward sweep reads a value of this variable that is not its last. */
  void undo(Variable variable) {
    grown |= assigned.contains(variable) && undone.add(variable);
  }

  void addNote(Variable variable) {
    notes.add(variable);
  }

  /** Takes in what a backward sweep reads; returns whether it has to be made again for that. */
  boolean learn(List<Stmt> backward) {
    boolean again = grown;
    grown = false;
    return needed.addAll(
            Stmts.mentions(backward).keySet().stream()
                .filter(variable -> variable.type() != Special.DERIVATIVE)
                .filter(assigned::contains)
                .toList())
        || again;
  }
}
