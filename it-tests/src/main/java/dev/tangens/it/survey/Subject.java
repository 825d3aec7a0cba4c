package dev.tangens.it.survey;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A library's method, called on {@code owner}, which may inherit it. */
record Subject(Class<?> owner, Method method) {
  static boolean isFloating(Class<?> type) {
    return type == double.class || type == double[].class;
  }

  boolean isStatic() {
    return Modifier.isStatic(method.getModifiers());
  }

  /** Returns the wrapper's parameter types: the receiver, if any, and then the method's. */
  List<Class<?>> parameters() {
    List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
    if (!isStatic()) {
      types.add(0, owner);
    }
    return types;
  }

  String name() {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(
            joining(
                ", ",
                owner.getCanonicalName().replace("org.apache.commons.", "")
                    + "."
                    + method.getName()
                    + "(",
                ")"));
  }

  /** Returns the source of a class whose annotated method {@code f} only calls this method. */
  String wrapper(String className) {
    List<Class<?>> types = parameters();
    return """
        package wrappers;

        public class %s {
          @dev.tangens.annotations.Differentiable(wrt = {%s})
          public static %s f(%s) {
            return %s.%s(%s);
          }
        }
        """
        .formatted(
            className,
            IntStream.range(0, types.size())
                .filter(i -> isFloating(types.get(i)))
                .mapToObj(i -> "\"p" + i + "\"")
                .collect(joining(", ")),
            method.getReturnType().getCanonicalName(),
            IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i).getCanonicalName() + " p" + i)
                .collect(joining(", ")),
            isStatic() ? owner.getCanonicalName() : "p0",
            method.getName(),
            IntStream.range(isStatic() ? 0 : 1, types.size())
                .mapToObj(i -> "p" + i)
                .collect(joining(", ")));
  }

  /** Calls the method with the wrapper's arguments, and returns its result as an array. */
  double[] value(Point point) throws ReflectiveOperationException {
    Object[] arguments = point.arguments();
    return Point.elements(
        isStatic()
            ? method.invoke(null, arguments)
            : method.invoke(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length)));
  }
}
