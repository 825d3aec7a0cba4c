package dev.tangens.processor.memory;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What some code may change, apart from the objects that it makes itself.
 *
 * @param outside what it does that a second run must not repeat, such as "calls Logger.info"
 */
public record Writes(Set<Write> places, @Nullable String outside) {
  public static final Writes NONE = new Writes(Set.of(), null);

  public Writes and(Writes other) {
    String either = outside == null ? other.outside : outside;
    if (places.containsAll(other.places)) {
      return Objects.equals(either, outside) ? this : new Writes(places, either);
    }
    Set<Write> both = new HashSet<>(places);
    both.addAll(other.places);
    return new Writes(both, either);
  }

  public boolean any(Predicate<Write> test) {
    return places.stream().anyMatch(test);
  }

  /** Replaces the places that pass a test. The function gives null for one that is to go. */
  Writes map(Predicate<Write> test, Function<Write, @Nullable Write> function) {
    if (!any(test)) {
      return this;
    }
    Set<Write> mapped = new HashSet<>();
    for (Write write : places) {
      Write result = test.test(write) ? function.apply(write) : write;
      if (result != null && !result.things().isEmpty()) {
        mapped.add(result);
      }
    }
    return new Writes(mapped, outside);
  }

  /** Returns the same places, as code that has none of these variables sees them. */
  public Writes unrooted() {
    return map(write -> write.root() != null, write -> write.from(null, 0, write.things()));
  }
}
