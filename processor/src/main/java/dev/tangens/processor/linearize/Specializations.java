package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.ShadowOp;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Twin;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** The twins that one generated class needs: one for each method and pattern. */
final class Specializations {
  private static final int MOST_PER_METHOD = 256;
  private static final int MOST_PER_CLASS = 2500;

  /**
   * What tells twins apart.
   *
   * @param optional whether it is below one of a library's several implementations of a method. Few
   *     programs use all of those, so one that is refused throws if it runs and fails no build.
   */
  private record Key(Pattern pattern, Role role, boolean optional) {}

  private record Request(Key key, List<Finding.Step> chain) {}

  private record Made(Twin twin, List<Finding> findings) {}

  private final Analysis analysis;
  private final boolean prune;
  private final boolean inner;
  private final Map<Field, Integer> statics = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Map<Key, String> named = new HashMap<>();
  private final Map<Method, Integer> counts = new HashMap<>();
  private final Map<String, Request> requests = new HashMap<>();
  private final Map<String, Made> made = new HashMap<>();

  private final List<Finding> findings = new ArrayList<>();
  private List<Finding.Step> chain = List.of();
  private boolean optional;
  private int selections;

  /**
   * Starts with no twins.
   *
   * @param inner whether they are to be differentiated again
   * @param taken method names that the generated class uses for other things
   */
  Specializations(Analysis analysis, boolean prune, boolean inner, Set<String> taken) {
    this.inner = inner;
    this.analysis = analysis;
    this.prune = prune;
    names.addAll(taken);
    // A static method may not hide one of Object's.
    Stream.of(Object.class.getDeclaredMethods())
        .map(java.lang.reflect.Method::getName)
        .forEach(names::add);
  }

  /** Linearises an annotated method and all that it needs, and returns the name of its twin. */
  String addRoot(Pattern pattern) {
    chain = List.of();
    optional = false;
    Set<String> earlier = Set.copyOf(requests.keySet());
    try {
      String name = request(pattern, Role.WHOLE, false, Place.NONE);
      from(name);
      return name;
    } catch (Refusal refusal) {
      // A method that goes past a limit must leave room for the others.
      named.values().retainAll(earlier);
      made.keySet().retainAll(earlier);
      counts.clear();
      named.keySet().forEach(key -> counts.merge(key.pattern().method(), 1, Integer::sum));
      throw refusal;
    }
  }

  /** Returns a twin, and then all that it calls. */
  List<Twin> from(String name) {
    return Twin.reachable(List.of(name), each -> made.computeIfAbsent(each, this::make).twin());
  }

  /** Returns the refusals in a twin's own code. */
  List<Finding> findings(Twin twin) {
    return Objects.requireNonNull(made.get(twin.name())).findings();
  }

  Pattern pattern(Twin twin) {
    return Objects.requireNonNull(requests.get(twin.name())).key().pattern();
  }

  private Made make(String name) {
    Request request = Objects.requireNonNull(requests.get(name));
    Key key = request.key();
    chain = request.chain();
    optional = key.optional();
    findings.clear();

    Activity activity = new Activity(analysis.flow(key.pattern().method()), key.pattern(), prune);

    List<Expr> losses = prune ? activity.losses() : List.of();
    losses.forEach(loss -> refuse(Losses.explain(loss, analysis.program(), activity)));
    if (prune && losses.isEmpty()) {
      activity
          .lostCallback()
          .ifPresent(lost -> refuse(Losses.explain(lost.getKey(), lost.getValue())));
    }
    Twin twin = new Linearizer(activity, key.role(), this).twin(name);
    if (!optional || findings.isEmpty()) {
      return new Made(twin, List.copyOf(findings));
    }
    Expr message =
        Exprs.literal(analysis.program().type("java.lang.String"), findings.get(0).message());
    return new Made(
        twin.with(List.of(new Stmt.Throw(HostOp.UNSUPPORTED.of(Special.INFERRED, message)))),
        List.of());
  }

  /** Returns the name of a twin, which is made later if it is new. */
  String request(Pattern pattern, Role role, boolean oneOfSeveral, Place call) {
    Key key =
        new Key(
            pattern,
            role,
            optional || (oneOfSeveral && pattern.method().owner().has(Trait.LIBRARY)));
    String name = named.get(key);
    if (name == null) {
      Method method = pattern.method();
      int count = counts.merge(method, 1, Integer::sum);
      if (count > MOST_PER_METHOD) {
        String text =
            method
                + " is called with more than "
                + MOST_PER_METHOD
                + " patterns of active arguments";
        throw new Refusal(Problem.LIMIT.at(call, text).via(chain));
      }
      if (named.size() == MOST_PER_CLASS) {
        throw new Refusal(
            Problem.LIMIT.at(
                call,
                "One class needs twins of more than " + MOST_PER_CLASS + " methods and patterns"));
      }
      name = fresh(baseName(method) + (count == 1 ? "" : count));
      named.put(key, name);
      List<Finding.Step> longer = new ArrayList<>(chain);
      longer.add(new Finding.Step(method, call));
      requests.put(name, new Request(key, longer));
    }
    return name;
  }

  private String fresh(String suggestion) {
    // The names of made-up methods have characters that no user's name can clash with.
    String name = suggestion.replaceAll("[^\\p{javaJavaIdentifierPart}]", "_");
    while (name.equals("yield") || SourceVersion.isKeyword(name) || !names.add(name)) {
      name += "_";
    }
    return name;
  }

  private String baseName(Method method) {
    String owner = method.owner().simpleName();
    if (method.isConstructor()) {
      return "init" + owner;
    }
    boolean atHome = chain.isEmpty() || chain.get(0).method().owner().equals(method.owner());
    return atHome
        ? method.name()
        : owner.substring(0, 1).toLowerCase(Locale.ROOT)
            + owner.substring(1)
            + Variable.capitalized(method.name());
  }

  void refuse(Finding finding) {
    findings.add(finding.via(chain));
  }

  boolean isInner() {
    return inner;
  }

  /** Returns a number for a place where a tie may have to be broken. */
  int nextSelection() {
    return selections++;
  }

  Analysis analysis() {
    return analysis;
  }

  /** Returns the place of a static field's derivative. Each generated class numbers its own. */
  Expr staticNumber(Field field) {
    int index = statics.computeIfAbsent(field, unused -> statics.size());
    return Shadows.first(ShadowOp.STATIC_FIELD.of(Shadows.LEAF, new Expr.FieldIndex(field, index)));
  }
}
