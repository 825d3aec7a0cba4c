package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Type;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set of objects that may alias or refer to each other, with a node for each slot in them.
 * Regions are merged as references flow, in the manner of Steensgaard's analysis.
 */
final class Region {
  private static final Set<String> LEAVES =
      Set.of("String", "Integer", "Long", "Short", "Byte", "Character", "Boolean", "Class");

  private Region parent = this;
  private final Map<Slot, Node> slots = new LinkedHashMap<>();
  private final Set<Slot> stored = new LinkedHashSet<>();
  private final Set<Origin> origins = new LinkedHashSet<>();

  /** Returns whether values of this type have contents that can change or carry derivatives. */
  static boolean isNeededFor(Type type) {
    return type instanceof Type.Array
        || (type instanceof ClassType declared
            && !(declared.packageName().equals("java.lang")
                && LEAVES.contains(declared.simpleName())));
  }

  Region find() {
    Region root = this;
    while (root.parent != root) {
      root.parent = root.parent.parent;
      root = root.parent;
    }
    return root;
  }

  void merge(@Nullable Region other) {
    Region kept = find();
    Region gone = other == null ? kept : other.find();
    if (kept == gone) {
      return;
    }
    gone.parent = kept;
    gone.slots.forEach(
        (slot, node) -> {
          Node same = kept.slots.putIfAbsent(slot, node);
          if (same != null) {
            same.from(node);
            node.from(same);
          }
        });
    kept.stored.addAll(gone.stored);
    kept.origins.addAll(gone.origins);
  }

  Node slot(Slot slot) {
    return find().slots.computeIfAbsent(slot, unused -> new Node());
  }

  /** Returns a slot's node, and notes that it is written in objects that already exist. */
  Node store(Slot slot) {
    find().stored.add(slot);
    return slot(slot);
  }

  Map<Slot, Node> slots() {
    return find().slots;
  }

  Set<Slot> stored() {
    return find().stored;
  }

  /** Returns where the objects come from that code elsewhere may reach by another path. */
  Set<Origin> origins() {
    return find().origins;
  }
}
