package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The call of an annotated method from outside, from which all activity follows. */
public final class Root {
  /** What the sparsity pattern can depend on. The runtime has constants of the same names. */
  public enum Stability {
    FIXED,
    HELD,
    VARYING,
    CONVERGING
  }

  private final Graph graph = new Graph();
  private final Site site;
  private final Set<Port> inputs;
  private final Set<Port> outputs;
  private final Set<Node> varied;

  /**
   * Describes the call.
   *
   * @param inputs what the independent parameters hold
   * @param outputs what is wanted
   * @param given the positions of the parameters that come with a derivative
   */
  public Root(
      Analysis analysis, Method method, Set<Port> inputs, Set<Port> outputs, Set<Integer> given) {
    this.outputs = outputs;
    this.inputs = inputs;
    List<Variable> parameters = analysis.flow(method).body.parameters();
    List<Value> arguments = parameters.stream().map(parameter -> new Value()).toList();
    for (int i = 0; i < parameters.size(); i++) {
      Type type = parameters.get(i).type();
      if (!given.contains(i) && Region.isNeededFor(type)) {
        graph.comesFrom(
            arguments.get(i).region(),
            type.leaf().isReference() ? Origin.Simple.ANYWHERE : Origin.Simple.ARGUMENT);
      }
    }
    site = graph.call(method, analysis.summary(method), arguments, new Value());
    List<Node> seeds = nodes(inputs);
    // An output may be written only through a field, and needs its node before that is linked.
    outputs.forEach(port -> graph.node(port, site.positions));
    graph.link();
    graph.linkGlobals();
    varied = Node.downstream(seeds);
  }

  private List<Node> nodes(Collection<Port> ports) {
    return ports.stream().map(port -> graph.node(port, site.positions)).toList();
  }

  /** Returns whether an input reaches any of these ports. */
  public boolean reaches(Set<Port> ports) {
    return nodes(ports).stream().anyMatch(varied::contains);
  }

  /** Returns the user's own tests for equality that an input reaches. */
  public List<Doubt> equalities() {
    return reached().filter(doubt -> doubt.kind() == Doubt.Kind.OPERATOR).toList();
  }

  private Stream<Doubt> reached() {
    return graph.globals().entrySet().stream()
        .filter(port -> port.getKey() instanceof Port.Into && varied.contains(port.getValue()))
        .map(port -> ((Port.Into) port.getKey()).doubt());
  }

  /** Returns the doubts that the twins must act on. */
  private Doubts doubts(List<Node> sinks, Set<String> suppressed) {
    Set<Node> useful = Node.upstream(sinks);
    Set<Doubt> held =
        reached()
            .filter(doubt -> doubt.kind() != Doubt.Kind.OPERATOR)
            .filter(
                doubt -> doubt.kind() != Doubt.Kind.VIEW || variedWrites().anyMatch(Slot::isNumber))
            .filter(doubt -> !doubt.isSilencedBy(suppressed))
            .filter(doubt -> !doubt.kind().needsOutput() || matters(doubt, useful))
            .collect(Collectors.toSet());
    List<Field> exposed =
        variedWrites()
            .flatMap(
                slot ->
                    Stream.ofNullable(slot instanceof Slot.Member member ? member.field() : null))
            .filter(field -> field.type().isFloating())
            .distinct()
            .toList();
    return new Doubts(held, exposed, lends());
  }

  /** What one piece of code without a twin writes may reach an output through another such. */
  private boolean matters(Doubt doubt, Set<Node> useful) {
    Node wrong = graph.globals().get(new Port.OutOf(doubt));
    if (wrong == null || useful.contains(wrong) || doubt.kind().isWarning()) {
      return useful.contains(wrong);
    }
    Set<Node> spoilt = Node.downstream(List.of(wrong));
    return graph.globals().entrySet().stream()
        .anyMatch(
            port ->
                port.getKey() instanceof Port.Into next
                    && spoilt.contains(port.getValue())
                    && !next.doubt().kind().isWarning()
                    && !(next.doubt().subject().equals(doubt.subject())
                        && next.doubt().place().equals(doubt.place()))
                    && useful.contains(graph.globals().get(new Port.OutOf(next.doubt()))));
  }

  /** Returns the slots of older objects to which the method writes what an input reaches. */
  private Stream<Slot> variedWrites() {
    return graph.globals().entrySet().stream()
        .filter(port -> varied.contains(port.getValue()))
        .flatMap(
            port ->
                port.getKey() instanceof Port.Written written
                        && written.origin() != Origin.Simple.ARGUMENT
                    ? Stream.of(written.slot())
                    : Stream.empty());
  }

  private boolean lends() {
    return variedWrites().anyMatch(Slot.Simple.LENT::equals);
  }

  /** Returns whether an input reaches the arrays that a parameter leads to. */
  public boolean varies(int position) {
    return site.positions.get(position).region().slots().entrySet().stream()
        .anyMatch(slot -> slot.getKey().isNumber() && varied.contains(slot.getValue()));
  }

  /** Returns whether the method stores what a parameter leads to in an older object itself. */
  public boolean keeps(int position) {
    return site.positions.get(position).region().origins().contains(Origin.Simple.ANYWHERE);
  }

  /**
   * Returns whether the method may use arrays in older objects, which an argument may be one of.
   */
  public boolean usesOlderArrays() {
    return !graph.olderArrays().isEmpty()
        || graph.globals().keySet().stream()
            .anyMatch(
                port ->
                    port instanceof Port.Into into && into.doubt().kind() == Doubt.Kind.EXPOSED);
  }

