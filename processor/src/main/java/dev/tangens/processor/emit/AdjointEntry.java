package dev.tangens.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Prints the method by which the adjoints of other builds call a published one. It has the
 * original's effects once, and leaves a transpose with the caller's pass.
 */
final class AdjointEntry {
  private static final TypeName LEAF = ArrayTypeName.of(TypeName.DOUBLE);

  private final Plan plan;
  private final Signature signature;
  private final List<Parameter> parameters;
  private final Declaration declaration;
  private final Types types;
  private final Access access;
  private final String pass;
  private final String call;
  private final CodeBlock.Builder code = CodeBlock.builder();

  AdjointEntry(Plan plan, Types types, Access access) {
    this.plan = plan;
    this.signature = plan.signature();
    this.parameters = signature.parameters();
    this.declaration = new Declaration(signature, types);
    this.types = types;
    this.access = access;
    this.pass = declaration.local("pass");
    this.call = declaration.local("call");
  }

  MethodSpec print(String name, Job.Gradient gradient) {
    if (!(gradient instanceof Job.Gradient.Compiled compiled)) {
      taped();
    } else if (hasOneOutput()) {
      gradient(compiled.adjoint());
    } else {
      if (plan.promises().pure()
          && plan.written().stream().allMatch(i -> parameters.get(i).output())) {
        replayed(compiled.adjoint());
      }
      taped();
    }
    MethodSpec.Builder spec = declaration.method(name, true).returns(result());
    for (int i = 0; i < parameters.size(); i++) {
      spec.addParameter(declaration.type(i), declaration.name(i));
      Shape shape = parameters.get(i).shape();
      if (shape != null) {
        spec.addParameter(
            shape instanceof Shape.Array ? types.name(shape.type().shadow(), Mode.REVERSE) : LEAF,
            declaration.derivative(i));
      }
    }
    spec.addParameter(RuntimeTypes.pass(Mode.REVERSE), pass);
    document(spec);
    return spec.addExceptions(declaration.thrown()).addCode(code.build()).build();
  }

  /** Only a sparse twin checks that no argument is written through a field. */
  private boolean hasOneOutput() {
    return signature.result() instanceof Shape.Scalar
        && parameters.stream().noneMatch(Parameter::output)
        && plan.written().isEmpty()
        && (plan.promises().pure() || !plan.aliasing().writesFields());
  }

  private TypeName result() {
    Shape shape = signature.result();
    return shape == null
        ? declaration.result()
        : shape instanceof Shape.Scalar
            ? ParameterizedTypeName.get(RuntimeTypes.SCALAR_TANGENT, LEAF)
            : ParameterizedTypeName.get(RuntimeTypes.TANGENT, declaration.result(), LEAF);
  }

  private void document(MethodSpec.Builder spec) {
    spec.addJavadoc("Calls {@code $L} for the adjoints of other builds.\n", signature.method());
    if (!declaration.isPublished()) {
      return;
    }
    spec.addJavadoc("\n");
    spec.build()
        .parameters()
        .forEach(each -> spec.addJavadoc("@param $L for generated code\n", each.name()));
    if (!result().equals(TypeName.VOID)) {
      spec.addJavadoc("@return the original's result\n");
    }
    declaration.documentRest(spec, true);
    spec.addJavadoc("@hidden\n");
  }

  private void gradient(String adjoint) {
    ClassType owner = signature.method().owner();
    if (signature.method().has(Trait.STATIC) && types.program().hasLiveInitializer(owner)) {
      code.addStatement("$L.run()", access.singleton(Singleton.initializerOf(owner)));
    }
    code.addStatement(begin("GradientCall", call));
    code.beginControlFlow("try");
    finish(
        call,
        invocation(
            adjoint,
            call,
            this::value,
            i -> CodeBlock.of("$L.input($L)", call, declaration.derivative(i))));
    String thrown = declaration.local("thrown");
    code.nextControlFlow("catch ($T $L)", RuntimeException.class, thrown)
        .addStatement("throw $L.failure($L)", call, thrown)
        .nextControlFlow("finally")
        .addStatement("$L.end()", call)
        .endControlFlow();
  }

