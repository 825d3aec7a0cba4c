package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.tangens.processor.harness.Batch;
import dev.tangens.processor.harness.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Keeps a few generated classes in view, for how they read. {@code -Dtangens.golden.update=true}
 * rewrites them.
 */
final class GoldenTest {
  private static final Map<String, String> SOURCES = Resources.sources("golden");

  private static Compilation compilation;

  @BeforeAll
  static void compileOnce() {
    compilation = compile();
  }

  static Set<String> names() {
    return SOURCES.keySet();
  }

  @ParameterizedTest
  @MethodSource("names")
  void matchesItsGoldenFile(String name) throws IOException {
    match(twins(compilation, name), name.replace('.', '/') + "Tangents.golden");
  }

  @Test
  void simdMatchesItsGoldenFile() throws IOException {
    String name = "golden.Normalise";
    Compilation simd =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .withOptions(Batch.SIMD)
            .compile(JavaFileObjects.forSourceString(name, SOURCES.get(name)));
    match(twins(simd, name), "golden/NormaliseTangents.simd.golden");
  }

  private static void match(String twins, String file) throws IOException {
    Path golden = Resources.ROOT.resolve(file);
    if (Boolean.getBoolean("tangens.golden.update")) {
      Files.writeString(golden, twins);
    }
    assertWithMessage("%s (-Dtangens.golden.update=true rewrites it)", golden)
        .that(twins)
        .isEqualTo(Files.readString(golden));
  }

  /** Turkish changes the case of i differently, and Arabic has other digits. */
  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "ar-EG"})
  void isTheSameInEveryLocale(String tag) throws IOException {
    Locale usual = Locale.getDefault();
    Compilation abroad;
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      abroad = compile();
    } finally {
      Locale.setDefault(usual);
    }
    for (String name : names()) {
      assertWithMessage(name).that(twins(abroad, name)).isEqualTo(twins(compilation, name));
    }
  }

  @Test
  void anUnwantedOutputHasNoDerivativeCode() throws IOException {
    assertWithMessage("the twins of depend2")
        .that(twins(compilation, "golden.Depend"))
        .doesNotContainMatch("\\bd[vV]\\b|-\\s*dx");
  }

  @Test
  void aSmallFormulaGivesAShortClass() throws IOException {
    String source =
        "class Wave { @dev.tangens.annotations.Differentiable static double f(double x, double y) { return x * Math.sin(y); } }";
    Compilation small =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .compile(JavaFileObjects.forSourceString("Wave", source));
    assertWithMessage("lines").that(twins(small, "Wave").lines().count()).isAtMost(170);
  }

  @Test
  void aFlagForAnInlinedHelperLeavesNoConstantCondition() throws IOException {
    String source =
        """
        class Flag {
          static double g(double x, boolean up) { return up ? Math.sin(x) : Math.exp(x); }
          @dev.tangens.annotations.Differentiable static double f(double x) { return x * g(x, true); }
        }
        """;
    Compilation flag =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .compile(JavaFileObjects.forSourceString("Flag", source));
    assertWithMessage("the twins of f").that(twins(flag, "Flag")).doesNotContain("Math.exp");
  }

  @Test
  void theArchitecturePageShowsTheRealDump() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "architecture.md"));
    Compilation dumped =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .withOptions("-Atangens.dump")
            .compile(JavaFileObjects.forSourceString("Wave", blocks(page, "java")));
    assertWithMessage("the dump")
        .that(
            dumped
                .generatedFile(StandardLocation.SOURCE_OUTPUT, "WaveTangents.ir")
                .orElseThrow()
                .getCharContent(true)
                .toString())
        .isEqualTo(blocks(page, "ir"));
  }

  private static String blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining("\n"));
  }

  private static Compilation compile() {
    Compilation result =
        Compiler.javac()
            .withProcessors(new TangensProcessor())
            .withOptions("-Xlint:all,-processing", "-Xdoclint:all,-missing", "-Werror")
            .compile(
                SOURCES.entrySet().stream()
                    .map(
                        source ->
                            JavaFileObjects.forSourceString(source.getKey(), source.getValue()))
                    .toList());
    assertThat(result).succeeded();
    return result;
  }

  private static String twins(Compilation from, String name) throws IOException {
    return from.generatedSourceFile(name + "Tangents")
        .orElseThrow()
        .getCharContent(true)
        .toString();
  }
}
