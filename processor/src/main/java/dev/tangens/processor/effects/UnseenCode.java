package dev.tangens.processor.effects;

import dev.tangens.processor.effects.Effects.Flag;
import dev.tangens.processor.effects.Effects.Kind;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says what a call may do whose source is not read: by the table, by its class file, or anything.
 */
public final class UnseenCode {
  static final Effects UNKNOWN = unknown();

  private final ClassFiles classFiles;
  private final Map<List<Object>, Effects> known = new HashMap<>();

  /** Takes the way to find a class file by its class's binary name. */
  public UnseenCode(Function<String, byte @Nullable []> classPath) {
    this.classFiles = new ClassFiles(classPath);
  }

  private static Effects unknown() {
    Effects.Builder effects = Effects.anything(Kind.UNKNOWN, Effects.ANY);
    effects.returns = effects.returns.plus(Roots.STATICS);
    return effects.build();
  }

  public Effects of(Expr.Call call) {
    boolean console =
        call.hasReceiver()
            && call.operands().get(0) instanceof Expr.Member stream
            && stream.field().owner().is("java.lang.System")
            && !stream.field().name().equals("in");
    if (console) {
      return KnownMethods.console();
    }
    Method method = call.method();
    ClassType receiver =
        call.kind() == Expr.Call.Kind.VIRTUAL
                && call.operands().get(0).type() instanceof ClassType type
                && !type.has(Trait.SOURCE)
                && !method.owner().isPlatform()
            ? type
            : method.owner();
    return known.computeIfAbsent(List.of(method, receiver), unused -> find(method, receiver));
  }

  private Effects find(Method method, ClassType receiver) {
    ClassType owner = method.owner();
    Effects listed = listed(method);
    if (listed != null) {
      return listed;
    }
    if (owner.has(Trait.SOURCE) && !owner.has(Trait.LIBRARY)) {
      // This build has no class files yet. What the compiler supplies only looks at fields.
      boolean supplied =
          (owner.has(Trait.RECORD) && method.name().matches("equals|hashCode|toString"))
              || (owner.has(Trait.ENUM) && method.name().matches("values|valueOf"));
      return supplied
          ? Objects.requireNonNull(
              KnownMethods.find("java.lang.Record", method.name(), method.descriptor(), true))
          : UNKNOWN;
    }
    Effects read = classFiles.effects(receiver.binaryName(), method.name(), method.descriptor());
    if (read != null) {
      // As within class files, an exception that is being made only takes in what it is given.
      boolean reports =
          method.isConstructor()
              && isForeignException(owner)
              && IntStream.range(0, method.parameters().size())
                  .noneMatch(
                      i ->
                          read.writes().has(i + 1)
                              && method.parameters().get(i).leaf().isFloating());
      return reports ? KnownMethods.ofException() : read;
    }
    Effects.Builder effects = Effects.anything(Kind.UNKNOWN, Effects.ANY);
    if (method.has(Trait.STATIC)) {
      effects.flags.add(Flag.GLOBAL);
      effects.returns = effects.returns.plus(Roots.STATICS);
    }
    return effects.build();
  }

  private static @Nullable Effects listed(Method method) {
    return KnownMethods.find(
        method.owner().binaryName(), method.name(), method.descriptor(), !method.has(Trait.STATIC));
  }

  /** Returns whether the table has this method down as a container's. */
  public static boolean isContainer(Method method) {
    Effects effects = listed(method);
    return effects != null && effects.kind() == Kind.CONTAINER;
  }

  /** Returns whether it is also one that may add, remove or move elements. */
  public static boolean changesContainer(Method method) {
    return isContainer(method) && !Objects.requireNonNull(listed(method)).changes().isEmpty();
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
            && method
                .name()
                .matches(
                    "compare(To)?|binarySearch|mismatch|(int|long|short|byte)Value|length|size|count"));
  }

  /**
   * Returns whether a method's class file is better read than its source. A library's exceptions
   * mostly make text, by code that would be costly to follow.
   */
  public static boolean skipsSource(Method method) {
    return isForeignException(method.owner()) && !method.has(Trait.STATIC);
  }

  /** Returns whether this is an exception of the JDK's or of a library's. */
  public static boolean isForeignException(Type type) {
    return type instanceof ClassType declared
        && declared.inherits("java.lang.Throwable")
        && (declared.has(Trait.LIBRARY) || !declared.has(Trait.SOURCE));
  }

  /** Returns whether a library's class may stand behind this type, and compute its elements. */
  public static boolean mayBeView(Type type) {
    return type instanceof ClassType declared
        && declared.has(Trait.INTERFACE)
        && (declared.inherits("java.lang.Iterable") || declared.inherits("java.util.Map"));
  }
}
