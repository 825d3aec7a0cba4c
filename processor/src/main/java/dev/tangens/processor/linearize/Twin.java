package dev.tangens.processor.linearize;

import dev.tangens.processor.activity.Pattern;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Shadows;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.List;

/**
 * A linearised method.
 *
 * @param parameters the original's, each followed by its derivative or shadow if it has one
 * @param returnsDerivative whether it assigns {@link Shadows#RETURNED} before it returns
 * @param curved whether it is for second derivatives, and so runs only on a tape
 */
public record Twin(
    String name,
    Pattern pattern,
    List<Variable> parameters,
    boolean returnsDerivative,
    boolean curved,
    List<Stmt> statements) {
  /** How much of its method a twin does. */
  public enum Role {
    WHOLE,
    /** It finds the derivatives of an object that the real constructor has made. */
    REPLAY
  }

  public Method method() {
    return pattern.method();
  }

  public Twin with(List<Variable> newParameters, List<Stmt> newStatements) {
    return new Twin(name, pattern, newParameters, returnsDerivative, curved, newStatements);
  }

  /** Returns other code for the same method, which leaves no derivative with the pass. */
  public Twin as(
      String newName, Type result, List<Variable> newParameters, List<Stmt> newStatements) {
    return as(newName, result, method().thrown(), newParameters, newStatements);
  }

  /** The same, declaring other exceptions. */
  public Twin as(
      String newName,
      Type result,
      List<ClassType> thrown,
      List<Variable> newParameters,
      List<Stmt> newStatements) {
    Method whole = method();
    Method method =
        new Method(whole.owner(), whole.name(), whole.parameters(), result, thrown, whole.traits());
    return new Twin(
        newName,
        new Pattern(method, pattern.regions(), pattern.active(), pattern.doubts()),
        newParameters,
        false,
        curved,
        newStatements);
  }
}
