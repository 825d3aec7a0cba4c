package dev.tangens.processor.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.BlackBox;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints the public twins of one annotated method in one mode. */
final class Entries {
  private final Plan plan;
  private final Signature signature;
  private final Mode mode;
  private final Declaration declaration;
  private final DerivativeTypes derivatives;

  Entries(Plan plan, Mode mode, Declaration declaration, DerivativeTypes derivatives) {
    this.plan = plan;
    this.signature = plan.signature();
    this.mode = mode;
    this.declaration = declaration;
    this.derivatives = derivatives;
  }

  /**
   * Returns the twin without a workspace, the one with, and the private method behind both.
   *
   * @param inAdjoint the name of the method that other builds' adjoints call, if there is one
   */
  List<MethodSpec> methods(CodeBlock body, @Nullable String inAdjoint) {
    ClassName passType = RuntimeTypes.pass(mode);
    String pass = declaration.local("pass");
    String workspace = declaration.local("workspace");
    String arguments =
        parameters().stream().map(ParameterSpec::name).collect(Collectors.joining(", "));
    String call =
        (result().equals(TypeName.VOID) ? "" : "return ") + signature.runner() + "(" + arguments;
    boolean spreads =
        signature.element().isVarArgs()
            && signature.parameters().get(signature.parameters().size() - 1).shape() == null;
    List<MethodSpec> methods = new ArrayList<>();
    if (signature.exposed()) {
      methods.add(
          published(documented(null), inAdjoint)
              .varargs(spreads)
              .addStatement("$L, new $T())", call, passType)
              .build());
    }
    methods.add(
        documented(workspace)
            .addParameter(RuntimeTypes.WORKSPACE, workspace)
            .beginControlFlow("try ($T $L = $T.in($L))", passType, pass, passType, workspace)
            .addStatement("$L, $L)", call, pass)
            .endControlFlow()
            .build());
    methods.add(
        start(signature.runner(), false).addParameter(passType, pass).addCode(body).build());
    return methods;
  }

  /** Lets other builds call the twins, if they may. */
  private MethodSpec.Builder published(MethodSpec.Builder spec, @Nullable String inAdjoint) {
    List<Parameter> parameters = signature.parameters();
    if (mode != Mode.SCALAR || !signature.isPublished()) {
      return spec;
    }
    Function<java.util.function.IntPredicate, String> positions =
        test ->
            IntStream.range(BlackBox.RESULT, parameters.size())
                .filter(test)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "{", "}"));
    AnnotationSpec.Builder annotation =
        AnnotationSpec.builder(RuntimeTypes.PUBLISHED)
            .addMember("format", "1")
            .addMember(
                "method",
                "$L",
                Constants.spell(signature.method().name() + signature.method().descriptor()))
            .addMember("inputs", positions.apply(i -> i >= 0 && parameters.get(i).input()))
            .addMember(
                "outputs",
                positions.apply(
                    i -> i < 0 ? signature.result() != null : parameters.get(i).output()))
            .addMember(
                "written",
                positions.apply(
                    i ->
                        i >= 0
                            && parameters.get(i).type().leaf().isFloating()
                            && (plan.written().contains(i) || parameters.get(i).output())));
    if (signature.order() == 2) {
      annotation.addMember("order", "2");
    }
    if (inAdjoint != null) {
      annotation.addMember("inAdjoint", "$L", Constants.spell(inAdjoint));
    }
    if (plan.promises().pure()
        && plan.written().stream().allMatch(i -> parameters.get(i).type().leaf().isFloating())) {
      annotation.addMember("pure", "true");
    }
    if (plan.promises().continues()) {
      annotation.addMember("continues", "true");
    }
    return spec.addAnnotation(annotation.build());
  }

  private MethodSpec.Builder start(String name, boolean exposed) {
    return declaration
        .method(name, exposed)
        .returns(result())
        .addParameters(parameters())
        .addExceptions(declaration.thrown());
  }

  private MethodSpec.Builder documented(@Nullable String workspace) {
    String how =
        mode == Mode.SCALAR
            ? "its derivative in one direction"
            : "its " + mode.name().toLowerCase(Locale.ROOT) + " derivatives in many directions";
    MethodSpec.Builder spec = start(signature.name() + "Tangent", true);
    if (!declaration.isPublished()) {
      return workspace == null || !signature.exposed()
          ? spec.addJavadoc("Evaluates {@code $L} and $L.\n", signature.method(), how)
          : spec.addJavadoc(
              "The same in a workspace, which holds the result until its next call.\n");
    }
    spec.addJavadoc("Evaluates {@code $L} and $L.\n\n", signature.method(), how);
    for (int i = 0; i < signature.parameters().size(); i++) {
      Parameter parameter = signature.parameters().get(i);
      spec.addJavadoc(
          "@param $L $L\n",
          declaration.name(i),
          i == 0 && !signature.method().has(Trait.STATIC) ? "the receiver" : "as in the original");
      if (parameter.shape() != null) {
        spec.addJavadoc(
            "@param $L $L derivative of {@code $L}\n",
            declaration.derivative(i),
            parameter.input() ? "the" : "receives the",
            declaration.name(i));
      }
    }
    if (workspace != null) {
      spec.addJavadoc(
          "@param $L memory to reuse, which holds the result until its next call\n", workspace);
    }
    if (!result().equals(TypeName.VOID)) {
      spec.addJavadoc(
          "@return the original's result$L\n",
          signature.result() == null ? "" : ", with its derivative");
    }
    declaration.documentRest(spec, true);
    return spec;
  }

  private List<ParameterSpec> parameters() {
    List<ParameterSpec> parameters = new ArrayList<>();
    for (int i = 0; i < plan.signature().parameters().size(); i++) {
      Shape shape = signature.parameters().get(i).shape();
      parameters.add(ParameterSpec.builder(declaration.type(i), declaration.name(i)).build());
      if (shape != null) {
        parameters.add(
            ParameterSpec.builder(
                    derivatives.of(shape, mode, signature.name()), declaration.derivative(i))
                .build());
      }
    }
    return parameters;
  }

  private TypeName result() {
    Shape shape = signature.result();
    if (shape == null) {
      return declaration.result();
    }
    TypeName derivative = derivatives.of(shape, mode, signature.name());
    if (shape instanceof Shape.Scalar) {
      return mode == Mode.SCALAR
          ? RuntimeTypes.DUAL
          : ParameterizedTypeName.get(RuntimeTypes.SCALAR_TANGENT, derivative);
    }
    return ParameterizedTypeName.get(RuntimeTypes.TANGENT, declaration.result(), derivative);
  }
}
