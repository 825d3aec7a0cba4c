package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What is active in one method, under one pattern. */
public final class Activity {
  private final Flow flow;
  private final Pattern pattern;
  private final Set<Node> active;
  private final Set<Node> firsthand;
  private final Set<Node> joined;
  private final Map<Site, Pattern> patterns = new HashMap<>();
  private final Map<Region, List<Slot>> slots = new HashMap<>();

  /**
   * Solves a method's graph.
   *
   * @param prune whether to leave out what reaches no output
   */
  public Activity(Flow flow, Pattern pattern, boolean prune) {
    this.flow = flow;
    this.pattern = pattern;
    List<Node> seeds = new ArrayList<>();
    List<Node> carriers = new ArrayList<>();
    flow.graph
        .ports(flow.positions)
        .forEach(
            (port, node) -> {
              if (pattern.active().contains(port)) {
                seeds.add(node);
                if (carriesDerivatives(port)) {
                  carriers.add(node);
                }
              }
            });
    firsthand = Node.reach(carriers, node -> node.outputs, node -> node.role == Node.Role.LOSS);
    active = prune ? Node.downstream(seeds) : new HashSet<>(firsthand);
    if (prune) {
      active.retainAll(Node.upstream(seeds));
    }
    List<Node> joins = active.stream().filter(node -> node.role == Node.Role.JOIN).toList();
    joined = Node.reach(joins, node -> node.inputs, node -> node.role != Node.Role.JOIN);
  }

  /** Returns false for a port that can hold only what has lost its derivative elsewhere. */
  private boolean carriesDerivatives(Port port) {
    if (port instanceof Port.Value value) {
      List<Variable> parameters = flow.body.parameters();
      return (value.position() < parameters.size()
              ? parameters.get(value.position()).type()
              : flow.body.method().result())
          .isFloating();
    }
    Slot slot =
        port instanceof Port.Heap heap
            ? heap.slot()
            : port instanceof Port.Read read ? read.slot() : ((Port.Written) port).slot();
    return slot.hasShadow()
        || slot instanceof Slot.Everything
        || slot instanceof Slot.StaticsOf
        || slot == Slot.Simple.OLDER_NUMBERS;
  }

  public Flow flow() {
    return flow;
  }

  public Pattern pattern() {
    return pattern;
  }

  /** Returns whether a number, or the place that a statement stores one in, is active. */
  public boolean isActive(Expr expr) {
    Value value = flow.values.get(expr);
    return expr.type().isFloating() && value != null && active.contains(value.node());
  }

  /**
   * Returns whether a definition must set the variable's derivative: it is active, or it is a
   * constant that meets an active one at a later use.
   */
  public boolean setsDerivative(Stmt definition) {
    Node node = flow.definitions.get(definition);
    return active.contains(node) || joined.contains(node);
  }

  /** Returns whether a parameter that comes without a derivative needs one of zero. */
  public boolean needsZero(int position) {
    return joined.contains(flow.positions.get(position).node());
  }

  /** Returns whether a reference, or the place that a statement stores one in, has a shadow. */
  public boolean hasShadow(Expr expr) {
    Value value = flow.values.get(expr);
    return value != null && hasShadow(value.region(), expr.type());
  }

  public boolean hasShadow(Variable variable) {
    return hasShadow(flow.region(variable), variable.type());
  }

  private boolean hasShadow(Region region, Type type) {
    return type.isReference() && needsShadow(activeSlots(region), type);
  }

  /** Platform objects other than boxes and functions have no shadow: their contents are shared. */
  static boolean needsShadow(Stream<Slot> activeSlots, Type type) {
    boolean bare =
        type.leaf() instanceof ClassType declared
            && declared.isPlatform()
            && !declared.mayBeArray()
            && !declared.isBox()
            && !declared.is("java.lang.Number")
            && !declared.packageName().equals("java.util.function");
    return !bare && activeSlots.anyMatch(slot -> slot.hasShadow() && slot.isReachableFrom(type));
  }

  private Stream<Slot> activeSlots(Region region) {
    return slots
        .computeIfAbsent(region.find(), root -> findActiveSlots(root).distinct().toList())
        .stream();
  }

  private Stream<Slot> findActiveSlots(Region region) {
    Stream<Slot> own =
        region.slots().entrySet().stream()
            .filter(slot -> active.contains(slot.getValue()))
            .map(Map.Entry::getKey);
    for (int i = 0; i < flow.positions.size(); i++) {
      if (flow.positions.get(i).region().find() == region.find()) {
        return Stream.concat(own, pattern.slots(i));
      }
    }
    return own;
  }

