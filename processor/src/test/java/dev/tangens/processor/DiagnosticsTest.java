package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.tangens.processor.harness.Resources;
import dev.tangens.processor.report.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the files under {@code src/test/resources/diagnostics} in one run. Each must get exactly
 * the diagnostics that its comments name, such as {@code // error: no-derivative} at the end of a
 * line. A phrase in quotes may follow, which the message must contain.
 */
final class DiagnosticsTest {
  private static final Map<String, String> SOURCES = Resources.sources("diagnostics");
  private static final Pattern MARK =
      Pattern.compile("// (error|warning): ([a-z-]+)(?: \"(.*)\")?$");
  private static final Pattern TAG = Pattern.compile("^\\[tangens:([a-z-]+)] ");

  private static final String BAD_SOURCES = "bad-sources";

  /**
   * These take more than a source file: a library, an option, another processor, a fault or a run.
   */
  private static final List<String> TESTED_ELSEWHERE =
      List.of(
          "not-published",
          "nested-tie",
          "zero-length",
          "newer-format",
          BAD_SOURCES,
          "no-vector-module",
          "unreadable",
          "internal",
          "shortcut",
          "search",
          "no-root");

  private record Mark(long line, String kind, String tag, String phrase) {
    String summary() {
      return line + ": " + kind + " " + tag;
    }
  }

  @TestFactory
  Stream<DynamicTest> eachProblemIsReportedAtItsPlace() {
    Map<String, String> sources = Resources.selected(SOURCES);
    if (sources.isEmpty()) {
      return Stream.empty();
    }
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .withOptions("-Xmaxerrs", "1000")
            .compile(
                sources.entrySet().stream()
                    .map(
                        source ->
                            JavaFileObjects.forSourceString(source.getKey(), source.getValue()))
                    .toList());
    DynamicTest strays =
        dynamicTest(
            "no diagnostic is elsewhere",
            () ->
                assertThat(
                        compilation.diagnostics().stream()
                            .filter(
                                each ->
                                    sources.keySet().stream().noneMatch(name -> isIn(each, name)))
                            .toList())
                    .isEmpty());
    return Stream.concat(
        Stream.of(strays),
        sources.entrySet().stream()
            .map(
                source ->
                    dynamicTest(
                        source.getKey(),
                        () -> check(compilation, source.getKey(), source.getValue()))));
  }

  @Test
  void unreadableSourcesAreNamed(@TempDir Path folder) throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.jar"), "not an archive");
    for (Path path : List.of(folder.resolve("missing.jar"), broken)) {
      Compilation compilation =
          Compiler.javac()
              .withProcessors(new TangensProcessor())
              .withOptions("-Atangens.sources=" + path)
              .compile(
                  JavaFileObjects.forSourceString(
                      "Model",
                      """
                      class Model {
                        @dev.tangens.annotations.Differentiable
                        static double f(double x) { return x; }
                      }
                      """));
      List<Mark> errors = compilation.errors().stream().map(DiagnosticsTest::markOf).toList();
      assertThat(errors.stream().map(Mark::tag).toList()).containsExactly(BAD_SOURCES);
      assertThat(errors.get(0).phrase).contains(path.toString());
    }
  }

  @Test
  void everyTagHasAFixtureAndARowInTheManual() throws IOException {
    List<String> tags =
        Stream.of(Problem.values())
            .map(problem -> problem.tag().replace("tangens:", ""))
            .distinct()
            .toList();
    assertWithMessage("tags in fixtures")
        .that(
            SOURCES.values().stream()
                .flatMap(source -> marks(source).stream())
                .map(Mark::tag)
                .distinct()
                .toList())
        .containsExactlyElementsIn(
            tags.stream().filter(tag -> !TESTED_ELSEWHERE.contains(tag)).toList());
    String manual = Files.readString(Path.of("..", "docs", "diagnostics.md"));
    assertWithMessage("rows of docs/diagnostics.md")
        .that(
            Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
                .matcher(manual)
                .results()
                .map(row -> row.group(1))
                .toList())
        .containsExactlyElementsIn(tags);
  }

  private static void check(Compilation compilation, String name, String source) {
    List<Mark> expected = marks(source);
    List<Mark> actual =
        compilation.diagnostics().stream()
            .filter(each -> isIn(each, name))
            .map(DiagnosticsTest::markOf)
            .toList();
    assertWithMessage("%s got %s", name, actual)
        .that(actual.stream().map(Mark::summary).toList())
        .containsExactlyElementsIn(expected.stream().map(Mark::summary).toList());
    for (Mark mark : expected) {
      actual.stream()
          .filter(each -> each.line == mark.line)
          .forEach(
              each ->
                  assertWithMessage("%s line %s", name, mark.line)
                      .that(each.phrase)
                      .contains(mark.phrase));
    }
  }

  private static boolean isIn(Diagnostic<? extends JavaFileObject> diagnostic, String name) {
    return diagnostic.getSource() != null
        && diagnostic.getSource().getName().endsWith(name.replace('.', '/') + ".java");
  }

  private static Mark markOf(Diagnostic<? extends JavaFileObject> diagnostic) {
    String message = diagnostic.getMessage(Locale.ROOT);
    Matcher tag = TAG.matcher(message);
    return new Mark(
        diagnostic.getLineNumber(),
        diagnostic.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning",
        tag.find() ? tag.group(1) : "untagged",
        message);
  }

  private static List<Mark> marks(String source) {
    List<String> lines = source.lines().toList();
    List<Mark> marks = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = MARK.matcher(lines.get(i));
      if (mark.find()) {
        marks.add(
            new Mark(i + 1L, mark.group(1), mark.group(2), Objects.toString(mark.group(3), "")));
      }
    }
    return marks;
  }
}
