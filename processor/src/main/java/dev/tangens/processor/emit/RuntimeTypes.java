package dev.tangens.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.tangens.processor.ir.MathOp;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Variable;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The runtime's classes, and which of them each mode uses. */
final class RuntimeTypes {
  private static final String API = "dev.tangens.runtime";
  private static final String SUPPORT = API + ".twin";

  static final ClassName DUAL = ClassName.get(API, "Dual");
  static final ClassName TANGENT = ClassName.get(API, "Tangent");
  static final ClassName SCALAR_TANGENT = ClassName.get(API, "ScalarTangent");
  static final ClassName WORKSPACE = ClassName.get(API, "Workspace");
  static final ClassName FUNCTION = ClassName.get(API, "DifferentiableFunction");
  static final ClassName JACOBIANS = ClassName.get(API, "Jacobians");
  static final ClassName HESSIANS = ClassName.get(API, "Hessians");
  static final ClassName MATRIX = ClassName.get(API, "SparseMatrix");
  static final ClassName STABILITY = ClassName.get(API + ".storage", "Stability");
  static final ClassName FUNCTION_BUILDER = ClassName.get(SUPPORT, "FunctionBuilder");
  static final ClassName FIELDS = ClassName.get(SUPPORT, "Fields");
  static final ClassName GUARDS = ClassName.get(SUPPORT, "Guards");
  static final ClassName PUBLISHED = ClassName.get(SUPPORT, "Published");
  static final ClassName MEMBERS = ClassName.get(SUPPORT, "Members");

  static final String SPECIES = "SPECIES";

  private RuntimeTypes() {}

  static ClassName support(String simpleName) {
    return ClassName.get(SUPPORT, simpleName);
  }

  static ClassName of(MathOp.Family family) {
    return switch (family) {
      case MATH, DOUBLE -> ClassName.get("java.lang", title(family));
      case CHAIN, PARTIALS, WARNING, ADJOINT_PASS -> support(title(family));
      default -> ClassName.get(API + ".special", title(family));
    };
  }

  /** Returns the constant by which vector loops know their shape. */
  static FieldSpec species() {
    ClassName vector = ClassName.bestGuess(TangentsClass.VECTOR);
    return FieldSpec.builder(
            ParameterizedTypeName.get(vector.peerClass("VectorSpecies"), TypeName.DOUBLE.box()),
            SPECIES,
            Modifier.PRIVATE,
            Modifier.STATIC,
            Modifier.FINAL)
        .addJavadoc("Rows are padded to four lanes, so no vector may be wider.\n")
        .initializer(
            "$1T.SPECIES_PREFERRED.length() > 4$W? $1T.SPECIES_256$W: $1T.SPECIES_PREFERRED",
            vector)
        .build();
  }

  /** Returns a constant's name as that of a class. */
  static String title(Enum<?> constant) {
    return Stream.of(constant.name().toLowerCase(Locale.ROOT).split("_"))
        .map(Variable::capitalized)
        .collect(Collectors.joining());
  }

  static ClassName pass(Mode mode) {
    return support(mode == Mode.REVERSE ? "AdjointPass" : title(mode) + "Pass");
  }

  /** Returns the public type of derivatives in many directions. */
  static ClassName matrix(Mode mode) {
    return ClassName.get(API, title(mode) + "Derivatives");
  }

  /** Returns the type of the derivative of one number. */
  static TypeName derivative(Mode mode) {
    return switch (mode) {
      case SCALAR, REVERSE -> TypeName.DOUBLE;
      case DENSE -> ArrayTypeName.of(TypeName.DOUBLE);
      case SPARSE -> ClassName.get(API + ".storage", "SparseRow");
    };
  }
}
