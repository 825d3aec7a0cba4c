package dev.tangens.processor.reenter;

import dev.tangens.processor.ir.CheckOp;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Label;
import dev.tangens.processor.ir.LedgerOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.request.Signature;
import java.util.List;

/**
 * Gives a nested derivative the right derivative at a tie of {@code abs}, {@code min} or {@code
 * max}. Its value stays as it is. Its derivative is the mean of those that it has when the ties
 * break as at a point nearby, and as at the opposite one.
 */
record TieBreaking(Models models, Signature signature) {
  static boolean mayTie(List<Twin> twins) {
    return twins.stream()
        .anyMatch(twin -> Stmts.anyExpression(twin.statements(), expr -> expr.is(CheckOp.SIDE)));
  }

  /** Returns the statement that warns if a tie has not been broken. */
  Stmt warning(Expr ledger) {
    String message = Problem.NESTED_TIE.at(Place.NONE, signature.method()).message();
    boolean allMoved =
        signature.parameters().stream()
            .map(each -> each.type().leaf())
            .noneMatch(leaf -> leaf.isReference() || leaf == Primitive.FLOAT);
    return Models.tell(
        ledger,
        "warnOfTies",
        new Singleton(Singleton.Kind.WARNING, "warning", List.of(message)).read(),
        allMoved ? Exprs.TRUE : Exprs.FALSE);
  }

  /** Wraps a repeatable method that takes a ledger last, and returns a new array. */
  Method around(Method method) {
    Holder holder = new Holder(models.program, Variable.capitalized(method.name()) + "AtTies");
    Method visit = visit(holder, method);
    List<Variable> parameters = parameters(method);
    List<Expr> arguments = Nesting.read(parameters);
    Expr ledger = arguments.get(arguments.size() - 1);
    Variable result = Variable.named("result", method.result());
    Variable sum = Variable.named("sum", method.result());
    Variable side = Variable.named("side", Primitive.INT);
    List<Stmt> round =
        List.of(
            Models.tell(ledger, "goNearby", side.read()),
            Stmts.when(
                Models.call(visit, arguments),
                Stmts.when(
                    Models.ask(Primitive.BOOLEAN, ledger, "goFarther"),
                    new Stmt.Evaluate(Models.call(visit, arguments))),
                Models.tell(ledger, "follow"),
                new Stmt.Evaluate(
                    models.call(
                        models.arrays,
                        "addSide",
                        sum.read(),
                        Models.call(method, arguments),
                        ledger))));
    return holder.finish(
        method.name(),
        parameters,
        method.result(),
        method.thrown(),
        List.of(
            Models.tell(ledger, "forgetTies"),
            new Stmt.Declare(result, Models.call(method, arguments)),
            Stmts.when(
                Models.ask(Primitive.BOOLEAN, ledger, "isTied"),
                new Stmt.Declare(sum, Models.zeros(new Expr.Length(result.read()))),
                Stmts.count(new Label("sides"), side, Exprs.integer(0), Exprs.integer(2), round),
                new Stmt.Evaluate(
                    models.call(models.arrays, "takeMean", result.read(), sum.read(), ledger)),
                warning(ledger)),
            new Stmt.Return(result.read())));
  }

  /** Adds a method that runs another at the nearby point, and returns whether it could. */
  private Method visit(Holder holder, Method method) {
    List<Variable> parameters = parameters(method);
    Expr ledger = parameters.get(parameters.size() - 1).read();
    List<Expr> moved = parameters.stream().map(each -> moved(each.read(), ledger)).toList();
    ClassType exception = models.program.type("java.lang.Exception");
    Method visit = holder.declare("visit", method.parameters(), Primitive.BOOLEAN, List.of());
    Stmt attempt =
        new Stmt.Try(
            List.of(new Stmt.Evaluate(Models.call(method, moved)), new Stmt.Return(Exprs.TRUE)),
            List.of(
                new Stmt.Catch(
                    List.of(exception),
                    Variable.named("outsideItsDomain", exception),
                    List.of(new Stmt.Return(Exprs.FALSE)))),
            List.of());
    holder.add(visit, parameters, List.of(attempt));
    return visit;
  }

  private Expr moved(Expr value, Expr ledger) {
    Type type = value.type();
    return type.leaf() != Primitive.DOUBLE
        ? value
        : Exprs.cast(
            type, Models.ask(type.isFloating() ? type : models.object, ledger, "moved", value));
  }

  private static List<Variable> parameters(Method method) {
    return method.parameters().stream()
        .map(type -> Variable.named(type.is(LedgerOp.CLASS) ? "ledger" : "argument", type))
        .toList();
  }
}
