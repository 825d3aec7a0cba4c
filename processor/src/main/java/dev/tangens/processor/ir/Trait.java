package dev.tangens.processor.ir;

/** A modifier or other yes-or-no fact about a class or a member. */
public enum Trait {
  PUBLIC,
  PROTECTED,
  PRIVATE,
  STATIC,
  FINAL,
  ABSTRACT,
  VOLATILE,
  INTERFACE,
  ENUM,
  RECORD,
  /** A member class with an enclosing instance. */
  INNER,
  /** A class with type parameters, or a method whose parameters lose something by erasure. */
  GENERIC,
  /** A class whose source is visible. */
  SOURCE,
  /** A class whose source is a library's, from {@code -Atangens.sources}. */
  LIBRARY,
  /** A class that the compiler makes for a lambda, or for an anonymous or local class. */
  CLOSURE,
  /** A method whose derivative comes from {@code @DerivativeOf} or {@code @Implicit}. */
  SUPPLIED,
  /** The original of such a method, as opposed to the code that stands for it. */
  BLACK_BOX,
  /** The real code of such a method, which only the analysis reads, for its effects. */
  ORIGINAL,
  /** A method whose result is declared constant. */
  INACTIVE,
  /** A method that shares its name with another, so that its arguments need exact types. */
  OVERLOADED,
  /** A method that cannot be called once generics are erased: it throws a type variable. */
  THROWS_GENERIC,
  /** A field, mostly a record's, whose accessor of the same name does nothing but return it. */
  COMPONENT,
  /** A field that only a library's own code fills. An assignment states just its derivative. */
  MODELLED,
  /**
   * A static final field that is initialised with a new array or collection, and so aliases no
   * other such.
   */
  OWNER
}
