package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.linearize.Twin;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The printed adjoints of one class: one for each method that returns a number, if it can be. */
public final class Adjoints {
  /** A method to print, and how it runs the original. */
  public record Part(Twin twin, String how) {}

  private final Map<String, Twin> twins = new HashMap<>();
  private final Map<String, Invariants.Given> given = new HashMap<>();
  private final Map<String, Callee> callees = new HashMap<>();
  private final Set<String> started = new HashSet<>();
  private final IdentityHashMap<Signature, String> names = new IdentityHashMap<>();
  private final Set<String> used = new LinkedHashSet<>();
  private final List<Part> parts = new ArrayList<>();
  private final boolean fixedRows;

  public Adjoints(List<Plan> plans, List<Twin> all) {
    all.forEach(twin -> twins.put(twin.name(), twin));
    fixedRows = all.stream().noneMatch(twin -> Invariants.movesRows(twin.statements()));
    List<Plan> scalars = plans.stream().filter(Adjoints::hasGradient).toList();
    List<Entry> entries = scalars.stream().map(plan -> new Entry(plan, twin(plan.twin()))).toList();
    entries.forEach(entry -> passOn(entry.body(), entry.given()));
    for (int i = 0; i < entries.size(); i++) {
      add(scalars.get(i).signature(), entries.get(i));
    }
    used.forEach(name -> parts.addAll(callee(name).parts()));
  }

  private static boolean hasGradient(Plan plan) {
    Signature signature = plan.signature();
    return signature.exposed()
        && signature.result() instanceof Shape.Scalar
        && signature.parameters().stream().noneMatch(Parameter::output);
  }

  /** Returns the name of a method's adjoint, if it has one. */
  public Optional<String> of(Plan plan) {
    return Optional.ofNullable(names.get(plan.signature()));
  }

  /** Returns all the methods, whose linear statements are plain arithmetic by now. */
  public List<Part> parts() {
    return parts;
  }

  private Twin twin(String name) {
    return Objects.requireNonNull(twins.get(name));
  }

  /** Narrows what the twins that a body calls may assume, until it holds for all their callers. */
  private void passOn(List<Stmt> body, Invariants.Given own) {
    Invariants invariants = new Invariants(body, own, fixedRows);
    for (Expr.TwinCall call : Stmts.twinCalls(body)) {
      Twin callee = twin(call.name());
      Invariants.Given before = given.get(call.name());
      Invariants.Given after =
          given.merge(
              call.name(), invariants.passedOn(call, callee.parameters()), Invariants.Given::and);
      if (!after.equals(before)) {
        passOn(callee.statements(), after);
      }
    }
  }

  private void add(Signature signature, Entry entry) {
    String name = signature.name() + "Adjoint";
    for (int number = 2; names.containsValue(name); number++) {
      name = signature.name() + "Adjoint" + number;
    }
    try {
      Invariants invariants = new Invariants(entry.body(), entry.given(), fixedRows);
      parts.add(
          new Part(entry.print(name, invariants, this::callee), "forwards and then backwards"));
      names.put(signature, name);
      use(entry.body());
    } catch (Irreversible e) {
      // The runtime's tape serves this method.
      started.clear();
    }
  }

  private void use(List<Stmt> body) {
    for (Expr.TwinCall call : Stmts.twinCalls(body)) {
      if (used.add(call.name())) {
        use(twin(call.name()).statements());
      }
    }
  }

  private Callee callee(String name) {
    Callee callee = callees.get(name);
    if (callee == null) {
      if (!started.add(name)) {
        throw new Irreversible("recursion");
      }
      Twin twin = twin(name);
      Invariants invariants =
          new Invariants(twin.statements(), Objects.requireNonNull(given.get(name)), fixedRows);
      callee = new Callee(twin, invariants, this::callee);
      callees.put(name, callee);
    }
    return callee;
  }
}
