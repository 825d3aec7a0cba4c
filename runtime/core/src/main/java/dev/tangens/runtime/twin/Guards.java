package dev.tangens.runtime.twin;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks of what only shows when a twin runs. */
public final class Guards {
  /** For each class and method name, the classes and interfaces that give it such a body. */
  private static final ClassValue<Map<String, List<Class<?>>>> DEFINERS =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Class<?>>> computeValue(Class<?> type) {
          Map<String, List<Class<?>>> definers = new HashMap<>();
          for (Method method : type.getDeclaredMethods()) {
            if (!Modifier.isAbstract(method.getModifiers())) {
              definers.computeIfAbsent(method.getName(), unused -> new ArrayList<>()).add(type);
            }
          }
          Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
              .flatMap(parent -> get(parent).entrySet().stream())
              .forEach(
                  each ->
                      definers
                          .computeIfAbsent(each.getKey(), unused -> new ArrayList<>())
                          .addAll(each.getValue()));
          return definers;
        }
      };

  /** For a lambda or a local class, the name of its top-level class between spaces. */
  private static final ClassValue<String> FILES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          boolean local = type.isHidden() || type.isAnonymousClass() || type.isLocalClass();
          return " " + (local ? type.getNestHost().getName() : "") + " ";
        }
      };

  /** Whether a class is one of the JDK's containers, or a subclass of one that stores for it. */
  private static final ClassValue<Boolean> PLATFORM_CONTAINERS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          Class<?> base = type;
          while (!Walk.isPlatform(base)) {
            base = base.getSuperclass();
          }
          return base == type
              || (base != Object.class && !Modifier.isAbstract(base.getModifiers()));
        }
      };

  private Guards() {}

  /** Returns whether a receiver is of this class, or of a subclass that leaves the method alone. */
  public static boolean runsAs(Object receiver, Class<?> type, String method) {
    return receiver.getClass() == type
        || (type.isInstance(receiver) && inherits(receiver.getClass(), type, method));
  }

  private static boolean inherits(Class<?> subclass, Class<?> type, String method) {
    List<Class<?>> definers = DEFINERS.get(subclass).getOrDefault(method, List.of());
    for (int i = 0; i < definers.size(); i++) {
      if (!definers.get(i).isAssignableFrom(type)) {
        return false;
      }
    }
    return true;
  }

  /** Throws, since an active value is about to go to an implementation that has no twin. */
  @SuppressWarnings("DoNotCallSuggester") // Twins call it in order to throw.
  public static void unseen(Object receiver, String method) {
    throw new UnsupportedOperationException(
        "cannot differentiate "
            + method
            + " in "
            + receiver.getClass().getName()
            + ", whose source was not seen. Make it a named class in the same build, or create"
            + " it in the differentiated code.");
  }

  /**
   * Does {@link #unseen} unless the receiver is a lambda or a local class that was found harmless.
   *
   * @param harmless the top-level classes in whose files it may be, each between spaces
   */
  public static void unseenUnless(String harmless, Object receiver, String method) {
    if (!isMadeIn(harmless, receiver)) {
      unseen(receiver, method);
    }
  }

  /** Throws if the receiver is a lambda or a local class from a file where one needs a twin. */
  public static void madeEarlier(String files, Object receiver, String method) {
    if (isMadeIn(files, receiver)) {
      throw new UnsupportedOperationException(
          "cannot differentiate "
              + method
              + " in "
              + receiver.getClass().getName()
              + ", which was made outside the differentiated code and may use values that have"
              + " derivatives. Make it a named class, or create it in the differentiated code.");
    }
  }

  /**
   * Returns whether an object is of a lambda or a local class of one of these top-level classes.
   */
  public static boolean isMadeIn(String files, Object object) {
    return files.contains(FILES.get(object.getClass()));
  }

  /** Throws if numbers are about to go into a container that may not keep their identity. */
  public static void keepsIdentity(Object container, String method) {
    if (!PLATFORM_CONTAINERS.get(container.getClass())) {
      unseen(container, method);
    }
  }

  /** Throws if an object's class overrides a method whose class file was taken on trust. */
  public static void notOverridden(Object receiver, Class<?> type, String name, String method) {
    if (!runsAs(receiver, type, name)) {
      unseen(receiver, method);
    }
  }

  /** Returns a hash of an array's contents, by which a change is noticed. */
  public static long fingerprint(@Nullable Object array) {
    long hash = 0;
    if (array instanceof Object[] rows) {
      for (Object row : rows) {
        hash = mix(hash, fingerprint(row));
      }
    } else if (array instanceof double[] row) {
      for (double element : row) {
        hash = mix(hash, Double.doubleToRawLongBits(element));
      }
    } else if (array instanceof float[] row) {
      for (float element : row) {
        hash = mix(hash, Float.floatToRawIntBits(element));
      }
    }
    return hash;
  }

  private static long mix(long hash, long bits) {
    return Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 29) + 1;
  }

  /** Throws if a method that was taken to read an array, and no more, has written it. */
  public static void unchanged(@Nullable Object array, long fingerprint, String method) {
    if (fingerprint(array) != fingerprint) {
      throw new UnsupportedOperationException(
          method + " changed an array that has derivatives, which no source or rule accounts for");
    }
  }

  /** Throws if an argument that the method does not write by its name has changed. */
  public static void notAliased(@Nullable Object array, long fingerprint, String name) {
    if (fingerprint(array) != fingerprint) {
      throw new IllegalArgumentException(
          name + " is also held in a field, through which it was written; pass a copy");
    }
  }
}
