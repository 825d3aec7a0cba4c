package dev.tangens.runtime.twin;

import dev.tangens.runtime.Dual;
import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Result;
import dev.tangens.runtime.storage.Shapes;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call in one direction: a derivative is a {@code double}. */
@SuppressWarnings("unchecked")
public final class ScalarPass extends Pass<double[]> {
  /** The derivative of the result of the helper that has just returned. */
  public double returned;

  private @Nullable Dual dual;
  private @Nullable List<@Nullable Object> results;
  private int nextResult;
  private int inputs;

  /** Whether its shadows hold adjoints, so that any number with a shadow may have a derivative. */
  boolean wary;

  /** Begins a call whose results belong to the caller. */
  public ScalarPass() {
    this(false);
  }

  private ScalarPass(boolean reused) {
    super(double[].class, reused);
  }

  /** Begins a call in a workspace. */
  public static ScalarPass in(Workspace workspace) {
    return reuse(workspace, ScalarPass.class, () -> new ScalarPass(true));
  }

  @Override
  double[] newLeaf(int length) {
    return new double[length];
  }

  @Override
  long bytesPerElement() {
    return Double.BYTES;
  }

  @Override
  public void clear(double[] leaf, int from, int to) {
    Arrays.fill(leaf, from, to, 0);
  }

  @Override
  public void copy(double[] source, int from, double[] target, int to, int length) {
    System.arraycopy(source, from, target, to, length);
  }

  /** Checks an independent array. All of them come before any output. */
  public void input(
      String name, @Nullable Object value, @Nullable Object derivative, boolean written) {
    check(name, value, derivative, written);
    inputs = arguments().size();
  }

  /** Checks an array that is only an output. */
  public void output(String name, @Nullable Object value, @Nullable Object derivative) {
    check(name, value, derivative, true);
  }

  private void check(
      String name, @Nullable Object value, @Nullable Object derivative, boolean written) {
    if (value == null) {
      return;
    }
    if (derivative == null) {
      throw missingDerivative(name);
    }
    if (Shapes.length(value) != Shapes.length(derivative)) {
      throw new IllegalArgumentException(
          name
              + " has an array of length "
              + Shapes.length(value)
              + " where its derivative has one of length "
              + Shapes.length(derivative));
    }
    arguments().add(name, value, derivative, written, true);
    if (value instanceof Object[] rows) {
      for (int i = 0; i < rows.length; i++) {
        check(name, rows[i], ((Object[]) derivative)[i], written);
      }
    }
  }

  /** Zeroes the derivative of an output, except where it is an input's too. */
  public void reset(@Nullable Object derivative) {
    if (derivative instanceof Object[] rows) {
      for (Object row : rows) {
        reset(row);
      }
    } else if (derivative != null && !continuing && !isInput(derivative)) {
      Arrays.fill((double[]) derivative, 0);
    }
  }

  boolean isInput(Object derivative) {
    return arguments().hasDerivative(derivative, inputs);
  }

  @Override
  boolean isZero(double[] leaf, int from, int to) {
    return !wary && super.isZero(leaf, from, to);
  }

  /** Pairs a scalar result with its derivative. */
  public Dual dual(double value, double derivative) {
    if (dual == null) {
      dual = new Dual(value, derivative);
    }
    Result held = Holders.open(dual);
    held.number = value;
    held.slope = derivative;
    return dual;
  }

  /** Returns a result's derivative in memory that no shadow of a later call will use. */
  public <S> @Nullable S result(@Nullable Object value, @Nullable S shadow, boolean only) {
    if (value == null || shadow == null) {
      return null;
    }
    if (results == null) {
      results = new ArrayList<>();
    }
    if (nextResult == results.size()) {
      results.add(null);
    }
    Object spare = results.get(nextResult);
    Object result =
        only
                && shadow instanceof double[] leaf
                && adopt(leaf, spare instanceof double[] old ? old : null)
            ? leaf
            : copyInto(shadow, only && shadow instanceof double[] ? spare : recycled(spare));
    results.set(nextResult++, result);
    return (S) result;
  }

  /** An earlier result that came back as an argument may still be read for a later component. */
  private @Nullable Object recycled(@Nullable Object spare) {
    return spare != null && isArgument(spare) ? null : spare;
  }

  private boolean isArgument(Object array) {
    if (array instanceof Object[] rows && rows.length > 0 && rows[0] != null) {
      return isArgument(rows[0]);
    }
    return arguments().hasDerivative(array, arguments().size());
  }

  private static Object copyInto(Object shadow, @Nullable Object spare) {
    int length = Shapes.length(shadow);
    Object copy =
        spare != null && spare.getClass() == shadow.getClass() && Shapes.length(spare) == length
            ? spare
            : Array.newInstance(shadow.getClass().getComponentType(), length);
    if (shadow instanceof Object[] rows) {
      @Nullable Object[] copies = (Object[]) copy;
      for (int i = 0; i < length; i++) {
        copies[i] = rows[i] == null ? null : copyInto(rows[i], copies[i]);
      }
    } else {
      System.arraycopy(shadow, 0, copy, 0, length);
    }
    return copy;
  }

  @Override
  public void end() {
    super.end();
    nextResult = 0;
    inputs = 0;
  }

  @Override
  void add(double[] target, int i, double partial, double[] source, int j) {
    target[i] += Chain.times(partial, source[j]);
  }

  @Override
  double norm(double[] leaf, int i) {
    return Math.abs(leaf[i]);
  }

  /** Returns a number's derivative as another build's twin takes it. */
  public double publish(double[] leaf) {
    return leaf[0];
  }

  /** Returns an array's derivative as another build's twin takes it. */
  public <S> S publish(Object value, S shadow) {
    return shadow;
  }

  /** Returns, as a leaf, the derivative of a number from another build's twin. */
  public double[] receive(double derivative) {
    double[] leaf = dirty(1);
    leaf[0] = derivative;
    return leaf;
  }

  /** Updates a shadow after another build's twin, which here has written it directly. */
  public void receive(Object value, Object derivative, Object shadow) {}

  /** Returns, as a leaf, the derivative of an array that is already flat. */
  public double[] receive(double[] derivative) {
    return derivative;
  }

  /** Returns the derivative of an array from another build's twin, row after row. */
  public double[] flat(Object value, Object derivative) {
    return BlackBoxes.flatten(this, value, derivative);
  }
}
