package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.memory.Code;
import dev.tangens.processor.memory.Memory;
import dev.tangens.processor.memory.PointsTo;
import dev.tangens.processor.memory.Write;
import dev.tangens.processor.memory.Writes;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The adjoint of an annotated method, with both sweeps in one body. Each input is followed by an
 * array of zeros for each number or array in it, to which its adjoint is added. So is each output
 * array, whose weights go there.
 */
final class Entry {
  private final List<Variable> parameters = new ArrayList<>();
  private final Set<Variable> constants = new HashSet<>();
  private final List<Stmt> body = new ArrayList<>();
  private final Variable value;
  private final boolean fields;
  private final Seeds seeds;
  private final Set<Variable> copies = new HashSet<>();
  private final List<Variable> outputs = new ArrayList<>();

  Entry(Plan plan, Twin twin) {
    this.value = Variable.named("value", twin.method().result());
    this.fields = plan.constants().fields();
    this.seeds = new Seeds(plan, value);
    Iterator<Variable> given = twin.parameters().iterator();
    for (int i = 0; given.hasNext(); i++) {
      Parameter declared = plan.signature().parameters().get(i);
      Variable parameter = given.next();
      parameters.add(parameter);
      if (plan.constants().parameters().contains(i)) {
        constants.add(parameter);
      }
      if (parameter.type() instanceof Type.Array
          && !parameter.type().leaf().isReference()
          && (declared.shape() != null || plan.written().contains(i))) {
        copies.add(parameter);
      }
      Variable derivative = plan.carried().contains(i) ? given.next() : null;
      Expr source =
          declared.shape() == null
              ? Shadows.of(ShadowOp.SHADOW_OF, parameter.read())
              : input(parameter.name(), declared.shape(), derivative);
      if (derivative != null && !parameters.contains(derivative)) {
        body.add(new Stmt.Declare(derivative, source));
      }
      if (declared.output()) {
        body.addAll(seeds.output(parameter, source));
        outputs.add(parameter);
      }
    }
    addWithoutReturns(Structure.of(twin.statements()));
  }

  /** Adds the parameters for an input's adjoints, and returns its derivative or shadow. */
  private Expr input(String name, Shape shape, @Nullable Variable shadow) {
    if (shape instanceof Shape.Composite record) {
      Variable fieldsOf = Variable.named(name + "Fields", Special.FIELDS);
      body.add(new Stmt.Declare(fieldsOf, Shadows.newFields(record.type())));
      record
          .components()
          .forEach(
              (field, part) -> {
                Expr adjoint = input(name + Variable.capitalized(field.name()), part, null);
                body.add(new Stmt.Assign(Shadows.place(fieldsOf.read(), field), adjoint));
              });
      return fieldsOf.read();
    }
    boolean array = shape instanceof Shape.Array;
    Type type = array ? shape.type().shadow() : new Type.Array(Special.DERIVATIVE);
    Variable adjoint = array && shadow != null ? shadow : Variable.named(name + "Adjoint", type);
    parameters.add(adjoint);
    copies.add(adjoint);
    return array ? adjoint.read() : new Expr.Element(adjoint.read(), Exprs.integer(0));
  }

  private void addWithoutReturns(List<Stmt> statements) {
    List<Stmt> front = statements.subList(0, Math.max(0, statements.size() - 1));
    Label forwards = new Label("forwards");
    if (value.type() == Primitive.VOID) {
      body.add(new Stmt.Block(forwards, leaving(statements, forwards)));
    } else if (statements.get(front.size()) instanceof Stmt.Return exit
        && !Stmts.any(front, Stmt.Return.class::isInstance)) {
      body.addAll(front);
      body.add(new Stmt.Declare(value, exit.value()));
    } else {
      body.add(new Stmt.Declare(value, null));
      body.add(new Stmt.Block(forwards, leaving(statements, forwards)));
    }
  }

  private List<Stmt> leaving(List<Stmt> statements, Label label) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt statement : statements) {
      if (statement instanceof Stmt.Return exit) {
        exit.expressions().forEach(each -> result.add(new Stmt.Assign(value.read(), each)));
        result.add(new Stmt.Break(label));
      } else {
        result.add(statement.mapBlocks(block -> leaving(block, label)));
      }
    }
    return result;
  }

  Code code() {
    return new Code(parameters, body);
  }

  Invariants.Given given() {
    return new Invariants.Given(constants, fields, Position.START);
  }

  /** Tells the analysis that this is an entry, and where the arguments come from. */
  void describe(PointsTo pointsTo) {
    pointsTo.entry(body);
    for (Variable parameter : parameters) {
      if (copies.contains(parameter)) {
        pointsTo.own(parameter);
      } else {
        pointsTo.foreign(parameter, constants.contains(parameter));
      }
    }
  }

  /** Returns what the caller looks at afterwards. */
  BitSet seen(Memory memory) {
    BitSet seen = value.type().isReference() ? memory.reach(value.read()) : new BitSet();
    outputs.forEach(output -> seen.or(memory.reach(output.read())));
    return seen;
  }

  /** Returns the adjoint's statements, given those of {@link #code} as they are by now. */
  List<Stmt> transpose(List<Stmt> prepared, Surroundings surroundings) {
    Variable result = Variable.named("dValue", Special.DERIVATIVE);
    Sweeps sweeps = Reversal.of(prepared, surroundings, result, seeds.isUnit(), Steps::joint);
    List<Stmt> statements = new ArrayList<>(sweeps.forward());
    Writes writes = surroundings.memory.writes(prepared);
    boolean journalled = writes.outside() != null;
    boolean hasEffects = journalled || writes.any(Write::isOlder);
    Stmt exit = new Stmt.Return(value.type() == Primitive.VOID ? null : value.read());
    if (hasEffects) {
      statements.add(0, TapeOp.NOTE_EFFECTS.run(journalled ? Exprs.TRUE : Exprs.FALSE));
    }
    if (Stmts.any(surroundings.memory.reached(prepared), Stmts::catches)) {
      // The tape's run will repeat any effects, and needs these outputs to be checked against.
      statements.add(
          (hasEffects && !surroundings.isPlain())
              ? Stmts.when(TapeOp.IS_DISORDERED.of(Primitive.BOOLEAN), exit)
              : TapeOp.TURN.run());
    }
    statements.addAll(seeds.apply(result));
    statements.addAll(Stmts.withOwnVariables(sweeps.backward()));
    if (value.type() != Primitive.VOID) {
      statements.add(exit);
    }
    return statements;
  }

  Type result() {
    return value.type();
  }
}
