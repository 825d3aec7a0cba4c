package dev.tangens.it.survey;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.numbers.gamma.Erf;

/** Finds the methods to survey in the libraries' jars. */
final class Subjects {
  private static final Set<String> WITH_INSTANCE_METHODS =
      Set.of("org.apache.commons.math3.analysis.function", "org.apache.commons.math3.distribution");

  private Subjects() {}

  static List<Subject> all() throws IOException, URISyntaxException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>(classesBeside(FastMath.class));
    types.addAll(classesBeside(Erf.class));
    return types.stream()
        // FastMath has rules, so its source is never read.
        .filter(type -> isPublic(type) && type != FastMath.class)
        .flatMap(type -> Arrays.stream(type.getMethods()).map(method -> new Subject(type, method)))
        .filter(subject -> isNumerical(subject.method()) && isInScope(subject))
        .sorted(Comparator.comparing(Subject::name))
        .toList();
  }

  private static boolean isNumerical(Method method) {
    return Subject.isFloating(method.getReturnType())
        && Arrays.stream(method.getParameterTypes()).anyMatch(Subject::isFloating);
  }

  private static boolean isInScope(Subject subject) {
    Class<?> owner = subject.owner();
    return subject.isStatic()
        ? subject.method().getDeclaringClass() == owner
        : WITH_INSTANCE_METHODS.contains(owner.getPackageName())
            && !Modifier.isAbstract(owner.getModifiers());
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static List<Class<?>> classesBeside(Class<?> member)
      throws IOException, URISyntaxException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    var file = new File(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (var jar = new JarFile(file)) {
      for (String entry : jar.stream().map(JarEntry::getName).toList()) {
        if (entry.startsWith("org/") && entry.endsWith(".class")) {
          String name = entry.substring(0, entry.lastIndexOf('.')).replace('/', '.');
          types.add(Class.forName(name, false, member.getClassLoader()));
        }
      }
    }
    return types;
  }
}
