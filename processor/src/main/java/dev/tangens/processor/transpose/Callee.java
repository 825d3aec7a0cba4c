package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.memory.Code;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A helper as two methods. The backward one takes those of the helper's arguments that it reads,
 * and then the adjoint of the result. It returns the adjoint of the first active number among the
 * arguments, and leaves those of the others on the tape.
 */
final class Callee {
  private final Twin twin;
  private final List<Variable> parameters;
  private List<Variable> numbers;
  private List<Variable> needed;
  private final Variable result = Variable.named("dResult", Special.DERIVATIVE);
  private Set<String> obstacles = Set.of();
  private boolean goesBack = true;
  private List<Twin> twins = List.of();

  /** Until it is reversed, a helper is taken to need everything. */
  Callee(Twin twin, List<Variable> parameters) {
    this.twin = twin;
    this.parameters = parameters;
    numbers = parameters.stream().filter(Callee::isNumber).toList();
    needed = parameters.stream().filter(each -> !isNumber(each)).toList();
  }

  /** The backward sweep is given the first value of a parameter, so one that changes is copied. */
  static Code code(Twin twin) {
    List<Variable> parameters = new ArrayList<>();
    List<Stmt> body = new ArrayList<>(Structure.of(twin.statements()));
    Set<Variable> assigned = Stmts.assigned(body);
    for (Variable parameter : twin.parameters()) {
      boolean copied = !isNumber(parameter) && assigned.contains(parameter);
      Variable given =
          copied ? Variable.named(parameter.name() + "Given", parameter.type()) : parameter;
      parameters.add(given);
      if (copied) {
        body.add(0, new Stmt.Declare(parameter, given.read()));
      }
    }
    return new Code(parameters, body);
  }

  /** Makes the methods. A recursive helper has been called by now, and so keeps its parameters. */
  void reverse(List<Stmt> body, Surroundings surroundings, boolean recursive) {
    Sweeps sweeps = Reversal.of(body, surroundings, result, false, Steps::apart);
    if (!recursive) {
      Set<Variable> read = Stmts.mentions(sweeps.backward()).keySet();
      numbers = numbers.stream().filter(read::contains).toList();
      needed = needed.stream().filter(read::contains).toList();
      goesBack = !sweeps.backward().isEmpty();
    }
    List<Twin> methods = methods(sweeps, surroundings);
    twins = Stream.concat(methods.stream(), surroundings.reruns(methods).stream()).toList();
    obstacles = surroundings.obstacles();
  }

  Set<String> obstacles() {
    return obstacles;
  }

  private static boolean isNumber(Variable parameter) {
    return parameter.type() == Special.DERIVATIVE;
  }

  List<Variable> parameters() {
    return parameters;
  }

  private Type returned() {
    return numbers.isEmpty() ? Primitive.VOID : Primitive.DOUBLE;
  }

  /** Returns the forward sweep, and the backward one if it does anything. */
  List<Twin> twins() {
    return twins;
  }

  private List<Twin> methods(Sweeps sweeps, Surroundings surroundings) {
    List<Variable> values = parameters.stream().filter(each -> !isNumber(each)).toList();
    Twin forward =
        surroundings.twin(
            twin.name() + "Forward",
            Twin.Kind.FORWARD_SWEEP,
            twin.method().result(),
            values,
            sweeps.forward());
    if (!goesBack) {
      return List.of(forward);
    }

    List<Stmt> backward = new ArrayList<>(sweeps.backward());
    if (!numbers.isEmpty()) {
      numbers.stream().skip(1).map(Tape::save).forEach(backward::add);
      backward.add(new Stmt.Return(numbers.get(0).read()));
    }
    List<Variable> given = new ArrayList<>(needed);
    if (twin.returnsDerivative()) {
      given.add(result);
    }
    List<Stmt> declared = Transposition.declare(new LinkedHashSet<>(numbers), backward);
    return List.of(
        forward,
        surroundings.twin(
            twin.name() + "Backward", Twin.Kind.BACKWARD_SWEEP, returned(), given, declared));
  }

  Expr forward(Expr.TwinCall call, List<Expr> operands) {
    return new Expr.TwinCall(
        twin.name() + "Forward",
        operands.stream().filter(operand -> operand.type() != Special.DERIVATIVE).toList(),
        call.type(),
        null,
        true);
  }

  List<Stmt> backward(List<Expr> operands, @Nullable Variable into) {
    if (!goesBack) {
      return List.of();
    }
    List<Expr> arguments = new ArrayList<>();
    needed.forEach(parameter -> arguments.add(operands.get(parameters.indexOf(parameter))));
    if (twin.returnsDerivative()) {
      arguments.add(into == null ? Exprs.ZERO : into.read());
    }
    Expr call = new Expr.TwinCall(twin.name() + "Backward", arguments, returned(), null, true);
    if (numbers.isEmpty()) {
      return List.of(new Stmt.Evaluate(call));
    }
    List<Stmt> statements = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      Variable number = numbers.get(i == 0 ? 0 : numbers.size() - i);
      Variable adjoint = Variable.named(number.name(), Special.DERIVATIVE);
      statements.add(new Stmt.Declare(adjoint, i == 0 ? call : Tape.restore(adjoint.type())));
      statements.addAll(
          Transposition.of(adjoint.read(), operands.get(parameters.indexOf(number)), false));
    }
    return statements;
  }
}