  /** Returns the pattern with which a callee is called. */
  public Pattern pattern(Site site) {
    return patterns.computeIfAbsent(
        site,
        unused -> pattern(site, flow.graph, active::contains, this::activeSlots, pattern.doubts()));
  }

  static Pattern pattern(
      Site site,
      Graph graph,
      Predicate<Node> isActive,
      Function<Region, Stream<Slot>> activeSlots,
      Doubts doubts) {
    Set<Port> ports = new LinkedHashSet<>();
    for (Port port : site.summary.edges().keySet()) {
      boolean sink =
          port instanceof Port.Into || port instanceof Port.OutOf || port instanceof Port.Simple;
      if (!sink
          && !(port instanceof Port.Heap)
          && isActive.test(graph.node(port, site.positions))) {
        ports.add(port);
      }
    }
    for (int position : new TreeSet<>(site.summary.regions())) {
      activeSlots
          .apply(site.positions.get(position).region())
          .forEach(slot -> ports.add(new Port.Heap(position, slot)));
    }
    return new Pattern(site.callee, site.summary.regions(), ports, doubts.within(site.summary));
  }

  /** Returns the doubts that hold about an expression, a loop, or the body as a whole. */
  public List<Doubt> doubts(Object code) {
    return flow.doubts.getOrDefault(code, Set.of()).stream()
        .filter(pattern.doubts().held()::contains)
        .toList();
  }

  /** Returns whether a reference, with a shadow or not, may lead to something that has one. */
  public boolean leadsToDerivatives(Expr expr) {
    Value value = flow.values.get(expr);
    return value != null && activeSlots(value.region()).anyMatch(Slot::hasShadow);
  }

  /**
   * Returns whether a call touches derivatives or has something to check. If not, the original will
   * do. A warning is not worth the twin of a constructor, which may be refused.
   */
  public boolean needsTwin(Site site) {
    return touchesDerivatives(site)
        || pattern(site).doubts().held().stream()
            .anyMatch(doubt -> !doubt.kind().isWarning() || !site.callee.isConstructor());
  }

  /** Returns whether a call gives out or changes any derivative. */
  public boolean touchesDerivatives(Site site) {
    return changesDerivatives(site)
        || givesDerivatives(site)
        || site.summary.edges().keySet().stream()
            .anyMatch(
                port ->
                    (port instanceof Port.Heap heap
                            && heap.slot() == Slot.Simple.CODE
                            && !isTrivialClosure(site))
                        || (port instanceof Port.Written written
                            && written.slot() == Slot.Simple.CODE));
  }

  private static boolean isTrivialClosure(Site site) {
    return site.callee.isConstructor() && site.callee.owner().has(Trait.CLOSURE);
  }

  private boolean givesDerivatives(Site site) {
    Pattern call = pattern(site);
    int result = site.positions.size() - 1;
    return site.callee.isConstructor()
        ? call.slots(0)
            .anyMatch(slot -> slot.hasShadow() ? call.carries(0, site.callee.owner()) : true)
        : call.active().contains(new Port.Value(result))
            || (site.callee.result().isReference()
                && call.slots(result).anyMatch(slot -> slot.isReachableFrom(site.callee.result())));
  }

  /** Returns whether a call changes derivatives of objects that existed before it. */
  public boolean changesDerivatives(Site site) {
    Pattern call = pattern(site);
    return call.active().stream().anyMatch(Port.Written.class::isInstance)
        || site.summary.stored().stream()
            .anyMatch(
                port ->
                    port.slot() == Slot.Simple.REFERENCES
                        ? call.slots(port.position()).findAny().isPresent()
                        : call.active().contains(port));
  }

  /** Returns the operations at which a derivative that an output needs is first lost. */
  public List<Expr> losses() {
    List<Expr> losses = new ArrayList<>();
    for (Flow.Loss loss : flow.losses) {
      if (active.contains(loss.node()) && firsthand.contains(loss.node())) {
        losses.add(loss.operation());
      }
    }
    return losses;
  }

  /** Returns an operation that may call a method which needs a twin, and that method. */
  public Optional<Map.Entry<Expr, Method>> lostCallback() {
    return flow.callbacks.stream()
        .filter(
            callback ->
                changesDerivatives(callback.site())
                    || (givesDerivatives(callback.site()) && !callback.orders())
                    || pattern(callback.site()).doubts().held().stream()
                        .anyMatch(doubt -> doubt.kind().needsOutput()))
        .map(callback -> Map.entry(callback.operation(), callback.site().callee))
        .findFirst();
  }
}
