package dev.tangens.processor.rules;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.Set;
import java.util.regex.Pattern;

/** What may be assumed of a method without reading it. */
public enum Opaque {
  /** It only reads its arguments, and keeps nothing. */
  PURE,
  /** By its name it checks or logs. That it leaves arrays alone is checked when it runs. */
  OBSERVER,
  /** A generic platform container: it stores and returns references without looking inside. */
  CONTAINER,
  /** It may write its arguments, and remember them. */
  UNKNOWN;

  private static final Set<String> PURE_CLASSES =
      Set.of(
          "java.lang.Math",
          "java.lang.StrictMath",
          "java.lang.String",
          "java.lang.Double",
          "java.lang.Float",
          "java.lang.Long",
          "java.lang.Integer",
          "java.lang.Short",
          "java.lang.Byte",
          "java.lang.Character",
          "java.lang.Boolean",
          "java.lang.Number",
          "java.lang.Object",
          "java.lang.Enum",
          "java.lang.Record",
          "java.lang.Class",
          "java.util.Objects",
          "java.util.Arrays",
          "java.math.BigDecimal",
          "java.math.BigInteger",
          "dev.tangens.runtime.Tangens");
  private static final Pattern WRITERS =
      Pattern.compile("(parallel)?([sS]ort|[sS]etAll|Prefix)|getChars|getBytes|clone");
  private static final Pattern OBSERVERS =
      Pattern.compile(
          "(check|require|verify|validate|assert|ensure|is|has|print|warn|debug|trace|info|error|severe|fine)([A-Z].*|f|ln|ing|r|st)?"
              + "|not[A-Z].*|in(Range|Order).*|log|equals.*|compareTo|toString");
  private static final Pattern COUNTERS =
      Pattern.compile(
          "compare(To)?|binarySearch|mismatch|(int|long|short|byte)Value|length|size|count");

  public static Opaque of(Expr.Call call) {
    boolean console =
        call.hasReceiver()
            && call.operands().get(0) instanceof Expr.Member stream
            && stream.field().owner().is("java.lang.System");
    return console ? OBSERVER : of(call.method());
  }

  public static Opaque of(Method method) {
    ClassType owner = method.owner();
    if (isContainer(method)) {
      return CONTAINER;
    }
    if (PURE_CLASSES.contains(owner.binaryName())) {
      return WRITERS.matcher(method.name()).matches() ? UNKNOWN : PURE;
    }
    boolean logger = owner.simpleName().endsWith("Logger") || owner.simpleName().equals("Log");
    boolean buffered = owner.isPlatform() && !logger;
    return logger
            || method.has(Trait.INACTIVE)
            || (!buffered && OBSERVERS.matcher(method.name()).matches())
        ? OBSERVER
        : UNKNOWN;
  }

  private static boolean isContainer(Method method) {
    ClassType owner = method.owner();
    String home = owner.packageName();
    boolean holder =
        home.equals("java.util")
            || home.startsWith("java.util.concurrent")
            || owner.is("java.lang.Iterable")
            || owner.is("java.lang.ThreadLocal");
    boolean moves =
        (holder && owner.has(Trait.GENERIC) && owner.functionalMethod() == null)
            || owner.is("java.lang.Iterable")
            || owner.is("java.util.Collections")
            || makesOrder(method)
            || (owner.is("java.util.Objects") && method.name().startsWith("requireNonNullElse"))
            || (owner.is("java.util.Arrays")
                && Set.of("asList", "sort").contains(method.name())
                && method.parameters().get(0).leaf().isReference());
    return moves
        && !Set.of("toString", "hashCode", "stream", "parallelStream").contains(method.name());
  }

  /** Returns whether a method builds a comparator, which only ever compares what it extracts. */
  public static boolean makesOrder(Method method) {
    return method.owner().is("java.util.Comparator") && method.result().is("java.util.Comparator");
  }

  /** Returns whether a result is piecewise constant in the arguments, rather than their bits. */
  public static boolean isDiscrete(Method method) {
    return method.result() == Primitive.BOOLEAN
        || (!method.result().isReference()
            && !method.result().isFloating()
            && COUNTERS.matcher(method.name()).matches());
  }

  /**
   * Returns whether source, even if visible, is better not read. Exceptions mostly just make text,
   * unless they are the user's own and have numbers to carry.
   */
  public static boolean skipsSource(Method method) {
    return method.owner().inherits("java.lang.Throwable")
        && !method.has(Trait.STATIC)
        && !carriesNumbers(method.owner());
  }

  /** Returns whether this is a class of the user's with floating-point fields. */
  public static boolean carriesNumbers(Type type) {
    return type instanceof ClassType own
        && own.has(Trait.SOURCE)
        && !own.has(Trait.LIBRARY)
        && own.fields().stream().anyMatch(field -> field.type().leaf().isFloating());
  }
}
