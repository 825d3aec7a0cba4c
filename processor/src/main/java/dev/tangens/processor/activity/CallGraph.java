package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods that some annotated ones can reach, and what each call in them may run. */
public final class CallGraph {
  private static final int MANY = 8;

  private final Program program;
  private final Map<Method, Set<Method>> edges = new LinkedHashMap<>();
  private final UnseenCode unseen;
  private final Population population;
  private final Callbacks callbacks;

  /** The closures and the library's classes that any of the code makes. */
  private final Set<ClassType> created = new HashSet<>();

  /** Those that twins may make. Code that runs as it is makes real lambdas instead. */
  private final Set<ClassType> twinned = new HashSet<>();

  private final Set<ClassType> dispatchedOn = new HashSet<>();
  private final Map<List<Object>, Callees> cache = new HashMap<>();
  private final Map<List<Object>, List<Method>> calledBack = new HashMap<>();
  private boolean makesViews;
  private boolean usesContainers;
  private @Nullable Method current;

  CallGraph(Program program, List<Method> roots) {
    this.program = program;
    this.unseen = new UnseenCode(program::classFile);
    this.population = new Population(program, roots);
    this.callbacks = new Callbacks(program, population);
  }

  void build(List<Method> roots) {
    // A class that is met late is a target of calls seen earlier, so repeat until none is new.
    int known;
    do {
      known = size();
      edges.clear();
      cache.clear();
      calledBack.clear();
      List<Method> plain = new ArrayList<>();
      roots.forEach(root -> visit(root, plain, true));
      for (int i = 0; i < plain.size(); i++) {
        visit(plain.get(i), plain, false);
      }
    } while (size() > known);
    makesViews |= usesContainers && population.mentions("asList\\(");
  }

  /** Returns the method that was looked at last. */
  @Nullable Method current() {
    return current;
  }

  private int size() {
    return created.size() + twinned.size() + population.size();
  }

  /**
   * Finds what a method may run.
   *
   * @param plain collects the methods that run as they are
   * @param twin whether this one may get a twin
   */
  private void visit(Method method, List<Method> plain, boolean twin) {
    if (edges.containsKey(method)) {
      return;
    }
    Set<Method> all = new LinkedHashSet<>();
    Set<Method> direct = new LinkedHashSet<>();
    edges.put(method, all);
    current = method;
    if (twin) {
      population.addFile(method.owner());
    }
    Stmts.walkExpressions(
        body(method).statements(),
        expr -> {
          meet(expr, twin);
          if (expr instanceof Expr.Call call
              && Rules.find(call) == null
              && Intrinsic.of(call) == null) {
            direct.addAll(callees(call).methods());
            partials(call)
                .forEach(
                    partial -> direct.addAll(callees(partial.on(call, call.operands())).methods()));
            all.addAll(plainRuns(call));
          }
          IntStream.range(0, expr.operands().size()).forEach(i -> all.addAll(callbacks(expr, i)));
        });
    all.addAll(direct);
    for (Method callee : all) {
      // The methods of a twin's own closure make closures too, whoever calls them.
      boolean own =
          (callee.owner().has(Trait.CLOSURE) && !callee.has(Trait.STATIC))
              ? twinned.contains(callee.owner())
              : direct.contains(callee);
      if (twin && own) {
        visit(callee, plain, true);
      } else {
        plain.add(callee);
      }
    }
  }

  private void meet(Expr expr, boolean twin) {
    if (expr instanceof Expr.Member member && twin) {
      ClassType owner = member.field().owner();
      population.addFile(owner);
      if (!member.field().has(Trait.STATIC) && !owner.has(Trait.CLOSURE)) {
        population.add(owner);
      }
    } else if (expr instanceof Expr.Call call && call.kind() == Expr.Call.Kind.NEW) {
      create(call.method().owner(), twin);
    } else if (expr.is(HostOp.ALLOCATE)
        && expr.operands().get(0) instanceof Expr.Literal literal
        && literal.value() instanceof ClassType type) {
      create(type, twin);
    } else if (expr instanceof Expr.Call call && twin && UnseenCode.isContainer(call.method())) {
      usesContainers = true;
      makesViews |= makesView(call);
    }
  }

  private void create(ClassType type, boolean twin) {
    if (type.has(Trait.CLOSURE) || (twin && type.has(Trait.LIBRARY))) {
      created.add(type);
    }
    if (twin && !UnseenCode.isForeignException(type)) {
      twinned.add(type);
      population.add(type);
    }
  }

  /** Returns whether a call makes a list that writes through to an array which outlives it. */
  public static boolean makesView(Expr.Call call) {
    return call.method().is("java.util.Arrays", "asList")
        && !(call.operands().get(0) instanceof Expr.ArrayOf);
  }

  /** Returns the top-level classes whose lambdas and local classes were all looked at. */
  Set<String> filesRead() {
    return population.files();
  }

  /** Returns whether the objects of a class are equal only to themselves. */
  boolean hasIdentity(ClassType type) {
    return type.has(Trait.ENUM)
        || (type.has(Trait.SOURCE)
            && !type.has(Trait.RECORD)
            && !type.has(Trait.INTERFACE)
            && program.hooks(type).stream().noneMatch(Callbacks::comparesValues));
  }

  /** Returns whether a list and an array of references may be views of each other. */
  public boolean hasViews() {
    return makesViews;
  }

