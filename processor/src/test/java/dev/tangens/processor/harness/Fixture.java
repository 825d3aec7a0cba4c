package dev.tangens.processor.harness;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.tangens.annotations.Differentiable;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * One source file of a {@link Batch}. If it did not compile, any use of it fails with the reason.
 */
public final class Fixture {
  private final String name;
  private final Supplier<Class<?>> type;
  private final Declarations declarations;

  /** Kept, so that a Jacobian prepared at one point is tried at the next. */
  private final Map<Method, Subject> subjects = new HashMap<>();

  private final @Nullable List<Diagnostic<? extends JavaFileObject>> diagnostics;

  private Fixture(
      String name,
      Supplier<Class<?>> type,
      Declarations declarations,
      @Nullable List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    this.diagnostics = diagnostics;
    this.name = name;
    this.type = type;
    this.declarations = declarations;
  }

  static Fixture compiled(String name, ClassLoader loader, Declarations declarations) {
    loader.setDefaultAssertionStatus(true);
    return new Fixture(name, () -> load(name, loader), declarations, null);
  }

  static Fixture failed(
      String name, AssertionError reason, List<Diagnostic<? extends JavaFileObject>> diagnostics) {
    return new Fixture(
        name,
        () -> {
          throw reason;
        },
        new Declarations(),
        diagnostics);
  }

  public boolean compiled() {
    return diagnostics == null;
  }

  /** Returns what kept the file from compiling, which is nothing if the compiler crashed. */
  public List<Diagnostic<? extends JavaFileObject>> diagnostics() {
    return diagnostics == null ? List.of() : diagnostics;
  }

  static Class<?> load(String name, ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw new AssertionError("There is no class " + name, e);
    }
  }

  /** Returns the same fixture with classes that have not run yet. */
  Fixture reloaded() {
    URLClassLoader loader = (URLClassLoader) type.get().getClassLoader();
    return compiled(name, new URLClassLoader(loader.getURLs(), loader.getParent()), declarations);
  }

  /** Returns the methods of the class and its member classes, in a stable order. */
  public List<Method> methods() {
    return methodsOf(type.get()).sorted(Comparator.comparing(Method::toString)).toList();
  }

  private static Stream<Method> methodsOf(Class<?> owner) {
    return Stream.concat(
        Stream.of(owner.getDeclaredMethods()),
        Stream.of(owner.getDeclaredClasses()).flatMap(Fixture::methodsOf));
  }

  /** Returns a method that has one {@code @Differentiable}, with its twins. */
  public Subject subject(Method method) {
    List<Differentiable> annotations = declarations.of(method);
    assertWithMessage("@Differentiable on %s", method).that(annotations).hasSize(1);
    return subjects.computeIfAbsent(method, unused -> new Subject(method, annotations.get(0)));
  }

  /** Returns the method of that name, with its twins. */
  public Subject subject(String methodName) {
    return subject(
        methods().stream()
            .filter(method -> method.getName().equals(methodName))
            .findFirst()
            .orElseThrow(() -> new AssertionError(name + " has no " + methodName)));
  }
}
