package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.Effects.Flag;
import dev.tangens.processor.effects.Effects.Kind;
import dev.tangens.processor.effects.KnownMethods;
import dev.tangens.processor.effects.Roots;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Adds to a method's graph one call of code that is not read, by the effects that it may have. */
final class UnseenFlows {
  private final Flow flow;
  private final Graph graph;
  private final CallGraph callGraph;
  private final Expr.Call call;
  private final Effects effects;
  private final List<Value> operands;
  private final Value result;

  /** The operands as effects count them: a new object comes first. */
  private final List<Value> values = new ArrayList<>();

  private final List<Type> types = new ArrayList<>();

  /** All that the call reads, on its way to all that it gives or writes. */
  private final Node loss;

  /** What the call may store, return or pass to a callback. */
  private final Region shared = new Region();

  UnseenFlows(Flow flow, CallGraph callGraph, Expr.Call call, List<Value> operands, Value result) {
    this.flow = flow;
    this.graph = flow.graph;
    this.callGraph = callGraph;
    this.call = call;
    this.effects = callGraph.effects(call);
    this.operands = operands;
    this.result = result;
    this.loss = flow.loss(call);
    if (call.kind() == Expr.Call.Kind.NEW) {
      values.add(new Value(new Node(), result.region()));
      types.add(call.type());
    }
    values.addAll(operands);
    call.operands().forEach(operand -> types.add(operand.type()));
    if (call.method().isConstructor()) {
      types.set(0, call.method().owner());
    }
  }

  /** Adds the call, whose result is cast at once to some type. */
  void add(Type usedAs, CallbackFlows callbacks) {
    Method method = call.method();
    boolean container = effects.kind() == Kind.CONTAINER;
    for (int i = 0; i < values.size(); i++) {
      read(i, !container && !(i == 0 && method.isConstructor()));
    }
    boolean discrete = UnseenCode.isDiscrete(method) || (container && !call.type().isReference());
    if (!discrete) {
      result.node().from(loss);
    } else if (method.result() != Primitive.VOID) {
      graph.controls(loss);
    }
    if (effects.kind() != Kind.PURE) {
      loss.from(graph.global(Port.Simple.UNSTABLE));
    }
    if (effects.kind() == Kind.LISTED
        && call.kind() == Expr.Call.Kind.VIRTUAL
        && method.isOverridable()
        && !method.owner().isPlatform()
        && !UnseenCode.isForeignException(method.owner())) {
      // A class file speaks for its own class alone.
      flow.doubt(call, new Doubt(Doubt.Kind.GIVEN, call.place(), method)).from(loss);
    }
    if (container) {
      container(usedAs);
    } else {
      for (int i = 0; i < values.size(); i++) {
        write(i);
        keep(i);
      }
      outside();
    }
    result.region().merge(Region.isNeededFor(call.type()) ? shared : null);
    callbacks.add(call, operands, shared, loss);
  }

  private void read(int position, boolean looksInside) {
    Value value = values.get(position);
    Type type = types.get(position);
    loss.from(value.node());
    if (!looksInside || !Region.isNeededFor(type)) {
      return;
    }
    Region region = value.region();
    // By now boxes have been told apart from the numbers that can change.
    if (position > 0 || !call.hasReceiver() || !call.method().owner().is("java.lang.Number")) {
      loss.from(graph.everything(region, type));
    }
    if (type.leaf() instanceof ClassType declared && !declared.isBox()) {
      loss.from(region.slot(Slot.Hidden.of(declared)));
      reads().forEach(slot -> loss.from(region.slot(slot)));
      if (effects.has(Flag.FINDS_ARRAYS)) {
        Slot.inFieldsOf(declared).forEach(slot -> loss.from(region.slot(slot)));
      }
      if (looksAround() && !Slot.isSelfContained(declared)) {
        flow.doubt(call, exposed()).from(graph.olderNumbers(region));
      }
    }
  }

  /** Returns whether the call may get at the user's arrays and objects through its own. */
  private boolean looksAround() {
    return (effects.kind() == Kind.LISTED || effects.kind() == Kind.UNKNOWN)
        && !UnseenCode.isForeignException(call.method().owner())
        && (effects.has(Flag.FINDS_ARRAYS)
            || (!call.method().owner().isPlatform()
                && !(effects.callbacks().isEmpty() && effects.readState().isEmpty())));
  }

  private Doubt exposed() {
    return new Doubt(Doubt.Kind.EXPOSED, call.place(), call.method());
  }

