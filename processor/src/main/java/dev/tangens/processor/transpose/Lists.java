package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches the objects in a list by their index, so that neither sweep hashes or saves them. */
final class Lists {
  /** Lists that may be in use together get different hints for the same index. */
  private static final int KINDS = 4;

  private static final String LIST = "java.util.List";

  private final Memory memory;
  private final Program program;
  private final List<BitSet> kinds = new ArrayList<>();

  Lists(Memory memory, Program program) {
    this.memory = memory;
    this.program = program;
  }

  List<Stmt> apply(List<Stmt> statements, boolean inLoop) {
    List<Stmt> result = new ArrayList<>();
    Map<Expr, Expr> hints = new HashMap<>();
    for (Stmt statement : statements) {
      Stmt.Assign store = statement instanceof Stmt.Declare ? Stmts.asAssignment(statement) : null;
      if (store == null) {
        hints.clear();
        boolean repeats = inLoop || statement instanceof Stmt.Loop;
        counted(statement, inLoop)
            .forEach(each -> result.add(each.mapBlocks(block -> apply(block, repeats))));
        continue;
      }
      Expr value = bare(store.value());
      Expr hint = hints.containsKey(value) ? hints.get(value) : hint(value);
      if (hint != null) {
        hints.put(store.target(), hint);
      }
      Expr known = value.is(ShadowOp.SHADOW_OF) ? hints.get(value.operands().get(0)) : null;
      result.add(
          known == null || value != store.value()
              ? statement
              : statement.map(
                  unused -> TapeOp.SHADOW_AT.of(value.type(), value.operands().get(0), known),
                  block -> block));
    }
    return result;
  }

  private static Expr bare(Expr value) {
    return value instanceof Expr.Cast cast ? bare(cast.operand()) : value;
  }

  private @Nullable Expr hint(Expr value) {
    if (!(value instanceof Expr.Call call)
        || !call.method().name().equals("get")
        || !call.method().owner().inherits(LIST)
        || call.operands().size() != 2
        || call.operands().get(1).type() != Primitive.INT
        || !Exprs.isSlight(call.operands().get(1))) {
      return null;
    }
    BitSet list = memory.things(call.operands().get(0));
    if (!kinds.contains(list)) {
      kinds.add(list);
    }
    Expr spread = Operator.MULTIPLY.of(Exprs.integer(KINDS), call.operands().get(1));
    int kind = kinds.indexOf(list) % KINDS;
    return kind == 0 ? spread : Operator.ADD.of(spread, Exprs.integer(kind));
  }

  /**
   * Turns a for-each loop over a list that it leaves alone into one with an index, which unlike an
   * iterator can go into a checkpoint. A list from elsewhere may need a copy, so only an outermost
   * loop is changed for that.
   */
  private List<Stmt> counted(Stmt statement, boolean inLoop) {
    if (!Stmts.isFor(statement)
        || !(((Stmt.Declare) statement.blocks().get(0).get(0)).value() instanceof Expr.Call start)
        || !start.method().name().equals("iterator")
        || !memory.onlyReads(start)) {
      return List.of(statement);
    }
    Expr source = bare(start.operands().get(0));
    Expr iterator = ((Stmt.Declare) statement.blocks().get(0).get(0)).variable().read();
    Stmt.Loop loop = (Stmt.Loop) statement.blocks().get(0).get(1);
    if (!calls(loop.test(), "hasNext", iterator)
        || !loop.update().isEmpty()
        || loop.body().isEmpty()
        || !(loop.body().get(0) instanceof Stmt.Declare element)
        || element.value() == null
        || !calls(bare(element.value()), "next", iterator)
        || Stmts.anyExpression(loop.body().subList(1, loop.body().size()), iterator::equals)
        || memory.changesList(memory.writes(loop), source)) {
      return List.of(statement);
    }
    if (memory.readsOwnList(start)
        && source instanceof Expr.Local local
        && !Stmts.assigned(loop.body()).contains(local.variable())) {
      return List.of(byIndex(loop, start, source));
    }
    if (inLoop
        || !(source.type() instanceof ClassType type && type.inherits(LIST))
        || !memory.onlyReads(call("get", start, source, Exprs.integer(0)))
        || !memory.onlyReads(call("size", start, source))) {
      return List.of(statement);
    }
    Variable list = memory.alias("list", program.type(LIST), source);
    return List.of(
        new Stmt.Declare(list, TapeOp.INDEXED.of(list.type(), Exprs.cast(list.type(), source))),
        byIndex(loop, start, list.read()));
  }

  private Stmt byIndex(Stmt.Loop loop, Expr.Call start, Expr list) {
    Variable index = Variable.named("i", Primitive.INT);
    List<Stmt> body = new ArrayList<>(loop.body());
    Expr next = call("get", start, list, index.read());
    body.set(0, body.get(0).map(value -> Exprs.cast(value.type(), next), block -> block));
    return Stmts.count(loop.label(), index, Exprs.integer(0), call("size", start, list), body);
  }

  private static boolean calls(Expr expr, String name, Expr receiver) {
    return expr instanceof Expr.Call call
        && call.method().name().equals(name)
        && call.operands().equals(List.of(receiver));
  }

  private Expr call(String name, Expr.Call like, Expr... operands) {
    ClassType list = program.type(LIST);
    Method method =
        program.methods(list).stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    List<Expr> all = new ArrayList<>(List.of(operands));
    all.set(0, Exprs.cast(list, operands[0]));
    return new Expr.Call(
        Expr.Call.Kind.VIRTUAL, method, all, method.result(), like.caller(), Place.NONE);
  }
}
