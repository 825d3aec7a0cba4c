package dev.tangens.processor.harness;

import dev.tangens.annotations.Differentiable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Notes each {@code @Differentiable} during a build, since reflection cannot see them later. */
@SupportedAnnotationTypes("*")
final class Declarations extends AbstractProcessor {
  private final Map<String, List<Differentiable>> bySignature = new HashMap<>();

  /** Returns the annotations that the method had in its source. */
  List<Differentiable> of(Method method) {
    String key =
        key(
            method.getDeclaringClass().getCanonicalName(),
            method.getName(),
            Stream.of(method.getParameterTypes()).map(Class::getCanonicalName));
    return bySignature.getOrDefault(key, List.of());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements()).forEach(this::scan);
    return false;
  }

  private void scan(TypeElement type) {
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      bySignature.put(
          key(
              type.getQualifiedName(),
              method.getSimpleName(),
              method.getParameters().stream().map(this::erasure)),
          List.of(method.getAnnotationsByType(Differentiable.class)));
    }
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(this::scan);
  }

  private String erasure(Element parameter) {
    return processingEnv.getTypeUtils().erasure(parameter.asType()).toString().replace("...", "[]");
  }

  private static String key(CharSequence owner, CharSequence name, Stream<String> parameters) {
    return owner + "." + name + parameters.toList();
  }
}
