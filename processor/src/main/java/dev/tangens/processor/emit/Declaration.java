package dev.tangens.processor.emit;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import dev.tangens.processor.linearize.Aliasing;
import dev.tangens.processor.request.Parameter;
import dev.tangens.processor.request.Signature;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The parts of a generated public method that repeat the annotated method's declaration. */
final class Declaration {
  final Signature signature;
  private final Types types;
  private final NameAllocator allocator = new NameAllocator();
  private final List<String> names = new ArrayList<>();
  private final Map<String, String> locals = new HashMap<>();

  Declaration(Signature signature, Types types) {
    this.signature = signature;
    this.types = types;
    // A parameter must not hide a class that the code mentions.
    Stream.of(
            "Access",
            "Guards",
            "ScalarPass",
            "DensePass",
            "SparsePass",
            "GradientCall",
            "ReplayedCall",
            "TapedCall",
            "Jacobians",
            "Hessians",
            "Stability",
            signature.method().owner().simpleNames().get(0))
        .forEach(allocator::newName);
    List<Parameter> parameters = signature.parameters();
    int first = signature.method().has(Trait.STATIC) ? 0 : 1;
    parameters
        .subList(first, parameters.size())
        .forEach(parameter -> names.add(allocator.newName(parameter.name())));
    if (first == 1) {
      names.add(0, allocator.newName("self"));
    }
  }

  /** Returns the name of the parameter at a position. */
  String name(int position) {
    return names.get(position);
  }

  /** Returns the name of its derivative. */
  String derivative(int position) {
    return local(
        Variable.named(names.get(position), Primitive.DOUBLE).derivative().name() + "#" + position);
  }

  /** Returns a name that hides no parameter: the same one each time that a key is asked for. */
  String local(String key) {
    return locals.computeIfAbsent(key, unused -> allocator.newName(key.split("#", -1)[0]));
  }

  /** Returns a type with its generics, unless it cannot be named. */
  TypeName type(Type erased, @Nullable TypeMirror declared) {
    return declared != null && isNameable(declared) ? TypeName.get(declared) : types.name(erased);
  }

  private static boolean isNameable(TypeMirror type) {
    if (type instanceof javax.lang.model.type.ArrayType array && type.getKind() == TypeKind.ARRAY) {
      return isNameable(array.getComponentType());
    }
    if (type.getKind() != TypeKind.DECLARED) {
      return true;
    }
    for (Element outer = ((DeclaredType) type).asElement();
        outer instanceof TypeElement;
        outer = outer.getEnclosingElement()) {
      if (outer.getModifiers().contains(Modifier.PRIVATE)) {
        return false;
      }
    }
    return ((DeclaredType) type).getTypeArguments().stream().allMatch(Declaration::isNameable);
  }

  TypeName type(int position) {
    Parameter parameter = signature.parameters().get(position);
    return type(parameter.type(), parameter.declared());
  }

  TypeName result() {
    boolean own = signature.purpose() != Signature.Purpose.DERIVED;
    return type(signature.method().result(), own ? signature.element().getReturnType() : null);
  }

  /** Starts a static method with the original's type parameters. */
  MethodSpec.Builder method(String name, boolean exposed) {
    ExecutableElement element = signature.element();
    MethodSpec.Builder spec = MethodSpec.methodBuilder(name);
    if (!exposed || !signature.exposed()) {
      spec.addModifiers(Modifier.PRIVATE);
    } else {
      Stream.of(Modifier.PUBLIC, Modifier.PROTECTED)
          .filter(element.getModifiers()::contains)
          .forEach(spec::addModifiers);
    }
    Map<String, TypeVariableName> variables = new LinkedHashMap<>();
    for (Element outer = element;
        outer instanceof javax.lang.model.element.Parameterizable generic;
        outer = outer.getEnclosingElement()) {
      generic
          .getTypeParameters()
          .forEach(
              each ->
                  variables.putIfAbsent(
                      each.getSimpleName().toString(), TypeVariableName.get(each)));
      if (outer.getModifiers().contains(Modifier.STATIC)) {
        break;
      }
    }
    return spec.addModifiers(Modifier.STATIC).addTypeVariables(variables.values());
  }

  /** Returns the original's {@code throws} clause. */
  List<TypeName> thrown() {
    List<? extends TypeMirror> declared = signature.element().getThrownTypes();
    List<ClassType> erased = signature.method().thrown();
    return declared.stream()
            .allMatch(type -> type.getKind() == TypeKind.DECLARED && isNameable(type))
        ? declared.stream().map(TypeName::get).toList()
        : erased.stream().<TypeName>map(types::name).toList();
  }

  /** Returns whether the generated methods are part of a published API, whose Javadoc has tags. */
  boolean isPublished() {
    Set<Modifier> modifiers = signature.element().getModifiers();
    return signature.exposed()
        && signature.method().owner().has(Trait.PUBLIC)
        && (modifiers.contains(Modifier.PUBLIC) || modifiers.contains(Modifier.PROTECTED));
  }

  /** Returns the names of the arguments from which to look for arrays in fields. */
  List<String> holders(Aliasing aliasing) {
    if (aliasing.fields() == null) {
      return List.of();
    }
    // Static fields are found from no argument.
    return aliasing.holders().isEmpty()
        ? List.of("null")
        : aliasing.holders().stream().map(this::name).toList();
  }

  /** Returns the arguments to keep apart from those arrays, as a string constant. */
  static String apart(Aliasing aliasing, IntFunction<String> names) {
    return Constants.spell(
        aliasing.apart().stream().map(names::apply).collect(Collectors.joining(" ")));
  }

  /** Documents the type parameters and the exceptions of a method. */
  void documentRest(MethodSpec.Builder spec, boolean exceptions) {
    method("any", true)
        .build()
        .typeVariables()
        .forEach(each -> spec.addJavadoc("@param <$L> as in the original\n", each.name()));
    if (exceptions) {
      thrown().forEach(type -> spec.addJavadoc("@throws $T if the original does\n", type));
    }
  }
}
