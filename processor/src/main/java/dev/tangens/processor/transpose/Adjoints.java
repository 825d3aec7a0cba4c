package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives an adjoint to each method, or else says why it has none. */
public final class Adjoints implements UnaryOperator<Job> {
  private final Map<String, Twin> twins;
  private final IdentityHashMap<Job, Entry> entries = new IdentityHashMap<>();
  private final Map<String, Invariants.Given> given = new HashMap<>();
  private final Map<String, Callee> callees = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final boolean fixedRows;

  /** Prepares for some jobs. A helper that they share may assume only what holds for them all. */
  public Adjoints(List<Job> jobs) {
    twins = Job.linearTwins(jobs);
    fixedRows = twins.values().stream().noneMatch(twin -> Invariants.movesRows(twin.statements()));
    for (Job job : jobs) {
      if (job.plan().signature().modes().contains(Mode.REVERSE)) {
        Entry entry = new Entry(job.plan(), twin(job.plan().twin()));
        entries.put(job, entry);
        passOn(entry.body(), entry.given());
      }
    }
  }

  @Override
  public Job apply(Job job) {
    Signature signature = job.plan().signature();
    Entry entry = entries.get(job);
    if (entry == null) {
      return taped(job, "its modes leave out REVERSE");
    }
    String name = signature.name() + "Adjoint";
    for (int number = 2; !names.add(name); number++) {
      name = signature.name() + "Adjoint" + number;
    }
    Set<String> finished = Set.copyOf(callees.keySet());
    List<Twin> all = new ArrayList<>(job.twins());
    try {
      all.add(
          entry.transpose(
              name, new Invariants(entry.body(), entry.given(), fixedRows), this::callee));
      helpers(entry.body()).forEach(helper -> all.addAll(callee(helper.name()).twins()));
    } catch (Irreversible e) {
      // A helper may be half done, or call one that is.
      callees.keySet().retainAll(finished);
      return taped(job, e.reason());
    }
    return new Job(job.plans(), all, new Job.Gradient.Compiled(name), job.notes())
        .noting("reverse mode", List.of("compiled adjoint"));
  }

  private static Job taped(Job job, String reason) {
    Signature signature = job.plan().signature();
    return new Job(job.plans(), job.twins(), new Job.Gradient.Taped(reason), job.notes())
        .noting(
            "reverse mode", signature.hasFunction() ? List.of("tape, since " + reason) : List.of());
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

  private Callee callee(String name) {
    Callee callee = callees.get(name);
    if (callee == null) {
      Twin twin = twin(name);
      callee = new Callee(twin);
      callees.put(name, callee);
      callee.reverse(
          new Invariants(twin.statements(), Objects.requireNonNull(given.get(name)), fixedRows),
          this::callee,
          helpers(twin.statements()).stream().anyMatch(each -> each.name().equals(name)));
    }
    return callee;
  }

  private List<Twin> helpers(List<Stmt> body) {
    return Twin.reachable(
        Stmts.twinCalls(body).stream().map(Expr.TwinCall::name).toList(), this::twin);
  }
}
