package dev.tangens.processor.host;

import dev.tangens.processor.ir.Constants;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Prints the signatures of a compiled class as source, so that JDT sees what the host sees. */
public final class Stubs {
  private final StringBuilder text = new StringBuilder();

  private Stubs() {}

  /** Returns a compilation unit that declares a top-level class. */
  public static String of(TypeElement type, String packageName) {
    Stubs stubs = new Stubs();
    if (!packageName.isEmpty()) {
      stubs.text.append("package ").append(packageName).append(";\n");
    }
    stubs.declare(type);
    return stubs.text.toString();
  }

  private void declare(TypeElement type) {
    ElementKind kind = type.getKind();
    boolean plain = kind == ElementKind.CLASS || kind == ElementKind.INTERFACE;
    modifiers(
        type,
        plain
            ? (isSealed(type) ? Set.of() : Set.of(Modifier.SEALED))
            : Set.of(Modifier.FINAL, Modifier.ABSTRACT, Modifier.SEALED));
    text.append(
            kind == ElementKind.ANNOTATION_TYPE
                ? "@interface"
                : kind.name().toLowerCase(Locale.ROOT))
        .append(' ')
        .append(type.getSimpleName())
        .append(typeParameters(type.getTypeParameters()));
    if (kind == ElementKind.RECORD) {
      text.append(
          type.getRecordComponents().stream()
              .map(component -> name(component.asType()) + " " + component.getSimpleName())
              .collect(Collectors.joining(", ", "(", ")")));
    }
    if (kind == ElementKind.CLASS && type.getSuperclass().getKind() == TypeKind.DECLARED) {
      text.append(" extends ").append(name(type.getSuperclass()));
    }
    if (kind != ElementKind.ANNOTATION_TYPE) {
      text.append(
          list(kind.isInterface() ? " extends " : " implements ", type.getInterfaces(), ", "));
    }
    text.append(plain ? list(" permits ", permitted(type), ", ") : "").append(" {\n");
    if (kind == ElementKind.ENUM) {
      text.append(
          type.getEnclosedElements().stream()
              .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
              .map(Element::getSimpleName)
              .collect(Collectors.joining(", ", "", ";\n")));
    }
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof TypeElement nested) {
        declare(nested);
      } else if (!member.getModifiers().contains(Modifier.PRIVATE)) {
        declare(type, member);
      }
    }
    text.append("}\n");
  }

  /** String implements ConstantDesc, whose other subtypes would make every build read many more. */
  private static boolean isSealed(TypeElement type) {
    return type.getModifiers().contains(Modifier.SEALED)
        && !type.getQualifiedName().contentEquals("java.lang.constant.ConstantDesc");
  }

  private static List<? extends TypeMirror> permitted(TypeElement type) {
    return isSealed(type) ? type.getPermittedSubclasses() : List.of();
  }

  private void declare(TypeElement owner, Element member) {
    if (member.getKind() == ElementKind.FIELD) {
      modifiers(member, Set.of());
      text.append(name(member.asType())).append(' ').append(member.getSimpleName());
      Object constant = ((VariableElement) member).getConstantValue();
      text.append(constant == null ? "" : " = " + Constants.spell(constant)).append(";\n");
    } else if (member instanceof ExecutableElement method && !isImplicit(owner, method)) {
      boolean constructor = method.getKind() == ElementKind.CONSTRUCTOR;
      modifiers(method, Set.of(Modifier.NATIVE, Modifier.STRICTFP));
      text.append(typeParameters(method.getTypeParameters()))
          .append(
              constructor
                  ? owner.getSimpleName()
                  : name(method.getReturnType()) + " " + method.getSimpleName())
          .append(parameters(method))
          .append(list(" throws ", method.getThrownTypes(), ", "))
          .append(method.getModifiers().contains(Modifier.ABSTRACT) ? ";\n" : " {}\n");
    }
  }

  private static boolean isImplicit(TypeElement owner, ExecutableElement method) {
    String signature = method.getSimpleName() + "/" + method.getParameters().size();
    return method.getKind() == ElementKind.STATIC_INIT
        || (owner.getKind() == ElementKind.ENUM
            && (signature.equals("values/0")
                || (signature.equals("valueOf/1")
                    && name(method.getParameters().get(0).asType()).equals("java.lang.String"))));
  }

  private static String parameters(ExecutableElement method) {
    StringJoiner list = new StringJoiner(", ", "(", ")");
    int count = method.getParameters().size();
    for (int i = 0; i < count; i++) {
      String type = name(method.getParameters().get(i).asType());
      boolean spread = method.isVarArgs() && i == count - 1;
      list.add((spread ? type.substring(0, type.length() - 2) + "..." : type) + " p" + i);
    }
    return list.toString();
  }

  private void modifiers(Element element, Set<Modifier> omitted) {
    for (Modifier modifier : element.getModifiers()) {
      if (!omitted.contains(modifier)) {
        text.append(modifier).append(' ');
      }
    }
  }

  static String typeParameters(List<? extends TypeParameterElement> parameters) {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(each -> each.getSimpleName() + list(" extends ", each.getBounds(), " & "))
            .collect(Collectors.joining(", ", "<", "> "));
  }

  static String list(String prefix, List<? extends TypeMirror> types, String separator) {
    return types.isEmpty()
        ? ""
        : types.stream().map(Stubs::name).collect(Collectors.joining(separator, prefix, ""));
  }

  /** Unlike a mirror's own text, this has no annotations, and is the same in every host. */
  static String name(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> name(((ArrayType) type).getComponentType()) + "[]";
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case DECLARED, ERROR -> name((DeclaredType) type);
      case WILDCARD -> {
        TypeMirror upper = ((WildcardType) type).getExtendsBound();
        TypeMirror lower = ((WildcardType) type).getSuperBound();
        yield upper != null
            ? "? extends " + name(upper)
            : lower != null ? "? super " + name(lower) : "?";
      }
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private static String name(DeclaredType type) {
    TypeElement element = (TypeElement) type.asElement();
    String raw =
        type.getEnclosingType() instanceof DeclaredType outer && !outer.getTypeArguments().isEmpty()
            ? name(outer) + "." + element.getSimpleName()
            : element.getQualifiedName().toString();
    return type.getTypeArguments().isEmpty()
        ? raw
        : raw + list("<", type.getTypeArguments(), ", ") + ">";
  }
}
