package dev.tangens.processor.reenter;

import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.LinearOp;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.optimize.Faint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Rewrites one twin as an ordinary method. */
final class Raising {
  private static final Type LEAF = new Type.Array(Primitive.DOUBLE);

  /** The operations that move no derivative, by their names on the ledger. */
  private static final Map<Op, String> LEDGER =
      Map.of(
          TapeOp.WEIGHT,
          "weight",
          TapeOp.NOTE_EFFECTS,
          "noteEffects",
          TapeOp.GUARD,
          "guard",
          TapeOp.CAUGHT,
          "caught",
          TapeOp.TURN,
          "turn",
          CheckOp.CHECK,
          "check",
          CheckOp.CHECK_VIEW,
          "checkView");

  private final Reentry reentry;
  private final Models models;
  private final List<Variable> extras;
  private final Expr pass;
  private final Expr ledger;
  private final Map<Variable, Variable> variables = new HashMap<>();

  /** The variables that a lowered twin declares after a call, for the derivative of its result. */
  private final Map<Variable, Expr> received = new HashMap<>();

  /** What must come before and after the present statement. */
  private List<Stmt> before = new ArrayList<>();

  private List<Stmt> after = new ArrayList<>();

  Raising(Reentry reentry, List<Variable> extras) {
    this.reentry = reentry;
    this.models = reentry.models;
    this.extras = extras;
    this.pass = extras.get(0).read();
    this.ledger = Models.member(pass, "ledger");
  }

  void add(Method method, Twin twin) {
    List<Variable> parameters =
        Stream.concat(twin.parameters().stream().map(this::retyped), extras.stream()).toList();
    reentry.holder.add(method, parameters, Faint.remove(block(twin.statements())));
  }

  private Variable retyped(Variable variable) {
    Type type = models.plain(variable.type());
    return variables.computeIfAbsent(
        variable,
        unused ->
            type.equals(variable.type())
                ? variable
                : new Variable(variable.name(), type, variable.origin()));
  }

