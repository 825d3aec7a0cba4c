package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Analysis;
import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.activity.Site;
import dev.tangens.processor.effects.UnseenCode;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Forms;
import dev.tangens.processor.ir.HostOp;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Linearises the creation of objects. A constructor's twin takes the object and its shadow, and is
 * run in one of two ways:
 *
 * <ul>
 *   <li>If the constructor has no effect but on its object, the real one makes the object, and the
 *       twin <em>replays</em> it for the derivatives alone.
 *   <li>Otherwise the object is allocated without its constructor, and the twin does all the work.
 * </ul>
 */
final class Constructions {
  private final Context context;
  private final Analysis analysis;

  Constructions(Context context) {
    this.context = context;
    this.analysis = context.twins.analysis();
  }

  Pair call(Expr.Call call, Site site, List<Pair> operands) {
    Method constructor = site.callee();
    Body body = analysis.flow(constructor).body();
    boolean replays = Replay.isPossible(constructor, analysis);
    Expr object =
        replays
            ? context
                .invocations
                .original(call, operands.stream().map(Pair::value).toList())
                .value()
            : allocate(call);
    Pair created = new Pair(object, context.name(object, Shadows.newFields(constructor.owner())));
    List<Pair> all = new ArrayList<>(List.of(created));
    all.addAll(operands);
    Map<Field, Integer> stores = replays ? body.plainStores() : null;
    if (stores != null) {
      store(stores, context.activity.pattern(site), all);
    } else {
      context.invocations.twin(call, site, all, replays ? Role.REPLAY : Role.WHOLE);
    }
    return created;
  }

  /**
   * Linearises {@code this(...)} or {@code super(...)}. One that is not visible has run already.
   */
  void chain(Expr.Call call, Role role) {
    for (Site site : context.activity.flow().sites(call)) {
      context.invocations.twin(
          call, site, call.operands().stream().map(context.operands::pair).toList(), role);
    }
  }

  /** Allocates an object, running only the constructors above those that the twin stands for. */
  private Expr allocate(Expr.Call call) {
    ClassType type = call.method().owner();
    Method unseen = firstUnseen(call.method());
    if (type.has(Trait.RECORD) || (unseen != null && !unseen.parameters().isEmpty())) {
      String why =
          type.has(Trait.RECORD)
              ? "is a record's and has effects beyond its components"
              : "passes arguments to " + unseen + ", whose source is not visible";
      context.twins.refuse(Problem.UNSUPPORTED.at(call.place(), call.method() + ", which " + why));
    }
    Type classType = analysis.program().type("java.lang.Class");
    Expr base =
        Exprs.literal(
            classType,
            unseen == null ? analysis.program().type("java.lang.Object") : unseen.owner());
    Expr blank =
        HostOp.ALLOCATE.of(
            analysis.program().type("java.lang.Object"), Exprs.literal(classType, type), base);
    return context.out.temporary(Exprs.nameFor(call), new Expr.Cast(type, blank));
  }

  /** Returns the first constructor in a chain whose source is not visible. */
  private @Nullable Method firstUnseen(Method constructor) {
    Method each = constructor;
    while (each != null && isVisible(each)) {
      each = parentOf(each);
    }
    return each;
  }

  /**
   * Returns whether a closure must be made by a twin even if it is constant, since the constructor
   * of its superclass may call a method that uses what it captures.
   */
  boolean needsCapturesEarly(Expr.Call call) {
    Method constructor = call.method();
    if (call.kind() != Expr.Call.Kind.NEW
        || !constructor.owner().has(Trait.CLOSURE)
        || constructor.owner().fields().stream()
            .noneMatch(field -> field.owner().has(Trait.CLOSURE))) {
      return false;
    }
    for (Method each = parentOf(constructor);
        each != null && isVisible(each);
        each = parentOf(each)) {
      if (analysis.flow(each).body().passesSelf()) {
        return true;
      }
    }
    return false;
  }

  private boolean isVisible(Method constructor) {
    return analysis.program().body(constructor) != null && !UnseenCode.skipsSource(constructor);
  }

  /** Returns the constructor that one calls first. */
  private @Nullable Method parentOf(Method constructor) {
    return analysis.flow(constructor).body().statements().stream()
        .flatMap(statement -> Stream.ofNullable(Stmts.chained(statement)))
        .map(Expr.Call::method)
        .findFirst()
        .orElse(null);
  }

  private void store(Map<Field, Integer> stores, Pattern pattern, List<Pair> operands) {
    Expr shadow = operands.get(0).form();
    for (Map.Entry<Field, Integer> store : stores.entrySet()) {
      Field field = store.getKey();
      int position = store.getValue();
      Pair argument = operands.get(position);
      if (field.type().isReference()) {
        Pair stored =
            context.references.adapt(
                argument, field.type(), pattern.carries(position, field.type()));
        if (stored.derivative() != null) {
          context.out.assign(Shadows.place(shadow, field), stored.form());
        }
      } else if (!Forms.isZero(argument.form())) {
        context.out.assign(Shadows.place(shadow, field), argument.form());
      }
    }
  }
}
