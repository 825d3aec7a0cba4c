package dev.tangens.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.request.Shape;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** The public types of derivatives, and the records that are generated for those of records. */
final class DerivativeTypes {
  private final Types types;
  private final Map<List<Object>, ClassName> names = new HashMap<>();
  private final Map<ClassName, TypeSpec> records = new LinkedHashMap<>();

  DerivativeTypes(Types types) {
    this.types = types;
  }

  /**
   * Returns the type of a value's derivative in a mode.
   *
   * @param twin names the record for a result of which only some components are wanted
   */
  TypeName of(Shape shape, Mode mode, String twin) {
    if (!(shape instanceof Shape.Composite record)) {
      return mode == Mode.SCALAR
          ? types.name(shape.type().shadow(), mode)
          : RuntimeTypes.matrix(mode);
    }
    String prefix = record.equals(Shape.of(record.type())) ? "" : Variable.capitalized(twin);
    List<Object> key = List.of(prefix, record, mode);
    ClassName name = names.get(key);
    if (name == null) {
      name =
          types.nest(
              prefix
                  + record.type().simpleName()
                  + (mode == Mode.SCALAR ? "Derivative" : RuntimeTypes.title(mode)));
      names.put(key, name);
      MethodSpec.Builder components = MethodSpec.constructorBuilder();
      TypeSpec.Builder spec =
          TypeSpec.recordBuilder(name)
              .addModifiers(Modifier.PUBLIC)
              .addJavadoc("The derivative of a {@code $L}.\n\n", record.type());
      record
          .components()
          .forEach(
              (field, part) -> {
                components.addParameter(of(part, mode, twin), field.name());
                spec.addJavadoc("@param $L the derivative of that component\n", field.name());
              });
      MethodSpec constructor = ClassLimits.checkComponents(name.simpleName(), components.build());
      records.put(name, spec.recordConstructor(constructor).build());
    }
    return name;
  }

  Collection<TypeSpec> records() {
    return records.values();
  }
}
