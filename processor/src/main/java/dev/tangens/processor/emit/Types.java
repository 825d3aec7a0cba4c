package dev.tangens.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Type.Special;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Names types from inside one generated class. One that it cannot name becomes a supertype. */
final class Types {
  private final ClassName generated;
  private final Program program;
  private final NameAllocator nested = new NameAllocator();
  private final Map<ClassType, ClassName> closures = new LinkedHashMap<>();

  private final Predicate<String> neighbours;

  Types(ClassName generated, Program program, Predicate<String> neighbours) {
    this.neighbours = neighbours;
    this.generated = generated;
    this.program = program;
    nested.newName(generated.simpleName());
  }

  ClassName generated() {
    return generated;
  }

  Program program() {
    return program;
  }

  boolean hasNamesake(ClassName name) {
    return !name.packageName().equals(generated.packageName())
        && neighbours.test(name.topLevelClassName().simpleName());
  }

  /** Returns a fresh name for a class inside the generated one. */
  ClassName nest(String suggestion) {
    return generated.nestedClass(nested.newName(suggestion));
  }

  /** Returns the closure classes that have been named so far. */
  List<ClassType> closures() {
    return List.copyOf(closures.keySet());
  }

  boolean isAccessible(Type type) {
    return !(type.leaf() instanceof ClassType declared)
        || declared.has(Trait.PUBLIC)
        || (!declared.has(Trait.PRIVATE) && isHome(declared));
  }

  boolean isHome(ClassType type) {
    return type.packageName().equals(generated.packageName());
  }

  /** Returns the nearest supertype that can be named. */
  Type visible(Type type) {
    if (isAccessible(type)) {
      return type;
    }
    if (type instanceof Type.Array array) {
      return new Type.Array(visible(array.component()));
    }
    ClassType parent = ((ClassType) type).superclass();
    return parent == null || parent.is("java.lang.Record")
        ? program.type("java.lang.Object")
        : visible(parent);
  }

  TypeName name(Type type, Mode mode) {
    Type visible = visible(type);
    if (visible instanceof Type.Array array) {
      return ArrayTypeName.of(name(array.component(), mode));
    }
    if (visible instanceof ClassType declared) {
      return name(declared);
    }
    if (visible instanceof Special special) {
      return switch (special) {
        case DERIVATIVE -> RuntimeTypes.derivative(mode);
        case FIELDS ->
            ParameterizedTypeName.get(
                RuntimeTypes.FIELDS, ArrayTypeName.of(RuntimeTypes.derivative(mode)));
        case NULL, SHADOW -> ClassName.OBJECT;
        case INFERRED -> TypeVariableName.get("var");
      };
    }
    return switch ((Primitive) visible) {
      case BYTE -> TypeName.BYTE;
      case SHORT -> TypeName.SHORT;
      case CHAR -> TypeName.CHAR;
      case INT -> TypeName.INT;
      case LONG -> TypeName.LONG;
      case FLOAT -> TypeName.FLOAT;
      case DOUBLE -> TypeName.DOUBLE;
      case BOOLEAN -> TypeName.BOOLEAN;
      case VOID -> TypeName.VOID;
    };
  }

  /** Returns whether a type is declared with wildcards. An inner class would need its outer's. */
  boolean hasWildcards(Type type) {
    return visible(type).leaf() instanceof ClassType declared
        && declared.has(Trait.GENERIC)
        && !declared.has(Trait.INNER)
        && !declared.has(Trait.CLOSURE);
  }

  /** Names a type for a declaration. Generics are erased, so each argument is a wildcard. */
  TypeName declared(Type type, Mode mode) {
    if (!hasWildcards(type)) {
      return name(type, mode);
    }
    if (visible(type) instanceof Type.Array array) {
      return ArrayTypeName.of(declared(array.component(), mode));
    }
    ClassType generic = (ClassType) visible(type);
    TypeName[] arguments = new TypeName[generic.typeParameters()];
    Arrays.fill(arguments, WildcardTypeName.subtypeOf(Object.class));
    return ParameterizedTypeName.get(name(generic), arguments);
  }

  /** Names a type that is the same in every mode. */
  TypeName name(Type type) {
    return name(type, Mode.SCALAR);
  }

  ClassName name(ClassType type) {
    if (type.has(Trait.CLOSURE)) {
      return closures.computeIfAbsent(
          type,
          unused -> {
            long namesakes =
                closures.keySet().stream()
                    .filter(other -> other.simpleName().equals(type.simpleName()))
                    .count();
            return nest(type.simpleName() + (namesakes == 0 ? "" : namesakes + 1));
          });
    }
    ClassType visible = (ClassType) visible(type);
    List<String> names = visible.simpleNames();
    return ClassName.get(
        visible.packageName(), names.get(0), names.subList(1, names.size()).toArray(String[]::new));
  }

  /** Returns the name by which {@code Class.forName} finds a type. */
  String binaryName(Type type) {
    if (type instanceof ClassType declared) {
      return declared.has(Trait.CLOSURE) ? name(declared).reflectionName() : declared.binaryName();
    }
    return descriptor(type).replace('/', '.');
  }

  String descriptor(Type type) {
    if (type instanceof Type.Array array) {
      return "[" + descriptor(array.component());
    }
    return type instanceof ClassType
        ? "L" + binaryName(type).replace('.', '/') + ";"
        : type.descriptor();
  }
}
