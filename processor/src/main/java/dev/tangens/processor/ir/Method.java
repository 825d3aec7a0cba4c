package dev.tangens.processor.ir;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A method or constructor, as declared.
 *
 * @param parameters without the receiver; an inner class's constructor has its outer instance first
 */
public record Method(
    ClassType owner,
    String name,
    List<Type> parameters,
    Type result,
    List<ClassType> thrown,
    Set<Trait> traits) {
  public static final String CONSTRUCTOR = "<init>";

  // The traits are slow to hash, and seldom tell methods apart.
  @Override
  public int hashCode() {
    return Objects.hash(owner, name, parameters);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method
        && owner == method.owner
        && name.equals(method.name)
        && parameters.equals(method.parameters)
        && traits.equals(method.traits);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isConstructor() {
    return name.equals(CONSTRUCTOR);
  }

  /** Returns whether this is a method of that name in the class with that binary name. */
  public boolean is(String ownerName, String methodName) {
    return name.equals(methodName) && owner.is(ownerName);
  }

  public boolean isOverridable() {
    return !has(Trait.STATIC)
        && !has(Trait.PRIVATE)
        && !has(Trait.FINAL)
        && !owner.has(Trait.FINAL);
  }

  public String descriptor() {
    return parameters.stream().map(Type::descriptor).collect(Collectors.joining("", "(", ")"))
        + result.descriptor();
  }

  @Override
  public String toString() {
    return (isConstructor() ? "new " + owner : owner + "." + name)
        + parameters.stream().map(Type::toString).collect(Collectors.joining(", ", "(", ")"));
  }
}
