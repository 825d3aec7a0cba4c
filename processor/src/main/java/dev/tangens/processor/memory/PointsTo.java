package dev.tangens.processor.memory;

import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.JournalOp;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Which {@link Things} each variable may refer to, anywhere in a call. This is Andersen's analysis,
 * over twins and the methods that they call as they are. A shadow is a thing like any other.
 */
public final class PointsTo {
  private final CallGraph calls;
  private final Things things = new Things();
  private final Map<Object, Code> codes = new LinkedHashMap<>();
  private final Map<Variable, BitSet> variables = new HashMap<>();
  private final Map<Object, BitSet> results = new HashMap<>();
  private final IdentityHashMap<Expr, Integer> sites = new IdentityHashMap<>();
  private final Map<List<Object>, Behaviour> behaviours = new HashMap<>();
  private final BitSet returnedShadows = new BitSet();
  private final BitSet lists = new BitSet();
  private boolean solved;

  /** Takes twins by their names. The parameters of those that users call are then described. */
  public PointsTo(CallGraph calls, Map<String, Code> twins) {
    this.calls = calls;
    codes.putAll(twins);
  }

  /** Notes a parameter that is an array to which no other code has a reference. */
  public void own(Variable parameter) {
    set(parameter).set(things.create(levels(parameter.type())));
  }

  /** Notes any other, and whether all that it leads to stays as it is. */
  public void foreign(Variable parameter, boolean constant) {
    set(parameter).set(constant ? Things.FROZEN : Things.OLDER);
  }

  /**
   * Notes the code that users call. A generator that it makes outside its loops is the call's own
   * even without a seed, since no step that runs again makes it anew.
   */
  public void entry(List<Stmt> statements) {
    for (Stmt statement : statements) {
      if (!(statement instanceof Stmt.Loop)) {
        statement.expressions().forEach(expr -> expr.walk(this::noteGenerator));
        statement.blocks().forEach(this::entry);
      }
    }
  }

  private void noteGenerator(Expr expr) {
    if (expr instanceof Expr.Call call
        && call.kind() == Expr.Call.Kind.NEW
        && call.type().is("java.util.Random")) {
      site(call, 1);
    }
  }

  void solve() {
    int count;
    do {
      count = codes.size();
      for (Object key : List.copyOf(codes.keySet())) {
        Stmts.walk(code(key).statements(), statement -> statement(statement, key));
      }
    } while (things.hasGrown() || codes.size() > count);
    solved = true;
  }

  /** Returns the code of each twin, by its name, and of each method that they may run. */
  Map<Object, Code> codes() {
    return codes;
  }

  private Code code(Object key) {
    return codes.computeIfAbsent(
        key,
        method -> {
          Body body = calls.body((Method) method);
          return new Code(body.parameters(), body.statements());
        });
  }

  Things things() {
    return things;
  }

  /** Returns what an expression may refer to. That is anything, if it is new to the analysis. */
  BitSet of(Expr expr) {
    return things.merged(value(expr));
  }

  /** Notes a variable that was made after the analysis, for what an expression refers to. */
  void alias(Variable variable, Expr value) {
    variables.put(variable, value(value));
  }

  BitSet resultOf(Object key) {
    return results.computeIfAbsent(key, unused -> new BitSet());
  }

  /** Returns whether an expression is sure to be an {@code ArrayList} that the call has made. */
  boolean isOwnList(Expr expr) {
    BitSet others = of(expr);
    others.andNot(lists);
    return others.isEmpty();
  }

  /** An override that was not seen may run on an object that was made elsewhere. */
  Behaviour behaviour(Expr.Call call) {
    Behaviour behaviour =
        behaviours.computeIfAbsent(
            List.of(call.method(), call.kind(), call.operands().stream().map(Expr::type).toList()),
            unused -> Behaviour.of(call, calls));
    boolean overridable =
        behaviour == Behaviour.VISIBLE
            && calls.original(call.method()) == null
            && calls.callees(call).dispatched();
    return overridable && value(call.operands().get(0)).previousSetBit(Things.FROZEN) >= 0
        ? Behaviour.OPAQUE
        : behaviour;
  }

  List<Method> callees(Expr.Call call) {
    return Behaviour.callees(call, calls);
  }

