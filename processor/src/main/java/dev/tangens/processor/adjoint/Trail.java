package dev.tangens.processor.adjoint;

import dev.tangens.processor.ir.Effect;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import java.util.Set;
import java.util.regex.Pattern;

/** The runtime's operations on what a forward sweep leaves behind. */
final class Trail {
  /** Calls of the pass that need no log: mostly they just make or find shadows. */
  private static final Set<String> PLUMBING =
      Set.of(
          "clear",
          "field",
          "fields",
          "refresh",
          "refreshViews",
          "returned",
          "returnedShadow",
          "returnShadow",
          "rowsLike",
          "shadowOf",
          "share",
          "staticField",
          "view",
          "zeros",
          "zerosLike");

  /** Calls of the runtime that compute on derivatives, which the pass then logs. */
  private static final Pattern LOGGED =
      Pattern.compile(
          "@\\.(copy|copyAny|copyOf|sort)\\(.*|#\\.end\\(.*|.*MatrixRules}.*|.*BlackBoxes}\\.(zeros|add|flatten|unflatten)\\(.*");

  private Trail() {}

  static Stmt save(Variable variable) {
    if (variable.type() == Special.INFERRED) {
      throw new Irreversible("a value of a type without a name");
    }
    return new Stmt.Evaluate(
        Exprs.support("@.save(#)", Primitive.VOID, Effect.WRITES, variable.read()));
  }

  /** Returns the value that was saved last. */
  static Expr restore(Type type) {
    if (type.isReference()) {
      return new Expr.Cast(type, Exprs.support("@.restore()", Special.SHADOW, Effect.WRITES));
    }
    Primitive stored =
        type.isFloating() || type == Special.DERIVATIVE
            ? Primitive.DOUBLE
            : type == Primitive.BOOLEAN ? Primitive.BOOLEAN : Primitive.LONG;
    String method = "@.restore" + Variable.capitalized(stored.toString()) + "()";
    Expr value = Exprs.support(method, stored, Effect.WRITES);
    return type == Special.DERIVATIVE ? value : Exprs.cast(type, value);
  }

  static Expr mark() {
    return Exprs.support("@.mark()", Primitive.INT, Effect.WRITES);
  }

  static Stmt unwind(Expr mark) {
    return new Stmt.Evaluate(Exprs.support("@.unwind(#)", Primitive.VOID, Effect.WRITES, mark));
  }

  /** Returns whether the statement's own expressions have the runtime compute on derivatives. */
  static boolean logs(Stmt statement) {
    return statement.expressions().stream().anyMatch(expr -> expr.contains(Trail::isLogged));
  }

  private static boolean isLogged(Expr expr) {
    if (!(expr instanceof Expr.Support call)
        || !call.template().contains("@")
        || call.template().startsWith("#.check")) {
      return false;
    }
    if (PLUMBING.contains(call.template().substring(2).split("\\(", 2)[0])) {
      return false;
    }
    if (!LOGGED.matcher(call.template()).matches()) {
      throw new Irreversible(call.template());
    }
    return true;
  }

  /** Returns whether a statement zeroes a range of derivatives, which is its own transpose. */
  static boolean clears(Stmt statement) {
    return statement instanceof Stmt.Evaluate evaluate
        && evaluate.value() instanceof Expr.Support call
        && call.template().startsWith("@.clear(");
  }
}
