package dev.tangens.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Mode;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Singleton;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The nested class through which twins reach private members. Its method handles are static and
 * final, so the JIT compiles them to plain accesses.
 */
final class Access {
  private final Types types;
  private final NameAllocator names = new NameAllocator();
  private final Map<List<Object>, String> known = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final List<FieldSpec> fields = new ArrayList<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private final ClassName name;

  Access(Types types) {
    this.types = types;
    this.name = types.nest("Access");
    Stream.of(Object.class.getDeclaredMethods())
        .map(java.lang.reflect.Method::getName)
        .distinct()
        .forEach(names::newName);
  }

  /** Returns whether a member can be named, through a receiver or a class of this type. */
  boolean isAccessible(ClassType owner, Set<Trait> traits, Type through) {
    if (owner.has(Trait.CLOSURE)) {
      return true;
    }
    boolean open =
        traits.contains(Trait.PUBLIC) || (!traits.contains(Trait.PRIVATE) && types.isHome(owner));
    return open
        && !traits.contains(Trait.THROWS_GENERIC)
        && (types.isAccessible(owner) || types.visible(through).isSubtypeOf(owner));
  }

  /** Returns the accessor that makes a call, with the receiver as its first argument. */
  CodeBlock method(Expr.Call call) {
    Method method = call.method();
    ClassType owner = method.owner();
    boolean special = call.kind() == Expr.Call.Kind.SPECIAL;
    ClassType caller =
        special || (owner.isPlatform() && method.has(Trait.PROTECTED)) ? call.caller() : owner;
    ClassType parent =
        special && !owner.has(Trait.INTERFACE) && caller != owner ? caller.superclass() : null;
    List<Type> parameters = new ArrayList<>(call.hasReceiver() ? List.of(owner) : List.of());
    parameters.addAll(method.parameters());
    String descriptor =
        method.parameters().stream()
                .map(types::descriptor)
                .collect(Collectors.joining("", "(", ")"))
            + types.descriptor(method.result());
    Handle handle =
        new Handle(
            call.kind().name().toLowerCase(Locale.ROOT),
            caller,
            parent == null ? owner : parent,
            method.name(),
            descriptor);
    String suggestion =
        method.isConstructor()
            ? "new" + owner.simpleName()
            : special ? "super" + Variable.capitalized(method.name()) : method.name();
    return accessor(
        handle,
        suggestion,
        parameters,
        method.isConstructor() ? owner : method.result(),
        method.has(Trait.THROWS_GENERIC) ? List.of() : method.thrown());
  }

  /** Returns the accessor that reads or writes a field, with the object, if any, first. */
  CodeBlock field(Field field, boolean write) {
    boolean isStatic = field.has(Trait.STATIC);
    List<Type> parameters = new ArrayList<>(isStatic ? List.of() : List.of(field.owner()));
    if (write) {
      parameters.add(field.type());
    }
    String kind = (write ? "set" : "get") + (isStatic ? "Static" : "");
    String plain = field.name().startsWith("this$") ? "outer" : field.name();
    Handle handle =
        new Handle(
            kind, field.owner(), field.owner(), field.name(), types.descriptor(field.type()));
    return accessor(
        handle,
        (write ? "set" : "get") + Variable.capitalized(plain),
        parameters,
        write ? Primitive.VOID : field.type(),
        List.of());
  }

  /** Returns a constant for a class that cannot be named. */
  CodeBlock type(Type type) {
    TypeName anyClass =
        ParameterizedTypeName.get(
            ClassName.get(Class.class), WildcardTypeName.subtypeOf(Object.class));
    String simple = type.leaf() instanceof ClassType declared ? declared.simpleName() : "type";
    return constant(
        List.of(type),
        anyClass,
        simple + "Class",
        CodeBlock.of(
            "$T.type($T.lookup(), $L)",
            RuntimeTypes.MEMBERS,
            MethodHandles.class,
            Constants.spell(types.binaryName(type))));
  }

  /** Returns the constant that holds an object of the runtime's. */
  CodeBlock singleton(Singleton singleton) {
    ClassName type = RuntimeTypes.support(RuntimeTypes.title(singleton.kind()));
    return constant(
        List.of(singleton),
        type,
        singleton.name(),
        CodeBlock.of(
            "new $T($T.lookup(),$W$L)",
            type,
            MethodHandles.class,
            singleton.arguments().stream()
                .map(argument -> CodeBlock.of("$L", Constants.spell(argument)))
                .collect(CodeBlock.joining(",$W"))));
  }

  /** Returns the constant that names a field's place in shadows. */
  CodeBlock index(Expr.FieldIndex index) {
    String owner = index.field().owner().simpleName();
    String field = index.field().name().startsWith("this$") ? "outer" : index.field().name();
    return constant(
        List.of(index), TypeName.INT, owner + "_" + field, CodeBlock.of("$L", index.index()));
  }

  CodeBlock assertionsEnabled(ClassType owner) {
    return constant(
        List.of("assert", owner),
        TypeName.BOOLEAN,
        owner.simpleName() + "Asserts",
        CodeBlock.of("$L.desiredAssertionStatus()", classObject(owner)));
  }

