package dev.tangens.processor.ir;

import java.util.List;
import java.util.stream.Stream;

/** A method whose derivative is known without reading it. Positions count the receiver. */
public sealed interface BlackBox {
  /** The position that stands for the result. */
  int RESULT = -1;

  /** One partial derivative that a user supplies. */
  record Partial(Method rule, int input, int output) {
    /** Returns the call of the rule on the operands of a call of its method. */
    public Expr.Call on(Expr.Call call, List<Expr> operands) {
      return new Expr.Call(
          Expr.Call.Kind.STATIC, rule, operands, rule.result(), call.caller(), call.place());
    }
  }

  /** A method with {@code @DerivativeOf} rules. */
  record Supplied(List<Partial> partials) implements BlackBox {}

  /** A method whose twins another build has generated. */
  record Published(
      Op.PublishedTwin twin,
      List<Integer> inputs,
      List<Integer> outputs,
      List<Integer> written,
      boolean secondOrder)
      implements BlackBox {}

  /**
   * The step from a solver's result and its residual to the root, by the implicit function theorem.
   *
   * @param entry what a call of the residual runs: itself, or a method that finds its overrides
   * @param jacobian the generated method that differentiates the residual by the root
   * @param place that of the residual
   */
  record Root(Method solver, Method residual, Method entry, String jacobian, Place place)
      implements BlackBox {}

  /**
   * A solver, which runs without derivatives.
   *
   * @param read the operands that its residual reads, and that it must therefore leave alone
   */
  record Solver(List<Integer> read) implements BlackBox {}

  /** The runtime's own. */
  enum Builtin implements BlackBox {
    LINEAR_ALGEBRA,
    DERIVATIVE_NORM
  }

  /** Returns the outputs of a call. */
  default List<Integer> outputs(Expr.Call call) {
    Stream<Integer> result =
        call.type().isReference() || call.type().isFloating() ? Stream.of(RESULT) : Stream.empty();
    Stream<Integer> arrays =
        this instanceof Supplied supplied
            ? supplied.partials().stream().map(Partial::output)
            : this instanceof Published published ? published.written().stream() : Stream.empty();
    return this == Builtin.DERIVATIVE_NORM || this instanceof Solver
        ? List.of()
        : Stream.concat(result, arrays).distinct().toList();
  }

  /** Returns whether the derivative of an output by an input is known. */
  default boolean covers(int input, int output) {
    if (this instanceof Supplied supplied) {
      return supplied.partials().stream()
          .anyMatch(partial -> partial.input() == input && partial.output() == output);
    }
    if (this instanceof Published published) {
      return published.inputs().contains(input)
          && (published.outputs().contains(output) || published.inputs().contains(output));
    }
    return !(this instanceof Root) || input == 1;
  }

  /** Returns whether an output does not depend on an input, which is itself only an output. */
  default boolean ignores(Expr.Call call, int input, int output) {
    return !covers(input, output) && (this instanceof Root || outputs(call).contains(input));
  }
}
