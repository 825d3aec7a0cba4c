package dev.tangens.processor.host;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The classes whose source is visible: those of this build. */
public final class Sources {
  private final Host host;
  private final List<String> topLevels;
  private @Nullable Map<String, SortedSet<String>> subclasses;

  /** Takes the qualified names of the build's top-level classes. */
  public Sources(Host host, Collection<String> topLevels) {
    this.host = host;
    this.topLevels = List.copyOf(topLevels);
  }

  /** Returns the file that declares a top-level class, if it is visible. */
  public @Nullable SourceText text(TypeElement type) {
    return host.source(type);
  }

  /** Returns the canonical names of the visible classes that inherit from one, in a fixed order. */
  public Set<String> subclasses(String binaryName) {
    if (subclasses == null) {
      Map<String, SortedSet<String>> index = new HashMap<>();
      topLevels.stream()
          .flatMap(name -> Stream.ofNullable(host.type(name)))
          .forEach(type -> index(type, index));
      subclasses = index;
    }
    return subclasses.getOrDefault(binaryName, Collections.emptySortedSet());
  }

  private void index(TypeElement type, Map<String, SortedSet<String>> index) {
    Deque<TypeElement> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      TypeElement ancestor = pending.pop();
      String key = host.elements().getBinaryName(ancestor).toString();
      if (index
          .computeIfAbsent(key, unused -> new TreeSet<>())
          .add(type.getQualifiedName().toString())) {
        Stream.<TypeMirror>concat(
                Stream.of(ancestor.getSuperclass()), ancestor.getInterfaces().stream())
            .filter(parent -> parent.getKind() == TypeKind.DECLARED)
            .forEach(parent -> pending.add((TypeElement) ((DeclaredType) parent).asElement()));
      }
    }
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> index(nested, index));
  }

  /** Returns the canonical names of a method's erased parameter types. */
  public List<String> erasedParameters(ExecutableElement method) {
    Types types = host.environment().getTypeUtils();
    return method.getParameters().stream()
        .map(Element::asType)
        .map(types::erasure)
        .map(Stubs::name)
        .toList();
  }
}