  /** Returns whether twins can meet an instance of this class by which to choose a twin. */
  public boolean mayDispatchTo(ClassType type) {
    return !type.has(Trait.CLOSURE) || twinned.contains(type);
  }

  /** Returns the visible code that a call may run as it is, although it was read. */
  public List<Method> plainRuns(Expr.Call call) {
    if (blackBox(call.method()) != null) {
      return Stream.ofNullable(program.original(call.method())).toList();
    }
    return earlier(call).values().stream().flatMap(List::stream).toList();
  }

  /**
   * Returns what a call may run on a lambda or a local class that was made earlier, for each
   * top-level class where all those can be read.
   */
  public Map<String, List<Method>> earlier(Expr.Call call) {
    Map<String, List<Method>> methods = new TreeMap<>();
    Set<String> unread = new HashSet<>();
    for (Program.Earlier each : earlierReceivers(call)) {
      ClassType closure = each.closure();
      List<Method> runs =
          closure == null
              ? List.of()
              : program.targets(call.method(), closure).stream()
                  .map(Program.Target::method)
                  .toList();
      if (closure == null || !runs.stream().allMatch(this::isVisible)) {
        unread.add(each.topLevel());
      } else {
        methods.computeIfAbsent(each.topLevel(), unused -> new ArrayList<>()).addAll(runs);
      }
    }
    methods.keySet().removeAll(unread);
    return methods;
  }

  /** Returns the fields that a call may use on the other lambdas and local classes. */
  List<Field> namedFields(Expr.Call call) {
    Set<String> read = earlier(call).keySet();
    return earlierReceivers(call).stream()
        .filter(each -> !read.contains(each.topLevel()))
        .flatMap(each -> each.named().stream())
        .toList();
  }

  private List<Program.Earlier> earlierReceivers(Expr.Call call) {
    return call.kind() == Expr.Call.Kind.VIRTUAL
            && call.method().isOverridable()
            && call.operands().get(0).type() instanceof ClassType receiver
            && (callees(call).dispatched() || callees(call).opaque())
        ? population.earlier(receiver)
        : List.of();
  }

  /** Returns what a call may do if it runs code that is not read. */
  public Effects effects(Expr.Call call) {
    return unseen.of(call);
  }

  /** Returns whether a call may, as a matter of course, run code that is not read. */
  public boolean runsUnseenCode(Expr.Call call) {
    return Rules.find(call) == null
        && Intrinsic.of(call) == null
        && blackBox(call.method()) == null
        && callees(call).opaque();
  }

  /** Returns whether a method of this build has source that cannot be lowered. */
  boolean isUnreadable(Method method) {
    return !method.owner().has(Trait.LIBRARY) && program.obstacle(method) != null;
  }

  /** Returns the rules of a call. */
  List<BlackBox.Partial> partials(Expr.Call call) {
    return blackBox(call.method()) instanceof BlackBox.Supplied supplied
        ? supplied.partials()
        : List.of();
  }

  /** Returns the code that really runs where a method with rules is called, if it is visible. */
  public @Nullable Method original(Method boxed) {
    Method original = blackBox(boxed) == null ? null : program.original(boxed);
    return original != null && isVisible(original) ? original : null;
  }

  public @Nullable BlackBox blackBox(Method method) {
    return program.blackBox(method);
  }

  public Body body(Method method) {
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
                && !(method.has(Trait.SUPPLIED) && method.has(Trait.ABSTRACT))
                && program.blackBox(method) == null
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
    return !UnseenCode.skipsSource(method) && program.body(method) != null;
  }

  private Callees exactly(Method method) {
    return isVisible(method)
        ? new Callees(List.of(method), List.of(), false, false)
        : Callees.OPAQUE;
  }

  private Callees among(Method method, ClassType receiver) {
    if (method.owner().is("java.lang.Object") || UnseenCode.skipsSource(method)) {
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
        UnseenCode.isContainer(method)
            || unreadable
            || (targets.isEmpty() && !functional && !method.owner().has(Trait.SOURCE));
    if (targets.isEmpty() && opaque) {
      return Callees.OPAQUE;
    }
    return new Callees(
        targets.stream().map(Program.Target::method).distinct().toList(), targets, true, opaque);
  }

  private List<Program.Target> targets(Method method, ClassType receiver) {
    List<Program.Target> all = new ArrayList<>(program.targets(method, receiver));
    if (method.has(Trait.SUPPLIED) && !receiver.has(Trait.SOURCE)) {
      // A rule holds for the class that it names, and for those that leave the method alone.
      all.add(new Program.Target(receiver, method));
    }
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

  /** Returns the visible methods that unseen code may call on one operand of an operation. */
  public List<Method> callbacks(Expr operation, int position) {
    boolean text = operation instanceof Expr.Binary && operation.type().isReference();
    if (!text && !(operation instanceof Expr.Call call && runsUnseenCode(call))) {
      return List.of();
    }
    Expr operand = operation.operands().get(position);
    if (!Region.isNeededFor(operand.type())) {
      return List.of();
    }
    return calledBack.computeIfAbsent(
        List.of(operation, position),
        unused ->
            (operation instanceof Expr.Call call
                    ? callbacks.of(call, position, effects(call))
                    : callbacks.inText(operand))
                .stream().filter(this::isVisible).toList());
  }
}
