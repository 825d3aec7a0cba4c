package dev.tangens.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints {@code fooFunction}, and {@code fooJacobian} and {@code fooGradient}, which rest on it.
 */
final class WholeDerivatives {
  private final Plan plan;
  private final Signature signature;
  private final Declaration declaration;
  private final DerivativeTypes derivatives;
  private final Types types;
  private final Access access;
  private final String frame;

  /** The runtime's number for each number or array among the arguments, by its label. */
  private final Map<String, Integer> indices = new HashMap<>();

  WholeDerivatives(
      Plan plan, Declaration declaration, DerivativeTypes derivatives, Types types, Access access) {
    this.plan = plan;
    this.signature = plan.signature();
    this.declaration = declaration;
    this.derivatives = derivatives;
    this.types = types;
    this.access = access;
    this.frame = declaration.local("frame");
  }

  /**
   * Returns the methods. Those of a residual have no reverse mode.
   *
   * @param slopes whether there is a derived method that gives the gradient
   */
  List<MethodSpec> methods(Job.@Nullable Gradient gradient, boolean slopes) {
    String function = signature.name() + "Function(" + arguments() + ")";
    List<MethodSpec> methods = new ArrayList<>();
    methods.add(
        start("Function", RuntimeTypes.FUNCTION, "as a function of one flat vector", false)
            .addCode(function(gradient, slopes))
            .build());
    if (signature.purpose() == Signature.Purpose.DERIVED) {
      return methods;
    }
    methods.add(
        start("Jacobian", RuntimeTypes.MATRIX, "Jacobian", true)
            .addStatement("return $T.of($L)", RuntimeTypes.JACOBIANS, function)
            .build());
    if (signature.exposed()
        && signature.parameters().stream().noneMatch(Parameter::output)
        && isOneNumber(signature.result())) {
      methods.add(
          start("Gradient", ArrayTypeName.of(TypeName.DOUBLE), "gradient", true)
              .addStatement("return $T.gradient($L)", RuntimeTypes.JACOBIANS, function)
              .build());
      if (signature.order() == 2) {
        methods.add(
            start("Hessian", RuntimeTypes.MATRIX, "Hessian", true)
                .addStatement("return $T.of($L)", RuntimeTypes.HESSIANS, function)
                .build());
      }
    }
    return methods;
  }

  private String arguments() {
    return IntStream.range(0, signature.parameters().size())
        .mapToObj(declaration::name)
        .collect(Collectors.joining(", "));
  }

  /** Prints a lambda that makes a derived function, which takes some more arguments. */
  private CodeBlock derived(String name, String... more) {
    String extras = Stream.of(more).map(declaration::local).collect(Collectors.joining(", "));
    return CodeBlock.of("($1L) -> $2LFunction($3L,$W$1L)", extras, name, arguments());
  }

  private static boolean isOneNumber(@Nullable Shape shape) {
    return shape instanceof Shape.Scalar
        || (shape instanceof Shape.Composite record
            && record.components().size() == 1
            && isOneNumber(record.components().values().iterator().next()));
  }

  private MethodSpec.Builder start(String suffix, TypeName result, String what, boolean runs) {
    MethodSpec.Builder spec = declaration.method(signature.name() + suffix, true).returns(result);
    spec.varargs(
            signature.element().isVarArgs() && signature.purpose() != Signature.Purpose.DERIVED)
        .addExceptions(runs ? declaration.thrown() : List.of());
    for (int i = 0; i < signature.parameters().size(); i++) {
      spec.addParameter(declaration.type(i), declaration.name(i));
    }
    spec.addJavadoc(
        runs ? "Returns the $2L of {@code $1L}.\n" : "Returns {@code $1L} $2L.\n",
        signature.method(),
        what);
    if (!declaration.isPublished()) {
      return spec;
    }
    spec.addJavadoc(runs ? "The caller's arrays are left as they were.\n\n" : "\n");

    for (int i = 0; i < signature.parameters().size(); i++) {
      Parameter parameter = signature.parameters().get(i);
      String role =
          parameter.input()
              ? (runs ? "part of the point" : "a shape, and part of the first point")
              : parameter.output() ? "the shape of an output" : "held fixed";
      spec.addJavadoc("@param $L $L\n", declaration.name(i), role);
    }
    spec.addJavadoc("@return the $L\n", runs ? what : "function");
    declaration.documentRest(spec, runs);
    return spec;
  }

