package dev.tangens.processor.memory;

import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what each statement may write, and so which reads give the same value again later. */
public final class Memory {
  private final PointsTo pointsTo;
  private final Set<Variable> assigned = new HashSet<>();
  private final Set<Variable> given = new HashSet<>();
  private final Map<Variable, Expr> definitions = new HashMap<>();
  private final Set<Field> assignedStatics = new HashSet<>();
  private final Map<Object, Writes> summaries = new HashMap<>();
  private final IdentityHashMap<Stmt, Writes> cache = new IdentityHashMap<>();

  /** The arrays whose rows are replaced somewhere. */
  private final BitSet moving = new BitSet();

  private final BitSet restored = new BitSet();
  private final BitSet restorable = new BitSet();
  private boolean inTwin = true;
  private boolean catches;

  /** Solves the analysis. */
  public Memory(PointsTo pointsTo) {
    this.pointsTo = pointsTo;
    pointsTo.solve();
    for (Code code : pointsTo.codes().values()) {
      assigned.addAll(Stmts.assigned(code.statements()));
      given.addAll(code.parameters());
      Stmts.walk(code.statements(), this::noteStatic);
      Stmts.walk(code.statements(), this::noteDefinition);
      catches |= Stmts.any(code.statements(), Stmts::catches);
    }
    for (Code code : pointsTo.codes().values()) {
      Stmts.walk(code.statements(), this::noteRows);
    }
    summarize();
  }

  private void noteStatic(Stmt statement) {
    Field field = statement instanceof Stmt.Assign assign ? staticField(assign.target()) : null;
    if (field != null) {
      assignedStatics.add(field);
    }
  }

  private void noteDefinition(Stmt statement) {
    if (statement instanceof Stmt.Declare declare && declare.value() != null) {
      definitions.put(declare.variable(), declare.value());
    }
  }

  private void noteRows(Stmt statement) {
    own(statement).places().stream()
        .filter(write -> write.slot() == null || write.slot().equals(Things.ROWS))
        .forEach(write -> moving.or(write.things()));
  }

  public static @Nullable Field staticField(Expr place) {
    return place instanceof Expr.Member member && member.operands().isEmpty()
        ? member.field()
        : null;
  }

