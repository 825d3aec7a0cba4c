package dev.tangens.processor.linearize;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import org.jspecify.annotations.Nullable;

/**
 * An expression, linearised.
 *
 * @param derivative a linear form for a number; the shadow, if it has one, for a reference
 */
record Pair(Expr value, @Nullable Expr derivative) {
  Expr form() {
    return derivative == null ? Exprs.ZERO : derivative;
  }
}
