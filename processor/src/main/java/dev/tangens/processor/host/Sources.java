package dev.tangens.processor.host;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** The classes whose source is visible: those of this build, and of the libraries that it names. */
public final class Sources {
  private final Host host;
  private final List<String> topLevels;
  private final Libraries libraries;
  private @Nullable List<SourceText> own;
  private final Map<String, Boolean> mentioned = new HashMap<>();
  private final Map<String, List<String>> found = new HashMap<>();
  private final Set<String> indexed = new HashSet<>();
  private final Map<String, SortedSet<String>> subclasses = new HashMap<>();

  /** Takes the qualified names of the build's top-level classes. */
  public Sources(Host host, Collection<String> topLevels, Libraries libraries) {
    this.libraries = libraries;
    this.host = host;
    this.topLevels = List.copyOf(topLevels);
  }

  /** Returns the file that declares a top-level class, if it is visible. */
  public @Nullable SourceText text(TypeElement type) {
    String name = type.getQualifiedName().toString();
    SourceText own = RuntimeSources.text(name);
    SourceText compiled = own != null ? own : host.source(type);
    return compiled != null ? compiled : libraries.text(name);
  }

  /** Returns whether a word occurs in the source of this build. */
  public boolean mentions(String word) {
    return mentioned.computeIfAbsent(
        word, unused -> own().stream().anyMatch(source -> source.content().contains(word)));
  }

  /** Returns the top-level classes of this build in whose files a regular expression is found. */
  public List<String> mentioning(String regex) {
    return found.computeIfAbsent(
        regex,
        unused -> {
          Predicate<String> occurs = java.util.regex.Pattern.compile(regex).asPredicate();
          return own().stream()
              .filter(source -> occurs.test(source.content()))
              .map(SourceText::topLevel)
              .toList();
        });
  }

  /** Returns the top-level classes of this build that have some simple name. */
  public List<String> declaring(String simpleName) {
    return topLevels.stream().filter(name -> ("." + name).endsWith("." + simpleName)).toList();
  }

  /** Returns a class file from the class path or the module path, by its class's binary name. */
  public byte @Nullable [] classFile(String name) {
    int dot = name.lastIndexOf('.');
    String home = name.substring(0, Math.max(dot, 0));
    String file = name.substring(dot + 1) + ".class";
    byte[] bytes = read(StandardLocation.CLASS_PATH, home, file);
    TypeElement top = bytes != null ? null : host.type(name.replaceAll("\\$.*", ""));
    ModuleElement module = top == null ? null : host.elements().getModuleOf(top);
    return module == null || module.isUnnamed()
        ? bytes
        : read(StandardLocation.MODULE_PATH, module.getQualifiedName() + "/" + home, file);
  }

  private byte @Nullable [] read(StandardLocation location, String home, String file) {
    try (InputStream in =
        host.environment().getFiler().getResource(location, home, file).openInputStream()) {
      return in.readAllBytes();
    } catch (IOException | IllegalArgumentException | UnsupportedOperationException e) {
      return null;
    }
  }

  /** Returns the classes of this build whose files may have an anonymous subclass of this one. */
  public List<String> creating(String simpleName) {
    Predicate<String> creates =
        java.util.regex.Pattern.compile("new\\s+([\\w.]+\\.)?\\Q" + simpleName + "\\E\\b[^;]*\\{")
            .asPredicate();
    return own().stream()
        .filter(source -> source.content().contains(simpleName) && creates.test(source.content()))
        .map(SourceText::topLevel)
        .toList();
  }

  private List<SourceText> own() {
    if (own == null) {
      own =
          topLevels.stream()
              .flatMap(name -> Stream.ofNullable(host.type(name)))
              .flatMap(type -> Stream.ofNullable(host.source(type)))
              .toList();
    }
    return own;
  }

  /** Returns the file name of the jar on the class path that has a class. */
  public @Nullable String jarOf(String packageName, String simpleName) {
    try {
      String uri =
          host.environment()
              .getFiler()
              .getResource(StandardLocation.CLASS_PATH, packageName, simpleName + ".class")
              .toUri()
              .toString();
      int end = uri.indexOf(".jar!");
      return end < 0 ? null : uri.substring(uri.lastIndexOf('/', end) + 1, end + ".jar".length());
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /** Returns the canonical names of the visible classes that inherit from one, in a fixed order. */
  public Set<String> subclasses(String binaryName, boolean inLibraries) {
    String simpleName = binaryName.replaceAll(".*[.$]", "");
    Stream.concat(
            topLevels.stream(),
            inLibraries ? libraries.mayExtend(simpleName).stream() : Stream.empty())
        .filter(indexed::add)
        .flatMap(name -> Stream.ofNullable(host.type(name)))
        .forEach(type -> index(type, subclasses));
    Set<String> found =
        new TreeSet<>(subclasses.getOrDefault(binaryName, Collections.emptySortedSet()));
    found.removeIf(
        name ->
            !inLibraries
                && topLevels.stream().noneMatch(own -> (name + ".").startsWith(own + ".")));
    return found;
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
}
