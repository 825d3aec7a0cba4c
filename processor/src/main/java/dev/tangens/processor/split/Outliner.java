package dev.tangens.processor.split;

import dev.tangens.processor.ir.CodeSize;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves runs of statements into parts, from the inside out, until every block is short. A part that
 * control may jump out of returns a number, on which its caller makes the jump.
 */
final class Outliner {
  // As CodeSize counts.
  private static final int LARGEST_PART = 1200;
  private static final int SMALLEST_PART = 12;

  /** The code of a method that takes nothing, as far as this class knows. */
  record Part(String name, Type result, List<Stmt> statements) {}

  private final String prefix;
  private final Variable result;
  private final List<Part> parts = new ArrayList<>();

  Outliner(Twin twin) {
    this.prefix = twin.name() + "_part";
    this.result = Variable.named("result", twin.method().result());
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns statements that do the same, and are short as far as calls of parts can make them. */
  List<Stmt> shrink(List<Stmt> statements) {
    List<Stmt> block = new ArrayList<>();
    for (Stmt original : statements) {
      Stmt statement = original.mapBlocks(this::shrink);
      block.add(
          CodeSize.of(List.of(statement)) > LARGEST_PART
              ? statement.mapBlocks(this::outline)
              : statement);
    }
    for (int size = CodeSize.of(block), before = size + 1; size > LARGEST_PART && size < before; ) {
      block = inRuns(block);
      before = size;
      size = CodeSize.of(block);
    }
    return block;
  }

  private List<Stmt> inRuns(List<Stmt> statements) {
    List<Stmt> calls = new ArrayList<>();
    int start = 0;
    int length = 0;
    // A variable whose type has no name cannot be shared, so it stays with its uses.
    int boundUntil = -1;
    Map<Variable, Integer> lastMentions = new HashMap<>();
    for (int i = 0; i < statements.size(); i++) {
      for (Variable variable : Stmts.mentions(statements.subList(i, i + 1)).keySet()) {
        lastMentions.put(variable, i);
      }
    }
    for (int i = 0; i < statements.size(); i++) {
      int size = CodeSize.of(statements.subList(i, i + 1));
      if (length + size > LARGEST_PART && i > boundUntil) {
        calls.addAll(outline(statements.subList(start, i)));
        start = i;
        length = 0;
      }
      length += size;
      if (statements.get(i) instanceof Stmt.Declare declare
          && declare.variable().type() == Special.INFERRED) {
        boundUntil = Math.max(boundUntil, lastMentions.getOrDefault(declare.variable(), i));
      }
    }
    calls.addAll(outline(statements.subList(start, statements.size())));
    return calls;
  }

  /** Makes a part, and returns what stands for it. */
  private List<Stmt> outline(List<Stmt> run) {
    if (CodeSize.of(run) < SMALLEST_PART) {
      return run;
    }
    Stmt last = run.get(run.size() - 1);
    if (last instanceof Stmt.Break || last instanceof Stmt.Continue) {
      List<Stmt> call = new ArrayList<>(outline(run.subList(0, run.size() - 1)));
      call.add(last);
      return call;
    }
    List<Stmt> exits = new ArrayList<>();
    List<Stmt> body = withNumberedExits(run, new HashSet<>(), exits);
    boolean completes = Stmts.completes(run);
    if (completes && !exits.isEmpty()) {
      body.add(leave(0));
    }
    Part part =
        new Part(
            prefix + (parts.size() + 1), exits.isEmpty() ? Primitive.VOID : Primitive.INT, body);
    parts.add(part);
    return call(part, exits, completes);
  }

  private List<Stmt> withNumberedExits(List<Stmt> statements, Set<Label> own, List<Stmt> exits) {
    List<Stmt> changed = new ArrayList<>();
    for (Stmt statement : statements) {
      Label label = Stmts.label(statement);
      if (!Stmts.isJump(statement) || own.contains(label)) {
        own.addAll(label == null ? Set.of() : Set.of(label));
        changed.add(statement.mapBlocks(block -> withNumberedExits(block, own, exits)));
        continue;
      }
      Stmt exit = statement;
      if (statement instanceof Stmt.Return back && back.value() != null) {
        exit = new Stmt.Return(result.read());
        if (!exit.equals(back)) {
          changed.add(new Stmt.Assign(result.read(), back.value()));
        }
      }
      if (!exits.contains(exit)) {
        exits.add(exit);
      }
      changed.add(leave(exits.indexOf(exit) + 1));
    }
    return changed;
  }

  private static Stmt leave(int number) {
    return new Stmt.Return(Exprs.integer(number));
  }

  /** The call must complete normally just if the part's statements do, or javac would object. */
  private static List<Stmt> call(Part part, List<Stmt> exits, boolean completes) {
    Expr call = new Expr.TwinCall(part.name(), List.of(), part.result(), null, true);
    Variable taken = Variable.named("exit", Primitive.INT);
    List<Stmt> statements = new ArrayList<>();
    statements.add(exits.isEmpty() ? new Stmt.Evaluate(call) : new Stmt.Declare(taken, call));
    for (int number = 1; number <= exits.size(); number++) {
      if (Stmts.jumps(part.statements(), leave(number))) {
        Expr test = Operator.EQUAL.of(taken.read(), Exprs.integer(number));
        statements.add(Stmts.when(test, exits.get(number - 1)));
      }
    }
    if (!completes) {
      statements.add(new Stmt.Throw(HostOp.UNREACHABLE.of(Special.INFERRED)));
    }
    return statements;
  }
}
