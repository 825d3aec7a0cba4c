package dev.tangens.runtime.twin;

import dev.tangens.runtime.DenseDerivatives;
import dev.tangens.runtime.DifferentiableFunction;
import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.storage.Derived;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.Shapes;
import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Stability;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes an annotated method's arguments, so that it can be called on a flat vector. */
public final class FunctionBuilder {
  /**
   * Calls the method or a twin with the arguments in a frame, and gives it the result.
   *
   * @param <F> the frame
   */
  public interface Call<F> {
    /** Makes the call. */
    void run(F frame) throws Throwable;
  }

  /** Makes the function whose outputs are the gradient. */
  public interface Slopes {
    /** Takes an array as long as the gradient. The ledger has the outputs' weights. */
    DifferentiableFunction of(Ledger ledger, double[] gradient);
  }

  /** Makes the function that gives the slope of a weighted sum of the outputs along a direction. */
  public interface Along {
    /** Takes arrays that each evaluation reads. */
    DifferentiableFunction of(Ledger ledger, double[] direction, double[] weights);
  }

  /** The ways to call one method. */
  record Calls(
      Call<Frame> value,
      @Nullable Call<RowFrame<double[], DenseDerivatives>> dense,
      Call<RowFrame<SparseRow, SparseDerivatives>> sparse,
      @Nullable Call<RowFrame<SparseRow, SparseDerivatives>> secondOrder,
      @Nullable Call<AdjointFrame> adjoint) {}

  private final String name;
  private final List<String> fixed;
  private final Stability stability;
  private @Nullable Call<RowFrame<SparseRow, SparseDerivatives>> secondOrder;
  private @Nullable Call<RowFrame<double[], DenseDerivatives>> dense;
  private @Nullable Call<RowFrame<SparseRow, SparseDerivatives>> sparse;
  private @Nullable Call<AdjointFrame> adjoint;
  private @Nullable Supplier<Derived> derived;
  private String taped = "the release that generated its twins gave it no adjoint";
  private @Nullable String serial = "it has no sum of independent terms without side effects";
  private final List<Argument> arguments = new ArrayList<>();
  private final Set<String> scalars = new HashSet<>();

  /** The argument that each array is, or is a row of. */
  private final IdentityHashMap<Object, Argument> owners = new IdentityHashMap<>(4);

  /**
   * Starts a function, given the parameters that it reads and holds fixed. Arguments are numbered
   * in the order in which they are added.
   */
  public FunctionBuilder(String name, Stability stability, String... fixed) {
    this.fixed = List.of(fixed);
    this.name = name;
    this.stability = stability;
  }

  /** Adds an independent number. */
  public FunctionBuilder input(String label, double value) {
    scalars.add(label);
    return input(label, new double[] {value}, false);
  }

  /** Adds an independent array. All inputs come first. */
  public FunctionBuilder input(String label, @Nullable Object array, boolean written) {
    return add(new Argument(label, Argument.Role.INPUT, array, written));
  }

  /** Adds an array that is only an output. */
  public FunctionBuilder output(String label, @Nullable Object array) {
    return add(new Argument(label, Argument.Role.OUTPUT, array, true));
  }

  /** Adds any other array. If the method writes it, it gets a copy. */
  public FunctionBuilder held(String label, @Nullable Object array, boolean written) {
    return add(new Argument(label, Argument.Role.HELD, array, written));
  }

  /** Adds the call of the dense twin. */
  public FunctionBuilder dense(Call<RowFrame<double[], DenseDerivatives>> call) {
    dense = call;
    return this;
  }

  /** Adds the call of the sparse twin, which every function has. */
  public FunctionBuilder sparse(Call<RowFrame<SparseRow, SparseDerivatives>> call) {
    sparse = call;
    return this;
  }

  /** Says why there is no adjoint. */
  public FunctionBuilder taped(String reason) {
    taped = reason;
    return this;
  }

