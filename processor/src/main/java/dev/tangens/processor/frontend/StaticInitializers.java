package dev.tangens.processor.frontend;

import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.ClassInstanceCreation;
import org.eclipse.jdt.core.dom.ExpressionStatement;
import org.eclipse.jdt.core.dom.FieldDeclaration;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.Initializer;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.SimpleName;
import org.jspecify.annotations.Nullable;

/** Tells the classes for which it may matter when they are initialised. */
final class StaticInitializers {
  private StaticInitializers() {}

  /** Returns whether initialising a class may do more than fill its own fields with constants. */
  static boolean reachOut(ITypeBinding type, @Nullable ASTNode declaration) {
    return declaration != null
        && Nodes.members(declaration).stream()
            .filter(member -> member instanceof Initializer || member instanceof FieldDeclaration)
            .filter(member -> Modifier.isStatic(member.getModifiers()))
            .flatMap(member -> Nodes.all(member, ASTNode.class).stream())
            .anyMatch(node -> reachesOut(type, node));
  }

  private static boolean reachesOut(ITypeBinding type, ASTNode node) {
    if (node instanceof SimpleName name
        && name.resolveBinding() instanceof IVariableBinding field) {
      return field.isField()
          && field.getDeclaringClass() != null
          && !field.getDeclaringClass().getErasure().isEqualTo(type.getErasure())
          && field.getConstantValue() == null
          && !field.isEnumConstant();
    }
    if (node instanceof ExpressionStatement statement) {
      return statement.getExpression() instanceof MethodInvocation;
    }
    IMethodBinding called =
        node instanceof MethodInvocation call
            ? call.resolveMethodBinding()
            : node instanceof ClassInstanceCreation creation
                ? creation.resolveConstructorBinding()
                : null;
    return called != null && !called.getDeclaringClass().getPackage().getName().startsWith("java.");
  }
}
