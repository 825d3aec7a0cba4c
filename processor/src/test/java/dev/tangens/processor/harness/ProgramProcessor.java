package dev.tangens.processor.harness;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.Libraries;
import dev.tangens.processor.host.RuleBook;
import dev.tangens.processor.host.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Hands a test the program that javac was given, to run single stages on. */
public abstract class ProgramProcessor extends AbstractProcessor {
  private boolean done;

  protected abstract void process(Host host, SourceProgram program) throws IOException;

  @Override
  public final boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!done) {
      done = true;
      Host host = new Host(processingEnv);
      List<String> names =
          ElementFilter.typesIn(round.getRootElements()).stream()
              .map(type -> type.getQualifiedName().toString())
              .toList();
      try (var libraries = new Libraries("")) {
        process(
            host,
            new SourceProgram(
                host, new Sources(host, names, libraries), new RuleBook(host, List.of())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }

  @Override
  public final Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public final SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }
}
