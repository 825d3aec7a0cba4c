package dev.tangens.processor.linearize;

import com.palantir.javapoet.NameAllocator;
import dev.tangens.processor.activity.Activity;
import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.ir.BlackBox;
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
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The twins that one generated class needs: one for each method and pattern. */
public final class Specializations {
  private static final int MOST_PER_METHOD = 256;
  private static final int MOST_PER_CLASS = 2500;

  /**
   * What tells twins apart.
   *
   * @param optional whether it is below one of a library's several implementations of a method. Few
   *     programs use all of those, so one that is refused throws if it runs and fails no build.
   */
  private record Key(Pattern pattern, Twin.Role role, boolean optional, boolean curved) {}

  private record Request(String name, Key key, List<Finding.Step> chain) {}

  private final Analysis analysis;
  private final boolean prune;
  private final Map<Field, Integer> statics = new HashMap<>();
  private final NameAllocator names = new NameAllocator();
  private final Map<Key, String> named = new HashMap<>();
  private final Map<Method, Integer> counts = new HashMap<>();
  private final Deque<Request> pending = new ArrayDeque<>();
  private final List<BlackBox.Root> residuals = new ArrayList<>();
  private final List<Twin> twins = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private List<Finding.Step> chain = List.of();
  private boolean optional;
  private boolean curved;

  /**
   * Starts with no twins.
   *
   * @param taken method names that the generated class uses for other things
   */
  public Specializations(Analysis analysis, boolean prune, Set<String> taken) {
    this.analysis = analysis;
    this.prune = prune;
    taken.forEach(names::newName);
    // A static method may not hide one of Object's.
    Stream.of(Object.class.getDeclaredMethods())
        .map(java.lang.reflect.Method::getName)
        .distinct()
        .forEach(names::newName);
  }

  /** Linearises an annotated method and all that it needs, and returns the name of its twin. */
  public String addRoot(Pattern pattern, boolean secondOrder) {
    curved = secondOrder;
    chain = List.of();
    optional = false;
    pending.clear();
    String name = request(pattern, Twin.Role.WHOLE, false, Place.NONE);
    for (Request next = pending.poll(); next != null; next = pending.poll()) {
      chain = next.chain();
      optional = next.key().optional();
      curved = next.key().curved();
      twins.add(linearize(next.name(), next.key()));
    }
    return name;
  }

  private Twin linearize(String name, Key key) {
    Activity activity = new Activity(analysis.flow(key.pattern().method()), key.pattern(), prune);
    int known = findings.size();
    List<Expr> losses = prune ? activity.losses() : List.of();
    losses.forEach(loss -> refuse(Losses.explain(loss, analysis.program(), activity)));
    if (prune && losses.isEmpty()) {
      activity
          .lostCallback()
          .ifPresent(lost -> refuse(Losses.explain(lost.getKey(), lost.getValue())));
    }
    Twin twin = new Linearizer(activity, key.role(), this).twin(name);
    if (!optional || findings.size() == known) {
      return twin;
    }
    Expr message =
        Exprs.literal(analysis.program().type("java.lang.String"), findings.get(known).message());
    findings.subList(known, findings.size()).clear();
    Expr error = HostOp.UNSUPPORTED.of(Special.INFERRED, message);
    return twin.with(twin.parameters(), List.of(new Stmt.Throw(error)));
  }

  /** Returns the name of a twin, which is made later if it is new. */
  String request(Pattern pattern, Twin.Role role, boolean oneOfSeveral, Place call) {
    Key key =
        new Key(
            pattern,
            role,
            optional || (oneOfSeveral && pattern.method().owner().has(Trait.LIBRARY)),
            curved);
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
      name = names.newName(baseName(method) + (curved ? "Curved" : count == 1 ? "" : count));
      named.put(key, name);
      List<Finding.Step> longer = new ArrayList<>(chain);
      longer.add(new Finding.Step(method, call));
      pending.add(new Request(name, key, longer));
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

  /** Asks for the method that differentiates a solver's residual by its root. */
  void needsJacobian(BlackBox.Root box) {
    if (!residuals.contains(box)) {
      residuals.add(box);
    }
  }

  /** Returns the residuals that have been asked for; more may follow as those are linearised. */
  public List<BlackBox.Root> residuals() {
    return residuals;
  }

  void refuse(Finding finding) {
    findings.add(finding.via(chain));
  }

  /** Linearises something of which even second order needs only the first derivative. */
  <T> T firstOrder(Supplier<T> work) {
    boolean before = curved;
    curved = false;
    T result = work.get();
    curved = before;
    return result;
  }

  boolean isSecondOrder() {
    return curved;
  }

  Analysis analysis() {
    return analysis;
  }

  /** Returns the place of a static field's derivative. Each generated class numbers its own. */
  Expr staticNumber(Field field) {
    int index = statics.computeIfAbsent(field, unused -> statics.size());
    return Shadows.first(ShadowOp.STATIC_FIELD.of(Shadows.LEAF, new Expr.FieldIndex(field, index)));
  }

  public List<Twin> twins() {
    return twins;
  }

  /** Returns the refusals since this was last called. */
  public List<Finding> takeFindings() {
    List<Finding> taken = List.copyOf(findings);
    findings.clear();
    return taken;
  }
}
