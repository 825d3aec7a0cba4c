package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments of a call. Every call gets its own copy, since a method may write its arrays. */
public final class Point {
  private static final Pattern TOKEN = Pattern.compile("[{}]|[^\\s,{}]+");

  private final List<@Nullable Object> arguments;

  /** Makes a point from arguments that the caller then leaves alone. */
  public Point(List<? extends @Nullable Object> arguments) {
    this.arguments = new ArrayList<>(arguments);
  }

  /** Reads arguments in the notation of {@link At}. */
  public static Point parse(String text, Class<?>[] types) {
    Deque<String> tokens = new ArrayDeque<>();
    TOKEN.matcher(text).results().forEach(match -> tokens.add(match.group()));
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Class<?> type : types) {
      arguments.add(read(tokens, type));
    }
    assertWithMessage("surplus arguments in %s", text).that(tokens).isEmpty();
    return new Point(arguments);
  }

  private static @Nullable Object read(Deque<String> tokens, Class<?> type) {
    String token = tokens.remove();
    if (token.equals("null")) {
      return null;
    }
    if (type.isArray()) {
      List<@Nullable Object> elements = new ArrayList<>();
      while (!tokens.element().equals("}")) {
        elements.add(read(tokens, type.getComponentType()));
      }
      tokens.remove();
      Object array = Array.newInstance(type.getComponentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, elements.get(i));
      }
      return array;
    }
    return switch (type.getSimpleName()) {
      case "double" -> Double.valueOf(token);
      case "float" -> Float.valueOf(token);
      case "int" -> Integer.valueOf(token);
      case "long" -> Long.valueOf(token);
      case "char" -> Character.valueOf(token.charAt(0));
      case "boolean" -> Boolean.valueOf(token);
      case "String" -> token;
      default ->
          Stream.of(type.getEnumConstants())
              .filter(constant -> constant.toString().equals(token))
              .findFirst()
              .orElseThrow();
    };
  }

  /** Returns a fresh copy of the arguments, in which an array that is passed twice is still one. */
  List<@Nullable Object> arguments() {
    List<@Nullable Object> copy = new ArrayList<>();
    IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    arguments.forEach(argument -> copy.add(Values.copy(argument, copies)));
    return copy;
  }

  @Override
  public String toString() {
    return Values.describe(arguments.toArray());
  }
}
