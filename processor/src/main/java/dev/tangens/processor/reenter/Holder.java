package dev.tangens.processor.reenter;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.ir.Body;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Closure;
import dev.tangens.processor.ir.CodeSize;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** A new class of static methods, which the generated class contains if it runs any of them. */
final class Holder {
  /** A holder's methods are not split, so they must be well within what a class file allows. */
  private static final int LONGEST = 40_000;

  final ClassType type;
  private final SourceProgram program;
  private final List<Body> members = new ArrayList<>();

  Holder(SourceProgram program, String name) {
    this.program = program;
    this.type = program.declareHolder(name);
  }

  Method declare(String name, List<Type> parameters, Type result, List<ClassType> thrown) {
    return new Method(
        type, name, parameters, result, thrown, EnumSet.of(Trait.PUBLIC, Trait.STATIC));
  }

  void add(Method method, List<Variable> parameters, List<Stmt> statements) {
    if (CodeSize.of(statements) > LONGEST) {
      throw Models.refusal("its derivative is too long to be differentiated again");
    }
    members.add(new Body(method, parameters, statements, Place.NONE));
  }

  /** Adds a last method, hands the class to the program, and returns that method. */
  Method finish(
      String name,
      List<Variable> parameters,
      Type result,
      List<ClassType> thrown,
      List<Stmt> statements) {
    Method method = declare(name, parameters.stream().map(Variable::type).toList(), result, thrown);
    add(method, parameters, statements);
    program.define(new Closure(type, List.of(), members));
    return method;
  }
}
