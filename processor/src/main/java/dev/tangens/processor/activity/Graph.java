package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The dependences within one method, or round the call of an annotated one. */
final class Graph {
  private final Map<Port, Node> globals = new LinkedHashMap<>();
  private final List<Region> regions = new ArrayList<>();

  Node global(Port port) {
    return globals.computeIfAbsent(port, unused -> new Node());
  }

  Map<Port, Node> globals() {
    return globals;
  }

  Node into(Doubt doubt) {
    return global(new Port.Into(doubt));
  }

  Node outOf(Doubt doubt) {
    return global(new Port.OutOf(doubt));
  }

  /** Returns the node for the numbers in all older objects, if a region has any such. */
  Node olderNumbers(Region region) {
    regions.add(region);
    return region.slot(Slot.Simple.OLDER_NUMBERS);
  }

  Node anyOlderNumber() {
    return global(new Port.Read(Slot.Simple.OLDER_NUMBERS, Origin.Simple.ANYWHERE));
  }

  /** Returns the nodes for the numbers that a value of some type is made of. */
  List<Node> contents(Region region, Type type) {
    if (!Region.isNeededFor(type)) {
      return List.of();
    }
    if (type.leaf() instanceof ClassType data
        && data.has(Trait.RECORD)
        && Slot.inFieldsOf(data).stream()
            .noneMatch(
                slot ->
                    slot instanceof Slot.Member member
                        && Region.isNeededFor(member.field().type()))) {
      return Slot.inFieldsOf(data).stream().map(region::slot).toList();
    }
    return List.of(everything(region, type));
  }

  /** Notes that a value decides which statements run, or on which elements. */
  void controls(Node node) {
    global(Port.Simple.CONTROL).from(node);
  }

  /** Notes that a region holds objects from elsewhere. */
  void comesFrom(Region region, Origin origin) {
    region.origins().add(origin);
    regions.add(region);
  }

  /** Returns the node for all that unseen code can read through a reference. */
  Node everything(Region region, Type type) {
    regions.add(region);
    return region.slot(new Slot.Everything(type));
  }

  /** Returns the ports of a method that has these values at its positions. */
  Map<Port, Node> ports(List<Value> positions) {
    Map<Port, Node> ports = new LinkedHashMap<>();
    Set<Region> seen = new HashSet<>();
    for (int i = 0; i < positions.size(); i++) {
      int position = i;
      ports.put(new Port.Value(i), positions.get(i).node());
      if (seen.add(positions.get(i).region().find())) {
        positions
            .get(i)
            .region()
            .slots()
            .forEach((slot, node) -> ports.put(new Port.Heap(position, slot), node));
      }
    }
    ports.putAll(globals);
    return ports;
  }

  /** Adds what a callee does to these arguments and this result. */
  Site call(Method callee, Summary summary, List<Value> arguments, Value result) {
    List<Value> positions = new ArrayList<>();
    for (Value argument : arguments) {
      // An argument is active only if it is useful to this call, so it gets a node of its own.
      Value passed = new Value(new Node(), argument.region());
      passed.node().from(argument.node());
      positions.add(passed);
    }
    positions.add(new Value(new Node(), result.region()));
    result.node().from(positions.get(arguments.size()).node());
    apply(summary, positions);
    return new Site(callee, summary, positions);
  }

  void apply(Summary summary, List<Value> positions) {
    alias(summary, positions);
    summary
        .edges()
        .forEach(
            (from, targets) -> {
              Node source = node(from, positions);
              targets.forEach(to -> node(to, positions).from(source));
            });
  }

  /** Adds which of a callee's positions it ties together, where they lead, and what it writes. */
  void alias(Summary summary, List<Value> positions) {
    for (int i = 0; i < positions.size(); i++) {
      positions.get(summary.regions().get(i)).region().merge(positions.get(i).region());
      regions.add(positions.get(i).region());
    }
    summary
        .origins()
        .forEach((position, origins) -> positions.get(position).region().origins().addAll(origins));
    summary.stored().forEach(port -> positions.get(port.position()).region().store(port.slot()));
  }

