package dev.tangens.processor.optimize;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Speeds up linear code, for all modes at once. Callees go first, so that they can be inlined. */
public final class Optimizer implements UnaryOperator<Job> {
  private final Map<String, Twin> linear;
  private final Map<String, Twin> optimized = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Inliner inliner;
  private final Program program;
  private final Consumer<Twin> verifier;

  /** Prepares for some jobs. The verifier sees a twin after each pass. */
  public Optimizer(List<Job> jobs, Program program, Consumer<Twin> verifier) {
    this.linear = Job.linearTwins(jobs);
    this.inliner =
        new Inliner(linear.values(), name -> open.contains(name) ? null : optimize(name));
    this.program = program;
    this.verifier = verifier;
  }

  @Override
  public Job apply(Job job) {
    open.clear();
    return job.with(Twin.reachable(job.plans().stream().map(Plan::twin).toList(), this::optimize));
  }

  private List<UnaryOperator<List<Stmt>>> passes() {
    return List.of(
        Sharing::apply,
        Tidy::apply,
        Unrolling::apply,
        inliner::apply,
        ConstantBranches::apply,
        SmallArrays::apply,
        ScalarReplacement::apply,
        body -> Components.apply(body, program),
        Sharing::apply,
        Tidy::apply);
  }

  private Twin optimize(String name) {
    Twin twin = optimized.get(name);
    if (twin == null) {
      open.add(name);
      twin = Objects.requireNonNull(linear.get(name));
      for (UnaryOperator<List<Stmt>> pass : passes()) {
        twin = twin.with(pass.apply(twin.statements()));
        verifier.accept(twin);
      }
      open.remove(name);
      optimized.put(name, twin);
    }
    return twin;
  }

  /** Tidies a closure class, which runs without derivatives. */
  public static Closure tidy(Closure closure) {
    return new Closure(
        closure.type(),
        closure.fields(),
        closure.members().stream()
            .map(
                member ->
                    new Body(
                        member.method(),
                        member.parameters(),
                        Tidy.apply(superFirst(member)),
                        member.place()))
            .toList());
  }

  /** Java source cannot store what a closure captures before it calls the superclass. */
  private static List<Stmt> superFirst(Body member) {
    List<Stmt> statements = new ArrayList<>(member.statements());
    int call =
        IntStream.range(0, statements.size())
            .filter(i -> Stmts.chained(statements.get(i)) != null)
            .findFirst()
            .orElse(-1);
    int stores =
        (int)
            statements.stream()
                .takeWhile(
                    each ->
                        each instanceof Stmt.Assign store && store.target() instanceof Expr.Member)
                .count();
    if (call > 0) {
      Collections.rotate(statements.subList(0, call + 1), -stores);
    }
    return statements;
  }
}