  /** Adds the functions whose first derivatives are the second ones. */
  public FunctionBuilder derived(@Nullable Slopes slopes, Along along) {
    derived = () -> new DerivedFunctions(slopes, along);
    return this;
  }

  /** Adds the call of a compiled adjoint. */
  public FunctionBuilder adjoint(Call<AdjointFrame> call) {
    adjoint = call;
    return this;
  }

  /** Says that threads can share the adjoint's sums. */
  public FunctionBuilder parallel() {
    serial = null;
    return this;
  }

  /** Checks that no written argument is held in a field, where its copy would not be found. */
  public FunctionBuilder apart(Reach fields, @Nullable Object root, String names) {
    Arguments written = new Arguments();
    owners.forEach((array, owner) -> written.add(owner.name, array, null, owner.written, true));
    fields.keepsApart(written, root, names);
    return this;
  }

  private FunctionBuilder add(Argument argument) {
    boolean inPlace =
        argument.role == Argument.Role.OUTPUT
            && arguments.stream()
                .anyMatch(
                    other -> other.role == Argument.Role.INPUT && other.given == argument.given);
    if (argument.written && arguments.stream().noneMatch(other -> other.written)) {
      // Until now there was no need to look at the rows.
      arguments.forEach(other -> claim(other.given, other));
    }
    arguments.add(argument);
    if (!inPlace && arguments.stream().anyMatch(other -> other.written)) {
      claim(argument.given, argument);
    }
    return this;
  }

  /** Each evaluation writes to copies, in which an array that came twice would be two arrays. */
  private void claim(@Nullable Object array, Argument argument) {
    if (array == null || !array.getClass().isArray() || Shapes.length(array) == 0) {
      return;
    }
    Argument other = owners.put(array, argument);
    if (other != null && (other.written || argument.written)) {
      throw new IllegalArgumentException(
          "a written array is passed twice: "
              + (other == argument ? "two rows of " : other.name + " and ")
              + argument.name);
    }
    if (array instanceof Object[] rows) {
      for (Object row : rows) {
        claim(row, argument);
      }
    }
  }

  /** Returns the function, given the call of the method itself. */
  public DifferentiableFunction build(Call<Frame> value) {

    Map<String, Integer> sizes = new LinkedHashMap<>();
    List<Argument> inputs =
        arguments.stream().filter(argument -> argument.role == Argument.Role.INPUT).toList();
    inputs.forEach(input -> sizes.merge(input.name.split("\\.", -1)[0], input.size, Integer::sum));
    double[] point = new double[inputs.stream().mapToInt(input -> input.size).sum()];
    int next = 0;
    for (Argument input : inputs) {
      next = Argument.gather(input.start, point, next);
    }
    Calls calls = new Calls(value, dense, Objects.requireNonNull(sparse), secondOrder, adjoint);
    Model model =
        new Model(
            name,
            sizes,
            Set.copyOf(scalars),
            fixed,
            point::clone,
            stability,
            secondOrder != null || derived != null,
            dense != null,
            adjoint == null ? taped : null,
            serial,
            derived,
            () -> new FlatEvaluation(arguments, calls));
    return new DifferentiableFunction(model) {};
  }

  /**
   * For twins of the first release.
   *
   * @deprecated twins now call {@link #derived}
   */
  @Deprecated
  public FunctionBuilder curved(Call<RowFrame<SparseRow, SparseDerivatives>> call) {
    secondOrder = call;
    return this;
  }

  /**
   * For twins of the first release.
   *
   * @deprecated twins now name each of their modes
   */
  @Deprecated
  public DifferentiableFunction build(
      Call<Frame> value,
      Call<RowFrame<double[], DenseDerivatives>> denseCall,
      Call<RowFrame<SparseRow, SparseDerivatives>> sparseCall) {
    dense = denseCall;
    sparse = sparseCall;
    return build(value);
  }
}