  private CodeBlock function(Job.@Nullable Gradient gradient, boolean slopes) {
    CodeBlock.Builder code = CodeBlock.builder();
    ClassType owner = signature.method().owner();
    if (signature.method().has(Trait.STATIC) && types.program().hasLiveInitializer(owner)) {
      code.addStatement("$L.run()", access.singleton(Singleton.initializerOf(owner)));
    }
    code.add(
        "return new $T($L, $T.$L$L)$>$>",
        RuntimeTypes.FUNCTION_BUILDER,
        Constants.spell(signature.name()),
        RuntimeTypes.STABILITY,
        plan.stability(),
        fixedParameters());
    List<Parameter> parameters = signature.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      boolean written = plan.written().contains(i) || parameters.get(i).output();
      if (parameters.get(i).input()) {
        leaves(
            i,
            CodeBlock.of("$L", declaration.name(i)),
            (label, shape, value) ->
                code.add(
                    "\n.input($L, $L$L)",
                    register(label),
                    value,
                    shape instanceof Shape.Array ? ", " + written : ""));
      }
    }
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (!parameter.input() && parameter.output()) {
        code.add("\n.output($L, $L)", register(declaration.name(i)), declaration.name(i));
      } else if (!parameter.input() && parameter.type() instanceof Type.Array) {
        code.add(
            "\n.held($L, $L, $L)",
            register(declaration.name(i)),
            declaration.name(i),
            plan.written().contains(i));
      }
    }
    for (String root : declaration.holders(plan.aliasing())) {
      code.add(
          "\n.apart($L, $L, $L)",
          access.singleton(Objects.requireNonNull(plan.aliasing().fields())),
          root,
          Declaration.apart(plan.aliasing(), declaration::name));
    }
    for (Mode mode : List.of(Mode.DENSE, Mode.SPARSE)) {
      if (signature.modes().contains(mode)) {
        code.add("\n.$L($L)", mode.name().toLowerCase(Locale.ROOT), call(mode, signature.name()));
      }
    }
    if (signature.order() == 2) {
      code.add(
          "\n.derived($L,$W$L)",
          slopes ? derived(signature.slopes(), "ledger", "gradient") : "null",
          derived(signature.along(), "ledger", "direction", "weights"));
    }
    if (gradient instanceof Job.Gradient.Compiled compiled) {
      code.add(
          "\n.adjoint($L)$L",
          adjoint(compiled.adjoint()),
          compiled.parallel() ? "\n.parallel()" : "");
    } else if (gradient instanceof Job.Gradient.Taped tape) {
      code.add("\n.taped($L)", Constants.spell(tape.reason()));
    }
    return code.add("\n.build($L);\n$<$<", call(null, signature.name())).build();
  }

  /**
   * Lists the held parameters that the method mentions, so that a solver can notice a frozen time.
   */
  private String fixedParameters() {
    Body body = types.program().body(signature.method());
    Set<Variable> mentioned = body == null ? Set.of() : Stmts.mentions(body.statements()).keySet();
    return IntStream.range(
            signature.method().has(Trait.STATIC) ? 0 : 1, signature.parameters().size())
        .filter(
            i ->
                signature.parameters().get(i).shape() == null
                    && (body == null || mentioned.contains(body.parameters().get(i))))
        .mapToObj(i -> ", " + Constants.spell(signature.parameters().get(i).name()))
        .collect(Collectors.joining());
  }

  private String register(String label) {
    indices.put(label, indices.size());
    return Constants.spell(label);
  }

  private int index(String label) {
    return Objects.requireNonNull(indices.get(label));
  }

  private interface LeafVisitor {
    void visit(String label, Shape shape, CodeBlock value);
  }

  private void leaves(int position, CodeBlock value, LeafVisitor visitor) {
    leaves(
        declaration.name(position),
        Objects.requireNonNull(signature.parameters().get(position).shape()),
        value,
        visitor);
  }

  private void leaves(String label, Shape shape, CodeBlock value, LeafVisitor visitor) {
    if (shape instanceof Shape.Composite record) {
      record
          .components()
          .forEach(
              (field, part) ->
                  leaves(
                      label + "." + field.name(), part, access.component(value, field), visitor));
    } else {
      visitor.visit(label, shape, value);
    }
  }

  /** Returns an argument at the frame's point, and adds the statements that it needs. */
  private CodeBlock argument(int position, List<CodeBlock> code) {
    String name = declaration.name(position);
    Shape shape = signature.parameters().get(position).shape();
    CodeBlock given = CodeBlock.of("$L", name);
    if (!(shape instanceof Shape.Composite)) {
      return shape != null
          ? moved(name, shape, given)
          : indices.containsKey(name) ? array(name, declaration.type(position)) : given;
    }
    String moved = declaration.local(name + "Moved");
    code.add(
        CodeBlock.of("$T $L = $L", declaration.type(position), moved, moved(name, shape, given)));
    leaves(
        position,
        CodeBlock.of("$L", moved),
        (label, part, value) ->
            code.add(CodeBlock.of("$L.verify($L, $L)", frame, index(label), value)));
    return CodeBlock.of("$L", moved);
  }

  /** Prints a lambda that calls the adjoint. */
  private CodeBlock adjoint(String method) {
    List<CodeBlock> code = new ArrayList<>();
    List<CodeBlock> arguments = new ArrayList<>();
    for (int i = 0; i < signature.parameters().size(); i++) {
      arguments.add(argument(i, code));
      if (signature.parameters().get(i).shape() != null) {
        leaves(
            i,
            CodeBlock.of(""),
            (label, shape, value) ->
                arguments.add(CodeBlock.of("$L.adjoint($L)", frame, index(label))));
      }
    }
    arguments.add(CodeBlock.of("$L.pass()", frame));
    return lambda(code, CodeBlock.of("$L($L)", method, CodeBlock.join(arguments, ",$W")), null);
  }

  /** Prints a lambda that calls a twin in a mode, or with none the original. */
  private CodeBlock call(@Nullable Mode mode, String twin) {
    List<CodeBlock> code = new ArrayList<>();
    List<Parameter> parameters = signature.parameters();
    List<CodeBlock> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      arguments.add(argument(i, code));
      Shape shape = parameters.get(i).shape();
      if (shape != null && mode != null) {
        arguments.add(seed(declaration.name(i), shape, mode));
      }
    }
    CodeBlock call =
        mode == null
            ? access.call(signature.method(), arguments)
            : CodeBlock.of(
                "$LTangent($L,$W$L.workspace())", twin, CodeBlock.join(arguments, ",$W"), frame);
    return lambda(code, call, mode);
  }

  /**
   * Prints a lambda that makes a call after some statements, and hands its outputs to the frame.
   */
  private CodeBlock lambda(List<CodeBlock> code, CodeBlock call, @Nullable Mode mode) {
    List<Parameter> parameters = signature.parameters();
    Shape result = signature.result();
    String name = declaration.local("result");
    if (result == null) {
      code.add(call);
    } else if (!(result instanceof Shape.Composite)) {
      output(code, call, null);
    } else {
      code.add(CodeBlock.of("var $L = $L", name, call));

      leaves(
          "",
          result,
          CodeBlock.of(mode == null ? "$L" : "$L.value()", name),
          (label, part, value) ->
              output(
                  code,
                  value,
                  mode == null
                      ? null
                      : CodeBlock.of(
                          "$L.derivative()$L", name, label.replaceAll("(\\.[^.]+)", "$1()"))));
    }
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).output()) {
        CodeBlock derivative = CodeBlock.of("$L.derivative($L)", frame, index(declaration.name(i)));
        output(
            code,
            array(declaration.name(i), declaration.type(i)),
            mode == null ? null : derivative);
      }
    }
    return lambda(code);
  }

  private void output(List<CodeBlock> code, CodeBlock value, @Nullable CodeBlock derivative) {
    code.add(
        derivative == null
            ? CodeBlock.of("$L.output($L)", frame, value)
            : CodeBlock.of("$L.output($L, $L)", frame, value, derivative));
  }

  private CodeBlock lambda(List<CodeBlock> statements) {
    return statements.size() == 1
        ? CodeBlock.of("$L -> $L", frame, statements.get(0))
        : CodeBlock.of("$L -> {\n$>$L;\n$<}", frame, CodeBlock.join(statements, ";\n"));
  }

  private CodeBlock array(String label, TypeName type) {
    return CodeBlock.of("$L.<$T>array($L)", frame, type, index(label));
  }

  /** Returns an argument at the point that the frame holds. */
  private CodeBlock moved(String label, Shape shape, CodeBlock given) {
    if (!(shape instanceof Shape.Composite record)) {
      return shape instanceof Shape.Array
          ? array(label, types.name(shape.type()))
          : CodeBlock.of(
              "$L$L.number($L)",
              shape.type() == Primitive.FLOAT ? "(float) " : "",
              frame,
              index(label));
    }
    List<Field> fields = record.type().fields();
    List<CodeBlock> components = new ArrayList<>();
    for (Field field : fields) {
      Shape part = record.components().get(field);
      CodeBlock old = access.component(given, field);
      components.add(part == null ? old : moved(label + "." + field.name(), part, old));
    }
    // A canonical constructor is at least as visible as its record.
    Set<Trait> traits = record.type().has(Trait.PUBLIC) ? Set.of(Trait.PUBLIC) : Set.of();
    return access.call(
        new Method(
            record.type(),
            Method.CONSTRUCTOR,
            fields.stream().map(Field::type).toList(),
            Primitive.VOID,
            List.of(),
            traits),
        components);
  }

  private CodeBlock seed(String label, Shape shape, Mode mode) {
    if (!(shape instanceof Shape.Composite record)) {
      return CodeBlock.of("$L.derivative($L)", frame, index(label));
    }
    CodeBlock components =
        record.components().entrySet().stream()
            .map(each -> seed(label + "." + each.getKey().name(), each.getValue(), mode))
            .collect(CodeBlock.joining(",$W"));
    return CodeBlock.of("new $T($L)", derivatives.of(shape, mode, signature.name()), components);
  }
}