  private void taped() {
    code.beginControlFlow("try ($L)", begin("TapedCall", call));
    finish(call, invocation(signature.runner(), call, this::value, this::tapedDerivative));
    code.endControlFlow();
  }

  private CodeBlock tapedDerivative(int position) {
    Parameter parameter = parameters.get(position);
    String shadow = declaration.derivative(position);
    return parameter.output() || plan.written().contains(position)
        ? CodeBlock.of(
            "$L.$L($L, $L)", call, isRead(position) ? "input" : "output", value(position), shadow)
        : CodeBlock.of("$L.input($L)", call, shadow);
  }

  private void replayed(String adjoint) {
    String replay = declaration.local("replay");
    String again = declaration.local("again");
    code.add("$L$>$>", begin("ReplayedCall", replay));
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.shape() instanceof Shape.Scalar) {
        code.add("$Z.input($L, $L)", value(i), declaration.derivative(i));
      } else if (isRead(i)) {
        code.add("$Z.input($L, $L, $L)", value(i), declaration.derivative(i), parameter.output());
      } else if (parameter.output()) {
        code.add("$Z.output($L, $L)", value(i), declaration.derivative(i));
      } else {
        code.add(
            parameter.type() == Primitive.BOOLEAN ? "$Z.held($L ? 1 : 0)" : "$Z.held($L)",
            value(i));
      }
    }
    code.add(";\n$<$<");
    CodeBlock rerun =
        invocation(
            adjoint,
            again,
            i -> kept(i, again),
            i -> CodeBlock.of("$L.adjoint($L)", again, isArray(i) ? isRead(i) : ""));
    code.beginControlFlow("if ($L.keeps($L -> $L))", replay, again, rerun);
    finish(
        replay,
        access.call(
            signature.method(),
            IntStream.range(0, parameters.size()).mapToObj(this::value).toList()));
    if (result().equals(TypeName.VOID)) {
      code.addStatement("return");
    }
    code.endControlFlow();
  }

  /** Returns whether the derivative that an argument comes with counts. */
  private boolean isRead(int position) {
    Parameter parameter = parameters.get(position);
    return parameter.input() || (parameter.output() && plan.promises().continues());
  }

  private boolean isArray(int position) {
    return parameters.get(position).type() instanceof Type.Array;
  }

  private CodeBlock value(int position) {
    return CodeBlock.of("$L", declaration.name(position));
  }

  /** Returns an argument as a replay has kept it. */
  private CodeBlock kept(int position, String replay) {
    Type type = parameters.get(position).type();
    if (isArray(position)) {
      return CodeBlock.of(
          "$L.<$T>array($L)",
          replay,
          declaration.type(position),
          parameters.get(position).output());
    }
    CodeBlock stored = CodeBlock.of(type.isFloating() ? "$L.real()" : "$L.integer()", replay);
    if (type == Primitive.BOOLEAN) {
      return CodeBlock.of("$L != 0", stored);
    }
    return type == Primitive.DOUBLE || type == Primitive.LONG
        ? stored
        : CodeBlock.of("($T) $L", declaration.type(position), stored);
  }

  private CodeBlock begin(String kind, String variable) {
    return CodeBlock.of(
        "$1T $2L = $1T.in($3L, $4L)",
        RuntimeTypes.support(kind),
        variable,
        pass,
        Constants.spell(signature.method().toString()));
  }

  private CodeBlock invocation(
      String method,
      String source,
      IntFunction<CodeBlock> values,
      IntFunction<CodeBlock> derivatives) {
    List<CodeBlock> arguments = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      arguments.add(values.apply(i));
      if (parameters.get(i).shape() != null) {
        arguments.add(derivatives.apply(i));
      }
    }
    return CodeBlock.of("$L($L,$W$L.pass())", method, CodeBlock.join(arguments, ",$W"), source);
  }

  private void finish(String source, CodeBlock invocation) {
    if (signature.result() != null) {
      code.addStatement("return $L.finish($L)", source, invocation);
    } else if (result().equals(TypeName.VOID)) {
      code.addStatement(invocation).addStatement("$L.finish()", source);
    } else {
      String value = declaration.local("value");
      code.addStatement("$T $L = $L", result(), value, invocation)
          .addStatement("$L.finish()", source)
          .addStatement("return $L", value);
    }
  }
}
