package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which of a method's ports are active at a call. A helper gets one twin for each pattern.
 *
 * @param regions for each position, the first position in the same region
 */
public record Pattern(Method method, List<Integer> regions, Set<Port> active, Doubts doubts) {
  /** Returns whether the value at this position comes with a derivative or a shadow. */
  public boolean carries(int position, Type type) {
    return type.isFloating()
        ? active.contains(new Port.Value(position))
        : Activity.needsShadow(slots(position), type);
  }

  Stream<Slot> slots(int position) {
    return active.stream()
        .filter(port -> port instanceof Port.Heap heap && heap.position() == regions.get(position))
        .map(port -> ((Port.Heap) port).slot());
  }
}
