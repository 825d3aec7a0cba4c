package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Exprs;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Operator;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Stmts;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jdt.core.dom.Annotation;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.MethodDeclaration;

/** Lombok's annotations that change what a body does, without a trace in its text. */
final class LombokBodies {
  private static final Pattern REWRITING =
      Pattern.compile("lombok\\.(Cleanup|SneakyThrows|Synchronized|Locked(\\..*)?)");

  private LombokBodies() {}

  /** Returns the null checks that Lombok puts first, and throws if it does more than that. */
  static List<Stmt> prologue(Scope scope, MethodDeclaration method, List<Variable> parameters) {
    List<Stmt> checks = new ArrayList<>();
    for (Annotation annotation : Nodes.all(method, Annotation.class)) {
      ITypeBinding type = annotation.resolveTypeBinding();
      String name = type == null ? "" : type.getQualifiedName();
      int position = method.parameters().indexOf(annotation.getParent());
      if (REWRITING.matcher(name).matches()) {
        throw scope.unit.unsupported(annotation, "Lombok rewrites it for @" + name);
      }
      if (name.equals("lombok.NonNull")
          && position >= 0
          && !method.isConstructor()
          && parameters.get(position).type().isReference()) {
        checks.add(nullCheck(scope, parameters.get(position)));
      }
    }
    return checks;
  }

  /**
   * Rewrites the body of a method from {@code @With}: {@code this.x == x ? this : new C(x, y)}. The
   * old object has the right number but not its derivative, so a new one is always made.
   */
  static Stmt withoutShortcut(MethodDeclaration method, Stmt statement) {
    if (!method.getName().getIdentifier().startsWith("with")
        || !(statement instanceof Stmt.Return exit
            && exit.value() instanceof Expr.Conditional choice
            && choice.test() instanceof Expr.Binary test
            && test.is(Operator.EQUAL)
            && test.right().type().isFloating()
            && test.left() instanceof Expr.Member
            && test.right() instanceof Expr.Local given
            && choice.otherwise() instanceof Expr.Call creation)
        || Nodes.list(method.modifiers(), Object.class).stream()
            .noneMatch(LombokBodies::marksGeneratedCode)) {
      return statement;
    }
    // The two are equal but differ where they are zeros of opposite signs.
    Expr same = new Expr.Conditional(Exprs.withoutPlace(test), test.left(), given, given.type());
    return new Stmt.Return(
        creation.map(each -> each.equals(given) ? new Expr.Modelled(same, given) : each));
  }

  private static boolean marksGeneratedCode(Object modifier) {
    return modifier instanceof Annotation annotation
        && annotation
            .getTypeName()
            .getFullyQualifiedName()
            .matches("lombok\\.Generated|java\\.lang\\.SuppressWarnings");
  }

  private static Stmt nullCheck(Scope scope, Variable parameter) {
    Type string = scope.symbols.named("java.lang.String");
    Method exception =
        scope.symbols.method("java.lang.NullPointerException", Method.CONSTRUCTOR, string);
    Expr message = Exprs.literal(string, parameter.name() + " is marked non-null but is null");
    return Stmts.when(
        Operator.EQUAL.of(parameter.read(), Exprs.NULL),
        new Stmt.Throw(scope.call(exception, message)));
  }
}