  private List<Stmt> block(List<Stmt> statements) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.If branch && isWarning(branch)) {
        result.addAll(warnings(branch));
        continue;
      }
      if (statement instanceof Stmt.Declare declare && received.containsKey(declare.variable())) {
        result.add(new Stmt.Declare(retyped(declare.variable()), received.get(declare.variable())));
        continue;
      }
      List<Stmt> own = new ArrayList<>();
      List<Stmt> following = new ArrayList<>();
      before = own;
      after = following;
      Stmt raised =
          statement instanceof Stmt.Declare declare
              ? declaration(declare)
              : statement.map(this::raise, inner -> inner);
      result.addAll(own);
      result.add(raised.mapBlocks(this::block));
      result.addAll(following);
    }
    return result;
  }

  private Stmt declaration(Stmt.Declare declare) {
    Expr value = declare.value() == null ? null : raise(declare.value());
    Variable variable = declare.variable();
    if (variable.type() == Special.INFERRED && value != null) {
      variables.put(variable, Variable.named(variable.name(), value.type()));
    }
    return new Stmt.Declare(retyped(variable), value);
  }

  private static boolean isWarning(Stmt.If branch) {
    return branch.otherwise().isEmpty()
        && !branch.then().isEmpty()
        && branch.then().stream()
            .allMatch(
                each -> each instanceof Stmt.Evaluate given && given.value().is(CheckOp.WARN));
  }

  /**
   * As a branch, such a test would seem to change the pattern. The next level checks a root itself.
   */
  private List<Stmt> warnings(Stmt.If branch) {
    return branch.test().is(CheckOp.MISSES_ROOT)
        ? List.of()
        : branch.then().stream()
            .map(
                each ->
                    Models.tell(
                        ledger,
                        "warnIf",
                        raise(branch.test()),
                        each.expressions().get(0).operands().get(0)))
            .toList();
  }

  private Expr raise(Expr original) {
    Type type = models.plain(original.type());
    if (original instanceof Expr.Cast cast
        && cast.operand().is(TapeOp.RESTORE)
        && type.isReference()) {
      return new Expr.Cast(type, models.call(models.stack, "pop", stackFor(cast.type())));
    }
    Expr expr = original.map(this::raise);
    if (expr instanceof Expr.Apply apply) {
      return apply(apply, (Expr.Apply) original, type);
    } else if (expr instanceof Expr.TwinCall call) {
      return twin(call);
    } else if (expr instanceof Expr.Local local) {
      return retyped(local.variable()).read();
    } else if (original instanceof Expr.Binary binary && original.type() == Special.DERIVATIVE) {
      List<Expr> operands =
          expr.operands().stream().map(each -> Exprs.cast(Primitive.DOUBLE, each)).toList();
      return binary.is(Operator.MULTIPLY) && !reentry.lowered && !Forms.isSafe(binary.left())
          ? (reentry.backwards ? MathOp.BOTH : MathOp.TIMES).of(type, operands)
          : binary.operator().of(operands.get(0), operands.get(1));
    } else if (expr instanceof Expr.Conditional choice) {
      return new Expr.Conditional(choice.test(), choice.then(), choice.otherwise(), type);
    } else if (expr instanceof Expr.Cast cast) {
      return new Expr.Cast(type, cast.operand());
    } else if (expr instanceof Expr.Modelled modelled && modelled.isHeld()) {
      return modelled.value();
    } else if (expr instanceof Expr.Call call) {
      return solving(call);
    } else if (expr instanceof Expr.FieldIndex field) {
      return Exprs.integer(field.index());
    }
    return expr.equals(Exprs.ZERO) ? Exprs.real(0) : expr;
  }

  /** A solver has run without derivatives for this level. For the next, its root has them. */
  private Expr solving(Expr.Call call) {
    return models.program.blackBox(call.method()) instanceof BlackBox.Solver
        ? new Expr.Call(
            call.kind(),
            models.program.declared(call.method()),
            call.operands(),
            call.type(),
            call.caller(),
            call.place())
        : call;
  }

  private Expr twin(Expr.TwinCall call) {
    List<Expr> arguments = new ArrayList<>(call.operands());
    arguments.add(pass);
    if (reentry.backwards) {
      arguments.add(extras.get(1).read());
    } else if (reentry.returnsDerivative(call.name())) {
      Variable result = Variable.named("dReturned", LEAF);
      before.add(new Stmt.Declare(result, Models.zeros(Exprs.integer(1))));
      arguments.add(result.read());
      if (call.into() != null && reentry.lowered) {
        received.put(call.into(), Shadows.first(result.read()));
      } else if (call.into() != null) {
        after.add(new Stmt.Assign(retyped(call.into()).read(), Shadows.first(result.read())));
      }
    }
    return reentry.call(call.name(), arguments);
  }

  private Expr apply(Expr.Apply apply, Expr.Apply original, Type type) {
    Op op = apply.op();
    List<Expr> operands = apply.operands();
    if (op instanceof Op.NewShadow made) {
      return reentry.newFields(made.type(), ledger);
    } else if (op instanceof Op.ResidualJacobian residual) {
      return Models.call(reentry.jacobians.apply(residual.solver()), operands);
    } else if (op instanceof Op.PublishedProduct product) {
      return published(product, operands);
    } else if (op instanceof Op.GeneratedCall call && call.name().endsWith("Function")) {
      throw Models.refusal("a method of a jar has only two derivatives");
    } else if (op == CheckOp.WATCH_OUTPUT) {
      Expr jacobians =
          new Expr.ArrayOf(new Type.Array(models.object), operands.subList(2, operands.size()));
      return Models.ask(
          models.object, ledger, "watch", operands.get(0), operands.get(1), jacobians);
    } else if (op == ShadowOp.RETURNED) {
      return Shadows.first(extras.get(1).read());
    } else if (op == ShadowOp.NUMBERS || op == ShadowOp.REFERENCES) {
      return Exprs.cast(
          type, Models.member(operands.get(0), op.toString().toLowerCase(Locale.ROOT)));
    } else if (op == ShadowOp.ZEROS) {
      return reentry.zeros(operands.get(0), ledger);
    } else if (op == ShadowOp.ZEROS_LIKE) {
      return reentry.zerosLike(operands.get(0), ledger);
    } else if (op == ShadowOp.ROWS_LIKE) {
      return new Expr.Cast(type, Models.ask(models.object, ledger, "rowsLike", operands.get(0)));
    } else if (op == TapeOp.SAVE) {
      return save(operands.get(0), original.operands().get(0).type());
    } else if (op == TapeOp.RESTORE && !type.isFloating()) {
      Expr restored = Models.ask(Primitive.LONG, ledger, "restore");
      return type == Primitive.BOOLEAN
          ? Operator.UNEQUAL.of(restored, Exprs.cast(Primitive.LONG, Exprs.integer(0)))
          : Exprs.cast(type, restored);
    }
    String ledgers = LEDGER.get(op);
    if (ledgers != null) {
      return Models.ask(type, ledger, ledgers, operands.toArray(Expr[]::new));
    }
    boolean stands =
        op instanceof MathOp
            || op instanceof Singleton
            || op instanceof LedgerOp
            || op instanceof Op.GeneratedCall
            || op instanceof HostOp
            || (op instanceof CheckOp && op != CheckOp.SIDE);
    return stands ? op.of(type, operands) : modelled(op, operands, type);
  }

  private Expr published(Op.PublishedProduct product, List<Expr> operands) {
    List<Expr> values = operands.subList(1, operands.size() - product.inputs().size());
    Expr point = Models.zeros(Exprs.integer(0));
    Expr leaf = point;
    for (int i = 0; i < product.inputs().size(); i++) {
      Expr value = values.get(product.inputs().get(i));
      point =
          models.call(
              models.arrays,
              "join",
              point,
              value.type().isFloating()
                  ? new Expr.ArrayOf((Type.Array) LEAF, List.of(value))
                  : value,
              ledger);
      leaf = models.call(models.pass, "join", pass, leaf, operands.get(1 + values.size() + i));
    }
    Variable function = Variable.named("function", models.object);
    before.add(
        new Stmt.Declare(
            function,
            Models.ask(
                models.object, ledger, "open", product.function().of(models.object, values))));
    return models.call(
        models.rules, "addPublished", pass, operands.get(0), function.read(), point, leaf);
  }

  private Expr save(Expr value, Type was) {
    if (was.isReference()) {
      return models.call(models.stack, "push", stackFor(was), value, ledger);
    } else if (value.type().isFloating()) {
      return models.call(models.pass, "save", pass, Exprs.cast(Primitive.DOUBLE, value));
    }
    Expr number =
        was == Primitive.BOOLEAN
            ? new Expr.Conditional(value, Exprs.integer(1), Exprs.integer(0), Primitive.INT)
            : value;
    return Models.ask(Primitive.VOID, ledger, "save", number);
  }

  private Expr stackFor(Type type) {
    return type.leaf() instanceof Special ? Models.member(pass, "shadows") : extras.get(1).read();
  }

  private Expr modelled(Op op, List<Expr> operands, Type type) {
    List<Expr> all = Stream.concat(Stream.of(pass), operands.stream()).toList();
    Expr call = models.find(models.pass, op.toString(), all);
    call = call == null ? models.find(models.rules, op.toString(), all) : call;
    if (call == null) {
      throw Models.refusal(
          op == LinearOp.NORM
              ? "it tests derivativeNorm"
              : "a supplied rule gives SparseDerivatives");
    }
    return type == Primitive.VOID ? call : Exprs.cast(type, call);
  }
}