  private List<Slot> reads() {
    return Slot.Hidden.read(effects.readState());
  }

  private List<Slot> writes() {
    return Slot.Hidden.written(effects.writtenState());
  }

  private void write(int position) {
    Region region = values.get(position).region();
    Type type = types.get(position);
    boolean arrays = effects.writes().has(position);
    boolean creates = position == 0 && call.method().isConstructor();
    if (!Region.isNeededFor(type)
        || type.isBox()
        || !(arrays || creates || effects.changes().has(position))) {
      return;
    }
    List<Slot> slots = new ArrayList<>();
    if (type instanceof Type.Array array) {
      slots.add(Slot.Elements.of(type.leaf()));
      if (array.component().isReference()) {
        slots.add(Slot.Simple.REFERENCES);
      }
    }
    if (type.leaf() instanceof ClassType declared) {
      slots.add(declared.isBox() ? Slot.Simple.BOX : Slot.Hidden.of(declared));
      slots.addAll(writes());
      if (namesAnything()) {
        slots.add(Slot.Simple.ANY_NUMBER);
      }
      Slot.inFieldsOf(declared).stream()
          .filter(slot -> slot instanceof Slot.Member member ? changes(member) : arrays)
          .forEach(slots::add);
      boolean holdsAnything =
          declared.mayBeArray() || Slot.Hidden.of(declared).equals(Slot.Hidden.CONTAINERS);
      if (arrays && holdsAnything && !creates) {
        slots.add(Slot.Elements.of(Primitive.DOUBLE));
        slots.add(Slot.Elements.of(Primitive.FLOAT));
      }
      if (effects.has(Flag.FILLS_CONTAINERS) && (holdsAnything || effects.has(Flag.BOXES))) {
        slots.add(Slot.Simple.BOX);
      }
      if (arrays && effects.has(Flag.WRITES_FOUND_ARRAYS) && !Slot.isSelfContained(declared)) {
        slots.add(Slot.Simple.LENT);
        flow.lends.add(call);
      }
    }
    slots.forEach(slot -> region.store(slot).from(loss));
  }

  private boolean changes(Slot.Member member) {
    Set<String> state = effects.writtenState();
    if (member.field().has(Trait.PRIVATE) && UnseenCode.skipsSource(call.method())) {
      return false;
    }
    return call.method().isConstructor()
        || state.contains(Effects.ANY)
        || state.contains(member.field().owner().binaryName())
        || (member.field().owner().isPlatform() && effects.kind() == Kind.UNKNOWN);
  }

  /** Ties an operand to the objects through which later calls can get at it. */
  private void keep(int position) {
    Type type = types.get(position);
    Region region = values.get(position).region();
    boolean kept =
        effects.keeps().has(position) && !UnseenCode.isForeignException(call.method().owner());
    boolean returned =
        effects.returns().has(position) && Region.isNeededFor(call.type()) && !call.type().isBox();
    boolean holder =
        (position == 0 && call.method().isConstructor())
            || (!effects.keeps().isEmpty() && effects.changes().has(position));
    if (!Region.isNeededFor(type) || type.isBox() || !(kept || returned || holder)) {
      return;
    }
    boolean itself = returned && type.isSubtypeOf(call.type());
    boolean numbers = type instanceof Type.Array && !type.leaf().isReference();
    if (!numbers || itself || (returned && call.type() instanceof Type.Array)) {
      shared.merge(region);
    }
    if (numbers && (kept || (returned && !itself)) && !call.type().leaf().is("java.lang.String")) {
      // The result may be a view of the array, through which later calls read and write.
      viewsOf(region.store(Slot.Elements.of(type.leaf())));
    } else if (type instanceof ClassType declared && kept && !holder) {
      viewsOf(region.store(Slot.Hidden.of(declared)));
    }
    if (returned && type instanceof ClassType && call.type() instanceof Type.Array array) {
      // The array may be the object's own.
      Node elements = shared.slot(Slot.Elements.of(array.leaf()));
      loss.from(elements);
      Slot.Hidden.written(effects.readState()).forEach(slot -> region.slot(slot).from(loss));
    }
  }

  private void viewsOf(Node contents) {
    contents.from(loss);
    loss.from(shared.slot(Slot.Hidden.ANY_READ));
    types.stream()
        .limit(call.method().has(Trait.STATIC) ? 0 : 1)
        .forEach(receiver -> loss.from(shared.slot(Slot.Hidden.of((ClassType) receiver))));
    if (call.type() instanceof ClassType view) {
      loss.from(shared.slot(Slot.Hidden.of(view)));
      shared.slot(Slot.Hidden.of(view)).from(loss);
    }
  }

