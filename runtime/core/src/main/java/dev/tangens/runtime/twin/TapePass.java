package dev.tangens.runtime.twin;

import dev.tangens.runtime.SparseDerivatives;
import dev.tangens.runtime.storage.Holders;
import dev.tangens.runtime.storage.SparseRow;
import dev.tangens.runtime.storage.Tape;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a sparse twin in reverse mode. Its linear statements are recorded instead of merged, so a
 * row has one entry at most, whose direction is a node of the tape.
 */
final class TapePass extends SparsePass {
  private final Tape tape;

  // Another build's twin merges for itself, so it gets the nodes under small numbers.
  private final List<Integer> published = new ArrayList<>();
  private final List<SparseDerivatives> matrices = new ArrayList<>();

  TapePass(Tape tape) {
    super(true);
    this.tape = tape;
  }

  @Override
  void resize() {}

  @Override
  public SparsePass plus(double partial, SparseRow row) {
    if (row.size != 0) {
      tape.add(row.directions[0], partial);
    }
    return this;
  }

  @Override
  public SparsePass times(double partial) {
    if (tape.start(tape.nodes) < tape.terms) {
      tape.add(tape.close(), partial);
    }
    return this;
  }

  @Override
  public void into(SparseRow target) {
    if (tape.start(tape.nodes) == tape.terms) {
      target.clear();
      return;
    }
    target.reserve(1);
    target.directions[0] = tape.close();
    target.values[0] = 1;
    target.size = 1;
    target.distinct = 1;
  }

  @Override
  public void onto(SparseRow target) {
    plus(1, target).into(target);
  }

  @Override
  public void curve(SparseRow result, SparseRow partial, SparseRow source) {
    if (result.size != 0 && partial.size != 0 && source.size != 0) {
      // The result may be a mere copy of another node, whose adjoint has other parts too.
      int ofPartial = partial.directions[0];
      int ofSource = source.directions[0];
      onto(result);
      tape.curve(result.directions[0], ofPartial, ofSource);
    }
  }

  @Override
  public SparseDerivatives publish(Object value, Object shadow) {
    if (matrices.isEmpty()) {
      published.clear();
    }
    SparseDerivatives matrix = super.publish(value, shadow);
    for (SparseRow row : Holders.open(matrix).rows) {
      if (row.size != 0) {
        published.add(row.directions[0]);
        row.directions[0] = published.size() - 1;
      }
    }
    matrices.add(matrix);
    matrices.forEach(each -> Holders.open(each).directions = published.size());
    return matrix;
  }

  @Override
  public SparseRow[] receive(SparseDerivatives derivative) {
    matrices.clear();
    SparseRow[] rows = Holders.open(derivative).rows;
    for (SparseRow row : rows) {
      for (int entry = 0; entry < row.size; entry++) {
        tape.add(published.get(row.directions[entry]), row.values[entry]);
      }
      into(row);
    }
    return rows;
  }

  @Override
  public void start() {
    super.start();
    matrices.clear();
  }
}
