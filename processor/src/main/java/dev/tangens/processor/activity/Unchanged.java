package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an annotated method is proved to leave as it is, so that reading it twice gives the same.
 *
 * @param parameters the positions of those through which nothing that it writes can be reached
 * @param fields whether it changes no field of an existing object or class, nor what one refers to
 */
public record Unchanged(Set<Integer> parameters, boolean fields) {
  /**
   * Finds out.
   *
   * @param dispatches whether the method only picks an override, and gives an unseen one no
   *     derivative
   * @param copies the positions of the arguments that no other code has a reference to
   */
  public static Unchanged of(
      Analysis analysis, Root root, Method method, boolean dispatches, Set<Integer> copies) {
    Set<Method> seen = new HashSet<>();
    Set<Method> starts =
        dispatches ? analysis.callGraph().edges().getOrDefault(method, Set.of()) : Set.of(method);
    boolean quiet =
        root.arraysWrittenElsewhere().findAny().isEmpty()
            && starts.stream().allMatch(start -> isQuiet(start, analysis, seen));
    return new Unchanged(
        IntStream.range(0, analysis.flow(method).body().parameters().size())
            .filter(i -> !root.stores(i) && (quiet || (copies.contains(i) && !root.publishes(i))))
            .boxed()
            .collect(Collectors.toSet()),
        quiet);
  }

  /** Returns whether a method and its callees assign no field, and run no code that might. */
  private static boolean isQuiet(Method method, Analysis analysis, Set<Method> seen) {
    if (!seen.add(method)) {
      return true;
    }
    CallGraph calls = analysis.callGraph();
    Body body = calls.body(method);
    return !Stmts.any(
            body.statements(),
            statement ->
                changesField(statement, body)
                    || Stmts.evaluates(statement, part -> runsUnseenCode(part, calls)))
        && calls.edges().getOrDefault(method, Set.of()).stream()
            .allMatch(callee -> isQuiet(callee, analysis, seen));
  }

  private static boolean changesField(Stmt statement, Body body) {
    return statement instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Member member
        && !(body.method().isConstructor()
            && member.operands().equals(List.of(body.parameters().get(0).read())));
  }

  private static boolean runsUnseenCode(Expr expr, CallGraph calls) {
    if (!(expr instanceof Expr.Call call)
        || Rules.find(call) != null
        || Intrinsic.of(call) != null
        || calls.blackBox(call.method()) instanceof BlackBox.Builtin) {
      return false;
    }
    Callees callees = calls.callees(call);
    return calls.blackBox(call.method()) != null
        || callees.dispatched()
        || (callees.opaque()
            && calls.effects(call).kind() != Effects.Kind.PURE
            && !UnseenCode.skipsSource(call.method()));
  }
}