  /** Adds what the call does to static fields and to exceptions. */
  private void outside() {
    if (effects.has(Flag.GLOBAL)) {
      reads().forEach(slot -> loss.from(graph.global(new Port.Read(slot, Origin.Simple.ANYWHERE))));
      writes().forEach(this::writeGlobal);
      effects.readState().stream()
          .filter(state -> !KnownMethods.isPlatformState(state))
          .map(state -> new Port.Read(new Slot.StaticsOf(state), Origin.Simple.ANYWHERE))
          .forEach(port -> loss.from(graph.global(port)));
    }
    if (effects.returns().meets(Roots.STATICS) && Region.isNeededFor(call.type())) {
      graph.comesFrom(shared, Origin.Simple.ANYWHERE);
    }
    if (!effects.statics().isEmpty() && looksAround()) {
      flow.doubt(call, exposed()).from(graph.anyOlderNumber());
      if (effects.writes().meets(Roots.STATICS) && effects.has(Flag.WRITES_FOUND_ARRAYS)) {
        writeGlobal(Slot.Simple.LENT);
        flow.lends.add(call);
      }
    }
    if (!call.method().owner().isPlatform()) {
      writeGlobal(Slot.Hidden.EXCEPTIONS);
    }
    if (namesAnything()) {
      loss.from(graph.anyOlderNumber());
      writeGlobal(Slot.Simple.ANY_NUMBER);
    }
  }

  /** Returns whether the code can name the user's fields, private and static ones too. */
  private boolean namesAnything() {
    return callGraph.isUnreadable(call.method()) || KnownMethods.reflects(call.method());
  }

  private void writeGlobal(Slot slot) {
    graph.global(new Port.Written(slot, Origin.Simple.ANYWHERE)).from(loss);
  }

  /** Returns whether the call takes elements from an operand that a library may compute. */
  private boolean mayReadView(int position, Type usedAs) {
    if (!UnseenCode.mayBeView(call.operands().get(position).type())) {
      return false;
    }
    String name = call.method().name();
    return (position == 0 && call.hasReceiver())
        ? name.matches("iterator|listIterator|toArray|values|entrySet|forEach|.*[sS]tream")
            || (name.matches("get.*")
                && (Region.isNeededFor(usedAs) || usedAs.is("java.lang.Number")))
        : call.method().isConstructor() || name.matches("addAll|putAll|copyOf|min|max");
  }

  private void container(Type usedAs) {
    for (int i = 0; i < operands.size(); i++) {
      if (mayReadView(i, usedAs)) {
        flow.doubt(call, new Doubt(Doubt.Kind.VIEW, call.place(), call.method()))
            .from(graph.olderNumbers(operands.get(i).region()));
      }
    }

    operands.forEach(operand -> shared.merge(operand.region()));
    if (!effects.callbacks().isEmpty()) {
      // Which element goes where depends on how the elements compare.
      graph.controls(loss);
    }
    boolean changes = call.hasReceiver() || call.type() == Primitive.VOID;
    for (int i = call.hasReceiver() ? 1 : 0; i < operands.size(); i++) {
      Type type = call.operands().get(i).type();
      if (type.isReference()) {
        Slot contents = type.is("java.lang.String") ? Slot.Hidden.TEXT : Slot.Hidden.CONTAINERS;
        Node place = changes ? shared.store(contents) : shared.slot(contents);
        place.from(operands.get(i).node());
        if (type instanceof Type.Array) {
          place.from(shared.slot(Slot.Elements.of(type)));
        }
        if (changes && Region.isNeededFor(type)) {
          shared.store(Slot.Simple.REFERENCES);
        }
      }
    }
    if (CallGraph.makesView(call) || call.method().name().matches("toArray|sort")) {
      // What the list holds may end up in an array.
      Slot elements = Slot.Elements.of(Type.Special.NULL);
      boolean given = types.stream().anyMatch(Type.Array.class::isInstance);
      (given ? shared.store(elements) : shared.slot(elements))
          .from(shared.slot(Slot.Hidden.CONTAINERS));
    }
    if (call.type().isReference()) {
      result.node().from(shared.slot(Slot.Hidden.CONTAINERS));
      if (usedAs.leaf().mayBeArray()
          || usedAs.leaf().is("java.lang.String")
          || usedAs.is("java.lang.CharSequence")) {
        result.node().from(shared.slot(Slot.Hidden.TEXT));
      }
    }
  }
}
