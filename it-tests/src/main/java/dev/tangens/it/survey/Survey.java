package dev.tangens.it.survey;

import static java.util.Objects.requireNonNull;

import dev.tangens.it.survey.Verdict.Kind;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.LogManager;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Differentiates the methods of Commons Math and Commons Numbers, and prints how they fare.
 *
 * <p>It reads three system properties: {@code survey.processor}, the processor's class path; {@code
 * survey.sources}, the libraries' source jars; and {@code survey.output}, a folder for the
 * wrappers, their twins and {@code details.md}. It exits with 1 if any twin is silently wrong or
 * crashes.
 */
public final class Survey {
  private Survey() {}

  /** Takes an optional regular expression that picks methods by name. */
  public static void main(String[] args) throws Exception {
    Pattern filter = Pattern.compile(args.length == 0 ? "" : args[0]);
    List<Subject> subjects =
        Subjects.all().stream().filter(subject -> filter.matcher(subject.name()).find()).toList();
    if (subjects.isEmpty()) {
      throw new IllegalArgumentException("No method's name matches " + filter);
    }
    Path output = Path.of(property("survey.output"));
    delete(output.resolve("wrappers"));
    var wrappers = new Wrappers(output);
    wrappers.compile(subjects, property("survey.processor"), property("survey.sources"));

    // Warnings go into the report, and not to the console.
    LogManager.getLogManager().reset();
    var report = new Report();
    try (var loader = new URLClassLoader(new URL[] {output.toUri().toURL()})) {
      for (int i = 0; i < subjects.size(); i++) {
        report.add(i, subjects.get(i), judge(i, subjects.get(i), wrappers, loader));
      }
    }
    Path details = output.resolve("details.md");
    Files.writeString(details, "# Survey, method by method\n" + report.details());
    System.out.printf("%s%nEach method is listed in %s%n", report.summary(), details);
    System.exit(report.hasFaults() ? 1 : 0);
  }

  private static Verdict judge(int index, Subject subject, Wrappers wrappers, ClassLoader loader)
      throws InterruptedException, ClassNotFoundException {
    Optional<Verdict> failure = wrappers.failure(index);
    if (failure.isPresent() && failure.get().kind() == Kind.CRASHED) {
      return failure.get();
    }
    List<Reference> references = Points.of(subject);
    if (references.isEmpty()) {
      return new Verdict(Kind.NO_POINT, failure.map(Verdict::detail).orElse("its twins compile"));
    }
    if (failure.isPresent()) {
      return failure.get();
    }
    var twins = new Twins(subject, loader.loadClass(Wrappers.twinClass(index)));
    var verdict = new AtomicReference<>(new Verdict(Kind.CRASHED, "a twin did not end"));
    try (var warnings = Warnings.listen()) {
      Deadline.run(() -> verdict.set(twins.judge(references)));
      Verdict found = requireNonNull(verdict.get());
      return warnings
          .latest()
          .or(() -> wrappers.warning(index))
          .filter(warning -> found.kind() == Kind.WRONG)
          .map(warning -> new Verdict(Kind.WARNED, found.detail() + ". " + warning))
          .orElse(found);
    }
  }

  private static String property(String name) {
    return requireNonNull(System.getProperty(name), "Set the system property " + name);
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
