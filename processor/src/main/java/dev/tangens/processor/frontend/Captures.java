package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Stmt;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.ExpressionMethodReference;
import org.eclipse.jdt.core.dom.FieldAccess;
import org.eclipse.jdt.core.dom.IBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.MethodReference;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.QualifiedName;
import org.eclipse.jdt.core.dom.SimpleName;
import org.eclipse.jdt.core.dom.StructuralPropertyDescriptor;
import org.eclipse.jdt.core.dom.SuperFieldAccess;
import org.eclipse.jdt.core.dom.SuperMethodInvocation;
import org.eclipse.jdt.core.dom.SuperMethodReference;
import org.eclipse.jdt.core.dom.ThisExpression;
import org.jspecify.annotations.Nullable;

/**
 * What a lambda or a local class takes from the code round it.
 *
 * @param outer the class of the enclosing instance, if that is used
 */
record Captures(@Nullable ClassType outer, List<IVariableBinding> variables) {
  /** Finds what the code uses, directly or by creating other local classes. */
  static Captures of(ASTNode code, Scope scope) {
    Map<String, IVariableBinding> free = new LinkedHashMap<>();
    boolean usesOuter = scan(code, code, scope, free, new HashSet<>());
    Expr self = scope.self();
    return new Captures(
        usesOuter && self != null ? (ClassType) self.type() : null, List.copyOf(free.values()));
  }

  private static boolean scan(
      ASTNode code,
      ASTNode whole,
      Scope scope,
      Map<String, IVariableBinding> free,
      Set<ASTNode> seen) {
    if (!seen.add(code)) {
      return false;
    }
    boolean usesOuter = false;
    for (ASTNode node : Nodes.all(code, ASTNode.class)) {
      usesOuter |=
          node instanceof ThisExpression
              || node instanceof SuperMethodInvocation
              || node instanceof SuperFieldAccess
              || node instanceof SuperMethodReference;
      IBinding binding = node instanceof SimpleName name ? name.resolveBinding() : null;
      if (binding instanceof IVariableBinding variable && !variable.isField()) {
        ASTNode declaration = scope.unit.tree().findDeclaringNode(variable);
        if (declaration != null
            && !Nodes.covers(code, declaration.getStartPosition())
            && !Nodes.covers(whole, declaration.getStartPosition())) {
          free.put(declaration.getStartPosition() + variable.getName(), variable);
        }
      } else if (binding instanceof ITypeBinding type) {
        ASTNode local =
            LocalClasses.captures(type)
                ? scope.unit.tree().findDeclaringNode(type.getErasure())
                : null;
        usesOuter |=
            Symbols.isInner(type) || (local != null && scan(local, whole, scope, free, seen));
      } else if (binding != null
          && binding.getKind() != IBinding.PACKAGE
          && !Modifier.isStatic(binding.getModifiers())) {
        usesOuter |= isUnqualified((SimpleName) node);
      }
    }
    return usesOuter;
  }

  private static boolean isUnqualified(SimpleName name) {
    StructuralPropertyDescriptor role = name.getLocationInParent();
    if (role == MethodInvocation.NAME_PROPERTY) {
      return ((MethodInvocation) name.getParent()).getExpression() == null;
    }
    return !name.isDeclaration()
        && role != QualifiedName.NAME_PROPERTY
        && role != FieldAccess.NAME_PROPERTY
        && !(name.getParent() instanceof MethodReference
            && role != ExpressionMethodReference.EXPRESSION_PROPERTY);
  }

  /** Returns the captured values, where a closure is created. */
  List<Expr> values(Scope scope, ASTNode use) {
    List<Expr> values = new ArrayList<>();
    if (outer != null) {
      values.add(scope.instance(outer::equals, use));
    }
    variables.forEach(variable -> values.add(scope.variable(variable, use)));
    return values;
  }

  /** Returns the fields that hold the captured values. */
  List<Field> fields(ClassType closure, Symbols symbols, Set<String> taken) {
    List<Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>(taken);
    if (outer != null) {
      fields.add(field(closure, "outer", outer, names));
    }
    variables.forEach(
        variable ->
            fields.add(
                field(closure, variable.getName(), symbols.type(variable.getType()), names)));
    return fields;
  }

  static Field field(ClassType closure, String name, Type type, Set<String> taken) {
    String free = name;
    while (!taken.add(free)) {
      free += "_";
    }
    return new Field(closure, free, type, EnumSet.of(Trait.FINAL), null);
  }

  /** Makes the captured variables visible inside a method of the closure. */
  void restore(Scope scope, Expr closure, List<Field> fields) {
    for (int i = 0; i < variables.size(); i++) {
      Field field = fields.get(outer == null ? i : i + 1);
      Variable variable = scope.declare(variables.get(i));
      scope.out.add(
          new Stmt.Declare(variable, new Expr.Member(field, List.of(closure), Place.NONE)));
    }
  }
}
