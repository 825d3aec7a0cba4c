package dev.tangens.processor.split;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.CodeSize;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Splits a twin that is too long for HotSpot to compile, or for a class file to hold. Runs of
 * statements become methods, and the variables that they share become elements of arrays.
 */
public final class Splitter {
  // As CodeSize counts. A class file holds 65,535 bytes.
  private static final int LARGEST_METHOD = 12_000;

  private final Twin twin;
  private final Set<String> parts = new HashSet<>();
  private final Map<Type, Variable> arrays = new LinkedHashMap<>();
  private final Map<Variable, Integer> lengths = new HashMap<>();
  private final Map<Variable, Expr> shared = new HashMap<>();

  private Splitter(Twin twin) {
    this.twin = twin;
  }

  /** Returns the stage that replaces each long twin by a short one and its parts. */
  public static UnaryOperator<Job> stage(Program program) {
    Map<Twin.Id, List<Twin>> done = new HashMap<>();
    return job -> {
      List<Twin> all = new ArrayList<>();
      Set<String> methods = new LinkedHashSet<>();
      for (Twin twin : job.twins()) {
        List<Twin> parts =
            done.computeIfAbsent(
                twin.id(),
                unused ->
                    CodeSize.fitsOneMethod(twin.statements())
                        ? List.of(twin)
                        : new Splitter(twin).split(program));
        all.addAll(parts);
        if (parts.size() > 1) {
          methods.add(twin.method() + " in " + twin.kind().mode());
        }
      }
      return job.with(all).noting("split into parts, since they are long", List.copyOf(methods));
    };
  }

  private List<Twin> split(Program program) {
    Outliner outliner = new Outliner(twin);
    List<Stmt> main = outliner.shrink(twin.statements());
    shareOutsiders(main);
    for (Outliner.Part part : outliner.parts()) {
      parts.add(part.name());
      shareOutsiders(part.statements());
    }
    List<Stmt> body = new ArrayList<>();
    arrays.values().forEach(array -> body.add(new Stmt.Declare(array, allocation(array))));
    twin.parameters().forEach(parameter -> body.addAll(handOver(parameter)));
    body.addAll(rewrite(main));

    // What a clause catches must be seen to be thrown, whichever parts it is now split from.
    boolean catches = Stmts.any(twin.statements(), Stmts::catches);
    ClassType throwable = program.type("java.lang.Throwable");
    List<ClassType> thrown = catches ? List.of(throwable) : twin.method().thrown();
    List<Twin> all = new ArrayList<>();
    all.add(twin.with(catches ? passingOn(body, throwable) : body));
    for (Outliner.Part part : outliner.parts()) {
      all.add(
          twin.as(
              new Twin.Id(part.name(), twin.kind()),
              part.result(),
              thrown,
              List.copyOf(arrays.values()),
              rewrite(part.statements())));
    }
    return all;
  }

  private Expr allocation(Variable array) {
    Expr length = Exprs.integer(lengths.getOrDefault(array, 0));
    return HostOp.VARIABLES.of(array.type(), length);
  }

  /** Stores a parameter, of the twin or of a catch clause, where the parts look for it. */
  private List<Stmt> handOver(Variable parameter) {
    Expr place = shared.get(parameter);
    return place == null ? List.of() : List.of(new Stmt.Assign(place, parameter.read()));
  }

  private static List<Stmt> passingOn(List<Stmt> body, ClassType throwable) {
    Variable thrown = Variable.named("thrown", throwable);
    Stmt.Catch clause =
        new Stmt.Catch(List.of(throwable), thrown, List.of(Stmts.rethrow(thrown.read())));
    return List.of(new Stmt.Try(body, List.of(clause), List.of()));
  }

  /** Gives a place in an array to each variable that a method mentions and does not declare. */
  private void shareOutsiders(List<Stmt> statements) {
    Set<Variable> outsiders = Stmts.free(statements);
    if (CodeSize.of(statements) > LARGEST_METHOD) {
      throw new Refusal(
          Problem.LIMIT.at(
              Place.NONE,
              twin.method() + " has a statement or a switch that is too long for a class file"));
    }
    for (Variable variable : outsiders) {
      // Java has no arrays of a generic type.
      Type stored = variable.type().leaf() == Special.FIELDS ? Special.SHADOW : variable.type();
      Variable array =
          arrays.computeIfAbsent(stored, type -> Variable.named("shared", new Type.Array(type)));
      shared.computeIfAbsent(
          variable,
          unused ->
              new Expr.Element(
                  array.read(), Exprs.integer(lengths.merge(array, 1, Integer::sum) - 1)));
    }
  }

  private List<Stmt> rewrite(List<Stmt> statements) {
    List<Stmt> result = new ArrayList<>();
    for (Stmt original : statements) {
      if (original instanceof Stmt.Declare declare && shared.containsKey(declare.variable())) {
        if (declare.value() != null) {
          result.add(store(declare.variable(), declare.value()));
        }
      } else if (original instanceof Stmt.Assign assign
          && assign.target() instanceof Expr.Local local
          && shared.containsKey(local.variable())) {
        result.add(store(local.variable(), assign.value()));
      } else if (original instanceof Stmt.Try attempt) {
        List<Stmt.Catch> catches = attempt.catches().stream().map(this::rewrite).toList();
        result.add(new Stmt.Try(rewrite(attempt.body()), catches, rewrite(attempt.cleanup())));
      } else {
        result.add(original.map(this::rewrite, this::rewrite));
      }
    }
    return result;
  }

  private Stmt.Catch rewrite(Stmt.Catch clause) {
    List<Stmt> body = new ArrayList<>(handOver(clause.variable()));
    body.addAll(rewrite(clause.body()));
    return new Stmt.Catch(clause.types(), clause.variable(), body);
  }

  private Stmt store(Variable variable, Expr value) {
    return new Stmt.Assign(Objects.requireNonNull(shared.get(variable)), rewrite(value));
  }

  private Expr rewrite(Expr expr) {
    if (expr instanceof Expr.TwinCall call && parts.contains(call.name())) {
      return call.with(arrays.values().stream().<Expr>map(Variable::read).toList());
    }
    return Exprs.substitute(
        expr,
        variable ->
            shared.containsKey(variable)
                ? Exprs.cast(variable.type(), shared.get(variable))
                : null);
  }
}
