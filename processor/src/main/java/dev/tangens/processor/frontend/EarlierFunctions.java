package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Expr;
import dev.tangens.processor.ir.Program.Earlier;
import dev.tangens.processor.ir.Type.Primitive;
import dev.tangens.processor.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.AbstractTypeDeclaration;
import org.eclipse.jdt.core.dom.AnonymousClassDeclaration;
import org.eclipse.jdt.core.dom.BodyDeclaration;
import org.eclipse.jdt.core.dom.EnumConstantDeclaration;
import org.eclipse.jdt.core.dom.Expression;
import org.eclipse.jdt.core.dom.FieldDeclaration;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.LambdaExpression;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.MethodReference;
import org.eclipse.jdt.core.dom.Modifier;
import org.eclipse.jdt.core.dom.SimpleName;
import org.eclipse.jdt.core.dom.TypeDeclarationStatement;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the lambdas and local classes of a file apart from the code round them. An instance that
 * was made before a twin is called has no twin itself, so its effects must be known.
 */
final class EarlierFunctions {
  private final SourceProgram program;
  private final Map<Unit, List<ASTNode>> functions = new HashMap<>();
  private final Map<ASTNode, Earlier> lowered = new HashMap<>();

  EarlierFunctions(SourceProgram program) {
    this.program = program;
  }

  /** Returns those whose instances may be of a type. A comparator's keys count as comparators. */
  List<Earlier> in(Unit unit, ClassType type) {
    List<Earlier> found = new ArrayList<>();
    for (ASTNode node : functions.computeIfAbsent(unit, EarlierFunctions::find)) {
      ITypeBinding binding = typeOf(node);
      boolean key =
          type.is("java.util.Comparator")
              && node.getParent() instanceof MethodInvocation call
              && isOfComparator(call.resolveMethodBinding());
      if (binding == null || key || isSubtype(binding, type)) {
        found.add(lowered.computeIfAbsent(node, unused -> describe(unit, node)));
      }
    }
    return found;
  }

  private Earlier describe(Unit unit, ASTNode node) {
    return new Earlier(
        unit.topLevelAround(node), lower(unit, node), NamedFields.in(program, unit, node));
  }

  private static boolean isOfComparator(@Nullable IMethodBinding method) {
    return method != null
        && method
            .getDeclaringClass()
            .getErasure()
            .getQualifiedName()
            .equals("java.util.Comparator");
  }

  private boolean isSubtype(ITypeBinding binding, ClassType type) {
    return Hierarchy.ancestry(binding)
        .anyMatch(each -> !each.isLocal() && program.symbols().type(each).equals(type));
  }

  private static List<ASTNode> find(Unit unit) {
    return Nodes.all(unit.tree(), ASTNode.class).stream()
        .filter(
            node ->
                node instanceof LambdaExpression
                    || node instanceof MethodReference
                    || node.getParent() instanceof TypeDeclarationStatement
                    || (node instanceof AnonymousClassDeclaration anonymous
                        && !(node.getParent() instanceof EnumConstantDeclaration)
                        && (anonymous.resolveBinding() == null
                            || !Hierarchy.isInStaticField(anonymous.resolveBinding()))))
        .toList();
  }

  private static @Nullable ITypeBinding typeOf(ASTNode node) {
    if (node instanceof Expression lambda) {
      return lambda.resolveTypeBinding();
    }
    return node instanceof AnonymousClassDeclaration anonymous
        ? anonymous.resolveBinding()
        : ((AbstractTypeDeclaration) node).resolveBinding();
  }

  private @Nullable ClassType lower(Unit unit, ASTNode node) {
    ASTNode member = node.getParent();
    while (!(member instanceof BodyDeclaration)) {
      member = member.getParent();
    }
    ITypeBinding owner = typeOf(member.getParent());
    ITypeBinding type = typeOf(node);
    if (owner == null || type == null || LocalClasses.captures(owner)) {
      return null;
    }
    try {
      unit.requireCompiles(node);
      Scope scope = new Scope(program, unit, program.symbols().classType(owner), Primitive.VOID);
      if (!Modifier.isStatic(((BodyDeclaration) member).getModifiers())
          && !(member instanceof EnumConstantDeclaration)
          && !(member instanceof FieldDeclaration && owner.isInterface())) {
        scope.setSelf(Variable.named("self", scope.home).read());
      }
      for (SimpleName name : Nodes.all(member, SimpleName.class)) {
        if (name.resolveBinding() instanceof IVariableBinding variable && !variable.isField()) {
          scope.declare(variable);
        }
      }
      if (node instanceof Expression lambda) {
        Expr creation = scope.out.piece(() -> new Lambdas(scope).create(lambda)).value();
        return (ClassType) creation.operands().get(0).type();
      }
      LocalClasses.Local local = program.localClasses().define(type, scope);
      return local == null ? null : Objects.requireNonNull(program.closure(local.type())).type();
    } catch (RuntimeException e) {
      // It stays unknown, and so the twin treats it as it does the lambdas of other builds.
      return null;
    }
  }
}
