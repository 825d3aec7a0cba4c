package dev.tangens.processor.memory;

import dev.tangens.processor.activity.Slot;
import dev.tangens.processor.ir.Type.Special;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Abstract objects, and what each may refer to. A <em>thing</em> is a number that stands for all
 * the objects that one place in the code makes, or for one level of such an array. A set of them is
 * a {@link BitSet}, which is not changed once it is handed out.
 */
public final class Things {
  /** All that existed before the call, or that code which cannot be read may reach. */
  public static final int OLDER = 0;

  /** What the annotated method is known to leave as it is. */
  static final int FROZEN = 1;

  /** The slot for what a list, an iterator or a generator holds. */
  public static final Slot INSIDE = new Slot.Hidden("inside");

  static final Slot ROWS = Slot.Elements.of(Special.NULL);

  private final List<Map<Slot, BitSet>> contents =
      new ArrayList<>(List.of(new HashMap<>(), new HashMap<>()));
  private final BitSet escaped = only(OLDER);
  private boolean grown;

  static BitSet only(int thing) {
    BitSet set = new BitSet();
    set.set(thing);
    return set;
  }

  static BitSet union(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.or(second);
    return both;
  }

  /** Returns a new thing. If it has several levels, each holds the next. */
  int create(int levels) {
    int first = contents.size();
    for (int level = 0; level < levels; level++) {
      contents.add(
          new HashMap<>(level + 1 < levels ? Map.of(ROWS, only(first + level + 1)) : Map.of()));
    }
    return first;
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, contents.size());
    return all;
  }

  /** Adds to a set, and notes if that made it larger. */
  void add(BitSet set, BitSet more) {
    int before = set.cardinality();
    set.or(more);
    grown |= set.cardinality() > before;
  }

  BitSet load(BitSet holders, Slot slot) {
    BitSet found = new BitSet();
    holders.stream().forEach(thing -> found.or(contents.get(thing).getOrDefault(slot, found)));
    found.set(OLDER, found.get(OLDER) || holders.intersects(escaped));
    found.set(FROZEN, found.get(FROZEN) || holders.get(FROZEN));
    return found;
  }

  void store(BitSet holders, Slot slot, BitSet values) {
    if (holders.intersects(escaped)) {
      escape(values);
    }
    holders.stream()
        .filter(thing -> thing > FROZEN)
        .forEach(
            thing ->
                add(contents.get(thing).computeIfAbsent(slot, unused -> new BitSet()), values));
  }

  /** Gives a thing all that some others hold. */
  void copy(BitSet from, BitSet to, List<Slot> slots) {
    Set<Slot> all = new LinkedHashSet<>(slots);
    from.stream().forEach(thing -> all.addAll(contents.get(thing).keySet()));
    all.forEach(slot -> store(to, slot, load(from, slot)));
  }

  void escape(BitSet things) {
    BitSet reached = reach(things);
    reached.clear(FROZEN);
    add(escaped, reached);
  }

  /** Returns some things, and all that they lead to. */
  BitSet reach(BitSet roots) {
    BitSet reached = new BitSet();
    BitSet pending = (BitSet) roots.clone();
    for (int thing = pending.nextSetBit(0); thing >= 0; thing = pending.nextSetBit(0)) {
      reached.set(thing);
      contents.get(thing).values().forEach(pending::or);
      pending.andNot(reached);
    }
    return reached;
  }

  /** Returns a set in which {@link #OLDER} stands for all that has escaped. */
  BitSet merged(BitSet things) {
    BitSet result = (BitSet) things.clone();
    result.andNot(escaped);
    result.set(OLDER, things.intersects(escaped));
    return result;
  }

  /** Returns whether any set has grown since this was last asked. */
  boolean hasGrown() {
    escape(escaped);
    boolean answer = grown;
    grown = false;
    return answer;
  }
}
