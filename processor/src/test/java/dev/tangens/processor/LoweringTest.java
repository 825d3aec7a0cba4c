package dev.tangens.processor;

import static com.google.common.truth.Truth.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.harness.ProgramProcessor;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.inspect.Dump;
import javax.lang.model.util.ElementFilter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The front end alone: what later passes may assume of the IR. */
final class LoweringTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      value = {
        "return i * x; => return double(i) * x",
        "return x + (x = 2.0); => x'2: double = x; x = 2.0; return x'2 + x",
        "a[i++] += x; return x; => i'2: int = i; i = i'2 + 1; a[i'2] = a[i'2] + x; return x",
        "i += x; return x; => i = int(double(i) + x); return x",
        "return i > 0 ? x++ : 0.5; => chosen: double; if i > 0; x'2: double = x; x = x'2 + double(1); chosen = x'2; else; chosen = 0.5; return chosen"
      })
  void conversionsAreExplicitAndOnlyStatementsAssign(String body, String expected) {
    Dump dump = new Dump();
    var lowering =
        new ProgramProcessor() {
          @Override
          protected void process(Host host, SourceProgram program) {
            dump.add(
                program.body(
                    program.method(
                        ElementFilter.methodsIn(host.type("Model").getEnclosedElements()).get(0))));
          }
        };
    String source = "class Model { static double f(double x, double[] a, int i) { " + body + " } }";
    Compilation compilation =
        Compiler.javac()
            .withProcessors(lowering)
            .compile(JavaFileObjects.forSourceString("Model", source));
    assertThat(compilation.errors()).isEmpty();
    assertThat(dump.toString().lines().skip(1).map(String::strip).toList())
        .containsExactlyElementsIn(expected.split("; ", -1))
        .inOrder();
  }
}