  private BitSet set(Variable variable) {
    return variables.computeIfAbsent(variable, unused -> new BitSet());
  }

  private static int levels(Type type) {
    return type instanceof Type.Array array && array.component() instanceof Type.Array
        ? 1 + levels(array.component())
        : 1;
  }

  private void statement(Stmt statement, Object owner) {
    statement.expressions().forEach(expr -> expr.walk(this::constrain));
    Stmt.Assign store = Stmts.asAssignment(statement);
    if (statement instanceof Stmt.Declare declare) {
      set(declare.variable());
    }
    if (store != null && store.target().type().isReference()) {
      store(store.target(), value(store.value()));
    } else if (statement instanceof Stmt.Return exit && exit.value() != null) {
      things.add(resultOf(owner), value(exit.value()));
    } else if (statement instanceof Stmt.Throw exit) {
      things.escape(value(exit.value()));
    } else if (statement instanceof Stmt.Try attempt) {
      attempt.catches().forEach(each -> things.add(set(each.variable()), older()));
    }
  }

  private void store(Expr place, BitSet values) {
    if (place instanceof Expr.Local local) {
      things.add(set(local.variable()), values);
    } else {
      things.store(holders(place), slot(place), values);
    }
  }

  private BitSet holders(Expr place) {
    return place.operands().isEmpty() ? older() : value(place.operands().get(0));
  }

  /** Returns the slot of a field or an element. A field's shadow has the slot of that field. */
  static Slot slot(Expr place) {
    if (place instanceof Expr.Member member) {
      return new Slot.Member(member.field());
    }
    return place.operands().get(1) instanceof Expr.FieldIndex index
        ? new Slot.Member(index.field())
        : Slot.Elements.of(place.type());
  }

  private static BitSet older() {
    return Things.only(Things.OLDER);
  }

  private BitSet site(Expr maker, int levels) {
    return solved && !sites.containsKey(maker)
        ? things.all()
        : Things.only(sites.computeIfAbsent(maker, unused -> things.create(levels)));
  }

  private BitSet operand(Expr expr, int position) {
    return value(expr.operands().get(position));
  }

  private BitSet value(Expr expr) {
    if (Behaviour.isPlain(expr.type())) {
      return new BitSet();
    } else if (expr instanceof Expr.Local local) {
      return solved
          ? variables.getOrDefault(local.variable(), things.all())
          : set(local.variable());
    } else if (expr instanceof Expr.Cast || expr instanceof Expr.Modelled) {
      return operand(expr, 0);
    } else if (expr instanceof Expr.Conditional) {
      return Things.union(operand(expr, 1), operand(expr, 2));
    } else if (expr instanceof Expr.Element || expr instanceof Expr.Member) {
      return things.load(holders(expr), slot(expr));
    } else if (expr instanceof Expr.NewArray) {
      return site(expr, expr.operands().size());
    } else if (expr instanceof Expr.ArrayOf) {
      return site(expr, 1);
    } else if (expr instanceof Expr.TwinCall call) {
      return resultOf(call.name());
    } else if (expr instanceof Expr.Apply apply) {
      return result(apply);
    }
    return expr instanceof Expr.Call call ? result(call) : older();
  }

  private BitSet result(Expr.Apply apply) {
    if (apply.is(ShadowOp.NUMBERS) || apply.is(ShadowOp.REFERENCES)) {
      return operand(apply, 0);
    } else if (apply.is(ShadowOp.FIELD)) {
      return Things.union(things.load(operand(apply, 0), slot(apply)), older());
    } else if (apply.is(ShadowOp.RETURNED_SHADOW)) {
      return Things.union(returnedShadows, site(apply, levels(apply.type())));
    } else if (apply.is(HostOp.REQUIRE_NON_NULL) || apply.is(JournalOp.REMEMBER)) {
      return operand(apply, 0);
    }
    return makes(apply) ? site(apply, levels(apply.type())) : older();
  }

  /** Returns whether an operation's result is a new object. */
  public static boolean makes(Expr.Apply apply) {
    return apply.op() instanceof Op.NewShadow
        || apply.is(ShadowOp.ZEROS)
        || apply.is(ShadowOp.ZEROS_LIKE)
        || apply.is(ShadowOp.ROWS_LIKE)
        || apply.is(HostOp.ALLOCATE)
        || (apply.op() instanceof LinearOp && apply.type() != Special.INFERRED);
  }

