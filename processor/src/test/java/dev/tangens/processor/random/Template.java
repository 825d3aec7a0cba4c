package dev.tangens.processor.random;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Code whose operands are all evaluated first, from left to right, as those of a call are. In the
 * text, {@code #} stands for the next operand, and {@code @} for one that is a receiver.
 */
final class Template {
  /** The oracle's values of the operands, by position. */
  @SuppressWarnings("unchecked") // The oracle's containers hold objects.
  record Operands(List<Object> values) {
    Object get(int i) {
      return values.get(i);
    }

    Real real(int i) {
      return (Real) get(i);
    }

    int integer(int i) {
      return (Integer) get(i);
    }

    Object[] array(int i) {
      return (Object[]) get(i);
    }

    Collection<Object> collection(int i) {
      return (Collection<Object>) get(i);
    }

    List<Object> list(int i) {
      return (List<Object>) get(i);
    }

    Deque<Object> deque(int i) {
      return (Deque<Object>) get(i);
    }

    Map<Object, Object> map(int i) {
      return (Map<Object, Object>) get(i);
    }
  }

  private Template() {}

  static Expression expression(
      Type type, String text, Function<Operands, Object> meaning, Expression... operands) {
    // An array creation needs brackets before an index.
    return new Expression(
        type,
        text.endsWith("}") ? Expression.Level.UNARY : Expression.Level.PRIMARY,
        fill(text, operands),
        frame -> meaning.apply(evaluate(operands, frame)));
  }

  static Statement statement(String text, Consumer<Operands> effect, Expression... operands) {
    return Statement.simple(
        fill(text, operands), frame -> effect.accept(evaluate(operands, frame)));
  }

  static String fill(String text, Expression... operands) {
    Iterator<Expression> next = List.of(operands).iterator();
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '#' -> code.append(next.next());
        case '@' -> code.append(next.next().above(Expression.Level.UNARY));
        default -> code.append(text.charAt(i));
      }
    }
    return code.toString();
  }

  private static Operands evaluate(Expression[] operands, Frame frame) {
    List<Object> values = new ArrayList<>();
    for (Expression operand : operands) {
      values.add(operand.value(frame));
    }
    return new Operands(values);
  }
}
