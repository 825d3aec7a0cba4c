package dev.tangens.processor.random;

import static java.util.stream.Collectors.joining;

import dev.tangens.processor.random.Scope.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method with the entry's parameters that calls a generated derivative of the entry, or of
 * another wrapper. It folds the slopes of the outputs along one direction into a number.
 *
 * <p>The direction depends on the inputs, so that confusing two levels changes the result.
 *
 * @param inner the wrapper whose derivative it calls, if not the entry's
 */
record Wrapper(Form form, Signature callee, @Nullable Wrapper inner) {
  /** The ending of the generated method's name. */
  enum Form {
    TANGENT,
    GRADIENT,
    JACOBIAN
  }

  /** What decides the parameters and the result of a method's twins. */
  record Signature(
      String name,
      Type result,
      List<Variable> parameters,
      List<Variable> wrt,
      List<Variable> written) {}

  /** Picks a form. With {@code once}, it does not run the callee several times. */
  static Wrapper of(Signature callee, @Nullable Wrapper inner, boolean once, Scope scope) {
    boolean scalar = callee.result() == Type.DOUBLE && callee.written().isEmpty();
    Form whole = scalar ? Form.GRADIENT : Form.JACOBIAN;
    return new Wrapper(once || scope.oneIn(2) ? Form.TANGENT : whole, callee, inner);
  }

  Signature signature() {
    return new Signature(
        inner == null ? "g" : "h", Type.DOUBLE, callee.parameters(), callee.wrt(), List.of());
  }

  /** Interprets the wrapper on one side of the entry's ties. */
  Jet value(Side side, List<Jet> inputs) {
    List<Jet> direction = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Jet active = isActive(i) ? inputs.get((i + 1) % inputs.size()) : Jet.ZERO;
      direction.add(Jet.constant(offset(i)).plus(active));
    }
    List<Jet> moving = Side.along(inputs, direction);
    List<Jet> outputs = inner == null ? side.outputs(moving) : List.of(inner.value(side, moving));
    Jet sum = usesValue() ? outputs.get(0).base() : Jet.ZERO;
    for (Jet output : outputs) {
      sum = sum.times(0.5).plus(output.slope());
    }
    return sum;
  }

  private static boolean isActive(int component) {
    return component % 2 == 0;
  }

  private static double offset(int component) {
    return 0.875 - 0.25 * component;
  }

  private boolean usesValue() {
    return form == Form.TANGENT && callee.result() == Type.DOUBLE;
  }

  /** Returns the method without its annotation, given the name of the class of twins. */
  String code(String twins) {
    List<String> inputs = callee.wrt().stream().flatMap(Wrapper::numbers).toList();
    List<String> direction =
        IntStream.range(0, inputs.size())
            .mapToObj(
                i -> offset(i) + (isActive(i) ? " + " + inputs.get((i + 1) % inputs.size()) : ""))
            .toList();
    String method = twins + "." + callee.name();
    String body =
        form == Form.TANGENT ? byTangent(method, direction.iterator()) : byRows(method, direction);
    return "static double %s(%s) {\n%s  return sum;\n}\n"
        .formatted(
            signature().name(),
            callee.parameters().stream()
                .map(each -> each.type() + " " + each.name())
                .collect(joining(", ")),
            body.indent(2));
  }

  private static Stream<String> numbers(Variable parameter) {
    List<String> indices =
        switch (parameter.type()) {
          case VECTOR -> List.of("[0]", "[1]", "[2]");
          case MATRIX -> List.of("[0][0]", "[0][1]", "[1][0]", "[1][1]", "[1][2]");
          default -> List.of("");
        };
    return indices.stream().map(index -> parameter.name() + index);
  }

  private String byTangent(String method, Iterator<String> direction) {
    StringBuilder code = new StringBuilder();
    List<String> arguments = new ArrayList<>();
    for (Variable each : callee.parameters()) {
      arguments.add(each.name());
      boolean input = callee.wrt().contains(each);
      if (input || callee.written().contains(each)) {
        String declaration =
            switch (each.type()) {
              case VECTOR -> "double[] d%s = {%s, %s, %s};\n";
              case MATRIX -> "double[][] d%s = {{%s, %s}, {%s, %s, %s}};\n";
              default -> "double d%s = %s;\n";
            };
        List<String> parts = new ArrayList<>(List.of(each.name()));
        numbers(each).forEach(unused -> parts.add(input ? direction.next() : "0"));
        code.append(declaration.formatted(parts.toArray()));
        arguments.add("d" + each.name());
      }
    }
    code.append("var result = %sTangent(%s);\n".formatted(method, String.join(", ", arguments)))
        .append(usesValue() ? "double sum = result.value();\n" : "double sum = 0;\n")
        .append(fold(callee.result(), "result.derivative()"));
    callee.written().forEach(each -> code.append(fold(each.type(), "d" + each.name())));
    return code.toString();
  }

  private String byRows(String method, List<String> direction) {
    String arguments = callee.parameters().stream().map(Variable::name).collect(joining(", "));
    String slope =
        IntStream.range(0, direction.size())
            .mapToObj(i -> "row[" + i + "] * (" + direction.get(i) + ")")
            .collect(joining(" + ", "(", ")"));
    String step = fold(Type.DOUBLE, slope);
    return "double sum = 0;\n"
        + (form == Form.GRADIENT
            ? "double[] row = %sGradient(%s);\n%s".formatted(method, arguments, step)
            : loop("double[] row", method + "Jacobian(" + arguments + ").toArray()", step));
  }

  private static String fold(Type type, String slopes) {
    return switch (type) {
      case VECTOR -> loop("double each", slopes, fold(Type.DOUBLE, "each"));
      case MATRIX -> loop("double[] row", slopes, fold(Type.VECTOR, "row"));
      default -> "sum = 0.5 * sum + " + slopes + ";\n";
    };
  }

  private static String loop(String variable, String array, String body) {
    return "for (" + variable + " : " + array + ") {\n" + body.indent(2) + "}\n";
  }
}
