package dev.tangens.processor.host;

import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * A method with {@code @DerivativeOf}, matched to its target.
 *
 * @param parameter an index among the parameters that the target declares
 * @param output another such, or -1 for the result
 */
public record SuppliedRule(
    ExecutableElement rule, ExecutableElement target, int parameter, int output) {
  public static final String ANNOTATION = "dev.tangens.annotations.DerivativeOf";
  private static final String RUNTIME = "dev.tangens.runtime.";

  /** Reads a rule, or reports what is wrong with it and returns null. */
  public static @Nullable SuppliedRule read(
      ExecutableElement rule, Host host, Consumer<Finding> report) {
    Annotations annotation = Annotations.on(rule, ANNOTATION).get(0);
    TypeElement owner =
        annotation.values("type").stream()
            .flatMap(
                type ->
                    Stream.ofNullable(
                        type instanceof DeclaredType declared
                            ? (TypeElement) declared.asElement()
                            : null))
            .findFirst()
            .orElse(Host.owner(rule));
    String name = String.join("", annotation.strings("method"));
    int parameter = annotation.integers("parameter").stream().findFirst().orElse(0);
    int output = annotation.integers("output").stream().findFirst().orElse(-1);
    List<String> wanted = new ArrayList<>();
    for (ExecutableElement target : ElementFilter.methodsIn(host.elements().getAllMembers(owner))) {
      List<String> results =
          target.getSimpleName().contentEquals(name)
              ? results(target, parameter, output, host)
              : List.of();
      List<String> parameters =
          new ArrayList<>(
              target.getModifiers().contains(Modifier.STATIC)
                  ? List.of()
                  : List.of(Host.owner(target).getQualifiedName().toString()));
      parameters.addAll(host.erasedParameters(target));
      if (results.contains(host.erased(rule.getReturnType()))
          && parameters.equals(host.erasedParameters(rule))
          && rule.getModifiers().contains(Modifier.STATIC)) {
        return new SuppliedRule(rule, target, parameter, output);
      }
      if (!results.isEmpty()) {
        wanted.add(
            "static "
                + results.get(0)
                + " "
                + rule.getSimpleName()
                + "("
                + String.join(", ", parameters)
                + ")");
      }
    }
    String why =
        wanted.isEmpty()
            ? owner.getSimpleName()
                + " has no method "
                + name
                + " with floating-point data at that parameter and that output"
            : "it must be " + String.join(" or ", wanted);
    report.accept(Problem.BAD_RULE.at(Place.NONE, rule.getSimpleName(), why));
    return null;
  }

  /** Returns the types that a partial may have; none if there is no such partial. */
  private static List<String> results(
      ExecutableElement target, int parameter, int output, Host host) {
    List<String> types = host.erasedParameters(target);
    if (parameter < 0 || parameter >= types.size() || output < -1 || output >= types.size()) {
      return List.of();
    }
    String in = types.get(parameter);
    String out = output < 0 ? host.erased(target.getReturnType()) : types.get(output);
    if (!Stream.of(in, out).allMatch(type -> type.matches("(double|float)(\\[])*"))
        || (output >= 0 && !out.endsWith("]"))) {
      return List.of();
    }
    long arrays = Stream.of(in, out).filter(type -> type.endsWith("]")).count();
    return arrays == 2
        ? List.of("double[][]", RUNTIME + "SparseMatrix", RUNTIME + "SparseDerivatives")
        : List.of(arrays == 1 ? "double[]" : "double");
  }

  /** Returns the rules that a class declares; faulty ones are left out. */
  static Stream<SuppliedRule> in(Element holder, Host host) {
    return ElementFilter.methodsIn(holder.getEnclosedElements()).stream()
        .filter(method -> !Annotations.on(method, ANNOTATION).isEmpty())
        .flatMap(method -> Stream.ofNullable(read(method, host, finding -> {})));
  }
}
