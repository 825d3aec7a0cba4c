package dev.tangens.processor.frontend;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.ASTVisitor;
import org.eclipse.jdt.core.dom.AbstractTypeDeclaration;
import org.eclipse.jdt.core.dom.AnonymousClassDeclaration;
import org.eclipse.jdt.core.dom.BodyDeclaration;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.ParenthesizedExpression;

/** Typed access to JDT's trees. */
final class Nodes {
  private Nodes() {}

  /** Returns one of JDT's raw lists with its element type. */
  static <T> List<T> list(List<?> raw, Class<T> type) {
    return raw.stream().map(type::cast).toList();
  }

  /** Returns the nodes of a type at or below the root, in source order. */
  static <T> List<T> all(ASTNode root, Class<T> type) {
    List<T> found = new ArrayList<>();
    root.accept(
        new ASTVisitor() {
          @Override
          public void preVisit(ASTNode node) {
            if (type.isInstance(node)) {
              found.add(type.cast(node));
            }
          }
        });
    return found;
  }

  static boolean covers(ASTNode node, int offset) {
    return node.getStartPosition() <= offset && offset < node.getStartPosition() + node.getLength();
  }

  static Expression unwrap(Expression expression) {
    return expression instanceof ParenthesizedExpression parentheses
        ? unwrap(parentheses.getExpression())
        : expression;
  }

  /** Returns the members of a named or anonymous class. */
  static List<BodyDeclaration> members(ASTNode type) {
    return list(
        type instanceof AbstractTypeDeclaration named
            ? named.bodyDeclarations()
            : ((AnonymousClassDeclaration) type).bodyDeclarations(),
        BodyDeclaration.class);
  }
}
