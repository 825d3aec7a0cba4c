package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.ir.Builder;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.HashMap;
import java.util.Map;

/** The state of linearising one method, and the parts that do it. */
final class Context {
  final Activity activity;
  final Specializations twins;
  final Builder out = new Builder();
  final Operands operands = new Operands(this);
  final Numbers numbers = new Numbers(this);
  final References references = new References(this);
  final Warnings warnings = new Warnings(this);
  final Checks checks;
  final Invocations invocations;

  private final Map<Variable, Variable> derivatives = new HashMap<>();

  /** Whether the present statement may change derivatives between reading and using them. */
  boolean interrupted;

  Context(Activity activity, Specializations twins) {
    this.activity = activity;
    this.twins = twins;
    this.checks = new Checks(this);
    this.invocations = new Invocations(this);
  }

  /** Initialises a class, as a call of one of its static methods would. */
  void initialize(ClassType type) {
    if (twins.analysis().program().hasLiveInitializer(type)) {
      out.add(HostOp.INITIALIZE.run(Singleton.initializerOf(type).read()));
    }
  }

  Expr text(Object text) {
    return Exprs.literal(twins.analysis().program().type("java.lang.String"), text.toString());
  }

  /** Lets a list that is a view of an array find what has just been put into that array. */
  void shareWithViews(Expr value, Expr shadow) {
    if (twins.analysis().callGraph().hasViews() && !shadow.equals(Exprs.NULL)) {
      out.add(ShadowOp.SHARE.run(value, shadow));
    }
  }

  Variable derivative(Variable variable) {
    return derivatives.computeIfAbsent(variable, Variable::derivative);
  }

  /**
   * Returns a form or shadow that is read from the heap, copied if it may change before its use.
   */
  Expr stable(Expr value, Expr read) {
    return interrupted ? name(value, read) : read;
  }

  /** Evaluates the derivative or shadow of a value now, into a variable named after it. */
  Expr name(Expr value, Expr derivative) {
    String name = Variable.named(Exprs.nameFor(value), Primitive.DOUBLE).derivative().name();
    // A shadow gets its Java type from the variable, so that must stay.
    Variable variable =
        derivative.type() == Special.DERIVATIVE
            ? Variable.temporary(name, Special.DERIVATIVE)
            : Variable.named(name, derivative.type());
    out.add(new Stmt.Declare(variable, derivative));
    return variable.read();
  }
}
