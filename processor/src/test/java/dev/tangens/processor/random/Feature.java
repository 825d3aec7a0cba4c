package dev.tangens.processor.random;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;

/** A part of the language beyond numbers and arrays. The compiler must get each of them right. */
enum Feature {
  /** Records, mutable objects, virtual calls, and static fields that the entry sets. */
  OBJECTS,
  /** Lists, maps and deques of boxed numbers. */
  CONTAINERS,
  /** Second ways to the same numbers, such as a list over an array. */
  VIEWS,
  /** Lambdas and method references. */
  CALLBACKS,
  /** Methods with a supplied derivative. */
  RULES,
  /** Static fields and buffers that keep their contents from one call to the next. */
  STATE;

  /** Picks a few, so that each is dense enough in a short program to meet the others. */
  static Set<Feature> some(Random random) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (int i = random.nextInt(4); i > 0; i--) {
      features.add(values()[random.nextInt(values().length)]);
    }
    if (features.contains(VIEWS)) {
      features.add(CONTAINERS);
    }
    return features;
  }
}
