package dev.tangens.processor.memory;

import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.ir.Variable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A kind of store that some code may make.
 *
 * @param root the variable from which the changed object is reached, if that is known
 * @param depth through how many levels of rows
 * @param slot where in the object, or null for anywhere
 * @param undone whether the backward sweep puts the old value back
 */
public record Write(
    @Nullable Variable root, int depth, @Nullable Slot slot, BitSet things, boolean undone) {

  Write from(@Nullable Variable newRoot, int newDepth, BitSet newThings) {
    return new Write(newRoot, newRoot == null ? 0 : newDepth, slot, newThings, undone);
  }

  /** Returns whether it is known to change a floating-point number. */
  public boolean changesNumber() {
    return slot != null && slot.isNumber();
  }

  public boolean isOlder() {
    return things.get(Things.OLDER);
  }
}
