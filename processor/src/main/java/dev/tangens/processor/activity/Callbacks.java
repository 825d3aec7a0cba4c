package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the visible methods that unseen code may call on an operand, or on what that holds. */
final class Callbacks {
  private final Program program;
  private final Population population;

  Callbacks(Program program, Population population) {
    this.program = program;
    this.population = population;
  }

  /** Returns whether a method is one by which containers and strings look at any object. */
  static boolean isAboutValues(Method method) {
    return method.name().matches("toString|equals|hashCode|compareTo");
  }

  static boolean comparesValues(Method method) {
    return method.name().matches("equals|compareTo");
  }

  /** Returns by how much effects, which count a new object, are ahead of a call's operands. */
  static int offset(Expr.Call call) {
    return call.kind() == Expr.Call.Kind.NEW ? 1 : 0;
  }

  /** Returns the class of a lambda or a local class that is made right here. */
  static @Nullable ClassType closureIn(Expr operand) {
    return uncast(operand).type() instanceof ClassType exact && exact.has(Trait.CLOSURE)
        ? exact
        : null;
  }

  private static Expr uncast(Expr operand) {
    return operand instanceof Expr.Cast cast
            && cast.operand().type().isReference()
            && cast.operand().type().isSubtypeOf(cast.type())
        ? uncast(cast.operand())
        : operand;
  }

  /** Returns those of a concatenation. */
  Set<Method> inText(Expr operand) {
    return deep(operand, method -> method.name().equals("toString"));
  }

  Set<Method> of(Expr.Call call, int position, Effects effects) {
    Expr operand = call.operands().get(position);
    Method method = call.method();
    boolean receiver = position == 0 && call.hasReceiver();
    Set<Method> found = new LinkedHashSet<>();
    if (receiver && method.isConstructor() && call.arguments().isEmpty()) {
      return found;
    }
    if (effects.kind() != Effects.Kind.CONTAINER
        || !(operand.type() instanceof Type.Array)
        || method.name().equals("sort")) {
      // A program's lambdas are called only where they are given, unless nothing is known.
      found.addAll(deep(operand, hook -> effects.callsBack(hook.name())));
    }
    if (!(uncast(operand).type() instanceof ClassType type) || !Region.isNeededFor(type)) {
      return found;
    }
    ClassType closure = closureIn(operand);
    if (closure != null && method.owner().has(Trait.SOURCE)) {
      program.closure(closure).members().stream()
          .map(Body::method)
          .filter(member -> !member.isConstructor() && !member.has(Trait.STATIC))
          .forEach(found::add);
    } else if (receiver) {
      // A class that has its own code for the method is not left to unseen code at all.
      found.removeIf(hook -> !isAboutValues(hook) && hook.owner().isSubtypeOf(type));
      boolean looksAtNothing =
          method.owner().is("java.lang.Object") || method.owner().is("java.lang.Enum");
      instances(type, closure)
          .filter(
              each ->
                  !looksAtNothing
                      && (call.kind() == Expr.Call.Kind.SPECIAL || inherits(each, method)))
          .flatMap(each -> program.hooks(each).stream())
          .filter(
              hook -> call.kind() != Expr.Call.Kind.SPECIAL || !hook.name().equals(method.name()))
          .forEach(found::add);
    } else if (effects.calls().has(position + offset(call)) && !type.mayBeArray()) {
      instances(type, closure).flatMap(each -> program.hooks(each).stream()).forEach(found::add);
    }
    return found;
  }

  private boolean inherits(ClassType type, Method method) {
    return program.hooks(type).stream()
        .noneMatch(
            hook ->
                hook.name().equals(method.name())
                    && hook.parameters().size() == method.parameters().size());
  }

  /** Returns the visible classes of which an operand may be an instance. */
  private Stream<ClassType> instances(ClassType type, @Nullable ClassType closure) {
    if (closure != null) {
      return Stream.of(closure);
    }
    if (type.mayBeArray()) {
      return population.classes().stream();
    }
    return Stream.of(
            population.classes().stream().filter(each -> each.isSubtypeOf(type)),
            program.subclasses(type).stream().filter(population::isNear),
            population.earlier(type).stream().flatMap(each -> Stream.ofNullable(each.closure())))
        .flatMap(each -> each)
        .distinct();
  }

  /** Returns some hooks of an operand's classes, and of any class if it can hold other objects. */
  private Set<Method> deep(Expr operand, Predicate<Method> wanted) {
    Set<Method> found = new LinkedHashSet<>();
    Expr inner = uncast(operand);
    if (inner instanceof Expr.ArrayOf array) {
      array.operands().forEach(element -> found.addAll(deep(element, wanted)));
    } else if (inner.type().leaf() instanceof ClassType type
        && Region.isNeededFor(type)
        && !type.isBox()) {
      boolean holds = type.has(Trait.GENERIC) || type.has(Trait.RECORD) || type.mayBeArray();
      Stream<ClassType> classes =
          holds ? population.classes().stream() : instances(type, closureIn(inner));
      classes.flatMap(each -> program.hooks(each).stream()).filter(wanted).forEach(found::add);
    }
    return found;
  }
}