  /** Returns whether arrays in older objects have derivatives, and so are found by identity. */
  public boolean variesOlderArrays() {
    return graph.olderArrays().stream().anyMatch(varied::contains);
  }

  /** Returns what can change the statements that run, or the elements that they use. */
  public Stability stability() {
    if (graph.globals().containsKey(BlackBoxFlows.NORM)) {
      return Stability.CONVERGING;
    }
    Set<Node> deciding = Node.upstream(List.of(graph.global(Port.Simple.CONTROL)));
    if (nodes(inputs).stream().anyMatch(deciding::contains)) {
      return Stability.VARYING;
    }
    return graph.globals().entrySet().stream()
        .filter(port -> deciding.contains(port.getValue()))
        .map(port -> stability(port.getKey()))
        .max(Comparator.naturalOrder())
        .orElse(Stability.FIXED);
  }

  private static Stability stability(Port port) {
    if (!(port instanceof Port.Read read)) {
      return port == Port.Simple.UNSTABLE ? Stability.VARYING : Stability.FIXED;
    }
    if (read.slot() instanceof Slot.Member member && member.field().has(Trait.FINAL)) {
      return Stability.FIXED;
    }
    return read.origin() == Origin.Simple.ARGUMENT ? Stability.HELD : Stability.VARYING;
  }

  /** Returns whether the method may write to the arrays that a parameter leads to. */
  public boolean writes(int position) {
    Region region = site.positions.get(position).region();
    boolean published = region.origins().contains(Origin.Simple.ANYWHERE);
    return region.stored().stream().anyMatch(slot -> slot instanceof Slot.Elements)
        || (published && writesElsewhere());
  }

  /** Returns whether the method writes arrays that it finds in fields, and not in its arguments. */
  public boolean writesElsewhere() {
    return arraysWrittenElsewhere().anyMatch(Type::isFloating);
  }

  /** Returns whether the method may write anything that a parameter leads to. */
  boolean stores(int position) {
    return !site.positions.get(position).region().stored().isEmpty();
  }

  /** Returns whether what a parameter leads to may be reached from elsewhere too. */
  boolean publishes(int position) {
    return !site.positions.get(position).region().origins().isEmpty();
  }

  /** Returns the element types of the arrays that it writes and does not find in its arguments. */
  Stream<Type> arraysWrittenElsewhere() {
    return graph.globals().keySet().stream()
        .flatMap(
            port ->
                port instanceof Port.Written written
                        && written.origin() != Origin.Simple.ARGUMENT
                        && written.slot() instanceof Slot.Elements elements
                    ? Stream.of(elements.type())
                    : Stream.empty());
  }

  /**
   * Returns the pattern of the method's own twin. The caller sees array arguments' derivatives too.
   *
   * @param suppressed what the method and its classes give to {@code @SuppressWarnings}
   */
  public Pattern pattern(boolean prune, Set<String> suppressed) {
    int result = site.positions.size() - 1;
    Set<Port> arrays = new LinkedHashSet<>();
    // An output array may be an input as well, so it does not start as a constant.
    Stream.concat(inputs.stream(), outputs.stream())
        .filter(
            port ->
                port instanceof Port.Heap heap
                    && heap.position() < result
                    && heap.slot().isArrayOfNumbers())
        .forEach(arrays::add);
    List<Node> sources = new ArrayList<>(nodes(inputs));
    sources.addAll(nodes(arrays));
    // The twin can tell that it uses an array that was lent only by looking for its shadow.
    sources.addAll(lends() ? graph.olderArrays() : List.of());
    List<Node> sinks = new ArrayList<>(nodes(outputs));
    Doubts doubts = doubts(sinks, suppressed);
    Set<Node> active = Node.downstream(sources);
    if (prune) {
      sinks.addAll(nodes(arrays));
      Stream.ofNullable(graph.globals().get(BlackBoxFlows.NORM)).forEach(sinks::add);
      if (doubts.held().stream().anyMatch(doubt -> doubt.kind().looksAround())) {
        // Likewise, only its shadow tells whether an array or a box that such code can reach is a
        // constant.
        graph.globals().entrySet().stream()
            .filter(
                port ->
                    port.getKey() instanceof Port.Written written && written.slot().isArrayOrBox())
            .forEach(port -> sinks.add(port.getValue()));
      }
      active.retainAll(Node.upstream(sinks));
    }
    if (graph.globals().entrySet().stream()
        .anyMatch(port -> holdsDerivatives(port.getKey()) && active.contains(port.getValue()))) {
      // Once derivatives live in objects from elsewhere, any move of a reference to one matters.
      active.addAll(
          Node.downstream(
              graph.globals().entrySet().stream()
                  .filter(
                      port ->
                          port.getKey() instanceof Port.Read read
                              && read.slot() == Slot.Simple.REFERENCES)
                  .map(Map.Entry::getValue)
                  .toList()));
    }
    return Activity.pattern(
        site,
        graph,
        active::contains,
        region ->
            region.slots().entrySet().stream()
                .filter(slot -> active.contains(slot.getValue()))
                .map(Map.Entry::getKey),
        doubts);
  }

  private static boolean holdsDerivatives(Port port) {
    return port instanceof Port.Written written
        && written.origin() != Origin.Simple.ARGUMENT
        && written.slot().hasShadow()
        && !(written.slot() instanceof Slot.Member member && member.field().has(Trait.STATIC));
  }
}
