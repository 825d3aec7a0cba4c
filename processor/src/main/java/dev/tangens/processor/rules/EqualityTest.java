package dev.tangens.processor.rules;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Type.Primitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method that tests its operands for equality, by how it shows that they were equal. */
public enum EqualityTest {
  /** {@code equals} and {@code contains}. */
  TRUE,
  /** A set's {@code add}. */
  FALSE,
  /** {@code compare}. */
  ZERO,
  /** {@code mismatch}. */
  NEGATIVE,
  /** {@code indexOf} and {@code binarySearch}. */
  INDEX,
  /** A map's {@code get}. */
  PRESENT,
  /** A map's method whose result does not show it, so that the map must be asked first. */
  KEY;

  public static final double LARGEST_TOLERANCE = 1e-6;

  private static final String EQUALS = "(.*E|e)quals.*";

  public static @Nullable EqualityTest of(Expr.Call call) {
    String name = call.method().name();
    ClassType owner = call.method().owner();
    if (call.arguments().isEmpty()) {
      return null;
    }
    if (call.type() == Primitive.BOOLEAN) {
      boolean holds = owner.inherits("java.util.Collection") || owner.inherits("java.util.Map");
      if (name.matches(EQUALS) || (holds && name.matches("(contains|remove)(Key|Value)?"))) {
        return TRUE;
      }
      return name.equals("add") && owner.inherits("java.util.Set") ? FALSE : null;
    }
    if (call.type() == Primitive.INT) {
      return switch (name) {
        case "compare", "compareTo" -> ZERO;
        case "mismatch" -> NEGATIVE;
        case "indexOf", "lastIndexOf", "binarySearch" -> INDEX;
        default -> null;
      };
    }
    if (!call.hasReceiver() || !owner.inherits("java.util.Map")) {
      return null;
    }
    return switch (name) {
      case "get", "remove", "putIfAbsent" -> PRESENT;
      case "getOrDefault", "computeIfAbsent", "computeIfPresent", "compute", "merge" -> KEY;
      default -> null;
    };
  }

  /** Returns what a comparison holds to a tolerance, as in {@code abs(a - b) < eps}. */
  public static @Nullable Expr distanceIn(Expr.Binary test) {
    if (!test.operator().orders() || !test.left().type().isFloating()) {
      return null;
    }
    if (isWithin(test.left(), test.right()) || isNegligible(test)) {
      return test.left();
    }
    return isWithin(test.right(), test.left()) ? test.right() : null;
  }

  /** Returns whether a bound has a tolerance added to it, as {@code 1 + 1e-9} and 0.9999999 do. */
  public static boolean isWidened(Expr bound) {
    if (bound.is(Operator.ADD) || bound.is(Operator.SUBTRACT)) {
      return bound.operands().stream().anyMatch(EqualityTest::isTiny);
    }
    return Exprs.number(bound)
        .filter(number -> isTiny(Exprs.real(Math.abs(Math.abs(number) - 1))))
        .isPresent();
  }

  private static boolean isWithin(Expr distance, Expr bound) {
    if (!(distance instanceof Expr.Call call && call.method().name().matches("abs|hypot"))) {
      return isTiny(bound)
          || (bound.is(Operator.MULTIPLY)
              && bound.operands().stream().anyMatch(EqualityTest::isTiny));
    }
    return hasTolerance(bound);
  }

  /** Returns whether a bound is made with a tiny number, or with one that is named as such. */
  public static boolean hasTolerance(Expr bound) {
    return bound.contains(
        part ->
            isTiny(part) || Exprs.nameFor(part).matches("(?i).*(tol|eps|accura|tiny|small).*|ulp"));
  }

  /** To a user a threshold is a dead zone, but to a library's factorisation it is a tolerance. */
  private static boolean isNegligible(Expr.Binary test) {
    return test.place().library()
        && test.left() instanceof Expr.Call call
        && call.method().name().equals("abs")
        && Exprs.nameFor(test.right()).matches("(?i).*threshold");
  }

  private static boolean isTiny(Expr expr) {
    return Exprs.number(expr)
        .filter(number -> number > 0 && number <= LARGEST_TOLERANCE)
        .isPresent();
  }

  /** Returns the operands that are compared. */
  public List<Expr> compared(Expr.Call call) {
    boolean looksUp = call.hasReceiver() && this != ZERO && !call.method().name().matches(EQUALS);
    return looksUp ? call.arguments().subList(0, 1) : call.operands();
  }
}
