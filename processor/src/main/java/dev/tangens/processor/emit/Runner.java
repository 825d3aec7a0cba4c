package dev.tangens.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.linearize.Aliasing;
import dev.tangens.processor.linearize.Plan;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Shape;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** Prints the code between a public twin and the linearised method: checks, shadows, the result. */
final class Runner {
  /** Floating-point data in an argument, as code. */
  private record Part(Shape shape, String label, CodeBlock value, CodeBlock derivative) {}

  private final Plan plan;
  private final Signature signature;
  private final Mode mode;
  private final Declaration declaration;
  private final DerivativeTypes derivatives;
  private final Types types;
  private final Access access;
  private final String pass;
  private final CodeBlock.Builder code = CodeBlock.builder();

  Runner(
      Plan plan,
      Mode mode,
      Declaration declaration,
      DerivativeTypes derivatives,
      Types types,
      Access access) {
    this.plan = plan;
    this.signature = plan.signature();
    this.mode = mode;
    this.declaration = declaration;
    this.derivatives = derivatives;
    this.types = types;
    this.access = access;
    this.pass = declaration.local("pass");
  }

  CodeBlock print() {
    List<Parameter> parameters = signature.parameters();
    eachGiven(
        Parameter::input,
        (i, part) -> checkInput(part, plan.written().contains(i) || parameters.get(i).output()));
    eachGiven(
        parameter -> !parameter.input(),
        (i, part) ->
            code.addStatement(
                "$L.output($L, $L, $L)", pass, label(part), part.value(), part.derivative()));
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.shape() == null
          && Shape.of(parameter.type()) instanceof Shape.Array
          && !plan.written().isEmpty()) {
        code.addStatement(
            "$L.held($L, $L, $L, $L)",
            pass,
            Constants.spell(parameter.name()),
            declaration.name(i),
            plan.written().contains(i),
            carries(i) || plan.aliasing().varied().contains(i));
      }
    }
    if (!code.isEmpty()) {
      code.addStatement("$L.start()", pass);
    }
    Aliasing aliasing = plan.aliasing();
    for (String root : declaration.holders(aliasing)) {
      code.addStatement(
          "$L.keepsApart($L, $L, $L)",
          access.singleton(Objects.requireNonNull(aliasing.fields())),
          pass,
          root,
          Declaration.apart(aliasing, i -> parameters.get(i).name()));
    }
    eachGiven(
        parameter -> !parameter.input(),
        (i, part) -> code.addStatement("$L.reset($L)", pass, part.derivative()));
    ClassType owner = signature.method().owner();
    if (signature.method().has(Trait.STATIC) && types.program().hasLiveInitializer(owner)) {
      code.addStatement("$L.run()", access.singleton(Singleton.initializerOf(owner)));
    }
    List<CodeBlock> arguments = new ArrayList<>();
    List<Runnable> writeBacks = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      arguments.add(CodeBlock.of("$L", declaration.name(i)));
      if (carries(i)) {
        arguments.add(
            parameters.get(i).shape() == null
                ? CodeBlock.of(
                    "$L.<$T>shadowOf($L)",
                    pass,
                    shadowType(parameters.get(i).type()),
                    declaration.name(i))
                : shadow(part(i), plan.written().contains(i) ? writeBacks : new ArrayList<>()));
      }
    }
    eachGiven(
        parameter -> parameter.shape() instanceof Shape.Array && plan.aliasing().writesFields(),
        (i, part) -> guard(i, part, writeBacks));
    call(arguments, writeBacks);
    return code.build();
  }

  /**
   * A write through a field would not reach the argument's derivative, so it must not go unseen.
   */
  private void guard(int position, Part part, List<Runnable> afterwards) {
    if (!plan.written().contains(position)) {
      String before = declaration.local(part.label() + "Fingerprint");
      code.addStatement("long $L = $T.fingerprint($L)", before, RuntimeTypes.GUARDS, part.value());
      afterwards.add(
          () ->
              code.addStatement(
                  "$T.notAliased($L, $L, $L)",
                  RuntimeTypes.GUARDS,
                  part.value(),
                  before,
                  label(part)));
    }
  }

  private boolean carries(int position) {
    return plan.carried().contains(position);
  }

  private TypeName shadowType(Type type) {
    return types.name(type.shadow(), mode);
  }

  private void eachGiven(Predicate<Parameter> test, BiConsumer<Integer, Part> action) {
    signature.given().stream()
        .sorted()
        .filter(i -> test.test(signature.parameters().get(i)))
        .forEach(i -> action.accept(i, part(i)));
  }

  private Part part(int position) {
    Parameter parameter = signature.parameters().get(position);
    return new Part(
        Objects.requireNonNull(parameter.shape()),
        parameter.name(),
        CodeBlock.of("$L", declaration.name(position)),
        CodeBlock.of("$L", declaration.derivative(position)));
  }

  private Part component(Part record, Field field, Shape shape) {
    return new Part(
        shape,
        record.label() + "." + field.name(),
        read(record.value(), field),
        CodeBlock.of("$L.$L()", record.derivative(), field.name()));
  }

  private CodeBlock read(CodeBlock record, Field field) {
    return access.component(record, field);
  }

  private static String label(Part part) {
    return Constants.spell(part.label());
  }

  private void checkInput(Part part, boolean written) {
    if (part.shape() instanceof Shape.Composite record) {
      code.beginControlFlow("if ($L != null)", part.value())
          .addStatement("$L.require($L, $L)", pass, label(part), part.derivative());
      record
          .components()
          .forEach((field, shape) -> checkInput(component(part, field, shape), written));
      code.endControlFlow();
    } else if (part.shape() instanceof Shape.Array) {
      code.addStatement(
          "$L.input($L, $L, $L, $L)", pass, label(part), part.value(), part.derivative(), written);
    } else if (mode.usesRows()) {
      code.addStatement("$L.input($L, $L)", pass, label(part), part.derivative());
    }
  }

  /** Returns the derivative or shadow of an argument, as the linearised method takes it. */
  private CodeBlock shadow(Part part, List<Runnable> writeBacks) {
    if (!(part.shape() instanceof Shape.Composite) && !mode.usesRows()) {
      return part.derivative();
    }
    if (part.shape() instanceof Shape.Scalar) {
      return CodeBlock.of("$L.row($L)", pass, part.derivative());
    }
    TypeName type = shadowType(part.shape().type());
    String shadow = declaration.local(part.label().replace('.', '_') + "Shadow");
    if (part.shape() instanceof Shape.Composite record) {
      code.addStatement(
          "$T $L = $L == null ? null : $L", type, shadow, part.value(), newFields(record.type()));
      code.beginControlFlow("if ($L != null)", shadow);
      record
          .components()
          .forEach(
              (field, shape) ->
                  fill(shadow, field, shadow(component(part, field, shape), new ArrayList<>())));
      code.endControlFlow();
      writeBacks.add(() -> writeBack(part, CodeBlock.of("$L", shadow)));
    } else {
      code.addStatement(
          "$T $L = $L.shadow($L, $L)", type, shadow, pass, part.value(), part.derivative());
      writeBacks.add(() -> writeBack(part, CodeBlock.of("$L", shadow)));
    }
    return CodeBlock.of("$L", shadow);
  }

  private CodeBlock newFields(ClassType type) {
    return CodeBlock.of(
        "$L.fields($L, $L)", pass, Shadows.count(type, true), Shadows.count(type, false));
  }

  private void fill(String shadow, Field field, CodeBlock derivative) {
    CodeBlock index = access.index(Shadows.index(field));
    if (field.type().isFloating() && mode.usesRows()) {
      code.addStatement("$L.set($L.numbers[$L], $L)", pass, shadow, index, derivative);
    } else {
      code.addStatement(
          "$L.$L[$L] = $L",
          shadow,
          field.type().isFloating() ? "numbers" : "references",
          index,
          derivative);
    }
  }

  private void writeBack(Part part, CodeBlock shadow) {
    if (mode.usesRows() && part.shape() instanceof Shape.Array) {
      code.addStatement("$L.writeBack($L, $L, $L)", pass, part.value(), shadow, part.derivative());
    } else if (mode.usesRows() && part.shape() instanceof Shape.Composite record) {
      code.beginControlFlow("if ($L != null)", part.value());
      record
          .components()
          .forEach(
              (field, shape) ->
                  writeBack(
                      component(part, field, shape),
                      inside(shadow, field, read(part.value(), field))));
      code.endControlFlow();
    }
  }

  /** Returns the derivative or shadow of a record's component. */
  private CodeBlock inside(CodeBlock shadow, Field field, CodeBlock value) {
    return field.type().isFloating()
        ? CodeBlock.of("$L.numbers[$L]", shadow, access.index(Shadows.index(field)))
        : CodeBlock.of(
            "$L.<$T>field($L, $L, $L)",
            pass,
            shadowType(field.type()),
            shadow,
            access.index(Shadows.index(field)),
            value);
  }

  private void call(List<CodeBlock> arguments, List<Runnable> writeBacks) {
    Type result = signature.method().result();
    Shape wanted = signature.result();
    boolean returns = carries(signature.parameters().size());
    String value = declaration.local("value");
    String shadow = declaration.local("dValue");
    if (mode.usesRows()) {
      boolean needsRow = result.isFloating() && returns;
      if (needsRow) {
        code.addStatement("$T $L = $L.local(0)", RuntimeTypes.derivative(mode), shadow, pass);
        arguments.add(CodeBlock.of("$L", shadow));
      }
      arguments.add(CodeBlock.of(needsRow ? "1" : "0"));
    }
    CodeBlock call =
        CodeBlock.of("$L($L,$W$L)", plan.twin(), CodeBlock.join(arguments, ",$W"), pass);
    if (result == Primitive.VOID) {
      code.addStatement(call);
    } else {
      boolean erased = !declaration.result().equals(types.declared(result, mode));
      code.addStatement(
          "$T $L = $L$L",
          declaration.result(),
          value,
          erased ? CodeBlock.of("($T) ", declaration.result()) : "",
          call);
    }
    if (wanted != null && result.isReference()) {
      code.addStatement(
          "$T $L = $L.$L",
          shadowType(result),
          shadow,
          pass,
          returns ? "returnedShadow()" : "shadowOf(" + value + ")");
    }
    writeBacks.forEach(Runnable::run);
    if (wanted instanceof Shape.Scalar && mode.usesRows()) {
      code.addStatement(
          "return $L.scalar($L, $L)", pass, value, returns ? shadow : pass + ".zero()");
    } else if (wanted instanceof Shape.Scalar) {
      code.addStatement("return $L.dual($L, $L)", pass, value, returns ? pass + ".returned" : "0");
    } else if (wanted != null) {
      code.addStatement(
          "return $L.tangent($L,$W$L)",
          pass,
          value,
          derivative(wanted, CodeBlock.of("$L", value), CodeBlock.of("$L", shadow), true));
    } else if (result != Primitive.VOID) {
      code.addStatement("return $L", value);
    }
  }

  /** Returns the public form of a result's derivative. */
  private CodeBlock derivative(Shape shape, CodeBlock value, CodeBlock shadow, boolean whole) {
    if (shape instanceof Shape.Composite record) {
      CodeBlock components =
          record.components().entrySet().stream()
              .map(
                  each ->
                      derivative(
                          each.getValue(),
                          read(value, each.getKey()),
                          inside(shadow, each.getKey(), read(value, each.getKey())),
                          false))
              .collect(CodeBlock.joining(",$W"));
      return CodeBlock.of(
          "$L == null ? null : new $T($L)",
          value,
          derivatives.of(shape, mode, signature.name()),
          components);
    }
    if (shape instanceof Shape.Array) {
      return CodeBlock.of("$L.result($L, $L, $L)", pass, value, shadow, whole);
    }
    return mode.usesRows() ? CodeBlock.of("$L.result($L)", pass, shadow) : shadow;
  }
}
