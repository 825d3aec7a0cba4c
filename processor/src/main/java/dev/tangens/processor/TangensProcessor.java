package dev.tangens.processor;

import com.google.auto.service.AutoService;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.host.Reporter;
import dev.tangens.processor.host.RuleBook;
import dev.tangens.processor.host.SuppliedRule;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import dev.tangens.processor.request.Signature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Generates a class of twins for each class that has {@code @Differentiable} methods. */
@AutoService(Processor.class)
public final class TangensProcessor extends AbstractProcessor {
  // Passes recurse as deep as expressions nest and calls chain.
  private static final long STACK_BYTES = 512L << 20;

  // Kept by name, since elements do not outlive a round.
  private final Set<String> topLevels = new TreeSet<>();
  private final Set<String> ruleHolders = new TreeSet<>();
  private final Set<String> waiting = new TreeSet<>();

  /** Called by the compiler. */
  public TangensProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("dev.tangens.annotations.*", "dev.tangens.runtime.twin.Published");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Options.NAMES;
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // They are ours, and -Xlint warns of unclaimed ones.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements())
        .forEach(type -> topLevels.add(type.getQualifiedName().toString()));
    Host host = new Host(processingEnv);
    annotated(Signature.ANNOTATION, annotations, round).forEach(method -> await(method, host));
    checkRules(annotated(SuppliedRule.ANNOTATION, annotations, round), round.processingOver());
    if (!waiting.isEmpty()) {
      onDeepStack(() -> generate(round.processingOver()));
    }
    return true;
  }

  private static List<ExecutableElement> annotated(
      String name, Set<? extends TypeElement> annotations, RoundEnvironment round) {
    return annotations.stream()
        .filter(annotation -> annotation.getQualifiedName().contentEquals(name))
        .flatMap(
            annotation ->
                ElementFilter.methodsIn(round.getElementsAnnotatedWith(annotation)).stream())
        .toList();
  }

  /** Checks supplied derivatives whether or not this build uses them, and publishes them last. */
  private void checkRules(List<ExecutableElement> methods, boolean lastRound) {
    methods.forEach(method -> ruleHolders.add(Host.owner(method).getQualifiedName().toString()));
    if (ruleHolders.isEmpty()) {
      return;
    }
    Host host = new Host(processingEnv);
    Reporter reporter = new Reporter(host);
    RuleBook book = new RuleBook(host, ruleHolders);
    for (ExecutableElement method : methods) {
      try {
        if (!host.mentionsUnknownType(method)) {
          book.check(method, finding -> reporter.report(finding, method));
        }
      } catch (Refusal refusal) {
        reporter.report(refusal.finding(), method);
      }
    }
    try {
      if (lastRound) {
        book.publish();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void await(ExecutableElement method, Host host) {
    String name = Host.owner(method).getQualifiedName().toString();
    if (host.type(name) != null) {
      waiting.add(name);
    } else {
      new Reporter(host)
          .report(
              Problem.NO_BODY.at(
                  Place.NONE, method, "its class has no name that other code can use"),
              method);
    }
  }

  private void generate(boolean lastRound) {
    waiting.retainAll(
        new Generator(new Host(processingEnv), lastRound).run(waiting, topLevels, ruleHolders));
  }

  private static void onDeepStack(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    new Thread(null, task, "tangens", STACK_BYTES).start();
    try {
      task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }
}