  CodeBlock classObject(Type type) {
    return types.isAccessible(type) ? CodeBlock.of("$T.class", types.name(type)) : type(type);
  }

  private CodeBlock constant(List<Object> key, TypeName type, String suggestion, CodeBlock value) {
    String field = known.get(key);
    if (field == null) {
      field = fresh(suggestion.replaceAll("([a-z0-9])([A-Z])", "$1_$2").toUpperCase(Locale.ROOT));

      known.put(key, field);
      fields.add(
          FieldSpec.builder(type, field, Modifier.STATIC, Modifier.FINAL)
              .initializer(value)
              .build());
    }
    return CodeBlock.of("$T.$L", name, field);
  }

  private String fresh(String suggestion) {
    int count = counts.merge(suggestion, 1, Integer::sum);
    return names.newName(count == 1 ? suggestion : suggestion + count);
  }

  private record Handle(
      String kind, ClassType caller, ClassType owner, String member, String descriptor) {}

  private CodeBlock accessor(
      Handle handle,
      String suggestion,
      List<Type> parameters,
      Type result,
      List<ClassType> thrown) {
    String method = known.get(List.of(handle));
    if (method == null) {
      method = fresh(suggestion);
      known.put(List.of(handle), method);
      String arguments =
          Stream.of(
                  handle.kind(),
                  types.binaryName(handle.caller()),
                  types.binaryName(handle.owner()),
                  handle.member(),
                  handle.descriptor())
              .map(Constants::spell)
              .collect(Collectors.joining(", "));
      CodeBlock find =
          CodeBlock.of(
              "$T.find($T.lookup(),$W$L)", RuntimeTypes.MEMBERS, MethodHandles.class, arguments);
      CodeBlock constant =
          constant(
              List.of("handle", handle),
              ClassName.get(MethodHandle.class),
              method + "Handle",
              find);
      methods.add(define(method, constant, parameters, result, thrown));
    }
    return CodeBlock.of("$T.$L", name, method);
  }

  private MethodSpec define(
      String method, CodeBlock handle, List<Type> parameters, Type result, List<ClassType> thrown) {
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(method)
            .addModifiers(Modifier.STATIC)
            .returns(types.declared(result, Mode.SCALAR));
    StringJoiner arguments = new StringJoiner(", ");
    for (int i = 0; i < parameters.size(); i++) {
      spec.addParameter(
          parameters.get(i).isReference() ? ClassName.OBJECT : types.name(parameters.get(i)),
          "a" + i);
      arguments.add("a" + i);
    }
    thrown.forEach(type -> spec.addException(types.name(type)));
    spec.beginControlFlow("try");
    if (result == Primitive.VOID) {
      spec.addStatement("$L.invokeExact($L)", handle, arguments);
    } else if (result.isReference()) {
      spec.addStatement("$T result = $L.invokeExact($L)", Object.class, handle, arguments)
          .addStatement("return ($T) result", types.declared(result, Mode.SCALAR));
    } else {
      spec.addStatement("return ($T) $L.invokeExact($L)", types.name(result), handle, arguments);
    }
    return spec.nextControlFlow("catch ($T e)", Throwable.class)
        .addStatement("throw $T.rethrow(e)", RuntimeTypes.MEMBERS)
        .endControlFlow()
        .build();
  }

  /** Returns the class, if anything needs it. */
  Optional<TypeSpec> build() {
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(
            TypeSpec.classBuilder(name)
                .addJavadoc("Reaches what this class cannot name, and keeps its constants.\n")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .addFields(fields)
                .addMethods(methods)
                .build());
  }

  /** Returns the code that reads a record's component, without running any accessor's body. */
  CodeBlock component(CodeBlock record, Field field) {
    boolean plain =
        types.isAccessible(field.owner())
            && (field.has(Trait.COMPONENT) || !field.owner().has(Trait.SOURCE));
    return plain
        ? CodeBlock.of("$L.$L()", record, field.name())
        : types.hasWildcards(field.type())
            ? CodeBlock.of("(($T) $L($L))", types.name(field.type()), field(field, false), record)
            : CodeBlock.of("$L($L)", field(field, false), record);
  }

  /** Returns a call whose arguments, the receiver first, have just the declared types. */
  CodeBlock call(Method method, List<CodeBlock> operands) {
    ClassType owner = method.owner();
    Expr.Call.Kind kind = Expr.Call.Kind.of(method);
    if (!isAccessible(owner, method.traits(), owner)
        || !method.parameters().stream().allMatch(types::isAccessible)) {
      Expr.Call call = new Expr.Call(kind, method, List.of(), method.result(), owner, Place.NONE);
      return CodeBlock.of("$L($L)", method(call), CodeBlock.join(operands, ",$W"));
    }
    CodeBlock arguments =
        CodeBlock.join(
            operands.subList(kind == Expr.Call.Kind.VIRTUAL ? 1 : 0, operands.size()), ",$W");
    return switch (kind) {
      case NEW -> CodeBlock.of("new $T($L)", types.name(owner), arguments);
      case STATIC -> CodeBlock.of("$T.$L($L)", types.name(owner), method.name(), arguments);
      case VIRTUAL, SPECIAL -> CodeBlock.of("$L.$L($L)", operands.get(0), method.name(), arguments);
    };
  }
}