  private BitSet result(Expr.Call call) {
    boolean makes = call.kind() == Expr.Call.Kind.NEW;
    return switch (behaviour(call)) {
      case CREATES -> site(call, levels(call.type()));
      case COPIES, NEW_LIST, ITERATOR -> site(call, 1);
      case PASSES -> operand(call, 0);
      case LIST_GET, LIST_PUT -> things.load(operand(call, 0), Things.INSIDE);
      case NEXT -> things.load(things.load(operand(call, 0), Things.INSIDE), Things.INSIDE);
      case VISIBLE ->
          makes
              ? site(call, 1)
              : callees(call).stream().map(this::resultOf).reduce(new BitSet(), Things::union);
      default -> sites.containsKey(call) ? site(call, 1) : older();
    };
  }

  private void constrain(Expr expr) {
    if (expr instanceof Expr.ArrayOf) {
      expr.operands().forEach(each -> things.store(value(expr), Things.ROWS, value(each)));
    } else if (expr instanceof Expr.TwinCall call) {
      pass(call.operands().stream().map(this::value).toList(), call.name());
    } else if (expr instanceof Expr.Call call) {
      constrain(call);
    } else if (expr instanceof Expr.Apply apply) {
      constrain(apply);
    } else if (Behaviour.printsObject(expr)) {
      escapeOperands(expr);
    }
  }

  private void escapeOperands(Expr expr) {
    expr.operands().forEach(each -> things.escape(value(each)));
  }

  private void pass(List<BitSet> arguments, Object callee) {
    List<Variable> parameters = code(callee).parameters();
    for (int i = 0; i < parameters.size(); i++) {
      things.add(set(parameters.get(i)), arguments.get(i));
    }
  }

  private void copy(Expr original, Expr copy) {
    List<Slot> slots = new ArrayList<>(List.of(Things.ROWS));
    if (original.type() instanceof ClassType type) {
      type.fields().forEach(field -> slots.add(new Slot.Member(field)));
    }
    things.copy(value(original), value(copy), slots);
    // An object from elsewhere may have fields that its type does not show.
    if (!(original.type() instanceof Type.Array)
        && of(original).previousSetBit(Things.FROZEN) >= 0) {
      things.escape(value(copy));
    }
  }

  private void moveRows(Expr expr) {
    things.store(operand(expr, 2), Things.ROWS, things.load(operand(expr, 0), Things.ROWS));
  }

  private void constrain(Expr.Apply apply) {
    if (apply.is(ShadowOp.RETURN_SHADOW)) {
      things.add(returnedShadows, operand(apply, 0));
    } else if (apply.is(LinearOp.COPY_OF)) {
      copy(apply.operands().get(0), apply);
    } else if (apply.is(ShadowOp.COPY_ROWS) || apply.is(LinearOp.COPY_ANY)) {
      moveRows(apply);
    } else if (apply.is(ShadowOp.SHARE) || apply.is(ShadowOp.VIEW) || apply.is(ShadowOp.REFRESH)) {
      things.escape(operand(apply, 1));
    } else if (Memory.runsOtherCode(apply)) {
      escapeOperands(apply);
    }
  }

  private void constrain(Expr.Call call) {
    List<Expr> operands = call.operands();
    boolean makes = call.kind() == Expr.Call.Kind.NEW;
    switch (behaviour(call)) {
      case COPIES -> copy(operands.get(0), call);
      case ARRAYCOPY -> moveRows(call);
      case FILLS -> things.store(operand(call, 0), Things.ROWS, operand(call, operands.size() - 1));
      case NEW_LIST -> lists.or(makes ? value(call) : lists);
      case LIST_PUT ->
          call.arguments()
              .forEach(each -> things.store(operand(call, 0), Things.INSIDE, value(each)));
      case ITERATOR -> things.store(value(call), Things.INSIDE, operand(call, 0));
      case VISIBLE -> {
        List<BitSet> arguments = new ArrayList<>(makes ? List.of(value(call)) : List.of());
        operands.forEach(each -> arguments.add(value(each)));
        callees(call).forEach(callee -> pass(arguments, callee));
      }
      case HIDDEN, OPAQUE -> escapeOperands(call);
      default -> {}
    }
  }
}
