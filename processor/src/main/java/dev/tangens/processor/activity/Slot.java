package dev.tangens.processor.activity;

import dev.tangens.processor.effects.Effects;
import dev.tangens.processor.effects.KnownMethods;
import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Field;
import dev.tangens.processor.ir.Trait;
import dev.tangens.processor.ir.Type;
import dev.tangens.processor.ir.Type.Special;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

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

    static final Hidden CONTAINERS = new Hidden(KnownMethods.CONTAINERS);
    static final Hidden EXCEPTIONS = new Hidden(KnownMethods.EXCEPTIONS);

    /** What code that may write any library's state has written. All libraries read it. */
    static final Hidden ANY_WRITTEN = new Hidden("written by any");

    /** What code that may read any library's state finds. All libraries write it. */
    static final Hidden ANY_READ = new Hidden("read by any");

    /** Returns the state that an object is sure to have. */
    static Hidden of(ClassType type) {
      if (type.inherits("java.lang.Throwable")) {
        return EXCEPTIONS;
      }
      if (type.inherits("java.lang.Iterable") || type.inherits("java.util.Map")) {
        return CONTAINERS;
      }
      return new Hidden(
          type.isPlatform() ? KnownMethods.stateOf(type.binaryName()) : type.binaryName());
    }

    /** Returns the slots for reading some state, as {@link Effects} names it. */
    static List<Slot> read(Set<String> state) {
      return slots(state, ANY_READ, ANY_WRITTEN);
    }

    static List<Slot> written(Set<String> state) {
      return slots(state, ANY_WRITTEN, ANY_READ);
    }

    private static List<Slot> slots(Set<String> state, Slot ofAny, Slot ofLibraries) {
      List<Slot> slots = new ArrayList<>();
      state.forEach(name -> slots.add(name.equals(Effects.ANY) ? ofAny : new Hidden(name)));
      if (!state.stream().allMatch(KnownMethods::isPlatformState)) {
        slots.add(ofLibraries);
      }
      return slots;
    }
  }

  /** What visible code stores in the static fields of a class without source, or of any such. */
  record StaticsOf(String owner) implements Slot {}

  /** All that unseen code can read through a reference of this type. */
  record Everything(Type type) implements Slot {}

  /** Slots without parameters. */
  enum Simple implements Slot {
    /** The number in a {@code Double} or {@code Float}. */
    BOX,
    /** Which object refers to which. Shadows must follow a change to that. */
    REFERENCES,
    /** Marks closures that a twin must create itself, so that it can recognise them later. */
    CODE,
    /** Stands for every number in objects that existed before the twin was called. */
    OLDER_NUMBERS,
    /** What code writes that may write any number, by reflection or since it cannot be read. */
    ANY_NUMBER,
    /** What code without a twin puts into arrays that it finds by itself. */
    LENT
  }

  /** Returns whether shadows have room for this slot. Any other can only lose a derivative. */
  default boolean hasShadow() {
    return this == Simple.BOX
        || this == Simple.REFERENCES
        || (this instanceof Elements elements && elements.type().isFloating())
        || (this instanceof Member member && member.field().type().isFloating());
  }

  default boolean isArrayOfNumbers() {
    return this instanceof Elements && hasShadow();
  }

  /** Returns whether this holds numbers that only their shadow shows to be active. */
  default boolean isArrayOrBox() {
    return isArrayOfNumbers() || this == Simple.BOX;
  }

  default boolean isNumber() {
    return hasShadow() && this != Simple.REFERENCES;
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
    if (type.isBox() || type.is("java.lang.Number")) {
      return this == Simple.BOX || this == Simple.REFERENCES;
    }
    if (this == Simple.OLDER_NUMBERS || this == Simple.LENT || equals(Hidden.ANY_READ)) {
      return false;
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

  /** Returns whether objects of a class cannot lead to arrays or objects of the user's. */
  static boolean isSelfContained(ClassType type) {
    return type.isPlatform()
        && !holdsReferences(type)
        && !type.binaryName().matches("java\\.nio\\.(Double|Float)?Buffer");
  }

  /** Returns the places that the known fields of a class lead to. */
  static Set<Slot> inFieldsOf(ClassType type) {
    Set<Slot> slots = new LinkedHashSet<>();
    addFields(type, slots);
    return slots;
  }

  private static void addFields(ClassType type, Set<Slot> slots) {
    for (Field field : type.fields()) {
      Type leaf = field.type().leaf();
      if (field.owner().isPlatform() && !field.has(Trait.PUBLIC) && !field.has(Trait.PROTECTED)) {
        continue;
      }
      if (slots.add(new Member(field)) && leaf instanceof ClassType inner && !inner.isPlatform()) {
        addFields(inner, slots);
      }
      if (field.type() instanceof Type.Array) {
        slots.add(Elements.of(leaf));
      }
    }
  }
}
