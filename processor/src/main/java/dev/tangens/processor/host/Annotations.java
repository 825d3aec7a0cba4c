package dev.tangens.processor.host;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** The values of an annotation, read by name so that the processor need not load its class. */
public record Annotations(AnnotationMirror mirror) {
  /** Returns the annotations of one type on an element, those in a repeatable's container too. */
  public static List<Annotations> on(Element element, String type) {
    List<Annotations> found = new ArrayList<>();
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (((TypeElement) mirror.getAnnotationType().asElement())
          .getQualifiedName()
          .contentEquals(type)) {
        found.add(new Annotations(mirror));
      }
    }
    return found;
  }

  /** Returns the values that are given for an element, of which there may be none. */
  public List<Object> values(String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .map(entry -> entry.getValue().getValue())
        .<Object>flatMap(
            value ->
                value instanceof List<?> list
                    ? list.stream().map(each -> ((AnnotationValue) each).getValue())
                    : Stream.of(value))
        .toList();
  }

  /** Returns whether a value did not compile, for which javac puts a word of its own. */
  public boolean isBroken() {
    return mirror.getElementValues().keySet().stream()
        .anyMatch(element -> values(element.getSimpleName().toString()).contains("<error>"));
  }

  public List<String> strings(String name) {
    return values(name).stream().map(Object::toString).toList();
  }

  /** Returns the names of an element's enum constants. */
  public List<String> constants(String name) {
    return values(name).stream()
        .filter(Element.class::isInstance)
        .map(constant -> ((Element) constant).getSimpleName().toString())
        .toList();
  }

  public List<Integer> integers(String name) {
    return values(name).stream()
        .filter(Integer.class::isInstance)
        .map(Integer.class::cast)
        .toList();
  }
}
