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
import dev.tangens.processor.linearize.Job;
import dev.tangens.processor.reenter.NestedCalls;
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
    owners.forEach(owner -> host.hide(TangentsClass.qualifiedName(owner)));
    host.lookFrom(owners.get(0));
    List<String> waiting = new ArrayList<>();
    try (Libraries libraries = new Libraries(options.sources())) {
      SourceProgram program =
          new SourceProgram(
              host, new Sources(host, topLevels, libraries), new RuleBook(host, ruleHolders));
      program.nest(new NestedCalls(host, program));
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
    Pipeline.Result result = new Pipeline(host, program, options).run(methods);
    // Code that does not resolve may do so once a processor has generated more.
    boolean unresolved =
        result.reports().stream().anyMatch(report -> report.finding().problem().isProvisional());
    if (unresolved && !lastRound) {
      return false;
    }

    result.reports().forEach(report -> reporter.report(report.finding(), report.method()));
    if (options.report()) {
      result.jobs().stream().filter(job -> job.plan().signature().exposed()).forEach(this::report);
    }
    if (!unresolved) {
      write(result, methods.get(0));
    }
    return true;
  }

  private void report(Job job) {
    String note =
        "Tangens report on "
            + job.plan().signature().method()
            + "\n  "
            + String.join("\n  ", job.notes());
    host.environment().getMessager().printMessage(Diagnostic.Kind.NOTE, note, Pipeline.method(job));
  }

  private void write(Pipeline.Result result, ExecutableElement method) {
    TypeElement owner = Host.owner(method);
    String name = TangentsClass.qualifiedName(owner);
    try {
      if (result.source() != null) {
        Output.write(host, name, result.source(), owner);
      }
      if (options.dump()) {
        Output.writeBeside(host, name, ".ir", result.dump(), owner);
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
