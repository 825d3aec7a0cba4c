package dev.tangens.processor.ir;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A field.
 *
 * @param constant its value, if it is a compile-time constant
 */
public record Field(
    ClassType owner, String name, Type type, Set<Trait> traits, @Nullable Object constant) {
  // Fields are keys throughout the analysis, and these two say which one it is.
  @Override
  public int hashCode() {
    return 31 * owner.hashCode() + name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field && owner == field.owner && name.equals(field.name);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
