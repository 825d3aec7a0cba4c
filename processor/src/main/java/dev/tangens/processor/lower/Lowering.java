package dev.tangens.processor.lower;

import dev.tangens.processor.ir.CodeSize;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.optimize.Tidy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Turns linear statements into ordinary ones, once for each mode that a twin is wanted in. */
public final class Lowering implements UnaryOperator<Job> {
  private final Map<String, Twin> linear;
  private final Map<List<Object>, Twin> lowered = new HashMap<>();
  private final Set<String> withoutVectors = new HashSet<>();
  private final boolean simd;

  /** Whether some twin catches exceptions, and so may see a block half done. */
  private final boolean observed;

  /** Prepares for some jobs. With {@code simd}, dense loops use the Vector API. */
  public Lowering(List<Job> jobs, boolean simd) {
    this.linear = Job.linearTwins(jobs);
    this.simd = simd;
    this.observed =
        linear.values().stream()
            .anyMatch(twin -> Stmts.any(twin.statements(), Stmt.Try.class::isInstance));
  }

  @Override
  public Job apply(Job job) {
    List<Twin> all = new ArrayList<>();
    for (Mode mode : Mode.TANGENTS) {
      List<String> roots =
          job.plans().stream()
              .filter(plan -> plan.signature().modes().contains(mode))
              .map(Plan::twin)
              .toList();
      all.addAll(
          Twin.reachable(
              roots,
              name -> lowered.computeIfAbsent(List.of(name, mode), unused -> lower(name, mode))));
    }
    job.twins().stream().filter(twin -> twin.kind() != Twin.Kind.LINEAR).forEach(all::add);
    return job.with(all).noting("without SIMD, since they are long", withoutVectors(all));
  }

  private Twin lower(String name, Mode mode) {
    Twin twin = Objects.requireNonNull(linear.get(name));
    if (mode == Mode.SCALAR) {
      return tidy(
          twin.with(
              Twin.Kind.SCALAR,
              twin.parameters(),
              new ScalarMode(twin.statements()).block(twin.statements())));
    }
    if (mode == Mode.SPARSE) {
      return tidy(new Rows(twin, observed).lower(Twin.Kind.SPARSE, SparseBlock::new));
    }
    Twin fast = dense(twin, simd);
    if (!simd || CodeSize.fitsOneMethod(fast.statements())) {
      return fast;
    }
    // The JIT would box the vectors of a twin that is split.
    withoutVectors.add(name);
    return dense(twin, false);
  }

  private Twin dense(Twin twin, boolean vectors) {
    return tidy(
        new Rows(twin, observed).lower(Twin.Kind.DENSE, rows -> new DenseBlock(rows, vectors)));
  }

  private List<String> withoutVectors(List<Twin> twins) {
    return twins.stream()
        .filter(twin -> twin.kind() == Twin.Kind.DENSE && withoutVectors.contains(twin.name()))
        .map(twin -> twin.method().toString())
        .toList();
  }

  private static Twin tidy(Twin twin) {
    return twin.with(Tidy.apply(twin.statements()));
  }
}
