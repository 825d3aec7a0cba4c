package dev.tangens.processor;

import dev.tangens.processor.emit.TangentsClass;
import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Annotations;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.Libraries;
import dev.tangens.processor.host.Output;
import dev.tangens.processor.host.Reporter;
import dev.tangens.processor.host.RuleBook;
import dev.tangens.processor.host.Sources;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.request.Signature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Writes the classes of twins that one round of processing allows. */
final class Generator {
  private final Host host;
  private final Reporter reporter;
  private final Options options;
  private final boolean lastRound;

  Generator(Host host, boolean lastRound) {
    this.host = host;
    this.reporter = new Reporter(host);
    this.options = Options.from(host.environment().getOptions());
    this.lastRound = lastRound;
  }

  /**
   * Takes classes by name, and returns those that must wait for more generated code.
   *
   * @param topLevels all classes of this build
   * @param ruleHolders those that supply derivatives
   */
  List<String> run(Set<String> names, Set<String> topLevels, Set<String> ruleHolders) {
    List<TypeElement> owners =
        names.stream().map(name -> Objects.requireNonNull(host.type(name))).toList();
    if (options.simd() && !host.sees(owners.get(0), TangentsClass.VECTOR)) {
      return refuseAll(Problem.NO_VECTOR_MODULE, owners.get(0).getQualifiedName());
    }
    owners.forEach(owner -> host.hide(TangentsClass.nameFor(owner).canonicalName()));
    host.lookFrom(owners.get(0));
    List<String> waiting = new ArrayList<>();
    try (Libraries libraries = new Libraries(options.sources())) {
      SourceProgram program =
          new SourceProgram(
              host, new Sources(host, topLevels, libraries), new RuleBook(host, ruleHolders));
      for (TypeElement owner : owners) {
        if (!generate(owner, program)) {
          waiting.add(owner.getQualifiedName().toString());
        }
      }
    } catch (IOException e) {
      return refuseAll(Problem.BAD_SOURCES, String.valueOf(e.getMessage()));
    }
    return waiting;
  }

  /** Reports a wrong option once, however many classes it concerns. */
  private List<String> refuseAll(Problem problem, Object detail) {
    host.environment()
        .getMessager()
        .printMessage(Diagnostic.Kind.ERROR, problem.at(Place.NONE, detail).message());
    return List.of();
  }

  /** Returns whether the class is done with. */
  private boolean generate(TypeElement owner, SourceProgram program) {
    List<ExecutableElement> methods =
        ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
            .filter(method -> !Annotations.on(method, Signature.ANNOTATION).isEmpty())
            .toList();
    Outcome outcome = Outcome.of(methods, some -> new Pipeline(host, program, options).run(some));
    if (outcome.isUnresolved() && !lastRound) {
      return false;
    }
    outcome.reports().forEach(report -> reporter.report(report.finding(), report.method()));
    outcome
        .notes()
        .forEach(
            (method, note) ->
                host.environment().getMessager().printMessage(Diagnostic.Kind.NOTE, note, method));
    write(outcome.source(), methods.get(0));
    return true;
  }

  private void write(@Nullable String source, ExecutableElement method) {
    TypeElement owner = Host.owner(method);
    String name = TangentsClass.nameFor(owner).canonicalName();
    try {
      if (source != null) {
        Output.write(host, name, source, owner);
      }
    } catch (IOException e) {
      reporter.report(
          Problem.NAME_CLASH.at(
              Place.NONE,
              "The generated class " + name,
              "an existing one (" + e.getMessage() + ")"),
          method);
    }
  }
}
