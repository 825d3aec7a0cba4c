package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Flow;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.rules.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what was done for one annotated method, for {@code -Atangens.report}. */
final class ActivityReport {
  private ActivityReport() {}

  /**
   * Returns the lines of the report.
   *
   * @param varied the pattern that the inputs alone give, before anything is pruned
   * @param twins the pattern of the method's own twin, and then those of its helpers
   */
  static List<String> of(List<Pattern> twins, Pattern varied, Analysis analysis) {
    Flow flow = analysis.flow(twins.get(0).method());
    Map<String, Boolean> active = variables(new Activity(flow, twins.get(0), true));
    Map<String, Boolean> reached = variables(new Activity(flow, varied, false));
    Function<Predicate<String>, Stream<String>> those =
        test -> active.keySet().stream().filter(test);
    Set<String> rules = new TreeSet<>();
    Set<String> boxes = new TreeSet<>();
    for (Pattern twin : twins) {
      Activity activity = new Activity(analysis.flow(twin.method()), twin, true);
      Stmts.walkExpressions(
          activity.flow().body().statements(),
          expr -> {
            if (expr instanceof Expr.Call call) {
              BlackBox box = analysis.program().blackBox(call.method());
              if (box != null && !(box instanceof BlackBox.Solver)) {
                boxes.add(describe(box, call.method()));
              } else if (Rules.find(call) != null && activity.isActive(call)) {
                rules.add(call.method().toString());
              }
            }
          });
    }
    return List.of(
        line("active", those.apply(name -> active.getOrDefault(name, false))),
        line(
            "pruned, since no input reaches them",
            those.apply(name -> !reached.getOrDefault(name, false))),
        line(
            "pruned, since they reach no output",
            those.apply(
                name -> reached.getOrDefault(name, false) && !active.getOrDefault(name, false))),
        line("specialised helpers", twins.stream().skip(1).map(twin -> describe(twin, analysis))),
        line("built-in rules", rules.stream()),
        line("black boxes", boxes.stream()));
  }

  private static String line(String title, Stream<String> items) {
    String list = items.collect(Collectors.joining(", "));
    return title + ": " + (list.isEmpty() ? "none" : list);
  }

  /** Returns the user's variables that can hold numbers, and whether each has a derivative. */
  private static Map<String, Boolean> variables(Activity activity) {
    Map<String, Boolean> variables = new LinkedHashMap<>();
    BiConsumer<Variable, Boolean> note =
        (variable, active) -> {
          if (variable.origin() == Variable.Origin.USER
              && (variable.type().leaf().isFloating() || active)) {
            variables.merge(variable.name(), active, Boolean::logicalOr);
          }
        };
    List<Variable> parameters = activity.flow().body().parameters();
    IntStream.range(0, parameters.size())
        .forEach(
            i ->
                note.accept(
                    parameters.get(i), activity.pattern().carries(i, parameters.get(i).type())));
    Stmts.walk(
        activity.flow().body().statements(),
        statement -> {
          Stmt.Assign definition = Stmts.asAssignment(statement);
          if (definition != null && definition.target() instanceof Expr.Local local) {
            note.accept(
                local.variable(),
                local.type().isFloating()
                    ? activity.setsDerivative(statement)
                    : activity.hasShadow(local.variable()));
          }
        });
    return variables;
  }

  private static String describe(Pattern twin, Analysis analysis) {
    List<Variable> parameters = analysis.flow(twin.method()).body().parameters();
    return IntStream.range(0, parameters.size())
        .filter(i -> twin.carries(i, parameters.get(i).type()))
        .mapToObj(i -> parameters.get(i).name())
        .collect(Collectors.joining(" ", twin.method() + " for [", "]"));
  }

  private static String describe(BlackBox box, Method method) {
    if (box instanceof BlackBox.Supplied supplied) {
      return method
          + " by "
          + supplied.partials().stream()
              .map(partial -> partial.rule().name())
              .collect(Collectors.joining(" and "));
    }
    return box instanceof BlackBox.Root root
        ? root.solver() + " by its residual"
        : method + (box instanceof BlackBox.Published ? " by its published twins" : "");
  }
}
