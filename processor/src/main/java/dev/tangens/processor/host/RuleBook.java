package dev.tangens.processor.host;

import dev.tangens.processor.ir.Constants;
import dev.tangens.processor.ir.Place;
import dev.tangens.processor.report.Finding;
import dev.tangens.processor.report.Problem;
import dev.tangens.processor.report.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/**
 * The supplied derivatives of this build and of the jars on its class path. A jar lists the classes
 * that hold rules for a method in a resource that is named after that method.
 */
public final class RuleBook {
  private static final String FORMAT = "1";

  private final Host host;
  private final List<SuppliedRule> own;
  private final Map<String, List<SuppliedRule>> others = new HashMap<>();

  /** Takes the names of this build's classes that hold rules. */
  public RuleBook(Host host, Collection<String> holders) {
    this.host = host;
    this.own =
        holders.stream()
            .flatMap(name -> Stream.ofNullable(host.type(name)))
            .flatMap(type -> SuppliedRule.in(type, host))
            .toList();
  }

  /** Returns the rules for a method. */
  public List<SuppliedRule> of(ExecutableElement target) {
    List<SuppliedRule> published =
        others.computeIfAbsent(resource(target), name -> load(name, Host.owner(target)));
    return Stream.concat(own.stream(), published.stream())
        .filter(rule -> rule.target().equals(target))
        .distinct()
        .toList();
  }

  /** Reports a rule that fits no method, or that supplies what an earlier one does. */
  public void check(ExecutableElement method, Consumer<Finding> report) {
    SuppliedRule rule = SuppliedRule.read(method, host, report);
    if (rule != null) {
      of(rule.target()).stream()
          .filter(
              other ->
                  other.parameter() == rule.parameter()
                      && other.output() == rule.output()
                      && !other.equals(rule))
          .filter(other -> own.indexOf(other) < own.indexOf(rule))
          .forEach(
              other ->
                  report.accept(
                      Problem.DUPLICATE_RULE.at(
                          Place.NONE,
                          method.getSimpleName(),
                          Host.owner(other.rule()).getSimpleName()
                              + "."
                              + other.rule().getSimpleName())));
    }
  }

  private List<SuppliedRule> load(String resource, TypeElement owner) {
    Properties index = new Properties();
    try (Reader reader =
        host.environment()
            .getFiler()
            .getResource(StandardLocation.CLASS_PATH, "", resource)
            .openReader(true)) {
      index.load(reader);
    } catch (IOException | IllegalArgumentException e) {
      // Most methods have no rules elsewhere.
    }
    if (!index.getProperty("format", FORMAT).equals(FORMAT)) {
      throw new Refusal(Problem.NEWER_FORMAT.at(Place.NONE, resource));
    }
    Stream<TypeElement> holders =
        Stream.of(index.getProperty("holders", "").split(",", -1))
            .filter(name -> !name.isEmpty())
            .flatMap(name -> Stream.ofNullable(host.type(name)));
    return Stream.concat(Stream.of(owner), holders)
        .flatMap(holder -> SuppliedRule.in(holder, host))
        .toList();
  }

  private String resource(ExecutableElement target) {
    return "META-INF/tangens/rules/"
        + host.elements().getBinaryName(Host.owner(target))
        + "."
        + target.getSimpleName()
        + ".properties";
  }

  /** Writes the resources by which later builds find this build's rules. */
  public void publish() throws IOException {
    Map<String, Set<String>> holders = new TreeMap<>();
    own.forEach(
        rule ->
            holders
                .computeIfAbsent(resource(rule.target()), unused -> new TreeSet<>())
                .add(Host.owner(rule.rule()).getQualifiedName().toString()));
    for (Map.Entry<String, Set<String>> entry : holders.entrySet()) {
      try (Writer out =
          host.environment()
              .getFiler()
              .createResource(StandardLocation.CLASS_OUTPUT, "", entry.getKey())
              .openWriter()) {
        out.write(
            "format="
                + FORMAT
                + "\nholders="
                + Constants.spell(String.join(",", entry.getValue())).replace("\"", "")
                + "\n");
      }
    }
  }
}
