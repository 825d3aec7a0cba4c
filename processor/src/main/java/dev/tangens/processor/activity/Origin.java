package dev.tangens.processor.activity;

import dev.tangens.processor.ir.Field;

/** Where an object comes from that the differentiated code did not make. */
public sealed interface Origin {
  /** A static table, which is no alias of any other. */
  record Table(Field field) implements Origin {}

  /** Origins without parameters. */
  enum Simple implements Origin {
    /** An array argument of the annotated method, whose aliasing the twin checks on entry. */
    ARGUMENT,
    ANYWHERE
  }

  /** Returns whether a write to an object from here may show in one from there. */
  default boolean showsIn(Origin reader) {
    return this != Simple.ARGUMENT
        && (this == Simple.ANYWHERE || !(reader instanceof Table) || equals(reader));
  }
}
