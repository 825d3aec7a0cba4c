package dev.tangens.processor.analysis;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import dev.tangens.processor.rules.Intrinsic;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One kind of place in the heap. Places of different kinds are never aliases. */
public sealed interface Slot {
  /** The elements of arrays of one primitive type, or of any reference type. */
  record Elements(Type type) implements Slot {
    public static Elements of(Type component) {
      return new Elements(component.isReference() ? Special.NULL : component);
    }
  }

  /** A field. */
  record Member(Field field) implements Slot {}

  /** The state of objects, or of a class, whose source is not visible. */
  record Hidden(String family) implements Slot {
    /** Strings in containers, kept apart so that a log does not spoil every list. */
    static final Hidden TEXT = new Hidden("text");

    static final Hidden CONTAINERS = new Hidden("containers");

    /** Objects of one family are taken to share state; a logger and a generator do not. */
    static Hidden of(ClassType type) {
      if (type.inherits("java.lang.Throwable")) {
        return new Hidden("exceptions");
      }
      return type.inherits("java.lang.Iterable") || type.inherits("java.util.Map")
          ? CONTAINERS
          : new Hidden(
              Stream.of(type.packageName().split("\\.", -1))
                  .limit(3)
                  .collect(Collectors.joining(".")));
    }
  }

  /** All that unseen code can read through a reference of this type. */
  record Everything(Type type) implements Slot {}

  /** Slots without parameters. */
  enum Simple implements Slot {
    /** The number in a {@code Double} or {@code Float}. */
    BOX,
    /** Which object refers to which. Shadows must follow a change to that. */
    REFERENCES,
    /** Marks closures that a twin must create itself, so that it can recognise them later. */
    CODE
  }

  /** Returns whether shadows have room for this slot. Any other can only lose a derivative. */
  default boolean hasShadow() {
    return this == Simple.BOX
        || this == Simple.REFERENCES
        || (this instanceof Elements elements && elements.type().isFloating())
        || (this instanceof Member member && member.field().type().isFloating());
  }

  /** Returns whether a reference of this type may lead to this slot. */
  default boolean isReachableFrom(Type type) {
    if (type instanceof Type.Array array) {
      return equals(Elements.of(array.component()))
          || (this == Simple.REFERENCES && array.component().isFloating())
          || isReachableFrom(array.component());
    }
    if (!(type instanceof ClassType declared) || !Region.isNeededFor(type)) {
      return false;
    }
    if (Intrinsic.isBox(type) || type.is("java.lang.Number")) {
      return this == Simple.BOX || this == Simple.REFERENCES;
    }
    return equals(Hidden.of(declared))
        || holdsReferences(declared)
        || (this instanceof Member member
            && (declared.isSubtypeOf(member.field().owner())
                || member.field().owner().isSubtypeOf(declared)));
  }

  /** Returns whether a class may hold more than state of its own that no visible code can see. */
  static boolean holdsReferences(ClassType type) {
    return type.has(Trait.SOURCE)
        || type.has(Trait.GENERIC)
        || type.has(Trait.INTERFACE)
        || type.mayBeArray()
        || (!type.isPlatform() && !type.has(Trait.FINAL));
  }
}
