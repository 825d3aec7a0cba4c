package dev.tangens.processor.inspect;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows code stage by stage, for people. A twin that a stage leaves alone is not shown again. */
public final class Dump {
  private final StringBuilder text = new StringBuilder();
  private final Set<Twin> shown = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Object, String> names = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  public void stage(String name) {
    text.append(text.isEmpty() ? "" : "\n").append("== ").append(name).append('\n');
  }

  public void add(Method method, List<String> notes) {
    text.append(method).append('\n');
    notes.forEach(note -> line(1, note));
  }

  public void add(Body body) {
    add(body.method().owner() + "." + body.method().name(), body.parameters(), body.statements());
  }

  public void add(Twin twin) {
    if (shown.add(twin)) {
      add(lower(twin.kind()) + " " + twin.name(), twin.parameters(), twin.statements());
    }
  }

  private void add(String title, List<Variable> parameters, List<Stmt> statements) {
    names.clear();
    counts.clear();
    line(
        0,
        title + parameters.stream().map(this::declare).collect(Collectors.joining(", ", "(", ")")));
    block(1, statements);
  }

  private void line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  private void block(int depth, List<Stmt> statements) {
    statements.forEach(statement -> add(depth, statement));
  }

  private void part(int depth, String head, List<Stmt> statements) {
    if (!statements.isEmpty()) {
      line(depth, head);
      block(depth + 1, statements);
    }
  }

  private void add(int depth, Stmt statement) {
    String values = statement instanceof Stmt.Assign ? "" : list(statement.expressions());
    Label label = Stmts.label(statement);
    if (statement instanceof Stmt.Declare declare) {
      line(depth, declare(declare.variable()) + (values.isEmpty() ? "" : " = " + values));
    } else if (statement instanceof Stmt.Assign assign) {
      line(depth, show(assign.target()) + " = " + show(assign.value()));
    } else if (statement instanceof Stmt.Evaluate) {
      line(depth, values);
    } else {
      String keyword = statement.getClass().getSimpleName().toLowerCase(Locale.ROOT);
      line(
          depth,
          keyword
              + (label == null ? "" : " @" + name(label, label.name()))
              + (values.isEmpty() ? "" : " " + values));
      addBlocks(depth, statement);
    }
  }

  private void addBlocks(int depth, Stmt statement) {
    if (statement instanceof Stmt.Switch choice) {
      for (Stmt.Case group : choice.cases()) {
        line(depth, (group.isDefault() ? "default " : "case ") + list(group.labels()));
        block(depth + 1, group.body());
      }
      return;
    }
    statement.blocks().stream().limit(1).forEach(body -> block(depth + 1, body));
    if (statement instanceof Stmt.If branch) {
      part(depth, "else", branch.otherwise());
    } else if (statement instanceof Stmt.Loop loop) {
      part(depth, "update", loop.update());
    } else if (statement instanceof Stmt.Try attempt) {
      attempt
          .catches()
          .forEach(clause -> part(depth, "catch " + declare(clause.variable()), clause.body()));
      part(depth, "finally", attempt.cleanup());
    }
  }

  private String show(Expr expr) {
    List<Expr> parts = expr.operands();
    if (expr instanceof Expr.Local local) {
      return name(local.variable(), local.variable().name());
    } else if (expr instanceof Expr.Literal literal) {
      return literal.value() instanceof String string
          ? Constants.spell(string)
          : String.valueOf(literal.value());
    } else if (expr instanceof Expr.FieldIndex index) {
      return index.field().toString();
    } else if (expr instanceof Expr.Unary unary) {
      return unary.operator() + operand(parts.get(0));
    } else if (expr instanceof Expr.Binary binary) {
      return operand(parts.get(0)) + " " + binary.operator() + " " + operand(parts.get(1));
    } else if (expr instanceof Expr.Element) {
      return operand(parts.get(0)) + "[" + show(parts.get(1)) + "]";
    } else if (expr instanceof Expr.Member member) {
      return parts.isEmpty()
          ? member.field().toString()
          : operand(parts.get(0)) + "." + member.field().name();
    } else if (expr instanceof Expr.Apply apply) {
      return (apply.op() instanceof Enum<?> op ? op.name() : apply.op())
          + (parts.isEmpty() ? "" : "(" + list(parts) + ")");
    }
    String into =
        expr instanceof Expr.TwinCall call && call.into() != null
            ? " into " + show(call.into().read())
            : "";
    return function(expr) + "(" + list(parts) + ")" + into;
  }

  private static String function(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.method().owner() + "." + call.method().name();
    } else if (expr instanceof Expr.TwinCall call) {
      return call.name();
    } else if (expr instanceof Expr.InstanceOf test) {
      return "is " + test.tested();
    } else if (expr instanceof Expr.Cast) {
      return show(expr.type());
    }
    return expr.getClass().getSimpleName()
        + (expr.type() instanceof Type.Array ? " " + show(expr.type()) : "");
  }

  private String operand(Expr expr) {
    return expr instanceof Expr.Binary ? "(" + show(expr) + ")" : show(expr);
  }

  private String list(List<? extends Expr> values) {
    return values.stream().map(this::show).collect(Collectors.joining(", "));
  }

  private String declare(Variable variable) {
    return show(variable.read()) + ": " + show(variable.type());
  }

  private static String show(Type type) {
    return type instanceof Type.Array array
        ? show(array.component()) + "[]"
        : type instanceof Type.Special special ? lower(special) : type.toString();
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Variables and labels are known by their identity, so namesakes get numbers. */
  private String name(Object thing, String suggestion) {
    return names.computeIfAbsent(
        thing,
        unused -> {
          int count =
              counts.merge((thing instanceof Label ? "@" : "") + suggestion, 1, Integer::sum);
          return count == 1 ? suggestion : suggestion + "'" + count;
        });
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
