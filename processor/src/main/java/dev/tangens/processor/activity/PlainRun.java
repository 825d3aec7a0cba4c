package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A call of visible code that runs as it is, without a twin: the method behind a rule, or a lambda
 * that was made earlier. It passes no derivative on, so what it reads and writes become doubts.
 *
 * <p>All older arrays look alike to the analysis, so that those are left to a check at run time.
 */
final class PlainRun {
  private final Flow flow;
  private final Graph graph;
  private final Object code;
  private final Place place;
  private final String subject;
  private final Summary summary;
  private final List<Value> positions;

  /** The callee's own graph, as far as its summary shows it. */
  private final Map<Port, Node> nodes = new LinkedHashMap<>();

  private final Map<Node, Port> ports = new HashMap<>();

  /**
   * Describes the run.
   *
   * @param code the call at which the twin acts on the doubts
   * @param positions the arguments, and then the result
   */
  PlainRun(
      Flow flow, Object code, Place place, String subject, Summary summary, List<Value> positions) {
    this.flow = flow;
    this.graph = flow.graph;
    this.code = code;
    this.place = place;
    this.subject = subject;
    this.summary = summary;
    this.positions = positions;
    summary.edges().keySet().forEach(port -> nodes.put(port, new Node()));
    nodes.forEach((port, node) -> ports.put(node, port));
    summary.edges().forEach((from, all) -> all.forEach(to -> connect(from, to)));
    for (Port port : nodes.keySet()) {
      if (port instanceof Port.Into into && !into.doubt().kind().isWarning()) {
        connect(port, new Port.OutOf(into.doubt()));
      } else if (port instanceof Port.Written written) {
        nodes.keySet().stream()
            .filter(other -> other instanceof Port.Read read && read.slot().equals(written.slot()))
            .forEach(read -> connect(port, read));
      }
    }
  }

  private void connect(Port from, Port to) {
    Node source = nodes.get(from);
    Node target = nodes.get(to);
    if (source != null && target != null) {
      target.from(source);
    }
  }

  /** Returns the ports that stand for the data at a position. */
  List<Port> portsAt(int position) {
    return nodes.keySet().stream()
        .filter(
            port ->
                port.equals(new Port.Value(position))
                    || (port instanceof Port.Heap heap
                        && heap.position() == summary.regions().get(position)))
        .toList();
  }

  /** Adds the doubt that what it gives at some positions depends on what an input reaches. */
  void doubtAnswers(Doubt.Kind kind, List<Integer> answers, Predicate<Port> counts) {
    List<Port> given = answers.stream().flatMap(position -> portsAt(position).stream()).toList();
    for (Port source : sources(given)) {
      if (counts.test(source) && !source.equals(new Port.Value(positions.size() - 1))) {
        Doubt doubt = new Doubt(kind, place, subject, describe(source));
        flow.doubt(code, doubt).from(graph.node(source, positions));
        given.forEach(port -> graph.node(port, positions).from(graph.outOf(doubt)));
      }
    }
  }

  /** Adds, for each thing that it writes, the doubt that this has or should have a derivative. */
  void doubtWrites(Doubt.Kind kind, Predicate<Port.Heap> counts) {
    for (Port port : nodes.keySet()) {
      boolean written =
          port instanceof Port.Heap heap
              ? summary.stored().contains(heap) && counts.test(heap)
              : port instanceof Port.Written && !isOlderArray(port);
      if (written && carriesValues(slotOf(port))) {
        Doubt doubt = new Doubt(kind, place, subject, describe(port));
        Node into = flow.doubt(code, doubt);
        sources(List.of(port)).forEach(source -> into.from(graph.node(source, positions)));
        Node target = graph.node(port, positions);
        // Overwriting a number with a constant must zero its derivative.
        if (port instanceof Port.Written global && global.slot().hasShadow()) {
          into.from(graph.global(new Port.Read(global.slot(), global.origin())));
        }
        target.from(graph.outOf(doubt));
      }
    }
  }

  /**
   * Has the twin look at the older objects that the code can reach, if it uses arrays in them.
   *
   * @param owned the origins of arrays that the twin accounts for in another way
   */
  void doubtOlderArrays(Doubt exposed, Set<Origin> owned) {
    for (Port port : nodes.keySet()) {
      boolean nested = port instanceof Port.Into into && into.doubt().kind() == Doubt.Kind.EXPOSED;
      if (nested || (isOlderArray(port) && !owned.contains(originOf(port)))) {
        flow.doubt(code, exposed).from(graph.anyOlderNumber());
        flow.readers.add(code);
        if (nested) {
          flow.open.add(code);
        }
        if (port instanceof Port.Written written) {
          Node lent = graph.global(new Port.Written(Slot.Simple.LENT, written.origin()));
          sources(List.of(port)).forEach(source -> lent.from(graph.node(source, positions)));
          flow.lends.add(code);
        }
      }
    }
  }

  /** Returns what the caller can see of all that some ports depend on, themselves included. */
  private List<Port> sources(List<Port> targets) {
    List<Port> sources = new ArrayList<>();
    for (Node node : Node.upstream(targets.stream().map(nodes::get).toList())) {
      Port port = ports.get(node);
      if (port instanceof Port.Value
          || ((port instanceof Port.Heap || port instanceof Port.Read)
              && !isOlderArray(port)
              && carriesValues(slotOf(port)))) {
        sources.add(port);
      }
    }
    return sources;
  }

  private static boolean carriesValues(Slot slot) {
    return slot == Slot.Simple.BOX
        || slot == Slot.Simple.ANY_NUMBER
        || !(slot instanceof Slot.Simple);
  }

  private static boolean isOlderArray(Port port) {
    return (port instanceof Port.Read || port instanceof Port.Written)
        && (slotOf(port) == Slot.Simple.LENT || slotOf(port).isArrayOfNumbers());
  }

  private static Slot slotOf(Port port) {
    return port instanceof Port.Heap heap
        ? heap.slot()
        : port instanceof Port.Read read ? read.slot() : ((Port.Written) port).slot();
  }

  private static Origin originOf(Port port) {
    return port instanceof Port.Read read ? read.origin() : ((Port.Written) port).origin();
  }

  private static String describe(Port port) {
    if (port instanceof Port.Value) {
      return "an argument";
    }
    Slot slot = slotOf(port);
    if (slot instanceof Slot.Member member) {
      return "the field " + member.field();
    }
    if (slot instanceof Slot.Elements elements && elements.type() != Type.Special.NULL) {
      return "an array of " + elements.type();
    }
    return slot instanceof Slot.Hidden hidden && hidden.family().contains(".")
        ? "the state of " + hidden.family()
        : "the contents of an object";
  }
}
