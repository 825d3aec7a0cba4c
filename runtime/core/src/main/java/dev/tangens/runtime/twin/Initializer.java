package dev.tangens.runtime.twin;

import java.lang.invoke.MethodHandles;

/** Initialises a class where the original would, since a twin runs its code without naming it. */
public final class Initializer {
  private final ClassLoader loader;
  private final String name;

  /** A race at worst asks the JVM twice. */
  private boolean done;

  /** Takes the class's binary name. */
  public Initializer(MethodHandles.Lookup twin, String name) {
    this.loader = twin.lookupClass().getClassLoader();
    this.name = name;
  }

  /** Runs the static initialisers, unless they have run. */
  public void run() {
    if (!done) {
      try {
        Class.forName(name, true, loader);
      } catch (ClassNotFoundException e) {
        throw new LinkageError("cannot find " + name, e);
      }
      done = true;
    }
  }
}
