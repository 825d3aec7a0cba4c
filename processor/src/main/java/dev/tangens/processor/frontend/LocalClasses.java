package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.AbstractTypeDeclaration;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.Modifier;
import org.jspecify.annotations.Nullable;

/** Turns anonymous and local classes into closure classes. */
final class LocalClasses {
  /** A local class, and the fields that hold what it captures. */
  record Local(ClassType type, Captures captures, List<Field> fields, Symbols symbols) {
    /** Returns a constructor with the captured values in front of its own parameters. */
    Method constructor(IMethodBinding binding) {
      Method declared = symbols.method(binding);
      List<Type> parameters = new ArrayList<>(fields.stream().map(Field::type).toList());
      parameters.addAll(declared.parameters());
      Set<Trait> traits = EnumSet.of(Trait.PUBLIC, Trait.OVERLOADED);
      return new Method(
          type, Method.CONSTRUCTOR, parameters, Primitive.VOID, declared.thrown(), traits);
    }
  }

  private final SourceProgram program;
  private final Map<String, Local> byKey = new HashMap<>();
  private final Map<ClassType, Local> byType = new HashMap<>();

  LocalClasses(SourceProgram program) {
    this.program = program;
  }

  /** Returns whether a class can capture. A local record, enum or interface is merely private. */
  static boolean captures(ITypeBinding type) {
    return type.isLocal()
        && !type.isMember()
        && type.isClass()
        && !type.isRecord()
        && !Hierarchy.isInStaticField(type)
        && (type.getSuperclass() == null || !type.getSuperclass().isEnum());
  }

  @Nullable Local of(ClassType type) {
    return byType.get(type);
  }

  /** Returns the closure class for a class that can capture, lowering it when first met. */
  @Nullable Local define(ITypeBinding use, Scope scope) {
    ITypeBinding binding = use.getErasure().getTypeDeclaration();
    Local known = byKey.get(binding.getKey());
    if (known != null || !captures(binding)) {
      return known;
    }
    Symbols symbols = scope.symbols;
    ASTNode node = scope.unit.tree().findDeclaringNode(binding);
    if (Nodes.members(node).stream().anyMatch(AbstractTypeDeclaration.class::isInstance)) {
      throw scope.unit.unsupported(node, "a local class has a class inside it");
    }
    ITypeBinding parent =
        binding.getInterfaces().length > 0 ? binding.getInterfaces()[0] : binding.getSuperclass();
    String name =
        binding.isAnonymous() ? "Anonymous" + parent.getErasure().getName() : binding.getName();
    List<Field> captured = new ArrayList<>();
    Trait kind = Modifier.isAbstract(binding.getModifiers()) ? Trait.ABSTRACT : Trait.CLOSURE;
    ClassType type = program.closures().declare(name, symbols.details(binding, captured), kind);
    symbols.register(binding, type);
    Local local = new Local(type, Captures.of(node, scope), captured, symbols);
    byKey.put(binding.getKey(), local);
    byType.put(type, local);
    List<Field> own =
        Stream.of(binding.getDeclaredFields())
            .map(symbols::field)
            .filter(field -> field.constant() == null)
            .toList();
    if (own.stream().anyMatch(field -> field.has(Trait.STATIC))) {
      throw scope.unit.unsupported(node, "a local class has a static field");
    }
    captured.addAll(
        local
            .captures()
            .fields(type, symbols, own.stream().map(Field::name).collect(Collectors.toSet())));

    List<Body> members = new ArrayList<>();
    for (IMethodBinding method : binding.getDeclaredMethods()) {
      Body body = new Bodies(program, scope.unit, method).lower();
      members.add(body != null ? body : abstractMember(symbols.method(method)));
      if (!method.isConstructor()) {
        members.addAll(bridges(method, binding, scope));
      }
    }
    List<Field> fields = new ArrayList<>(captured);
    fields.addAll(own);
    program.closures().define(new Closure(type, fields, members), null);
    return local;
  }

  private static Body abstractMember(Method method) {
    return new Body(method, parameters(method), List.of(), Place.NONE);
  }

  private static List<Variable> parameters(Method method) {
    List<Variable> parameters = new ArrayList<>(List.of(Variable.named("self", method.owner())));
    method.parameters().forEach(type -> parameters.add(Variable.named("argument", type)));
    return parameters;
  }

  /** The closure extends raw types, so it must override their erased methods itself. */
  private List<Body> bridges(IMethodBinding binding, ITypeBinding owner, Scope scope) {
    Method method = scope.symbols.method(binding);
    Map<List<Type>, Body> bridges = new LinkedHashMap<>();
    Stream.concat(Stream.of(owner.getSuperclass()), Stream.of(owner.getInterfaces()))
        .filter(ITypeBinding::isParameterizedType)
        .flatMap(Hierarchy::ancestry)
        .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
        .filter(binding::overrides)
        .map(scope.symbols::method)
        .filter(erased -> !erased.parameters().equals(method.parameters()))
        .forEach(erased -> bridges.putIfAbsent(erased.parameters(), bridge(method, erased, scope)));
    return List.copyOf(bridges.values());
  }

  private static Body bridge(Method target, Method erased, Scope scope) {
    Method method =
        new Method(
            target.owner(),
            target.name(),
            erased.parameters(),
            target.result(),
            target.thrown(),
            EnumSet.of(Trait.PUBLIC));
    List<Variable> parameters = parameters(method);
    Expr[] operands = new Expr[parameters.size()];
    Arrays.setAll(
        operands,
        i ->
            Exprs.cast(
                i == 0 ? target.owner() : target.parameters().get(i - 1),
                parameters.get(i).read()));
    Expr call = scope.call(target, operands);

    return new Body(method, parameters, List.of(Stmts.forward(call)), Place.NONE);
  }
}
