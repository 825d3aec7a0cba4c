package dev.tangens.processor.ir;

import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells constants as Java source, in ASCII. */
public final class Constants {
  private Constants() {}

  /** Returns a constant expression with exactly this value. */
  public static String spell(@Nullable Object value) {
    if (value instanceof String text) {
      return text.chars().mapToObj(c -> escape(c, '"')).collect(Collectors.joining("", "\"", "\""));
    }
    if (value instanceof Character c) {
      return "'" + escape(c, '\'') + "'";
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      String suffix = value instanceof Float ? "f" : "";
      return Double.isFinite(number)
          ? value + suffix
          : "(" + (Double.isNaN(number) ? 0.0 : Math.signum(number)) + suffix + " / 0)";
    }
    if (value instanceof Byte || value instanceof Short) {
      return (value instanceof Byte ? "(byte) " : "(short) ") + value;
    }
    return value + (value instanceof Long ? "L" : "");
  }

  private static String escape(int c, char quote) {
    int named = "\b\t\n\f\r\\".indexOf(c);
    if (named >= 0 || c == quote) {
      return "\\" + (c == quote ? quote : "btnfr\\".charAt(named));
    }
    return c >= ' ' && c < 127 ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c);
  }
}
