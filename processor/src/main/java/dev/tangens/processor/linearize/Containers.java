package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Keeps shadows in step with containers, in which things are found again by their identity. */
final class Containers {
  /** The methods by which a list may change the array that it is a view of. */
  private static final Set<String> WRITE_THROUGH =
      Set.of("set", "sort", "replaceAll", "reverse", "swap", "shuffle", "rotate", "fill", "copy");

  private final Context context;
  private final Activity activity;

  Containers(Context context) {
    this.context = context;
    this.activity = context.activity;
  }

  /** Returns whether a call of unseen code moves anything that has a shadow. */
  boolean concern(Expr.Call call) {
    return UnseenCode.isContainer(call.method())
        && (call.arguments().stream().anyMatch(this::moves) || writesThrough(call));
  }

  private boolean moves(Expr argument) {
    return activity.hasShadow(argument) || context.references.mayShare(argument);
  }

  private boolean writesThrough(Expr.Call call) {
    return context.twins.analysis().callGraph().hasViews()
        && WRITE_THROUGH.contains(call.method().name())
        && call.operands().get(0).type() instanceof ClassType list
        && (list.inherits("java.util.List") || list.inherits("java.util.ListIterator"))
        && activity.leadsToDerivatives(call.operands().get(0));
  }

  /** Prepares for a call, and returns the statements that must follow it. */
  List<Stmt> enter(Expr.Call call, List<Pair> operands) {
    List<Stmt> after = new ArrayList<>();
    if (!concern(call)) {
      return after;
    }
    for (int i = call.hasReceiver() ? 1 : 0; i < operands.size(); i++) {
      Expr value = operands.get(i).value();
      Expr shadow = operands.get(i).derivative();
      if (shadow == null) {
        continue;
      }
      if (value.type().isBox() && call.kind() == Expr.Call.Kind.VIRTUAL && mayBeForeign(call)) {
        context.checks.container(call, operands.get(0).value());
      }
      context.out.add(
          (CallGraph.makesView(call) ? ShadowOp.VIEW : ShadowOp.SHARE).run(value, shadow));
      if (value.type() instanceof Type.Array array && array.component().isReference()) {
        after.add(ShadowOp.REFRESH.run(value, shadow));
      }
    }
    if (writesThrough(call)) {
      after.add(ShadowOp.REFRESH_VIEWS.run(operands.get(0).value()));
    }
    return after;
  }

  /** A library's list or map of numbers may keep them unboxed. */
  private boolean mayBeForeign(Expr.Call call) {
    return call.method().name().matches("add.*|set|put.*|push|offer.*")
        && (call.method().owner().has(Trait.INTERFACE)
            || call.method().owner().has(Trait.ABSTRACT));
  }
}
