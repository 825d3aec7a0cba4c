package dev.tangens.processor.host;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Declares the generated methods that differentiated code may call, for a class of twins that does
 * not exist yet. Their signatures follow from declarations alone.
 */
public final class TwinStubs {
  public static final String ANNOTATION = "dev.tangens.annotations.Differentiable";

  private static final String SUFFIX = "Tangents";
  private static final String RUNTIME = "dev.tangens.runtime.";

  private TwinStubs() {}

  /** Returns the annotated methods whose twins go into the class of some qualified name. */
  public static List<ExecutableElement> annotated(Host host, String twins) {
    if (!twins.endsWith(SUFFIX)) {
      return List.of();
    }
    String name = twins.substring(0, twins.length() - SUFFIX.length());
    int simple = name.lastIndexOf('.') + 1;
    return Stream.of(name, name.substring(0, simple) + name.substring(simple).replace('_', '.'))
        .distinct()
        .filter(SourceVersion::isName)
        .flatMap(each -> Stream.ofNullable(host.type(each)))
        .flatMap(owner -> ElementFilter.methodsIn(owner.getEnclosedElements()).stream())
        .filter(method -> !Annotations.on(method, ANNOTATION).isEmpty())
        .toList();
  }

  /** Returns a compilation unit, or null if there is to be no class of that name. */
  public static @Nullable String of(Host host, String twins) {
    List<ExecutableElement> methods = annotated(host, twins);
    int dot = twins.lastIndexOf('.');
    return methods.isEmpty()
        ? null
        : (dot < 0 ? "" : "package " + twins.substring(0, dot) + ";\n")
            + ("public final class " + twins.substring(dot + 1) + " {\n")
            + methods.stream()
                .filter(method -> !host.mentionsUnknownType(method))
                .map(TwinStubs::declare)
                .collect(Collectors.joining())
            + "}\n";
  }

  private static String declare(ExecutableElement method) {
    Annotations annotation = Annotations.on(method, ANNOTATION).get(0);
    List<String> wrt = annotation.strings("wrt");
    List<String> of = annotation.strings("of");
    String name =
        annotation.strings("name").stream()
            .filter(given -> !given.isEmpty())
            .findFirst()
            .orElse(method.getSimpleName().toString());
    List<String> plain = new ArrayList<>();
    if (!method.getModifiers().contains(Modifier.STATIC)) {
      plain.add(Host.owner(method).getQualifiedName() + " self");
    }
    List<String> paired = new ArrayList<>(plain);
    for (VariableElement parameter : method.getParameters()) {
      String label = parameter.getSimpleName().toString();
      String type = Stubs.name(parameter.asType());
      plain.add(type + " p" + plain.size());
      paired.add(type + " p" + paired.size());
      if (isNumbers(type) && (wrt.isEmpty() || wrt.contains(label) || of.contains(label))) {
        paired.add(type.replace("float", "double") + " p" + paired.size());
      }
    }
    if (method.isVarArgs()) {
      plain.add(plain.remove(plain.size() - 1).replace("[] ", "... "));
    }
    String result = Stubs.name(method.getReturnType());
    if (isNumbers(result) && (of.isEmpty() || of.contains("return"))) {
      result =
          RUNTIME
              + (result.endsWith("]")
                  ? "Tangent<" + result + ", " + result.replace("float", "double") + ">"
                  : "Dual");
    }
    List<String> reusing = new ArrayList<>(paired);
    reusing.add(RUNTIME + "Workspace workspace");
    return declare(method, result + " " + name + "Tangent", paired)
        + declare(method, result + " " + name + "Tangent", reusing)
        + declare(method, "double[] " + name + "Gradient", plain)
        + declare(method, RUNTIME + "SparseMatrix " + name + "Jacobian", plain)
        + declare(method, RUNTIME + "SparseMatrix " + name + "Hessian", plain);
  }

  private static String declare(ExecutableElement method, String head, List<String> parameters) {
    return "public static "
        + Stubs.typeParameters(method.getTypeParameters())
        + head
        + ("(" + String.join(", ", parameters) + ")")
        + Stubs.list(" throws ", method.getThrownTypes(), ", ")
        + " {}\n";
  }

  private static boolean isNumbers(String type) {
    return type.matches("(double|float)(\\[])*");
  }
}
