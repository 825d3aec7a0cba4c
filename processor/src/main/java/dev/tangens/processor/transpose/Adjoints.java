package dev.tangens.processor.transpose;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Op;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.TapeOp;
import dev.tangens.processor.ir.TermOp;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.memory.Code;
import dev.tangens.processor.memory.Write;
import dev.tangens.processor.memory.Writes;
import dev.tangens.processor.request.Signature;
import dev.tangens.processor.transpose.Surroundings.Trust;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives an adjoint to each method, or else says why it has none. */
public final class Adjoints implements UnaryOperator<Job> {
  private final Map<String, Twin> twins;
  private final IdentityHashMap<Job, String> names = new IdentityHashMap<>();
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Callee> callees = new HashMap<>();
  private final Groundwork groundwork;
  private final Trust least;

  /** Prepares for some jobs. A helper that they share may assume only what holds for them all. */
  public Adjoints(List<Job> jobs, Program program) {
    this(jobs, program, Trust.PROOFS);
  }

  /** Gives one job an adjoint that is to be differentiated again. */
  public static Job plain(Job job, Program program) {
    return new Adjoints(List.of(job), program, Trust.PLAIN).apply(job);
  }

  /** Returns whether a job's method may change anything but its arguments' arrays. */
  public static boolean hasEffects(Job job, Program program) {
    Adjoints adjoints = new Adjoints(List.of(job), program, Trust.PLAIN);
    return !adjoints.isSelfContained(Objects.requireNonNull(adjoints.names.get(job)));
  }

  private Adjoints(List<Job> jobs, Program program, Trust least) {
    this.least = least;
    twins = Job.linearTwins(jobs);
    for (Job job : jobs) {
      Signature signature = job.plan().signature();
      if (signature.modes().contains(Mode.REVERSE)) {
        String name = signature.name() + "Adjoint";
        for (int number = 2; entries.containsKey(name) || twins.containsKey(name); number++) {
          name = signature.name() + "Adjoint" + number;
        }
        names.put(job, name);
        entries.put(name, new Entry(job.plan(), twin(job.plan().twin())));
      }
    }
    groundwork =
        new Groundwork(
            entries, this::twin, jobs.get(0).plan().calls(), program, least == Trust.PLAIN);
  }

  @Override
  public Job apply(Job job) {
    String name = names.get(job);
    if (name == null) {
      return taped(job, "its modes leave out REVERSE");
    }
    Set<String> finished = Set.copyOf(callees.keySet());
    Set<String> obstacles = new LinkedHashSet<>();
    List<Twin> adjoint = new ArrayList<>();
    try {
      adjoint.addAll(entry(twin(job.plan().twin()), name, obstacles));
      for (String helper : groundwork.helpers(name)) {
        adjoint.addAll(callee(helper).twins());
        obstacles.addAll(callee(helper).obstacles());
      }
    } catch (Irreversible e) {
      // A helper may be half done, or call one that is.
      callees.keySet().retainAll(finished);
      return taped(job, e.reason());
    }
    boolean parallel =
        isSelfContained(name)
            && adjoint.stream().anyMatch(twin -> uses(twin.statements(), TermOp.SHARE));
    List<Twin> all = Stream.concat(job.twins().stream(), adjoint.stream()).toList();
    return new Job(job.plans(), all, new Job.Gradient.Compiled(name, parallel), job.notes())
        .noting("reverse mode", List.of("compiled adjoint"))
        .noting("a loop has no checkpoints, since it", List.copyOf(obstacles));
  }

  private static boolean uses(List<Stmt> code, Op op) {
    return Stmts.anyExpression(code, expr -> expr.is(op));
  }

  /** Returns whether nothing outside a call can tell how often it has run, or on which threads. */
  private boolean isSelfContained(String entry) {
    Writes writes = groundwork.memory.summary(entry);
    return writes.outside() == null && !writes.any(Write::isOlder);
  }

  /** An adjoint that assumes something comes with another that does not, for when that fails. */
  private List<Twin> entry(Twin twin, String name, Set<String> obstacles) {
    Entry entry = Objects.requireNonNull(entries.get(name));
    Code code = groundwork.code(name);
    Surroundings bold =
        surroundings(
            twin,
            name,
            name,
            least == Trust.PROOFS && isSelfContained(name) ? Trust.CHECKS : least);
    List<Stmt> statements = entry.transpose(code.statements(), bold);
    obstacles.addAll(bold.obstacles());
    List<Twin> all = new ArrayList<>();
    if (uses(statements, TapeOp.EXPECT)) {
      String other = name + "Cautious";
      Surroundings cautious = surroundings(twin, name, other, Trust.PROOFS);
      all.add(
          cautious.twin(
              other,
              Twin.Kind.ADJOINT,
              entry.result(),
              code.parameters(),
              entry.transpose(code.statements(), cautious)));
      all.addAll(cautious.reruns(all));
      Expr call =
          new Expr.TwinCall(
              other,
              code.parameters().stream().<Expr>map(Variable::read).toList(),
              entry.result(),
              null,
              true);
      List<Stmt> instead =
          call.type() == Primitive.VOID
              ? List.of(new Stmt.Evaluate(call), new Stmt.Return(null))
              : List.of(new Stmt.Return(call));
      statements.add(0, new Stmt.If(TapeOp.IS_CAUTIOUS.of(Primitive.BOOLEAN), instead, List.of()));
    }
    Twin adjoint =
        bold.twin(name, Twin.Kind.ADJOINT, entry.result(), code.parameters(), statements);
    all.addAll(0, bold.reruns(List.of(adjoint)));
    all.add(0, adjoint);
    return all;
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

  private Surroundings surroundings(Twin twin, String code, String name, Trust trust) {
    return new Surroundings(
        twin,
        name,
        groundwork.invariants(code),
        groundwork.memory,
        this::callee,
        groundwork.position(code),
        trust);
  }

  private Callee callee(String name) {
    Callee callee = callees.get(name);
    if (callee == null) {
      Code code = groundwork.code(name);
      callee = new Callee(twin(name), code.parameters());
      callees.put(name, callee);
      callee.reverse(
          code.statements(),
          surroundings(twin(name), name, name, least),
          groundwork.isRecursive(name));
    }
    return callee;
  }
}
