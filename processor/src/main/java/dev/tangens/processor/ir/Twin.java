package dev.tangens.processor.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A method with derivatives, at some stage of the back end.
 *
 * @param method the original, but with the result and the exceptions of this code
 * @param parameters the original's, each followed by its derivative or shadow if it has one
 * @param returnsDerivative whether it assigns {@link Shadows#RETURNED} before it returns
 */
public record Twin(
    String name,
    Kind kind,
    Method method,
    List<Variable> parameters,
    boolean returnsDerivative,
    List<Stmt> statements) {

  /** What has become of its linear statements. */
  public enum Kind {
    /** Nothing yet: they serve every mode. */
    LINEAR,
    SCALAR,
    DENSE,
    SPARSE,
    /** They are transposed, and follow the rest of the code. */
    ADJOINT,
    /** They have gone to a {@link #BACKWARD_SWEEP}. */
    FORWARD_SWEEP,
    BACKWARD_SWEEP;

    public Mode mode() {
      return switch (this) {
        case LINEAR -> throw new IllegalStateException("linear code has no mode yet");
        case SCALAR -> Mode.SCALAR;
        case DENSE -> Mode.DENSE;
        case SPARSE -> Mode.SPARSE;
        case ADJOINT, FORWARD_SWEEP, BACKWARD_SWEEP -> Mode.REVERSE;
      };
    }
  }

  /** What tells twins apart: the modes overload one name. */
  public record Id(String name, Kind kind) {}

  public Id id() {
    return new Id(name, kind);
  }

  public Twin with(List<Stmt> newStatements) {
    return with(kind, parameters, newStatements);
  }

  public Twin with(Kind newKind, List<Variable> newParameters, List<Stmt> newStatements) {
    return new Twin(name, newKind, method, newParameters, returnsDerivative, newStatements);
  }

  /** Returns other code for the same method, which leaves no derivative with the pass. */
  public Twin as(
      Id id,
      Type result,
      List<ClassType> thrown,
      List<Variable> newParameters,
      List<Stmt> newStatements) {
    Method header =
        new Method(
            method.owner(), method.name(), method.parameters(), result, thrown, method.traits());
    return new Twin(id.name(), id.kind(), header, newParameters, false, newStatements);
  }

  /** Returns some twins, and then all that they call. */
  public static List<Twin> reachable(Collection<String> roots, Function<String, Twin> named) {
    Set<String> seen = new LinkedHashSet<>(roots);
    List<Twin> twins = new ArrayList<>();
    for (Deque<String> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      Twin twin = named.apply(pending.remove());
      twins.add(twin);
      Stmts.twinCalls(twin.statements()).stream()
          .map(Expr.TwinCall::name)
          .filter(seen::add)
          .forEach(pending::add);
    }
    return twins;
  }
}
