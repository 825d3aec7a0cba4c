package dev.tangens.processor.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.tangens.processor.TangensProcessor;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles many sources in one run of javac, with every warning an error. Sources that fail are set
 * aside and the rest compiled again, so that one fault does not hide the others.
 *
 * <p>Sources, twins and classes stay under {@code target/batches}, for reading after a failure.
 */
public final class Batch {
  /** The options for dense twins that use the Vector API. */
  public static final List<String> SIMD =
      List.of("-Atangens.simd=true", "--add-modules", "jdk.incubator.vector");

  /** JDK 17 cannot turn this warning off, which rules out {@code -Werror}. */
  private static final String INCUBATING = "compiler.warn.incubating.modules";

  private final Path root;
  private final List<String> options;
  private final List<Path> support = new ArrayList<>();
  private final Map<String, Fixture> fixtures = new TreeMap<>();
  private final List<Path> libraries = new ArrayList<>();
  private int runs;

  /** Starts an empty batch, whose name is that of its folder. */
  public Batch(String name, String... options) {
    this(name, List.of(options));
  }

  /** Starts an empty batch, whose name is that of its folder. */
  public Batch(String name, List<String> options) {
    this.root = Path.of("target", "batches", name).toAbsolutePath();
    this.options = options;
    delete();
  }

  /** Adds sources, by class name, that the others may use. */
  public Batch with(Map<String, String> sources) {
    sources.forEach((name, text) -> support.add(write(name, text)));
    return this;
  }

  /** Compiles sources apart, so that the others see their class files alone, as those of a jar. */
  public Batch withLibrary(Map<String, String> sources) {
    Batch library = new Batch(root.getFileName() + "-library", options);
    // Asking for the methods throws if there was an error.
    library.compile(sources).values().forEach(Fixture::methods);
    libraries.add(library.root.resolve("run1"));
    return this;
  }

  /** Compiles sources that do not depend on each other, and returns them by class name. */
  public Map<String, Fixture> compile(Map<String, String> sources) {
    sources.forEach(this::write);
    compileApart(List.copyOf(sources.keySet()));
    return fixtures;
  }

  private void compileApart(List<String> names) {
    if (names.isEmpty()) {
      return;
    }
    Path output = root.resolve("run" + ++runs);
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var declarations = new Declarations();
    Throwable crash = null;
    try {
      if (javac(names, output, diagnostics, declarations)) {
        List<URL> path = new ArrayList<>(List.of(output.toUri().toURL()));
        for (Path library : libraries) {
          path.add(library.toUri().toURL());
        }
        var loader = new URLClassLoader(path.toArray(URL[]::new), getClass().getClassLoader());
        names.forEach(name -> fixtures.put(name, Fixture.compiled(name, loader, declarations)));
        return;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      crash = e;
    }
    List<String> rest = new ArrayList<>();
    for (String name : names) {
      List<Diagnostic<? extends JavaFileObject>> own =
          diagnostics.getDiagnostics().stream()
              .filter(diagnostic -> !isHarmless(diagnostic))
              .filter(diagnostic -> names.size() == 1 || concerns(diagnostic, name))
              .toList();
      String report = own.stream().limit(5).map(Object::toString).collect(joining("\n"));
      if (report.isEmpty() && names.size() > 1) {
        rest.add(name);
      } else {
        fixtures.put(
            name,
            Fixture.failed(
                name,
                new AssertionError(name + " did not compile\n" + report, crash),
                crash == null ? own : List.of()));
      }
    }
    // When nothing names a culprit, as after a crash, halving finds it.
    int split = rest.size() == names.size() ? rest.size() / 2 : 0;
    compileApart(rest.subList(0, split));
    compileApart(rest.subList(split, rest.size()));
  }

  private boolean javac(
      List<String> names,
      Path output,
      DiagnosticCollector<JavaFileObject> diagnostics,
      Declarations declarations)
      throws IOException {
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-Atangens.verify", "-Xlint:all,-processing", "-parameters", "-g"));
    arguments.addAll(List.of("-Xmaxerrs", "10000", "-Xmaxwarns", "10000"));
    String libraryPath =
        libraries.stream().map(each -> each + File.pathSeparator).collect(joining());
    arguments.addAll(List.of("-classpath", libraryPath + System.getProperty("java.class.path")));
    // Otherwise javac would find the copies of the fixtures on the class path.
    arguments.addAll(List.of("-sourcepath", "", "-d", Files.createDirectories(output).toString()));
    var compiler = ToolProvider.getSystemJavaCompiler();
    try (var files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      List<Path> paths = Stream.concat(support.stream(), names.stream().map(this::pathOf)).toList();
      var task =
          compiler.getTask(
              null, files, diagnostics, arguments, null, files.getJavaFileObjectsFromPaths(paths));
      task.setProcessors(List.of(declarations, new TangensProcessor()));
      return task.call() && diagnostics.getDiagnostics().stream().allMatch(Batch::isHarmless);
    }
  }

  private static boolean isHarmless(Diagnostic<?> diagnostic) {
    return diagnostic.getKind() == Diagnostic.Kind.NOTE || INCUBATING.equals(diagnostic.getCode());
  }

  private static boolean concerns(Diagnostic<? extends JavaFileObject> diagnostic, String name) {
    return diagnostic.getSource() != null
        && diagnostic
            .getSource()
            .toUri()
            .getPath()
            .matches(".*/" + name.replace('.', '/') + "((_\\w+)?Tangents)?\\.java");
  }

  private Path pathOf(String className) {
    return root.resolve("sources").resolve(className.replace('.', '/') + ".java");
  }

  private Path write(String className, String text) {
    try {
      Path path = pathOf(className);
      Files.createDirectories(path.getParent());
      return Files.writeString(path, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the batch's folder, after which no more of its classes can be loaded. */
  public void delete() {
    try (Stream<Path> files = Files.walk(Files.createDirectories(root))) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