  Node node(Port port, List<Value> positions) {
    if (port instanceof Port.Heap heap) {
      return positions.get(heap.position()).region().slot(heap.slot());
    }
    return port instanceof Port.Value value ? positions.get(value.position()).node() : global(port);
  }

  /** Adds the edges that depend on the regions as a whole, once they are all merged. */
  void link() {
    for (Region region : regions.stream().map(Region::find).distinct().toList()) {
      region.slots().forEach((slot, node) -> link(region, slot, node));
    }
  }

  private void link(Region region, Slot slot, Node node) {
    if (slot instanceof Slot.Everything everything) {
      region
          .slots()
          .forEach(
              (other, source) -> {
                if (!(other instanceof Slot.Everything)
                    && other != Slot.Simple.REFERENCES
                    && other.isReachableFrom(everything.type())) {
                  node.from(source);
                }
              });
    }
    Node any = region.slots().get(Slot.Simple.ANY_NUMBER);
    if (any != null && slot.isNumber()) {
      node.from(any);
    }
    // A stored reference may make any new object in the region visible from elsewhere.
    boolean written =
        !(slot instanceof Slot.Everything)
            && slot != Slot.Simple.OLDER_NUMBERS
            && (region.stored().contains(slot) || region.stored().contains(Slot.Simple.REFERENCES));
    for (Origin origin : region.origins()) {
      if (slot != Slot.Simple.REFERENCES || origin != Origin.Simple.ARGUMENT) {
        node.from(global(new Port.Read(slot, origin)));
        if (written) {
          global(new Port.Written(slot, origin)).from(node);
        }
      }
    }
  }

  /** Connects what is written to objects from elsewhere with what is read from them. */
  void linkGlobals() {
    List<Port.Written> writes =
        globals.keySet().stream()
            .filter(Port.Written.class::isInstance)
            .map(Port.Written.class::cast)
            .toList();
    boolean readsArrays = !olderArrays().isEmpty();
    globals.forEach(
        (port, node) -> {
          if (port instanceof Port.Read read) {
            for (Port.Written write : writes) {
              if (shows(write, read, readsArrays) && write.origin().showsIn(read.origin())) {
                node.from(Objects.requireNonNull(globals.get(write)));
              }
            }
          }
        });
  }

  /** Returns what is read from the floating-point arrays of older objects. */
  List<Node> olderArrays() {
    return globals.entrySet().stream()
        .filter(
            port ->
                port.getKey() instanceof Port.Read read
                    && read.origin() != Origin.Simple.ARGUMENT
                    && read.slot().isArrayOfNumbers())
        .map(Map.Entry::getValue)
        .toList();
  }

  private static boolean shows(Port.Written write, Port.Read read, boolean readsArrays) {
    if (read.slot() instanceof Slot.Everything everything) {
      return write.slot() != Slot.Simple.REFERENCES
          && write.slot().isReachableFrom(everything.type())
          && isSeenByUnknownCode(write, everything);
    }
    if (read.slot() == Slot.Simple.OLDER_NUMBERS) {
      return write.slot().isNumber() || (write.slot() == Slot.Simple.LENT && readsArrays);
    }
    return write.slot().equals(read.slot())
        || (write.slot() == Slot.Simple.ANY_NUMBER && read.slot().isNumber());
  }

  /**
   * Returns whether the type of an older object shows that it leads to what is written. To take
   * that of every object would refuse a call of a random number generator, so the twin checks the
   * rest.
   */
  private static boolean isSeenByUnknownCode(Port.Written write, Slot.Everything read) {
    if (write.slot() instanceof Slot.Hidden) {
      return read.type().leaf() instanceof ClassType type
          && (write.slot().equals(Slot.Hidden.of(type))
              || (write.slot().equals(Slot.Hidden.TEXT) && read.type().mayBeArray()));
    }
    return !(read.type().leaf() instanceof ClassType type)
        || (write.slot() instanceof Slot.Member member
            ? !member.field().has(Trait.STATIC) && member.field().owner().isSubtypeOf(type)
            : type.has(Trait.SOURCE) || type.has(Trait.GENERIC) || type.mayBeArray());
  }
}
