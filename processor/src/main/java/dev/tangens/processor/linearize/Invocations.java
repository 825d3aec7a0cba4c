package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.Callees;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.activity.Site;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Linearises calls: to a twin, by the receiver's class, or to code that is not visible. */
final class Invocations {

  private final Context context;
  private final Activity activity;
  private final Builder out;
  private final Containers containers;

  Invocations(Context context) {
    this.context = context;
    this.activity = context.activity;
    this.out = context.out;
    this.containers = new Containers(context);
  }

  /** Returns whether a call must be linearised even if nobody uses its derivative. */
  boolean isBusy(Expr.Call call) {
    if (Rules.find(call) != null || activity.flow().tieAt(call) != null) {
      return false;
    }
    Intrinsic intrinsic = Intrinsic.of(call);
    if (intrinsic != null) {
      return (intrinsic == Intrinsic.ARRAYCOPY && activity.hasShadow(call.operands().get(2)))
          || ((intrinsic == Intrinsic.FILL || intrinsic == Intrinsic.SORT)
              && activity.hasShadow(call.operands().get(0)));
    }
    BlackBox box = context.twins.analysis().program().blackBox(call.method());
    if (box != null) {
      // The step to a root is no real method, so it is never left as it stands.
      return box instanceof BlackBox.Root
          || context.checks.concern(call)
          || (box == BlackBox.Builtin.DERIVATIVE_NORM && hasActiveArgument(call))
          || (box instanceof BlackBox.Solver
              && call.arguments().stream().anyMatch(activity::hasShadow))
          || (activity.flow().mayReturnAlias(call) && activity.hasShadow(call))
          || box.outputs(call).stream()
              .anyMatch(
                  output ->
                      output != BlackBox.RESULT && activity.hasShadow(call.operands().get(output)));
    }
    Callees callees = callees(call);
    return sites(call).stream().anyMatch(activity::needsTwin)
        || !activity.doubts(call).isEmpty()
        || new Constructions(context).needsCapturesEarly(call)
        || (callees.opaque() && containers.concern(call))
        || (callees.dispatched()
            && !callees.opaque()
            && call.type() == Primitive.VOID
            && callees.targets().isEmpty()
            && hasActiveArgument(call));
  }

  /** Returns the visible methods that a call may run on the objects that twins can meet. */
  private List<Site> sites(Expr.Call call) {
    List<Site> sites = activity.flow().sites(call);
    Callees callees = callees(call);
    return sites.stream()
        .filter(
            site ->
                !callees.dispatched() || receivers(site.callee(), callees).findAny().isPresent())
        .toList();
  }

  private Stream<ClassType> receivers(Method method, Callees callees) {
    return callees.targets().stream()
        .filter(target -> target.method().equals(method))
        .map(Program.Target::receiver)
        .filter(context.twins.analysis().callGraph()::mayDispatchTo);
  }

  private Callees callees(Expr.Call call) {
    return context.twins.analysis().callGraph().callees(call);
  }

  private boolean hasActiveArgument(Expr.Call call) {
    return call.arguments().stream()
        .anyMatch(argument -> activity.isActive(argument) || activity.hasShadow(argument));
  }

  /** Makes the call now. A result that should have a shadow may still lack one. */
  Pair call(Expr.Call call) {
    Intrinsic intrinsic = Intrinsic.of(call);
    if (intrinsic != null) {
      return new Intrinsics(context).call(intrinsic, call);
    }
    BlackBox box = context.twins.analysis().program().blackBox(call.method());
    if (box != null && (isBusy(call) || hasActiveArgument(call))) {
      return new BlackBoxCall(context, call).linearize(box);
    }
    Callees callees = callees(call);
    List<Site> sites = activity.flow().sites(call);
    boolean mayBeUnseen = callees.dispatched() && !callees.opaque() && hasActiveArgument(call);
    if (!isBusy(call) && !mayBeUnseen) {
      return original(call, call.operands().stream().map(context.operands::pinned).toList());
    }
    List<Pair> operands = call.operands().stream().map(context.operands::pair).toList();
    if (callees.dispatched()) {
      return dispatch(call, callees, operands);
    }
    if (callees.opaque()) {
      return opaque(call, operands);
    }
    if (call.kind() == Expr.Call.Kind.VIRTUAL && !failsByItself(call, sites.get(0))) {
      out.add(HostOp.REQUIRE_NON_NULL.run(operands.get(0).value()));
    }
    if (call.kind() == Expr.Call.Kind.STATIC && call.method().owner() != call.caller()) {
      context.initialize(call.method().owner());
    }
    return call.method().isConstructor()
        ? new Constructions(context).call(call, sites.get(0), operands)
        : twin(call, sites.get(0), operands, Role.WHOLE);
  }

