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
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
