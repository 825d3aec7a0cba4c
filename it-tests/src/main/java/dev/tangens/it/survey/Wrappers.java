package dev.tangens.it.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tangens.it.survey.Verdict.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles a wrapper for each subject, known by its index.
 *
 * <p>Each has a class of its own, because a refusal suppresses the twins of its whole class. Any
 * error stops javac from writing classes, so the twins are generated first and compiled afterwards.
 */
final class Wrappers {
  private static final String PROCESSOR = "dev.tangens.processor.TangensProcessor";
  private static final Pattern FILE = Pattern.compile("W(\\d+)(?:Tangents)?\\.java$");
  private static final Pattern TAG = Pattern.compile("\\[tangens:([a-z-]+)]");

  /** Bounds javac's memory, and the work that is repeated after an error. */
  private static final int BATCH = 20;

  private final Path directory;
  private final Map<Integer, Verdict> failures = new ConcurrentHashMap<>();
  private final Map<Integer, String> warnings = new ConcurrentHashMap<>();

  Wrappers(Path directory) {
    this.directory = directory;
  }

  static String twinClass(int index) {
    return "wrappers.W" + index + "Tangents";
  }

  void compile(List<Subject> subjects, String processorPath, String sources) throws IOException {
    Files.createDirectories(directory.resolve("wrappers"));
    for (int i = 0; i < subjects.size(); i++) {
      Files.writeString(file(i, ""), subjects.get(i).wrapper("W" + i));
    }
    List<Integer> all = IntStream.range(0, subjects.size()).boxed().toList();
    generate(
        all,
        List.of(
            "-proc:only",
            "-processor",
            PROCESSOR,
            "-processorpath",
            processorPath,
            "-Atangens.sources=" + sources));
    for (int i : all) {
      if (!Files.exists(file(i, "Tangents"))) {
        failures.putIfAbsent(i, new Verdict(Kind.CRASHED, "no twin and no error"));
      }
    }
    IntStream.range(0, (all.size() + BATCH - 1) / BATCH)
        .parallel()
        .forEach(k -> compileTwins(all.subList(k * BATCH, Math.min((k + 1) * BATCH, all.size()))));
  }

  /** Returns why a subject has no twin. */
  Optional<Verdict> failure(int index) {
    return Optional.ofNullable(failures.get(index));
  }

  /** Returns the first thing that the processor warned of in a subject. */
  Optional<String> warning(int index) {
    return Optional.ofNullable(warnings.get(index));
  }

  private void compileTwins(List<Integer> batch) {
    // An error in one phase of javac hides those of later phases.
    long known;
    do {
      known = failuresIn(batch);
      List<Path> files = new ArrayList<>();
      for (int i : batch) {
        if (!failures.containsKey(i)) {
          files.addAll(List.of(file(i, ""), file(i, "Tangents")));
        }
      }
      if (!files.isEmpty()) {
        javac(files, List.of("-proc:none"));
      }
    } while (failuresIn(batch) > known);
  }

  private long failuresIn(List<Integer> batch) {
    return batch.stream().filter(failures::containsKey).count();
  }

  /** Halves a batch that brings the processor down, until the culprit is alone. */
  private void generate(List<Integer> batch, List<String> options) throws IOException {
    try {
      javac(batch.stream().map(i -> file(i, "")).toList(), options);
    } catch (RuntimeException crash) {
      if (batch.size() == 1) {
        failures.putIfAbsent(batch.get(0), new Verdict(Kind.CRASHED, crash.toString()));
        return;
      }
      for (int i : batch) {
        Files.deleteIfExists(file(i, "Tangents"));
      }
      generate(batch.subList(0, batch.size() / 2), options);
      generate(batch.subList(batch.size() / 2, batch.size()), options);
    }
  }

  private void javac(List<Path> files, List<String> options) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-d", directory.toString(), "-Xmaxerrs", "100000"));
    arguments.addAll(List.of("-Xmaxwarns", "100000"));
    try (var manager = compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      var units = manager.getJavaFileObjectsFromPaths(files);
      compiler.getTask(null, manager, diagnostics, arguments, null, units).call();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Diagnostic<? extends JavaFileObject> diagnostic : diagnostics.getDiagnostics()) {
      if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
        blame(diagnostic);
      } else if (diagnostic.getKind() != Diagnostic.Kind.NOTE) {
        noteWarning(diagnostic);
      }
    }
  }

  private void noteWarning(Diagnostic<? extends JavaFileObject> warning) {
    Matcher file = fileOf(warning);
    String message = warning.getMessage(Locale.ROOT);
    if (file.find() && TAG.matcher(message).find()) {
      warnings.putIfAbsent(Integer.parseInt(file.group(1)), message);
    }
  }

  private static Matcher fileOf(Diagnostic<? extends JavaFileObject> diagnostic) {
    return FILE.matcher(diagnostic.getSource() == null ? "" : diagnostic.getSource().getName());
  }

  private void blame(Diagnostic<? extends JavaFileObject> error) {
    Matcher file = fileOf(error);
    if (!file.find()) {
      throw new IllegalStateException("An error outside the wrappers: " + error);
    }
    String message = error.getMessage(Locale.ROOT);
    Matcher tag = TAG.matcher(message);
    int index = Integer.parseInt(file.group(1));
    if (tag.find() && !tag.group(1).equals("internal")) {
      failures.putIfAbsent(index, new Verdict(Kind.REFUSED, tag.group(1), message));
    } else {
      String detail = file.group() + ":" + error.getLineNumber() + ": " + message;
      // A crash outranks a refusal of the same method.
      failures.merge(
          index,
          new Verdict(Kind.CRASHED, detail),
          (first, crash) -> first.kind() == Kind.CRASHED ? first : crash);
    }
  }

  private Path file(int index, String suffix) {
    return directory.resolve("wrappers").resolve("W" + index + suffix + ".java");
  }
}