  /** A twin is static, so this returns whether it needs no help to throw on a null receiver. */
  private boolean failsByItself(Expr.Call call, Site site) {
    Body caller = activity.flow().body();
    if (!caller.method().has(Trait.STATIC)
        && call.operands().get(0).equals(caller.parameters().get(0).read())) {
      return true;
    }
    Body callee = context.twins.analysis().flow(site.callee()).body();
    List<Expr> self = List.of(callee.parameters().get(0).read());
    return callee.statements().stream()
        .limit(1)
        .flatMap(first -> first.expressions().stream())
        .anyMatch(expr -> readsFirst(expr, self));
  }

  private static boolean readsFirst(Expr expr, List<Expr> object) {
    if (expr instanceof Expr.Member && expr.operands().equals(object)) {
      return true;
    }
    boolean mayStop =
        expr instanceof Expr.Conditional
            || (expr instanceof Expr.Binary binary && binary.shortCircuits());
    for (Expr operand : expr.operands()) {
      if (readsFirst(operand, object)) {
        return true;
      }
      if (mayStop || Effect.of(operand) != Effect.PURE) {
        break;
      }
    }
    return false;
  }

  /** Makes a call as the user wrote it. */
  Pair original(Expr.Call call, List<Expr> operands) {
    return new Pair(evaluate(call.with(operands), Exprs.nameFor(call)), null);
  }

  private Expr evaluate(Expr call, String name) {
    if (call.type() != Primitive.VOID) {
      return out.temporary(name, call);
    }
    out.add(new Stmt.Evaluate(call));
    return Exprs.NULL;
  }

  private Pair opaque(Expr.Call call, List<Pair> operands) {
    List<Expr> values = operands.stream().map(Pair::value).toList();
    context.checks.unseenCode(call, values);
    List<Stmt> after = containers.enter(call, operands);
    context.warnings.before(call, values);
    Pair result = original(call, values);
    out.addAll(after);
    context.warnings.after(call, result.value());
    return result;
  }

