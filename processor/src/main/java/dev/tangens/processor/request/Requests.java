package dev.tangens.processor.request;

import dev.tangens.processor.frontend.SourceProgram;
import dev.tangens.processor.host.Annotations;
import dev.tangens.processor.host.Host;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.util.function.Consumer;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Finds the code that an annotation is on. */
public final class Requests {
  private Requests() {}

  /** Returns what the annotation asks for, or null if there is anything to report. */
  public static @Nullable Signature read(
      ExecutableElement element, Host host, SourceProgram program, Consumer<Finding> report) {
    if (host.mentionsUnknownType(element)
        || Annotations.on(element, Signature.ANNOTATION).stream().anyMatch(Annotations::isBroken)) {
      throw new Refusal(
          Problem.UNREADABLE.at(Place.NONE, element, "its declaration names something unknown"));
    }
    Method method = program.method(element);
    if (method == null || !method.owner().has(Trait.SOURCE)) {
      throw new Refusal(
          Problem.NO_BODY.at(Place.NONE, element, "the compiler does not give it out"));
    }
    Method entry =
        program.dispatcher(
            method,
            element.getParameters().stream().map(each -> each.getSimpleName().toString()).toList());
    Signature signature = Signature.read(element, method, entry, report);
    if (program.body(method) == null && !method.has(Trait.ABSTRACT)) {
      Program.Obstacle obstacle = program.obstacle(method);
      throw new Refusal(
          obstacle == null
              ? Problem.NO_BODY.at(Place.NONE, method, "it has no body")
              : Problem.of(obstacle, method));
    }
    return signature;
  }
}
