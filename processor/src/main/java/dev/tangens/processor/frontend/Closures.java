package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jdt.core.dom.ASTNode;
import org.jspecify.annotations.Nullable;

/** The closure classes made so far. */
final class Closures {
  private final Map<ClassType, Closure> definitions = new LinkedHashMap<>();
  private final Map<Method, Body> bodies = new HashMap<>();
  private final Map<ClassType, Method> lambdas = new HashMap<>();
  private final Set<ASTNode> open = new HashSet<>();
  private int count;

  /** Returns a new class. It is printed inside each generated class that uses it. */
  ClassType declare(String name, ClassType.Details details, Trait... more) {
    Set<Trait> traits = EnumSet.of(Trait.CLOSURE, Trait.SOURCE, Trait.PUBLIC);
    traits.addAll(List.of(more));
    return new ClassType("", name + "#" + count++, List.of(name), traits, details);
  }

  /** Completes a class; a lambda's has one method, which serves any abstract one. */
  void define(Closure closure, @Nullable Method lambda) {
    definitions.put(closure.type(), closure);
    closure.members().forEach(member -> bodies.put(member.method(), member));
    if (lambda != null) {
      lambdas.put(closure.type(), lambda);
    }
  }

  /** Starts to lower a field's lambda; returns false if it is inside itself. */
  boolean enter(ASTNode lambda) {
    return open.add(lambda);
  }

  void leave(ASTNode lambda) {
    open.remove(lambda);
  }

  Set<ClassType> types() {
    return definitions.keySet();
  }

  Closure get(ClassType type) {
    return Objects.requireNonNull(definitions.get(type));
  }

  @Nullable Body body(Method method) {
    return bodies.get(method);
  }

  @Nullable Method lambdaMethod(ClassType type) {
    return lambdas.get(type);
  }

  /** Describes a class that is no functional interface. Its fields may be added later. */
  static ClassType.Details details(List<ClassType> supertypes, List<Field> fields) {
    return new ClassType.Details() {
      @Override
      public List<ClassType> supertypes() {
        return supertypes;
      }

      @Override
      public List<Field> fields() {
        return fields;
      }

      @Override
      public @Nullable Method functionalMethod() {
        return null;
      }
    };
  }

  /** Returns a constructor that stores each parameter in its field. */
  static Body constructor(ClassType type, List<Field> fields) {
    List<Type> types = fields.stream().map(Field::type).toList();
    Method method =
        new Method(
            type, Method.CONSTRUCTOR, types, Primitive.VOID, List.of(), EnumSet.of(Trait.PUBLIC));
    Variable self = Variable.named("self", type);
    List<Variable> parameters = new ArrayList<>(List.of(self));
    fields.forEach(field -> parameters.add(Variable.named(field.name(), field.type())));
    return new Body(
        method,
        parameters,
        stores(self, fields, parameters.subList(1, parameters.size())),
        Place.NONE);
  }

  static List<Stmt> stores(Variable self, List<Field> fields, List<Variable> values) {
    List<Stmt> stores = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      stores.add(
          new Stmt.Assign(
              new Expr.Member(fields.get(i), List.of(self.read()), Place.NONE),
              values.get(i).read()));
    }
    return stores;
  }
}