  private void summarize() {
    List<Object> keys = new ArrayList<>(pointsTo.codes().keySet());
    Collections.reverse(keys);
    summaries.clear();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Object key : keys) {
        cache.clear();
        inTwin = key instanceof String;
        Writes before = summary(key);
        Writes after = before.and(writes(code(key).statements()));
        summaries.put(key, after);
        changed |= !after.equals(before);
      }
    }
    cache.clear();
    inTwin = true;
  }

  private Code code(Object key) {
    return Objects.requireNonNull(pointsTo.codes().get(key));
  }

  /** Returns what a twin of some name, or a method, may write. */
  public Writes summary(Object key) {
    return summaries.getOrDefault(key, Writes.NONE);
  }

  /** Returns the code that some statements run, and all that this runs in turn. */
  public List<Stmt> reached(List<Stmt> statements) {
    List<Stmt> all = new ArrayList<>(statements);
    Set<Object> seen = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      Stmts.walkExpressions(
          List.of(all.get(i)),
          expr ->
              callees(expr).stream()
                  .filter(seen::add)
                  .forEach(key -> all.addAll(code(key).statements())));
    }
    return all;
  }

  /** Returns the code of a static method or a twin that an expression calls. */
  public @Nullable Code callee(Expr expr) {
    boolean exact = !(expr instanceof Expr.Call call) || call.kind() == Expr.Call.Kind.STATIC;
    return exact && callees(expr).size() == 1 ? code(callees(expr).get(0)) : null;
  }

  private List<?> callees(Expr expr) {
    if (expr instanceof Expr.TwinCall call) {
      return List.of(call.name());
    }
    return expr instanceof Expr.Call call && pointsTo.behaviour(call) == Behaviour.VISIBLE
        ? pointsTo.callees(call)
        : List.of();
  }

  public BitSet things(Expr expr) {
    return pointsTo.of(expr);
  }

  /** Returns all that an expression may lead to. */
  public BitSet reach(Expr expr) {
    return pointsTo.things().merged(pointsTo.things().reach(things(expr)));
  }

  /** Returns a new variable for what an expression refers to. */
  public Variable alias(String name, Type type, Expr value) {
    Variable variable = Variable.named(name, type);
    pointsTo.alias(variable, value);
    return variable;
  }

  /** Returns whether a call does no more than read its receiver, as a list's {@code get} does. */
  public boolean onlyReads(Expr expr) {
    return expr instanceof Expr.Call call
        && call.hasReceiver()
        && Set.of(Behaviour.LIST_GET, Behaviour.PURE, Behaviour.ITERATOR)
            .contains(pointsTo.behaviour(call))
        && !Behaviour.isPlain(call.operands().get(0).type());
  }

  /** Returns whether a call reads an {@code ArrayList} that the differentiated code has made. */
  public boolean readsOwnList(Expr expr) {
    return onlyReads(expr) && pointsTo.isOwnList(expr.operands().get(0));
  }

  /** Returns whether some writes may change which elements a list has. See {@link #hidden}. */
  public boolean changesList(Writes writes, Expr list) {
    BitSet all = things(list);
    BitSet own = things(list);
    own.clear(Things.OLDER);
    return writes.any(
        write ->
            (write.slot() == null || write.slot().equals(Things.ROWS))
                ? write.things().intersects(all)
                : write.slot().equals(Things.INSIDE) && write.things().intersects(own));
  }

  /**
   * Has twins undo their stores to some arrays of numbers.
   *
   * @param seen what the caller may look at afterwards, and so must keep its last values
   */
  public void restore(BitSet wanted, BitSet seen) {
    restorable.or(pointsTo.things().merged(pointsTo.things().all()));
    restorable.andNot(seen);
    restorable.clear(Things.OLDER);
    restored.or(wanted);
    summarize();
  }

  /** Takes twins that do what those of the same names did, with the same references. */
  public void replace(Map<String, Code> twins) {
    pointsTo.codes().putAll(twins);
  }

  /** Returns whether a twin's store to this array is undone. */
  public boolean isUndone(Expr array) {
    if (!inTwin || !array.type().equals(new Type.Array(Primitive.DOUBLE))) {
      return false;
    }
    BitSet things = things(array);
    boolean wanted = things.intersects(restored);
    things.andNot(restorable);
    return wanted && things.isEmpty();
  }

  /** Returns the array that a statement stores to, if that is all that it does to memory. */
  public @Nullable Expr storedArray(Stmt statement) {
    if (statement instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Element element) {
      return element.array();
    }
    Behaviour behaviour =
        statement instanceof Stmt.Evaluate evaluate && evaluate.value() instanceof Expr.Call call
            ? pointsTo.behaviour(call)
            : Behaviour.PURE;
    return behaviour == Behaviour.FILLS || behaviour == Behaviour.ARRAYCOPY
        ? statement.expressions().get(0).operands().get(behaviour == Behaviour.FILLS ? 0 : 2)
        : null;
  }

  /**
   * Returns whether some writes may change what a field, an element or a list gives.
   *
   * @param evenUndone whether to count those that the backward sweep undoes
   */
  public boolean changes(Writes writes, Expr read, boolean evenUndone) {
    if (writes.places().isEmpty()) {
      return false;
    }
    Slot slot = read instanceof Expr.Call ? Things.INSIDE : PointsTo.slot(read);
    BitSet holders = holders(read);
    boolean sheltered =
        read.type().leaf() instanceof Special
            || (read instanceof Expr.Member member && member.field().has(Trait.FINAL));
    return writes.any(
        write ->
            (evenUndone || !write.undone())
                && (write.slot() == null ? !sheltered : write.slot().equals(slot))
                && write.things().intersects(holders)
                && !(traced(write) == null && isGiven(read)));
  }

  /** Follows a write's root as far back as it goes. Returns null if this very call made it. */
  private @Nullable Write traced(@Nullable Write write) {
    Variable root = write == null ? null : write.root();
    Expr value = root == null || assigned.contains(root) ? null : definitions.get(root);
    return write == null || value == null ? write : traced(through(value, write));
  }

  /** Returns whether a place is in an object that the method had from its start. */
  private boolean isGiven(Expr place) {
    Write holder =
        place.operands().isEmpty()
            ? null
            : traced(
                through(place.operands().get(0), new Write(null, 0, null, new BitSet(), false)));
    return holder != null && given.contains(holder.root());
  }

  private BitSet holders(Expr place) {
    return place.operands().isEmpty() ? Things.only(Things.OLDER) : things(place.operands().get(0));
  }

  public Writes writes(List<Stmt> statements) {
    return isFatal(statements) ? Writes.NONE : writesFrom(statements).get(0);
  }

  /** Returns whether statements always end the whole call by an exception. */
  public boolean isFatal(List<Stmt> statements) {
    return !catches
        && !statements.isEmpty()
        && statements.get(statements.size() - 1) instanceof Stmt.Throw
        && statements.stream().noneMatch(Stmts::leaves);
  }

  /** Returns what a list may write from each of its statements on, and last of all nothing. */
  public List<Writes> writesFrom(List<Stmt> statements) {
    List<Writes> all = new ArrayList<>(List.of(Writes.NONE));
    for (int i = statements.size() - 1; i >= 0; i--) {
      Stmt statement = statements.get(i);
      Writes rest = all.get(all.size() - 1);
      if (statement instanceof Stmt.Declare declare) {
        Expr value = assigned.contains(declare.variable()) ? null : declare.value();
        rest =
            rest.map(write -> write.root() == declare.variable(), write -> through(value, write));
      }
      all.add(rest.and(writes(statement)));
    }
    Collections.reverse(all);
    return all;
  }

  public Writes writes(Stmt statement) {
    Writes writes = cache.get(statement);
    if (writes == null) {
      writes = statement.blocks().stream().map(this::writes).reduce(own(statement), Writes::and);
      cache.put(statement, writes);
    }
    return writes;
  }

  /** Restates a write in terms of the value of its root. Returns null if the object is new. */
  private @Nullable Write through(@Nullable Expr value, Write write) {
    if (value instanceof Expr.Cast || (value != null && value.is(ShadowOp.REFERENCES))) {
      return through(value.operands().get(0), write);
    } else if (value instanceof Expr.Local local && !assigned.contains(local.variable())) {
      return write.from(local.variable(), write.depth(), write.things());
    } else if (value instanceof Expr.Element element
        && !things(element.array()).intersects(moving)) {
      // Only arrays of arrays have a depth, so that it has a bound.
      return element.type() instanceof Type.Array
          ? through(element.array(), write.from(write.root(), write.depth() + 1, write.things()))
          : write.from(null, 0, write.things());
    }
    return value != null && write.depth() < newLevels(value)
        ? null
        : write.from(null, 0, write.things());
  }

  /** Returns how many levels of an expression's value are new objects. */
  private int newLevels(Expr value) {
    if (value instanceof Expr.NewArray) {
      return value.operands().size();
    }
    boolean makes =
        value instanceof Expr.ArrayOf
            || (value instanceof Expr.Apply apply && PointsTo.makes(apply))
            || (value instanceof Expr.Call call
                && (call.kind() == Expr.Call.Kind.NEW
                    || Set.of(Behaviour.COPIES, Behaviour.CREATES, Behaviour.ITERATOR)
                        .contains(pointsTo.behaviour(call))));
    return makes ? 1 : 0;
  }

  private Writes store(Expr holder, @Nullable Slot slot, boolean undone) {
    BitSet things = things(holder);
    things.clear(Things.FROZEN);
    Variable root = Variable.temporary("holder", holder.type());
    Writes writes = new Writes(Set.of(new Write(root, 0, slot, things, undone)), null);
    return writes.map(write -> true, write -> through(holder, write));
  }

  private static Writes older(@Nullable Slot slot, @Nullable String outside) {
    return new Writes(Set.of(new Write(null, 0, slot, Things.only(Things.OLDER), false)), outside);
  }

  /** Returns what a statement's own expressions write. */
  private Writes own(Stmt statement) {
    Expr array = storedArray(statement);
    boolean undone = array != null && isUndone(array);
    Writes writes = Writes.NONE;
    if (statement instanceof Stmt.Synchronized) {
      writes = older(null, null);
    } else if (statement instanceof Stmt.Assign assign
        && !(assign.target() instanceof Expr.Local)
        && assign.target().type() != Special.DERIVATIVE) {
      Expr place = assign.target();
      writes =
          place.operands().isEmpty()
              ? older(PointsTo.slot(place), "assigns " + staticField(place))
              : store(place.operands().get(0), PointsTo.slot(place), undone);
    }
    for (Expr expr : statement.expressions()) {
      writes = writes.and(within(expr, undone && statement instanceof Stmt.Evaluate));
    }
    return writes;
  }

  private Writes within(Expr expr, boolean undone) {
    Writes writes = expr instanceof Expr.Call call ? call(call, undone) : writes(expr);
    for (Expr operand : expr.operands()) {
      writes = writes.and(within(operand, false));
    }
    return writes;
  }

  /** Returns what an operation writes, its operands aside. */
  public Writes writes(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call(call, false);
    } else if (expr instanceof Expr.TwinCall call) {
      return applied(call.name(), call.operands());
    } else if (expr instanceof Expr.Apply apply) {
      return operation(apply);
    } else if (expr instanceof Expr.Member member
        && (member.field().has(Trait.VOLATILE) || assignedStatics.contains(member.field()))) {
      return new Writes(Set.of(), "uses " + member.field());
    }
    return Behaviour.printsObject(expr) ? older(null, "makes text of an object") : Writes.NONE;
  }

  /** Returns whether an operation calls code of the user's that is not here. */
  static boolean runsOtherCode(Expr.Apply apply) {
    return apply.op() instanceof Op.PublishedTwin
        || apply.op() instanceof Op.ResidualJacobian
        || apply.is(CheckOp.WATCH_OUTPUT)
        || apply.is(CheckOp.CONTAINS_KEY);
  }

  private Writes operation(Expr.Apply apply) {
    if (apply.is(ShadowOp.COPY_ROWS) || apply.is(LinearOp.COPY_ANY)) {
      return store(apply.operands().get(2), Things.ROWS, false);
    } else if (apply.is(ShadowOp.REFRESH) || apply.is(ShadowOp.REFRESH_VIEWS)) {
      return older(Things.ROWS, null);
    } else if (apply.op() instanceof Op.PublishedTwin twin && twin.written() != null) {
      return twin.written().stream().map(Memory::escaped).reduce(Writes.NONE, Writes::and);
    } else if (apply.op() instanceof Op.ResidualJacobian jacobian && jacobian.pure()) {
      return Writes.NONE;
    }
    return runsOtherCode(apply) ? older(null, "calls a solver or a jar's twin") : Writes.NONE;
  }

  /** Returns the stores to all levels of an array that other code has been given. */
  private static Writes escaped(Type type) {
    return type instanceof Type.Array array
        ? older(Slot.Elements.of(array.component()), null).and(escaped(array.component()))
        : Writes.NONE;
  }

  private Writes call(Expr.Call call, boolean undone) {
    List<Expr> operands = call.operands();
    return switch (pointsTo.behaviour(call)) {
      case ARRAYCOPY -> elements(operands.get(2), undone);
      case FILLS -> elements(operands.get(0), undone);
      case LIST_PUT, NEXT, DRAWS -> {
        Writes inside = store(operands.get(0), Things.INSIDE, false);
        yield inside.any(Write::isOlder) ? inside.and(hidden(call)) : inside;
      }
      case LOGS -> new Writes(Set.of(), "calls " + call.method());
      case HIDDEN -> hidden(call);
      case OPAQUE -> older(null, "calls " + call.method());
      case VISIBLE -> {
        List<Expr> arguments = new ArrayList<>(operands);
        if (call.kind() == Expr.Call.Kind.NEW) {
          arguments.add(0, call);
        }
        yield pointsTo.callees(call).stream()
            .map(callee -> applied(callee, arguments))
            .reduce(Writes.NONE, Writes::and);
      }
      default -> Writes.NONE;
    };
  }

  /** A list may be a view of an array. */
  private static Writes hidden(Expr.Call call) {
    Writes inside = older(Things.INSIDE, "calls " + call.method());
    return UnseenCode.changesContainer(call.method())
        ? inside.and(older(Things.ROWS, null))
        : inside;
  }

  private Writes elements(Expr array, boolean undone) {
    return store(
        array,
        array.type() instanceof Type.Array type ? Slot.Elements.of(type.component()) : null,
        undone);
  }

  /** Restates what a callee writes in terms of its arguments. */
  private Writes applied(Object callee, List<Expr> arguments) {
    List<Variable> parameters = code(callee).parameters();
    return summary(callee)
        .map(
            write -> write.root() != null,
            write -> {
              int position = parameters.indexOf(write.root());
              if (position < 0) {
                return write.from(null, 0, write.things());
              }
              BitSet things = things(arguments.get(position));
              for (int level = 0; level < write.depth(); level++) {
                things = pointsTo.things().merged(pointsTo.things().load(things, Things.ROWS));
              }
              things.and(write.things());
              return through(
                  arguments.get(position), write.from(write.root(), write.depth(), things));
            });
  }
}
