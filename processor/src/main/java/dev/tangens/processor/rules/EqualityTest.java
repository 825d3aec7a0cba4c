package dev.tangens.processor.rules;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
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

  public static @Nullable EqualityTest of(Expr.Call call) {
    String name = call.method().name();
    ClassType owner = call.method().owner();
    if (call.arguments().isEmpty()) {
      return null;
    }
    if (call.type() == Primitive.BOOLEAN) {
      if (name.matches("(deepE|contentE|e)quals.*|(contains|remove)(Key|Value)?")) {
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

  /**
   * Returns the absolute value that a comparison holds to a bound, as in {@code abs(a - b) < eps}.
   */
  public static @Nullable Expr distanceIn(Expr.Binary test) {
    return test.operands().stream()
        .filter(side -> test.operator().matches("[<>]=?") && side.type().isFloating())
        .filter(side -> side instanceof Expr.Call call && call.method().name().equals("abs"))
        .findFirst()
        .orElse(null);
  }

  /** Returns the operands that are compared. */
  public List<Expr> compared(Expr.Call call) {
    boolean looksUp =
        call.hasReceiver()
            && this != ZERO
            && !call.method().name().matches("(deepE|contentE|e)quals.*");
    return looksUp ? call.arguments().subList(0, 1) : call.operands();
  }
}
