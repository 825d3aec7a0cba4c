package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Type.Primitive;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.InfixExpression;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Recognises {@code longBitsToDouble(doubleToRawLongBits(x) & mask)} where the mask clears only low
 * bits. Extended-precision code splits numbers so. Like a cast to {@code float}, it has slope 1.
 */
final class Truncation {
  // The sign, the exponent and 20 bits of the significand.
  private static final long KEPT = -1L << 32;

  private Truncation() {}

  /** Returns the call with that derivative, or null if it is something else. */
  static @Nullable Expr lower(MethodInvocation call, Scope scope) {
    if (!isOfDouble(call, "longBitsToDouble")
        || !(Nodes.unwrap((Expression) call.arguments().get(0)) instanceof InfixExpression masked)
        || masked.getOperator() != InfixExpression.Operator.AND
        || masked.hasExtendedOperands()
        || !(Nodes.unwrap(masked.getLeftOperand()) instanceof MethodInvocation bits)
        || !isOfDouble(bits, "doubleTo(Raw)?LongBits")
        || !(masked.getRightOperand().resolveConstantExpressionValue() instanceof Number mask)
        || (mask.longValue() & KEPT) != KEPT) {
      return null;
    }
    Expr number =
        scope.out.pin(scope.lower((Expression) bits.arguments().get(0), Primitive.DOUBLE));
    Expr raw = scope.call(scope.symbols.method(bits.resolveMethodBinding()), number);
    Expr high = Operator.BIT_AND.of(raw, Exprs.literal(Primitive.LONG, mask.longValue()));

    return new Expr.Modelled(
        scope.call(scope.symbols.method(call.resolveMethodBinding()), high), number);
  }

  private static boolean isOfDouble(MethodInvocation call, String names) {
    return call.getName().getIdentifier().matches(names)
        && call.resolveMethodBinding()
            .getDeclaringClass()
            .getQualifiedName()
            .equals("java.lang.Double");
  }
}
