package dev.tangens.processor.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code that is visible, lowered on demand. */
public interface Program {
  /** Returns a method's code, or null if it has none, or none that can be read. */
  @Nullable Body body(Method method);

  /** Says why a method whose source is visible has no {@link #body}. */
  @Nullable Obstacle obstacle(Method method);

  /**
   * Why source could not be lowered.
   *
   * @param cause for a generated method, what stopped the compiler as it made that again
   */
  record Obstacle(Place place, String reason, Kind kind, @Nullable RuntimeException cause) {
    public Obstacle(Place place, String reason, Kind kind) {
      this(place, reason, kind, null);
    }

    /** Who is to blame. */
    public enum Kind {
      /** It does not compile, at least until more code is generated. */
      BROKEN,
      /** JDT cannot type it. It is broken, unless the host sees other code than the text has. */
      UNTYPED,
      UNSUPPORTED,
      LIMIT,
      INTERNAL
    }
  }

  /** What a virtual call runs for a receiver of exactly this class. */
  record Target(ClassType receiver, Method method) {}

  /** Returns the implementations of a virtual call in visible classes and in closures so far. */
  List<Target> targets(Method method, ClassType receiver);

  /** Returns a class, if its source is visible, and its visible subclasses that have names. */
  List<ClassType> subclasses(ClassType type);

  /** Returns the visible methods of a class that override those of a class without source. */
  List<Method> hooks(ClassType type);

  /**
   * A lambda or a local class, of which an instance may exist before a twin is called.
   *
   * @param topLevel the class in whose source it stands
   * @param closure its code, unless that cannot be read
   * @param named the fields that it may use, going by their names
   */
  record Earlier(String topLevel, @Nullable ClassType closure, List<Field> named) {}

  /** Returns those of some type in the file of one of this build's top-level classes. */
  List<Earlier> earlier(String topLevel, ClassType type);

  /** Returns this build's top-level classes in whose files a regular expression is found. */
  List<String> mentioning(String regex);

  /** Returns whether initialising one of this build's classes may have effects, or read state. */
  boolean hasLiveInitializer(ClassType type);

  /** Returns a class file from the class path, by its class's binary name. */
  byte @Nullable [] classFile(String name);

  /**
   * Returns a method whose body does what really runs where a {@link #blackBox} stands, if that can
   * be known.
   */
  @Nullable Method original(Method boxed);

  /** Returns whether this build names a library's class, or a file read so far creates it. */
  boolean isMentioned(ClassType type);

  /** Returns the file name of the jar that a class comes from, if that is known. */
  @Nullable String jarOf(ClassType type);

  /** Returns how a method is differentiated without its code, if it is. */
  @Nullable BlackBox blackBox(Method method);

  /** Returns the definition of a closure class. */
  Closure closure(ClassType type);

  /** Returns the methods that a class declares. */
  List<Method> methods(ClassType type);

  /** Returns a class by its qualified name. */
  ClassType type(String name);
}
