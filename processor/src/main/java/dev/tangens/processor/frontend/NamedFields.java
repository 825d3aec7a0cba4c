package dev.tangens.processor.frontend;

import dev.tangens.processor.ir.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.core.dom.ASTNode;
import org.eclipse.jdt.core.dom.FieldAccess;
import org.eclipse.jdt.core.dom.MethodDeclaration;
import org.eclipse.jdt.core.dom.MethodInvocation;
import org.eclipse.jdt.core.dom.QualifiedName;
import org.eclipse.jdt.core.dom.SimpleName;
import org.eclipse.jdt.core.dom.VariableDeclaration;

/**
 * Finds by name alone the fields that some code may use. This serves where JDT cannot type the
 * code, as with a lambda that is passed to a twin which is not generated yet.
 */
final class NamedFields {
  private NamedFields() {}

  /** Returns the fields that code names, itself or in the methods that it names. */
  static List<Field> in(SourceProgram program, Unit unit, ASTNode code) {
    List<Unit> units = new ArrayList<>(List.of(unit));
    for (String name : names(unit.tree())) {
      if (Character.isUpperCase(name.charAt(0))) {
        program.declaring(name).stream()
            .flatMap(topLevel -> Stream.ofNullable(program.symbols().unit(topLevel)))
            .forEach(units::add);
      }
    }
    Set<String> names = names(code);
    List<MethodDeclaration> methods = all(units, MethodDeclaration.class);
    for (int known = 0; known < names.size(); ) {
      known = names.size();
      methods.stream()
          .filter(method -> names.contains(method.getName().getIdentifier()))
          .toList()
          .forEach(method -> names.addAll(names(method)));
    }
    return all(units, VariableDeclaration.class).stream()
        .filter(variable -> names.contains(variable.getName().getIdentifier()))
        .flatMap(variable -> Stream.ofNullable(variable.resolveBinding()))
        .filter(variable -> variable.isField() && !variable.getDeclaringClass().isLocal())
        .map(program.symbols()::field)
        .toList();
  }

  private static <T> List<T> all(List<Unit> units, Class<T> type) {
    return units.stream()
        .distinct()
        .flatMap(unit -> Nodes.all(unit.tree(), type).stream())
        .toList();
  }

  /** Returns the identifiers in some code, but for those of its own variables. */
  private static Set<String> names(ASTNode code) {
    Set<String> own =
        Nodes.all(code, VariableDeclaration.class).stream()
            .map(variable -> variable.getName().getIdentifier())
            .collect(Collectors.toSet());
    return Nodes.all(code, SimpleName.class).stream()
        .filter(name -> !own.contains(name.getIdentifier()) || followsDot(name))
        .map(SimpleName::getIdentifier)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static boolean followsDot(SimpleName name) {
    return name.getLocationInParent() == QualifiedName.NAME_PROPERTY
        || name.getLocationInParent() == FieldAccess.NAME_PROPERTY
        || name.getLocationInParent() == MethodInvocation.NAME_PROPERTY;
  }
}
