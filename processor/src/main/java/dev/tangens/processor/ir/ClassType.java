package dev.tangens.processor.ir;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class or interface. There is one instance for each, so identity is equality. */
public final class ClassType implements Type {
  /** What is looked up only on demand, since it leads to further classes. */
  public interface Details {
    /** The superclass, if there is one, and then the interfaces. */
    List<ClassType> supertypes();

    /** The instance fields that the class itself declares. */
    List<Field> fields();

    default int typeParameters() {
      return 0;
    }

    /** The one abstract method of a functional interface. */
    @Nullable Method functionalMethod();
  }

  private final String packageName;
  private final String binaryName;
  private final List<String> simpleNames;
  private final Set<Trait> traits;
  private final Details details;
  private @Nullable List<ClassType> supertypes;
  private @Nullable List<Field> fields;

  /**
   * Describes a class.
   *
   * @param simpleNames from the top-level class inwards
   * @param traits among them the visibility that its enclosing classes leave it
   */
  public ClassType(
      String packageName,
      String binaryName,
      List<String> simpleNames,
      Set<Trait> traits,
      Details details) {
    this.packageName = packageName;
    this.binaryName = binaryName;
    this.simpleNames = simpleNames;
    this.traits = traits;
    this.details = details;
  }

  public String packageName() {
    return packageName;
  }

  public String binaryName() {
    return binaryName;
  }

  public List<String> simpleNames() {
    return simpleNames;
  }

  /** Returns the qualified name of the top-level class that this one is, or is in. */
  public String topLevel() {
    return (packageName.isEmpty() ? "" : packageName + ".") + simpleNames.get(0);
  }

  public String simpleName() {
    return simpleNames.get(simpleNames.size() - 1);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isPlatform() {
    return packageName.startsWith("java.") || packageName.startsWith("javax.");
  }

  public List<ClassType> supertypes() {
    if (supertypes == null) {
      supertypes = details.supertypes();
    }
    return supertypes;
  }

  public @Nullable ClassType superclass() {
    return supertypes().isEmpty() || supertypes().get(0).has(Trait.INTERFACE)
        ? null
        : supertypes().get(0);
  }

  /** Returns whether this class is, or inherits from, the one with that binary name. */
  public boolean inherits(String name) {
    return is(name) || supertypes().stream().anyMatch(parent -> parent.inherits(name));
  }

  /** Returns all instance fields, the inherited ones first. */
  public List<Field> fields() {
    ClassType parent = superclass();
    if (fields != null) {
      return fields;
    }
    List<Field> all =
        Stream.concat(
                parent == null ? Stream.empty() : parent.fields().stream(),
                details.fields().stream())
            .toList();
    // A closure gets its fields after its class exists.
    fields = has(Trait.CLOSURE) ? null : all;
    return all;
  }

  public int typeParameters() {
    return details.typeParameters();
  }

  public @Nullable Method functionalMethod() {
    return details.functionalMethod();
  }

  @Override
  public String toString() {
    return String.join(".", simpleNames);
  }
}
