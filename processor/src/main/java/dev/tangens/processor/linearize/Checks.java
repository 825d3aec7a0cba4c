package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.activity.Doubt;
import dev.tangens.processor.activity.Doubts;
import dev.tangens.processor.activity.Footprint;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Adds what a twin must check before it lets code run that has no twin. */
final class Checks {
  private final Context context;
  private final Activity activity;
  private final CallGraph callGraph;

  Checks(Context context) {
    this.context = context;
    this.activity = context.activity;
    this.callGraph = context.twins.analysis().callGraph();
  }

  /** Returns whether there is anything to check at a call. */
  boolean concern(Expr.Call call) {
    return activity.doubts(call).stream().anyMatch(doubt -> !doubt.kind().isWarning());
  }

  private List<Doubt> doubts(Expr.Call call, Doubt.Kind kind) {
    return activity.doubts(call).stream().filter(doubt -> doubt.kind() == kind).toList();
  }

  private boolean holds(Expr.Call call, Doubt.Kind kind) {
    return !doubts(call, kind).isEmpty();
  }

  /** Checks a call of code that was not read. */
  void unseenCode(Expr.Call call, List<Expr> operands) {
    if (holds(call, Doubt.Kind.GIVEN)) {
      Expr receiver = operands.get(0);
      context.out.add(
          CheckOp.NOT_OVERRIDDEN.run(
              receiver,
              Exprs.literal(
                  context.twins.analysis().program().type("java.lang.Class"),
                  call.operands().get(0).type()),
              context.text(call.method().name()),
              context.text(call.method())));
    }
    for (Expr operand : operands) {
      if (holds(call, Doubt.Kind.VIEW) && UnseenCode.mayBeView(operand.type())) {
        List<Field> exposed = activity.pattern().doubts().exposed();
        context.out.add(
            CheckOp.CHECK_VIEW.run(
                Footprint.of(callGraph, List.of()).reach(true, exposed).read(),
                operand,
                context.text(call.method())));
      }
    }

    if (call.hasReceiver()) {
      refuseSuspects(call, operands.get(0));
    }
    if (holds(call, Doubt.Kind.EXPOSED)) {
      boolean moves = UnseenCode.isContainer(call.method());
      lookAround(
          call,
          operands,
          moves ? List.of() : reach(call, operands, Footprint.of(callGraph, call), true));
    }
  }

  /** Checks the method behind a rule, and refuses it if it has effects that the rule leaves out. */
  void blackBox(Expr.Call call, List<Expr> operands) {
    activity.doubts(call).stream()
        .filter(doubt -> doubt.kind() != Doubt.Kind.EXPOSED && !doubt.kind().isWarning())
        .findFirst()
        .ifPresent(doubt -> context.twins.refuse(doubt.finding()));
    if (holds(call, Doubt.Kind.EXPOSED)) {
      context.out.addAll(reachOfPlainRuns(call, operands));
    }
  }

  /**
   * Checks a receiver whose class has no twin, and returns what to check after the call.
   *
   * @param needed whether the receiver's code would need a twin, unless it was found harmless
   */
  List<Stmt> unseenReceiver(Expr.Call call, List<Pair> operands, boolean needed) {
    Expr receiver = operands.get(0).value();
    Expr name = context.text(call.method());
    if (!needed) {
      refuseSuspects(call, receiver);
    } else if (harmless(call).isEmpty() || activity.flow().mayReturnAlias(call)) {
      context.out.add(CheckOp.UNSEEN.run(receiver, name));
    } else {
      context.out.add(CheckOp.UNSEEN_UNLESS.run(files(harmless(call)), receiver, name));
    }
    if (holds(call, Doubt.Kind.EXPOSED)) {
      List<Expr> roots = List.of(receiver);
      lookAround(
          call,
          roots,
          needed ? List.of() : reach(call, roots, Footprint.of(callGraph, call), true));
    }
    List<Stmt> after = new ArrayList<>();
    for (Pair operand : operands.subList(1, operands.size())) {
      if (!needed && operand.derivative() != null && operand.value().type().isReference()) {
        after.add(watch(operand.value(), call.method()));
      }
    }
    return after;
  }

  /** Returns the top-level classes that have a lambda or a local class which would need a twin. */
  private Set<String> suspects(Expr.Call call) {
    return doubts(call, Doubt.Kind.EARLIER).stream()
        .map(Doubt::subject)
        .collect(Collectors.toSet());
  }

  private Set<String> harmless(Expr.Call call) {
    Set<String> harmless = new TreeSet<>(callGraph.earlier(call).keySet());
    harmless.removeAll(suspects(call));
    return harmless;
  }

  private void refuseSuspects(Expr.Call call, Expr receiver) {
    if (!suspects(call).isEmpty()) {
      context.out.add(
          CheckOp.MADE_EARLIER.run(files(suspects(call)), receiver, context.text(call.method())));
    }
  }

  /** Follows only the fields that the code uses if it was read, and else runs other checks. */
  private void lookAround(Expr.Call call, List<Expr> operands, List<Stmt> otherwise) {
    if (harmless(call).isEmpty()) {
      context.out.addAll(otherwise);
      return;
    }
    Expr wasRead = CheckOp.IS_MADE_IN.of(Primitive.BOOLEAN, files(harmless(call)), operands.get(0));
    boolean arrays = activity.flow().usesOlderArrays(call);
    context.out.add(
        new Stmt.If(wasRead, arrays ? reachOfPlainRuns(call, operands) : List.of(), otherwise));
  }

  private Expr files(Collection<String> topLevels) {
    return context.text(" " + String.join(" ", new TreeSet<>(topLevels)) + " ");
  }

  private List<Stmt> reachOfPlainRuns(Expr.Call call, List<Expr> operands) {
    Footprint footprint = Footprint.of(callGraph, callGraph.plainRuns(call));
    return reach(call, operands, footprint, activity.flow().isOpen(call));
  }

  private List<Stmt> reach(Expr.Call call, List<Expr> operands, Footprint footprint, boolean open) {
    Doubts doubts = activity.pattern().doubts();
    List<Expr> roots =
        new ArrayList<>(operands.stream().filter(operand -> leadsOn(operand)).toList());
    if (roots.isEmpty() && footprint.hasStatics()) {
      roots.add(Exprs.NULL);
    }
    return roots.stream()
        .map(
            root ->
                CheckOp.CHECK.run(
                    footprint.reach(open, doubts.exposed()).read(),
                    root,
                    context.text(call.method()),
                    doubts.lends() && activity.flow().mayLend(call) ? Exprs.TRUE : Exprs.FALSE))
        .toList();
  }

  /** Numbers and their arrays are the call's own operands, which the analysis has followed. */
  private static boolean leadsOn(Expr operand) {
    return operand.type().leaf() instanceof ClassType type
        && !type.isBox()
        && !(type.isPlatform() && type.has(Trait.FINAL) && !type.has(Trait.GENERIC));
  }

  /** Checks that a container which is given a boxed number will give that very box back. */
  void container(Expr.Call call, Expr receiver) {
    context.out.add(CheckOp.KEEPS_IDENTITY.run(receiver, context.text(call.method())));
  }

  /** Notes an array's contents, and returns the statement that throws if they have changed. */
  Stmt watch(Expr array, Method method) {
    Variable before = Variable.named("fingerprint", Primitive.LONG);
    context.out.add(new Stmt.Declare(before, CheckOp.FINGERPRINT.of(before.type(), array)));
    return CheckOp.UNCHANGED.run(array, before.read(), context.text(method));
  }
}
