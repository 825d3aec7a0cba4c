package dev.tangens.processor.memory;

import dev.tangens.processor.activity.CallGraph;
import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.rules.Intrinsic;
import dev.tangens.processor.rules.Rules;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What a call that has no twin does to memory. */
enum Behaviour {
  /** It only reads, and returns nothing that can change. */
  PURE,
  /** It only reads, and returns a new array of numbers, generator, sum or exception. */
  CREATES,
  /** It returns a shallow copy of its first operand. */
  COPIES,
  /** It returns its first operand. */
  PASSES,
  ARRAYCOPY,
  /** It overwrites elements of its first operand, perhaps with its last. */
  FILLS,
  NEW_LIST,
  LIST_GET,
  /** It adds, replaces or removes elements. */
  LIST_PUT,
  ITERATOR,
  NEXT,
  /** It uses the state of a {@code Random}, or of the statistics by which a stream sums. */
  DRAWS,
  /** It logs or reads the clock. */
  LOGS,
  /** It changes only state that is private to the JDK. */
  HIDDEN,
  /** It runs methods whose code can be read. */
  VISIBLE,
  /** It may do anything to what it can reach. */
  OPAQUE;

  private static final Map<Pattern, Behaviour> MODELS = new LinkedHashMap<>();

  static {
    String list = "java\\.(lang\\.Iterable|util\\.(Collection|List|ArrayList))\\.";
    model("java\\.lang\\.(Object|Record)\\.<init>\\(\\).*", PURE);
    model("java\\.util\\.ArrayList\\.<init>\\(I?\\).*", NEW_LIST);
    model(list + "(size|isEmpty)\\(\\).*|java\\.util\\.Iterator\\.hasNext.*", PURE);
    model(list + "get\\(I\\).*", LIST_GET);
    model(list + "((add|set|clear)\\(|remove\\(I\\)).*", LIST_PUT);
    model(list + "iterator\\(\\).*", ITERATOR);
    model("java\\.util\\.Iterator\\.next\\(\\).*", NEXT);
    model("java\\.util\\.Random\\.<init>\\(J\\).*", CREATES);
    model(
        "java\\.util\\.(Random|random\\.RandomGenerator)\\.(next|setSeed)\\w*\\([DFIJ]*\\).*",
        DRAWS);
    String statistics = "java\\.util\\.DoubleSummaryStatistics\\.";
    model(statistics + "<init>\\(\\).*", CREATES);
    model(statistics + "(accept|get\\w+)\\(.*", DRAWS);
  }

  private static void model(String methods, Behaviour behaviour) {
    MODELS.put(Pattern.compile(methods), behaviour);
  }

  static Behaviour of(Expr.Call call, CallGraph calls) {
    Intrinsic intrinsic = Intrinsic.of(call);
    if (intrinsic != null) {
      return switch (intrinsic) {
        case COPY, CLONE -> COPIES;
        case ARRAYCOPY -> ARRAYCOPY;
        case FILL, SORT -> FILLS;
        case IDENTITY -> PASSES;
        case BOX, UNBOX -> PURE;
      };
    }
    if (Rules.find(call) != null || calls.blackBox(call.method()) instanceof BlackBox.Builtin) {
      return isPlain(call.type()) ? PURE : CREATES;
    }
    if (!callees(call, calls).isEmpty()) {
      return calls.original(call.method()) == null && calls.callees(call).opaque()
          ? OPAQUE
          : VISIBLE;
    }
    return calls.callees(call).dispatched() ? OPAQUE : unseen(call, calls);
  }

  /** Returns the methods with code that a call may run. */
  static List<Method> callees(Expr.Call call, CallGraph calls) {
    Method original = calls.original(call.method());
    return original == null ? calls.callees(call).methods() : List.of(original);
  }

  private static Behaviour unseen(Expr.Call call, CallGraph calls) {
    Method method = call.method();
    String name = method.owner().binaryName() + "." + method.name() + method.descriptor();
    for (Map.Entry<Pattern, Behaviour> model : MODELS.entrySet()) {
      if (model.getKey().matcher(name).matches()) {
        return model.getValue();
      }
    }
    if (method.isConstructor()
        && method.owner().isPlatform()
        && method.owner().inherits("java.lang.Throwable")
        && call.arguments().stream().allMatch(each -> isPlain(each.type()))) {
      return CREATES;
    }
    Effects effects = calls.effects(call);
    if (!effects.writes().isEmpty()
        || !call.arguments().stream().allMatch(each -> isData(each.type()))
        || (call.hasReceiver() && !calls.callbacks(call, 0).isEmpty())) {
      return OPAQUE;
    }
    return switch (effects.kind()) {
      case PURE ->
          call.hasReceiver() && !isPlain(call.operands().get(0).type())
              ? OPAQUE
              : isPlain(call.type()) ? PURE : HIDDEN;
      case LOG -> LOGS;
      case CONTAINER, LISTED, UNKNOWN -> keepsToItself(method, effects) ? HIDDEN : OPAQUE;
    };
  }

  /** A stream may run lambdas, and a buffer may write the array that it wraps. */
  private static boolean keepsToItself(Method method, Effects effects) {
    String home = method.owner().packageName();
    return home.equals("java.util.concurrent.atomic")
        || (method.owner().isPlatform()
            && effects.kind() != Effects.Kind.UNKNOWN
            && !home.equals("java.util.stream"));
  }

  private static boolean isData(Type type) {
    return isPlain(type.leaf());
  }

  /** Returns whether values of a type never change, and lead to nothing that does. */
  static boolean isPlain(Type type) {
    return !type.isReference()
        || type == Special.NULL
        || (type instanceof ClassType named
            && named
                .binaryName()
                .matches(
                    "java\\.lang\\.(String|Double|Float|Long|Integer|Short|Byte|Character|Boolean|Class)"));
  }

  /** Returns whether an operator joins an object to text, which runs its {@code toString}. */
  static boolean printsObject(Expr expr) {
    return expr instanceof Expr.Binary
        && expr.type().isReference()
        && !expr.operands().stream().allMatch(each -> isData(each.type()));
  }
}
