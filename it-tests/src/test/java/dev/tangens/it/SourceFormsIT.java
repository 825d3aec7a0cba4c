package dev.tangens.it;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However people save their source, and wherever, it gives the same twins. */
@Tag("slow")
class SourceFormsIT {
  private static final String SOURCE =
      """
      import dev.tangens.annotations.Differentiable;

      class Index {
        // Gr\u00f6\u00dfe
        static final double LIMIT = 1_000.5;

        @Differentiable
        static double \u00e9lan(double i, double[] gr\u00f6\u00dfe) {
          if (i > LIMIT) {
            throw new IllegalArgumentException(\"""
                Gr\u00f6\u00dfe
                  zu gro\u00df\""");
          }
          double[] items = {i * gr\u00f6\u00dfe[0], 0.25};
          return items[0] * items[1] * Math.PI / Math.PI;
        }

        public static void main(String[] args) {
          double[] one = {8};
          System.out.println(IndexTangents.\u00e9lanTangent(3, 1, one, new double[1]).derivative());
        }
      }
      """;

  private static String reference;

  @TempDir Path directory;

  @BeforeAll
  static void buildFromUtf8(@TempDir Path folder) throws Exception {
    reference = twins(folder, SOURCE, UTF_8);
  }

  private static String twins(Path folder, String source, Charset encoding, String... options)
      throws Exception {
    Build build = new Build(folder).file("Index.java", source, encoding);
    List<String> all =
        new ArrayList<>(List.of("-encoding", encoding.name(), "-Xlint:all", "-Werror"));
    all.addAll(List.of(options));
    assertThat(build.javac(all.toArray(String[]::new)).succeeded()).isEmpty();
    assertThat(build.run("Index")).isEqualTo("2.0\n");
    return build.generated("IndexTangents.java", encoding);
  }

  private static String escaped(String text) {
    return Pattern.compile("\\P{ASCII}")
        .matcher(text)
        .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "windows-1252", "UTF-16"})
  void encodings(String name) throws Exception {
    assertThat(twins(directory, SOURCE, Charset.forName(name))).isEqualTo(reference);
  }

  @Test
  void unicodeEscapesInAscii() throws Exception {
    String source = escaped(SOURCE).replace("return", "\\u0072eturn").replace("0.25", "0.2\\u0035");
    assertThat(twins(directory, source, StandardCharsets.US_ASCII)).isEqualTo(escaped(reference));
  }

  @Test
  void windowsLineEndsAndTabsInAFolderWithSpaces() throws Exception {
    String source = SOURCE.replace("\n", "\r\n").replaceAll("(?m)^  (?! {7})", "\t");
    assertThat(twins(directory.resolve("My Documents (2)"), source, UTF_8)).isEqualTo(reference);
  }

  @ParameterizedTest
  @CsvSource({"tr, TR", "de, DE"})
  void locales(String language, String country) throws Exception {
    assertThat(
            twins(
                directory,
                SOURCE,
                UTF_8,
                "-J-Duser.language=" + language,
                "-J-Duser.country=" + country))
        .isEqualTo(reference);
  }

  @Test
  void ecjWithAnotherEncoding() throws Exception {
    Build build = new Build(directory).file("Index.java", SOURCE, StandardCharsets.ISO_8859_1);
    build.ecj("-encoding", "ISO-8859-1").succeeded();
    assertThat(build.run("Index")).isEqualTo("2.0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "package own;"})
  void theUsersClassesMayHaveTheNamesOfOursAndOfJavas(String header) throws Exception {
    Build build = new Build(directory);
    for (String name :
        List.of("Double", "Object", "Chain", "Workspace", "SuppressWarnings", "Published")) {
      build.file(name + ".java", header + "class " + name + " {}");
    }
    build
        .file("Math.java", header + "class Math { static double sin(double x) { return 5 * x; } }")
        .file("Dual.java", header + "record Dual(double a) {}")
        .file(
            "C.java",
            header
                + """
                public class C {
                  @dev.tangens.annotations.Differentiable
                  public static double f(double java, double dev) {
                    return Math.sin(java) * new Dual(StrictMath.exp(dev)).a() * java;
                  }

                  public static void main(String[] args) {
                    System.out.println(CTangents.fTangent(2, 1, 0, 1).derivative());
                  }
                }
                """)
        .javac()
        .succeeded();
    assertThat(build.run(header.isEmpty() ? "C" : "own.C")).isEqualTo("40.0\n");
  }

  @Test
  void aClassWithTheGeneratedOnesNameGetsAnError() throws Exception {
    Command javac =
        Example.in(directory)
            .file("ModelTangents.java", "package example; class ModelTangents {}")
            .javac();
    assertThat(javac.output())
        .contains("[tangens:name-clash] The generated class example.ModelTangents");
  }
}
