package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** The memory that the matrix functions and the calls into jars of one adjoint pass work with. */
final class Workbench {
  /** About what a record takes, without the arrays that it refers to. */
  static final int RECORD_BYTES = 256;

  final Scratch scratch = new Scratch();
  final KeptArrays kept = new KeptArrays();
  Budget budget = new Budget(1, 1);
  private final AdjointPass pass;
  private final Map<String, JarPasses> jars = new HashMap<>();

  Workbench(AdjointPass pass) {
    this.pass = pass;
  }

  /**
   * Returns a record for one operation, as its last user left it. It is on the stack of shadows,
   * and so comes round again only once that user's transpose has run or has been dropped.
   */
  <T> T record(Class<T> type, Function<AdjointPass, T> create) {
    Object found = pass.pool.take(type, 0);
    if (found != null) {
      return type.cast(found);
    }
    T made = create.apply(pass);
    pass.pool.offer(made, 0, RECORD_BYTES);
    return made;
  }

  /** Each method has its own, since a pool is of use only if its requests repeat. */
  JarPasses passesFor(String method) {
    JarPasses passes = jars.get(method);
    if (passes == null) {
      passes = new JarPasses(pass);
      jars.put(method, passes);
    }
    return passes;
  }
}
