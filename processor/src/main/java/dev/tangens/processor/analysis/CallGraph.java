package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Box;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Opaque;
import dev.tangens.processor.rules.Rules;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods that some annotated ones can reach, and what each call in them may run. */
public final class CallGraph {
  private static final int MANY = 8;

  private final Program program;
  private final Map<Method, Set<Method>> edges = new LinkedHashMap<>();
  private final Set<ClassType> created = new HashSet<>();
  private final Set<ClassType> dispatchedOn = new HashSet<>();
  private final Map<List<Object>, Callees> cache = new HashMap<>();

  CallGraph(Program program, List<Method> roots) {
    this.program = program;
    // A class that is created late is a target of calls seen earlier, so repeat until none is new.
    int known;
    do {
      known = created.size();
      edges.clear();
      cache.clear();
      roots.forEach(this::visit);
    } while (created.size() > known);
  }

  private void visit(Method method) {
    if (edges.containsKey(method)) {
      return;
    }
    Set<Method> callees = new LinkedHashSet<>();
    edges.put(method, callees);
    Stmts.walkExpressions(
        body(method).statements(),
        expr -> {
          if (expr instanceof Expr.Call call
              && Rules.find(call) == null
              && Intrinsic.of(call) == null) {
            if (call.kind() == Expr.Call.Kind.NEW
                && (call.method().owner().has(Trait.CLOSURE)
                    || call.method().owner().has(Trait.LIBRARY))) {
              created.add(call.method().owner());
            }
            callees.addAll(callees(call).methods());
            partials(call)
                .forEach(
                    partial ->
                        callees.addAll(callees(partial.on(call, call.operands())).methods()));
            IntStream.range(0, call.operands().size())
                .forEach(i -> callees.addAll(callbacks(call, i)));
          }
        });
    callees.forEach(this::visit);
  }

  /** Returns the rules of a call, which second order differentiates in turn. */
  List<Box.Partial> partials(Expr.Call call) {
    return box(call.method()) instanceof Box.Supplied supplied ? supplied.partials() : List.of();
  }

  @Nullable Box box(Method method) {
    return program.box(method);
  }

  Body body(Method method) {
    return Objects.requireNonNull(program.body(method));
  }

  /** Returns, for each method, those that it may call. */
  Map<Method, Set<Method>> edges() {
    return edges;
  }

  /** Returns whether this is a closure class that some call tells from others. */
  boolean isDispatchedOn(ClassType type) {
    return type.has(Trait.CLOSURE) && dispatchedOn.contains(type);
  }

  /** Returns what a call may run. */
  public Callees callees(Expr.Call call) {
    Method method = call.method();
    ClassType receiver =
        call.kind() == Expr.Call.Kind.VIRTUAL
                && call.operands().get(0).type() instanceof ClassType type
                && method.isOverridable()
                && !method.has(Trait.SUPPLIED)
                && program.box(method) == null
            ? type
            : null;
    List<Object> key = receiver == null ? List.of(method) : List.of(method, receiver);
    Callees callees = cache.get(key);
    if (callees == null) {
      callees = receiver == null ? exactly(method) : among(method, receiver);
      cache.put(key, callees);
      callees.targets().forEach(target -> dispatchedOn.add(target.receiver()));
    }
    return callees;
  }

  private boolean isVisible(Method method) {
    return !Opaque.skipsSource(method) && program.body(method) != null;
  }

  private Callees exactly(Method method) {
    return isVisible(method)
        ? new Callees(List.of(method), List.of(), false, false)
        : Callees.OPAQUE;
  }

  private Callees among(Method method, ClassType receiver) {
    if (method.owner().is("java.lang.Object") || Opaque.skipsSource(method)) {
      return Callees.OPAQUE;
    }
    List<Program.Target> all = targets(method, receiver);
    if (receiver.has(Trait.FINAL) && all.size() == 1) {
      return exactly(all.get(0).method());
    }
    List<Program.Target> targets =
        all.stream().filter(target -> isVisible(target.method())).toList();
    boolean functional =
        method.owner().packageName().equals("java.util.function") && method.has(Trait.ABSTRACT);
    // An implementation that is in plain sight but cannot be read is refused, not left to chance.
    boolean unreadable = !method.has(Trait.ABSTRACT) && !isVisible(method);
    boolean opaque =
        Opaque.of(method) == Opaque.CONTAINER
            || unreadable
            || (targets.isEmpty() && !functional && !method.owner().has(Trait.SOURCE));
    if (targets.isEmpty() && opaque) {
      return Callees.OPAQUE;
    }
    return new Callees(
        targets.stream().map(Program.Target::method).distinct().toList(), targets, true, opaque);
  }

  private List<Program.Target> targets(Method method, ClassType receiver) {
    List<Program.Target> all = program.targets(method, receiver);
    // Of a library's many implementations, take those that this program shows any sign of using.
    boolean many =
        all.stream()
                .map(Program.Target::method)
                .filter(each -> each.owner().has(Trait.LIBRARY))
                .distinct()
                .count()
            > MANY;
    return all.stream()
        .filter(
            target -> {
              ClassType type = target.receiver();
              boolean doubtful =
                  type.has(Trait.CLOSURE)
                      || (many
                          && type.has(Trait.LIBRARY)
                          && type != receiver
                          && !receiver.has(Trait.ENUM)
                          && !program.isMentioned(type));
              return !doubtful || created.contains(type);
            })
        .toList();
  }

  /** Returns the visible methods that unseen code may call on one of its operands. */
  List<Method> callbacks(Expr.Call call, int position) {
    Expr operand = call.operands().get(position);
    if (!(operand.type() instanceof ClassType type)
        || !callees(call).opaque()
        || (position == 0 && call.method().isConstructor() && call.hasReceiver())) {
      return List.of();
    }
    while (operand instanceof Expr.Cast cast) {
      operand = cast.operand();
    }
    if (operand.type() instanceof ClassType exact && exact.has(Trait.CLOSURE)) {
      return program.closure(exact).members().stream()
          .map(Body::method)
          .filter(
              member -> !member.isConstructor() && !member.has(Trait.STATIC) && isVisible(member))
          .toList();
    }
    // A receiver that is a function is a callback only of its default methods, such as andThen.
    boolean invoked = position == 0 && call.hasReceiver() && call.method().has(Trait.ABSTRACT);
    return functions(type)
        .filter(method -> !invoked)
        .flatMap(method -> targets(method, type).stream())
        .map(Program.Target::method)
        .filter(this::isVisible)
        .distinct()
        .toList();
  }

  /** Returns the methods of the unseen functional interfaces that a class implements. */
  private static Stream<Method> functions(ClassType type) {
    Method own =
        type.has(Trait.SOURCE) || type.is("java.lang.Iterable") || type.is("java.lang.Comparable")
            ? null
            : type.functionalMethod();
    return own != null
        ? Stream.of(own)
        : type.has(Trait.SOURCE)
            ? type.supertypes().stream().flatMap(CallGraph::functions)
            : Stream.empty();
  }
}
