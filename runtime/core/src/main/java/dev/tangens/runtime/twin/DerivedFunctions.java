package dev.tangens.runtime.twin;

import dev.tangens.runtime.Workspace;
import dev.tangens.runtime.storage.Derived;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.Model;
import dev.tangens.runtime.storage.Sides;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives each derived function the ledger that it needs. */
final class DerivedFunctions implements Derived {
  private final FunctionBuilder.@Nullable Slopes slopes;
  private final FunctionBuilder.Along along;
  private final Ledger whole = new Ledger(new Workspace());
  private final Ledger single = new Ledger(whole.sides);

  DerivedFunctions(FunctionBuilder.@Nullable Slopes slopes, FunctionBuilder.Along along) {
    this.slopes = slopes;
    this.along = along;
  }

  @Override
  public Sides sides() {
    return whole.sides;
  }

  @Override
  public boolean hasSlopes() {
    return slopes != null;
  }

  @Override
  public boolean hasEffects() {
    return whole.hasEffects;
  }

  @Override
  public Model slopes(int inputs) {
    return Holders.open(Objects.requireNonNull(slopes).of(whole, new double[inputs]));
  }

  @Override
  public void prepare(double[] weights, long bytes, int directions) {
    whole.weigh(weights);
    whole.limit(bytes, directions);
  }

  @Override
  public Model along(double[] direction, double[] weights) {
    return Holders.open(along.of(single, direction, weights));
  }

  @Override
  public int weighted(boolean bySlopes) {
    return (bySlopes ? whole : single).outputs();
  }
}
