package dev.tangens.processor.request;

import dev.tangens.processor.host.Annotations;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.TwinStubs;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * One annotated method, with its inputs and outputs.
 *
 * @param entry what a call runs: the method itself, or one that finds its overrides
 * @param name what the generated names start with
 * @param parameters the receiver first, if there is one
 * @param result the wanted part of the result, if any
 * @param modes those to generate
 */
public record Signature(
    ExecutableElement element,
    Method method,
    Method entry,
    String name,
    List<Parameter> parameters,
    @Nullable Shape result,
    int order,
    Set<Mode> modes,
    Purpose purpose) {
  /** Who asked for the twins. Those that the compiler asks for are private. */
  public enum Purpose {
    USER,
    RESIDUAL,
    /** Of code that is made to be differentiated again, and is not printed as it stands. */
    INNER,
    /** Of such code, which has become a method. */
    DERIVED
  }

  public static final String ANNOTATION = TwinStubs.ANNOTATION;

  /** Reads the annotation. Returns null if there is anything to report. */
  public static @Nullable Signature read(
      ExecutableElement element, Method method, Method entry, Consumer<Finding> report) {
    Annotations annotation = Annotations.on(element, ANNOTATION).get(0);
    List<Finding> findings = new ArrayList<>();
    Signature signature = read(element, method, entry, annotation, findings);
    findings.forEach(report);
    return findings.isEmpty() ? signature : null;
  }

  private static Signature read(
      ExecutableElement element,
      Method method,
      Method entry,
      Annotations annotation,
      List<Finding> findings) {
    List<String> wrt = annotation.strings("wrt");
    List<String> of = annotation.strings("of");
    String name =
        annotation.strings("name").stream()
            .filter(given -> !given.isEmpty())
            .findFirst()
            .orElse(method.name());
    int order = annotation.integers("order").stream().findFirst().orElse(1);
    if (order != 1 && order != 2) {
      findings.add(Problem.BAD_ORDER.at(Place.NONE, order));
    }
    if (!SourceVersion.isIdentifier(name)) {
      findings.add(Problem.BAD_NAME.at(Place.NONE, name));
    }
    List<String> names =
        element.getParameters().stream().map(each -> each.getSimpleName().toString()).toList();
    List<Parameter> parameters = receiver(element, method);
    for (int i = 0; i < names.size(); i++) {
      Type type = method.parameters().get(i);
      Shape shape = Shape.of(type);
      boolean output =
          of.contains(names.get(i))
              && (shape instanceof Shape.Array || !components(method).contains(names.get(i)));
      boolean input = wrt.isEmpty() ? shape != null && !output : wrt.contains(names.get(i));
      if ((input && shape == null) || (output && !(shape instanceof Shape.Array))) {
        findings.add(Problem.NOT_FLOATING.at(Place.NONE, "Parameter " + names.get(i)));
      }
      parameters.add(
          new Parameter(
              names.get(i),
              type,
              element.getParameters().get(i).asType(),
              input || output ? shape : null,
              input,
              output));
    }
    List<String> outputs =
        new ArrayList<>(method.result() == Primitive.VOID ? List.of() : List.of("return"));
    outputs.addAll(components(method));
    outputs.addAll(names);
    wrt.stream()
        .filter(each -> !names.contains(each))
        .forEach(each -> findings.add(Problem.UNKNOWN_NAME.at(Place.NONE, "wrt", each, names)));
    of.stream()
        .filter(each -> !outputs.contains(each))
        .forEach(each -> findings.add(Problem.UNKNOWN_NAME.at(Place.NONE, "of", each, outputs)));
    List<String> ofResult = new ArrayList<>(of);
    parameters.stream().filter(Parameter::output).map(Parameter::name).forEach(ofResult::remove);
    Shape result = wanted(method, of.isEmpty(), ofResult, findings);
    if (findings.isEmpty() && parameters.stream().noneMatch(Parameter::input)) {
      findings.add(Problem.NO_INPUT.at(Place.NONE, method));
    }
    if (of.isEmpty() && result == null) {
      findings.add(Problem.NO_OUTPUT.at(Place.NONE, method));
    }
    return new Signature(
        element,
        method,
        entry,
        name,
        parameters,
        result,
        order,
        modes(annotation, order),
        Purpose.USER);
  }

  private static Set<Mode> modes(Annotations annotation, int order) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    annotation.constants("modes").forEach(name -> modes.add(Mode.valueOf(name)));
    if (modes.contains(Mode.REVERSE) || (order == 2 && !modes.isEmpty())) {
      // Both rest on fooFunction.
      modes.add(Mode.SPARSE);
    }
    return modes.isEmpty() ? EnumSet.allOf(Mode.class) : modes;
  }

  /** Returns the signature of a solver's residual, as a function of its first parameter. */
  public static Signature ofResidual(
      ExecutableElement element, Method method, Method entry, String name) {
    List<Parameter> parameters = receiver(element, method);
    for (int i = 0; i < method.parameters().size(); i++) {
      Type type = method.parameters().get(i);
      VariableElement declared = element.getParameters().get(i);
      parameters.add(
          new Parameter(
              declared.getSimpleName().toString(),
              type,
              declared.asType(),
              i == 0 ? Shape.of(type) : null,
              i == 0,
              false));
    }
    return new Signature(
        element,
        method,
        entry,
        name,
        parameters,
        Shape.of(method.result()),
        1,
        Set.of(Mode.SPARSE),
        Purpose.RESIDUAL);
  }

  private static List<Parameter> receiver(ExecutableElement element, Method method) {
    Parameter self =
        new Parameter("self", method.owner(), Host.owner(element).asType(), null, false, false);
    return new ArrayList<>(method.has(Trait.STATIC) ? List.of() : List.of(self));
  }

  private static List<String> components(Method method) {
    return method.result() instanceof ClassType type && type.has(Trait.RECORD)
        ? type.fields().stream().map(Field::name).toList()
        : List.of();
  }

  private static @Nullable Shape wanted(
      Method method, boolean byDefault, List<String> of, List<Finding> findings) {
    Shape whole = Shape.of(method.result());
    if (byDefault || of.contains("return")) {
      if (whole == null && !byDefault && method.result() != Primitive.VOID) {
        findings.add(Problem.NOT_FLOATING.at(Place.NONE, "The result"));
      }
      return whole;
    }
    Map<Field, Shape> picked =
        new LinkedHashMap<>(
            whole instanceof Shape.Composite record ? record.components() : Map.of());
    picked.keySet().removeIf(field -> !of.contains(field.name()));
    components(method).stream()
        .filter(
            name ->
                of.contains(name)
                    && picked.keySet().stream().noneMatch(field -> field.name().equals(name)))
        .forEach(name -> findings.add(Problem.NOT_FLOATING.at(Place.NONE, "Component " + name)));
    return picked.isEmpty() ? null : new Shape.Composite((ClassType) method.result(), picked);
  }

  /** Returns the signature with which it is compiled to be differentiated again. */
  public Signature inner() {
    return new Signature(
        element,
        method,
        entry,
        name,
        parameters,
        result,
        1,
        Set.of(Mode.SCALAR, Mode.REVERSE),
        Purpose.INNER);
  }

  /**
   * Returns the signature of a method that has this one's inputs, some more parameters, and outputs
   * of its own.
   */
  public Signature derived(String newName, Method derived, List<Parameter> more, Mode mode) {
    Stream<Parameter> inputs =
        parameters.stream()
            .map(
                each ->
                    new Parameter(
                        each.name(),
                        each.type(),
                        each.declared(),
                        each.input() ? each.shape() : null,
                        each.input(),
                        false));
    return new Signature(
        element,
        derived,
        derived,
        newName,
        Stream.concat(inputs, more.stream()).toList(),
        Shape.of(derived.result()),
        1,
        Set.of(Mode.SPARSE, mode),
        Purpose.DERIVED);
  }

  /** Returns the name of the derived method that gives the gradient. */
  public String slopes() {
    return name + "Slopes";
  }

  /** Returns the name of the one that gives the slope along a direction. */
  public String along() {
    return name + "Along";
  }

  /** Returns whether its only output is a number that it returns. */
  public boolean isOneNumber() {
    return result instanceof Shape.Scalar && parameters.stream().noneMatch(Parameter::output);
  }

  public boolean exposed() {
    return purpose == Purpose.USER;
  }

  /**
   * Returns whether other builds may call its twins. They may not if one of their modes is missing,
   * or a record's derivative would have to be built there.
   */
  public boolean isPublished() {
    return exposed()
        && method.has(Trait.PUBLIC)
        && modes.containsAll(Mode.TANGENTS)
        && Stream.concat(Stream.ofNullable(result), parameters.stream().map(Parameter::shape))
            .noneMatch(Shape.Composite.class::isInstance);
  }

  /** Returns whether it gets {@code fooFunction}, and the whole derivatives that rest on that. */
  public boolean hasFunction() {
    return modes.contains(Mode.SPARSE);
  }

  /** Returns the name of the private method that checks the arguments and calls the twin. */
  public String runner() {
    return "run" + Variable.capitalized(name);
  }

  /** Returns the method names that it may take, which no helper's twin may have. */
  public Stream<String> generatedNames() {
    return Stream.concat(
        Stream.of("Tangent", "Function", "Jacobian", "Gradient", "Hessian", "InAdjoint")
            .map(suffix -> name + suffix),
        Stream.of(runner()));
  }

  /** Returns the positions of the parameters that come with a derivative. */
  public Set<Integer> given() {
    return IntStream.range(0, parameters.size())
        .filter(i -> parameters.get(i).shape() != null)
        .boxed()
        .collect(Collectors.toSet());
  }
}
