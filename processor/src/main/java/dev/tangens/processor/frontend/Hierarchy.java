package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.AnonymousClassDeclaration;
import org.eclipse.jdt.core.dom.EnumConstantDeclaration;
import org.eclipse.jdt.core.dom.EnumDeclaration;
import org.eclipse.jdt.core.dom.IMethodBinding;
import org.eclipse.jdt.core.dom.ITypeBinding;
import org.eclipse.jdt.core.dom.IVariableBinding;
import org.eclipse.jdt.core.dom.Modifier;
import org.jspecify.annotations.Nullable;

/** Which method a virtual call runs for each class whose source is visible. */
final class Hierarchy {
  private final Symbols symbols;

  Hierarchy(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Returns the class, then its superclasses, then all their interfaces. */
  static Stream<ITypeBinding> ancestry(ITypeBinding type) {
    List<ITypeBinding> all = new ArrayList<>();
    for (ITypeBinding each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    for (int i = 0; i < all.size(); i++) {
      Stream.of(all.get(i).getInterfaces()).filter(each -> !all.contains(each)).forEach(all::add);
    }
    return all.stream();
  }

  /** Returns what runs when the method is called on an instance of exactly this class. */
  Method resolve(ITypeBinding type, Method called) {
    IMethodBinding declaration = symbols.binding(called);
    List<IMethodBinding> namesakes =
        ancestry(type)
            .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
            .filter(
                each ->
                    each.getName().equals(called.name()) && !Modifier.isStatic(each.getModifiers()))
            .toList();
    // Seen from this class, the called method's type arguments are filled in.
    IMethodBinding seen =
        namesakes.stream()
            .filter(each -> each.getMethodDeclaration().isEqualTo(declaration))
            .findFirst()
            .orElse(declaration);
    if (seen == null) {
      return called;
    }
    IMethodBinding best = null;
    for (IMethodBinding candidate : namesakes) {
      if (overrides(candidate, seen) && (best == null || isCloser(candidate, best))) {
        best = candidate;
      }
    }
    return best == null ? called : symbols.method(best);
  }

  private boolean overrides(IMethodBinding candidate, IMethodBinding called) {
    int modifiers = called.getModifiers();
    boolean inherited =
        Modifier.isPublic(modifiers)
            || Modifier.isProtected(modifiers)
            || candidate
                .getDeclaringClass()
                .getPackage()
                .isEqualTo(called.getDeclaringClass().getPackage());
    return inherited
        && !Modifier.isPrivate(candidate.getModifiers())
        && (candidate.isSubsignature(called)
            || symbols
                .types(candidate.getParameterTypes())
                .equals(symbols.types(called.getParameterTypes())));
  }

  /** Returns the methods with source that code without source can call on a class's instances. */
  List<Method> hooks(@Nullable ITypeBinding type) {
    return type == null
        ? List.of()
        : methodsWithSource(type)
            .filter(each -> !each.has(Trait.ABSTRACT) && isInheritedFromUnseen(type, each))
            .map(each -> resolve(type, each))
            .distinct()
            .toList();
  }

  /** Returns whether a supertype without source has a method that this one may override. */
  boolean isInheritedFromUnseen(@Nullable ITypeBinding type, Method method) {
    return type != null
        && ancestry(type)
            .filter(ancestor -> !hasSource(ancestor))
            .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
            .anyMatch(
                each ->
                    each.getName().equals(method.name())
                        && each.getParameterTypes().length == method.parameters().size());
  }

  private Stream<Method> methodsWithSource(ITypeBinding type) {
    return ancestry(type)
        .filter(this::hasSource)
        .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
        .filter(
            each ->
                !each.isConstructor()
                    && !Modifier.isStatic(each.getModifiers())
                    && !Modifier.isPrivate(each.getModifiers()))
        .map(symbols::method);
  }

  private boolean hasSource(ITypeBinding type) {
    return symbols.classType(type).has(Trait.SOURCE);
  }

  /** Classes come first and win; among interfaces, the more specific wins. */
  private boolean isCloser(IMethodBinding candidate, IMethodBinding best) {
    return best.getDeclaringClass().isInterface()
        && symbols
            .type(candidate.getDeclaringClass())
            .isSubtypeOf(symbols.type(best.getDeclaringClass()));
  }

  /**
   * Returns the anonymous classes that a file's static fields are initialised with. They capture
   * nothing, so they are private classes like any other.
   */
  static List<ITypeBinding> inStaticFields(Unit unit) {
    return Nodes.all(unit.tree(), AnonymousClassDeclaration.class).stream()
        .map(AnonymousClassDeclaration::resolveBinding)
        .filter(type -> type != null && isInStaticField(type))
        .toList();
  }

  static boolean isInStaticField(ITypeBinding type) {
    return type.isAnonymous()
        && type.getDeclaringMember() instanceof IVariableBinding field
        && field.isField()
        && Modifier.isStatic(field.getModifiers());
  }

  /** Returns a class and, for an enum, the classes of its constants that have bodies. */
  List<ITypeBinding> withConstantBodies(ITypeBinding type) {
    List<ITypeBinding> classes = new ArrayList<>(List.of(type));
    if (type.isEnum() && symbols.declaration(type, type) instanceof EnumDeclaration declaration) {
      for (EnumConstantDeclaration constant :
          Nodes.list(declaration.enumConstants(), EnumConstantDeclaration.class)) {
        if (constant.getAnonymousClassDeclaration() != null) {
          classes.add(constant.getAnonymousClassDeclaration().resolveBinding());
        }
      }
    }
    return classes;
  }
}
