package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the final fields of a new value object from the arguments that made it, and drops the
 * object if nothing else wants it. The JIT of JDK 17 does not manage that for objects in objects.
 * Plain copies of variables go as well.
 */
final class Components {
  private final Program program;
  private final Set<Variable> assigned;
  private final Map<Variable, Integer> uses;
  private final Builder out = new Builder();
  private final Map<Variable, Map<Field, Expr>> objects = new HashMap<>();
  private final Map<Variable, Expr> aliases = new HashMap<>();

  private Components(Program program, List<Stmt> body) {
    this.program = program;
    this.assigned = Stmts.assigned(body);
    this.uses = Stmts.mentions(body);
  }

  static List<Stmt> apply(List<Stmt> body, Program program) {
    Components pass = new Components(program, body);
    List<Stmt> forwarded = pass.block(body);
    return pass.withoutUnused(forwarded, Stmts.mentions(forwarded));
  }

  private List<Stmt> block(List<Stmt> statements) {
    return out.collect(() -> statements.forEach(each -> add(each.map(this::forward, this::block))));
  }

  private Expr forward(Expr original) {
    if (original instanceof Expr.Local local) {
      return aliases.getOrDefault(local.variable(), local);
    }
    Expr expr = original.map(this::forward);
    return expr instanceof Expr.Member member
            && !member.operands().isEmpty()
            && member.operands().get(0) instanceof Expr.Local owner
        ? objects.getOrDefault(owner.variable(), Map.of()).getOrDefault(member.field(), expr)
        : expr;
  }

  private void add(Stmt statement) {
    if (statement instanceof Stmt.Evaluate check
        && Exprs.variables(check.value()).stream()
            .anyMatch(
                each ->
                    objects.containsKey(each)
                        && check.equals(HostOp.REQUIRE_NON_NULL.run(each.read())))) {
      return;
    }
    if (!(statement instanceof Stmt.Declare declare) || assigned.contains(declare.variable())) {
      out.add(statement);
      return;
    }
    Variable variable = declare.variable();
    Map<Field, Integer> stores = plainStores(declare.value());
    if (stores != null && declare.value() instanceof Expr.Call creation) {
      out.add(new Stmt.Declare(variable, creation.with(name(variable, creation, stores))));
    } else if (declare.value() instanceof Expr.Local source
        && isFixed(source)
        && source.type().equals(variable.type())
        && source.type() != Special.DERIVATIVE
        && (objects.containsKey(source.variable()) || isSpare(variable, source.variable()))) {
      aliases.put(variable, source);
    } else {
      out.add(statement);
    }
  }

  /** Where a copy is its source's one use, the copy has the better name and stays. */
  private boolean isSpare(Variable copy, Variable source) {
    return copy.origin() != Variable.Origin.USER && uses.getOrDefault(source, 2) > 1;
  }

  private @Nullable Map<Field, Integer> plainStores(@Nullable Expr value) {
    if (!(value instanceof Expr.Call call)
        || call.kind() != Expr.Call.Kind.NEW
        || call.method().owner().has(Trait.CLOSURE)
        || call.method().owner().has(Trait.INNER)
        || call.method().owner().has(Trait.LIBRARY)) {
      return null;
    }
    Body body = program.body(call.method());
    return body == null ? null : body.plainStores();
  }

  /** Evaluates a constructor's arguments into variables, and notes which field has which. */
  private List<Expr> name(Variable object, Expr.Call creation, Map<Field, Integer> stores) {
    String[] names = new String[creation.operands().size()];
    stores.forEach((field, position) -> names[position - 1] = field.name());
    List<Expr> arguments = new ArrayList<>();
    for (Expr argument : creation.operands()) {
      String part = names[arguments.size()];
      String name = object.name() + (part == null ? "" : Variable.capitalized(part));
      arguments.add(isFixed(argument) ? argument : out.temporary(name, argument));
    }
    Map<Field, Expr> fields = new HashMap<>();
    stores.forEach(
        (field, position) -> {
          Expr argument = arguments.get(position - 1);
          if (field.has(Trait.FINAL) && argument.type().equals(field.type())) {
            fields.put(field, argument);
          }
        });
    objects.put(object, fields);
    return arguments;
  }

  private boolean isFixed(Expr value) {
    return Exprs.isAtom(value) && !Exprs.mentions(value, assigned::contains);
  }

  /** Goes backwards, so that an object is dropped before those that only it held. */
  private List<Stmt> withoutUnused(List<Stmt> statements, Map<Variable, Integer> mentions) {
    List<Stmt> kept = new ArrayList<>();
    for (int i = statements.size() - 1; i >= 0; i--) {
      Stmt statement = statements.get(i);
      if (statement instanceof Stmt.Declare declare
          && objects.containsKey(declare.variable())
          && mentions.getOrDefault(declare.variable(), 0) == 0) {
        Stmts.mentions(List.of(statement))
            .forEach((variable, count) -> mentions.merge(variable, -count, Integer::sum));
      } else {
        kept.add(statement.mapBlocks(block -> withoutUnused(block, mentions)));
      }
    }
    Collections.reverse(kept);
    return kept;
  }
}