  /**
   * Calls the twin of one visible method. For a constructor, the first operand is the new object.
   */
  Pair twin(Expr.Call call, Site site, List<Pair> operands, Role role) {
    Method callee = site.callee();
    Pattern pattern = activity.pattern(site);
    List<Variable> parameters = context.twins.analysis().flow(callee).body().parameters();
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Type type = parameters.get(i).type();
      boolean carries = pattern.carries(i, type);
      Pair operand = new Pair(widened(operands.get(i).value(), type), operands.get(i).derivative());
      Pair passed = type.isReference() ? context.references.adapt(operand, type, carries) : operand;
      arguments.add(passed.value());
      if (carries) {
        arguments.add(
            Forms.isArithmetic(passed.form())
                ? context.name(passed.value(), passed.form())
                : passed.form());
      }
    }
    String name =
        context.twins.request(pattern, role, activity.flow().sites(call).size() > 1, call.place());
    String resultName = Exprs.nameFor(call);
    Type result = callee.result();
    boolean returns = pattern.carries(parameters.size(), result);
    Variable into =
        returns && result.isFloating()
            ? out.mutable("d" + Variable.capitalized(resultName), Special.DERIVATIVE).variable()
            : null;
    Expr invocation =
        new Expr.TwinCall(
            name,
            arguments,
            result,
            into,
            callee.isConstructor() || activity.changesDerivatives(site));
    if (result == Primitive.VOID) {
      return new Pair(evaluate(invocation, resultName), null);
    }
    Variable value = Variable.named(resultName, result);
    out.add(new Stmt.Declare(value, invocation));
    return new Pair(
        Exprs.cast(call.type(), value.read()),
        into != null
            ? into.read()
            : returns
                ? context.name(value.read(), ShadowOp.RETURNED_SHADOW.of(result.shadow()))
                : null);
  }

  /** A class that cannot be named is printed as its superclass, which may lack the interface. */
  private static Expr widened(Expr value, Type type) {
    boolean hidden =
        value.type() instanceof ClassType own
            && !own.has(Trait.PUBLIC)
            && type instanceof ClassType wider
            && wider != own
            && wider.has(Trait.INTERFACE);
    return hidden ? new Expr.Cast(type, value) : Exprs.cast(type, value);
  }

  private Pair dispatch(Expr.Call call, Callees callees, List<Pair> operands) {
    Type type = call.type();
    boolean shadowed = activity.hasShadow(call);
    return context.operands.merge(
        type,
        shadowed || activity.isActive(call) ? type.shadow() : null,
        store -> {
          Function<Supplier<Pair>, List<Stmt>> path =
              make ->
                  out.collect(
                      () ->
                          store.accept(
                              type.isReference()
                                  ? context.references.adapt(make.get(), type, shadowed)
                                  : make.get()));
          List<Stmt> chain =
              path.apply(() -> callees.opaque() ? opaque(call, operands) : unseen(call, operands));
          // Built from the last test to the first; subclasses must be tested before their parents.
          List<Site> sites = new ArrayList<>(sites(call));
          sites.sort(Comparator.comparingInt(site -> depth(site.callee().owner())));
          for (Site site : sites) {
            Supplier<Pair> run =
                () ->
                    activity.needsTwin(site)
                        ? twin(call, site, operands, Role.WHOLE)
                        : original(call, operands.stream().map(Pair::value).toList());
            chain =
                List.of(
                    new Stmt.If(
                        runs(operands.get(0).value(), site.callee(), callees),
                        path.apply(run),
                        chain));
          }
          out.addAll(chain);
        });
  }

  private static int depth(ClassType type) {
    return 1 + type.supertypes().stream().mapToInt(Invocations::depth).max().orElse(0);
  }

  /** Returns the test that a receiver is of a class in which the call runs this method. */
  private Expr runs(Expr receiver, Method method, Callees callees) {
    Type classType = context.twins.analysis().program().type("java.lang.Class");
    return receivers(method, callees)
        .map(
            type ->
                type.has(Trait.FINAL)
                    ? new Expr.InstanceOf(receiver, type)
                    : CheckOp.RUNS_AS.of(
                        Primitive.BOOLEAN,
                        receiver,
                        Exprs.literal(classType, type),
                        context.text(method.name())))
        .reduce(Operator.OR::of)
        .orElseThrow();
  }

  private Pair unseen(Expr.Call call, List<Pair> operands) {
    Expr receiver = call.operands().get(0);
    boolean wanted =
        activity.isActive(call)
            || activity.hasShadow(call)
            || sites(call).stream().anyMatch(activity::touchesDerivatives);
    // An unseen subclass inherits fields that may be active; an unseen implementation does not.
    boolean inherits =
        activity.hasShadow(receiver) && !((ClassType) receiver.type()).has(Trait.INTERFACE);
    boolean needed =
        (hasActiveArgument(call) && (wanted || call.type() == Primitive.VOID))
            || (inherits && wanted);
    List<Stmt> after = context.checks.unseenReceiver(call, operands, needed);
    Pair result = original(call, operands.stream().map(Pair::value).toList());
    out.addAll(after);
    return result;
  }
}
