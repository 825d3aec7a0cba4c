package dev.tangens.runtime.twin;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Reaches what a twin's class cannot name: private members and classes. */
public final class Members {
  private static final ClassValue<AtomicReference<Constructor<?>>> ALLOCATORS =
      new ClassValue<>() {
        @Override
        protected AtomicReference<Constructor<?>> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private Members() {}

  /** Returns a class by its binary name, as the twin's class would link it. */
  public static Class<?> type(MethodHandles.Lookup twin, String name) {
    try {
      return Class.forName(name, false, twin.lookupClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new LinkageError("cannot find " + name, e);
    }
  }

  /**
   * Returns a handle on a member, with every reference type in its signature made {@code Object}.
   *
   * @param kind one of {@code static}, {@code virtual}, {@code special}, {@code new}, {@code get},
   *     {@code set}, {@code getStatic} and {@code setStatic}
   * @param caller the class whose rights of access apply
   * @param descriptor the member's JVM descriptor
   */
  public static MethodHandle find(
      MethodHandles.Lookup twin,
      String kind,
      String caller,
      String owner,
      String name,
      String descriptor) {
    Class<?> type = type(twin, owner);
    Class<?> from = type(twin, caller);
    try {
      // The JDK is closed to private lookups, but only its public members are ever asked for.
      boolean open = from.getModule().isOpen(from.getPackageName(), twin.lookupClass().getModule());
      MethodHandles.Lookup lookup = open ? MethodHandles.privateLookupIn(from, twin) : twin;
      MethodType signature =
          MethodType.fromMethodDescriptorString(
              descriptor.startsWith("(") ? descriptor : "()" + descriptor,
              twin.lookupClass().getClassLoader());
      MethodHandle handle =
          switch (kind) {
            case "static" -> lookup.findStatic(type, name, signature);
            case "virtual" -> lookup.findVirtual(type, name, signature);
            case "special" -> lookup.findSpecial(type, name, signature, from);
            case "new" -> lookup.findConstructor(type, signature);
            case "get" -> lookup.findGetter(type, name, signature.returnType());
            case "set" -> setter(lookup, type, name, signature.returnType());
            case "getStatic" -> lookup.findStaticGetter(type, name, signature.returnType());
            case "setStatic" -> lookup.findStaticSetter(type, name, signature.returnType());
            default -> throw new IllegalArgumentException(kind);
          };
      return handle.asFixedArity().asType(handle.type().erase());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "cannot reach " + owner + "." + name + "; rebuild, and open its package if in a module",
          e);
    }
  }

  /** The twin of a constructor also writes final fields, which takes reflection. */
  private static MethodHandle setter(
      MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    if (name.startsWith("this$")
        && Stream.of(owner.getDeclaredFields()).noneMatch(field -> field.getName().equals(name))) {
      // The compiler has dropped the link to an outer instance that is never used.
      return MethodHandles.empty(MethodType.methodType(void.class, owner, type));
    }
    Field field = owner.getDeclaredField(name);
    if (Modifier.isFinal(field.getModifiers())) {
      field.setAccessible(true);
    }
    return lookup.unreflectSetter(field);
  }

  /** Returns a new object on which only the constructor of a superclass has run. */
  public static Object allocate(Class<?> type, Class<?> base) {
    try {
      Constructor<?> constructor = ALLOCATORS.get(type).get();
      if (constructor == null) {
        // Serialisation libraries do the same; the module jdk.unsupported keeps this open for them.
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        constructor =
            (Constructor<?>)
                factory
                    .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                        factory.getMethod("getReflectionFactory").invoke(null),
                        type,
                        base.getDeclaredConstructor());
        ALLOCATORS.get(type).set(constructor);
      }
      return constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw rethrow(Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "cannot make a " + type.getName() + "; add the module jdk.unsupported", e);
    }
  }

  /** Throws any exception unchanged; the accessor that calls this declares the checked ones. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Returns an array of a class that cannot be named. */
  public static Object arrayOf(Class<?> component, Object[] elements) {
    Object array = java.lang.reflect.Array.newInstance(component, elements.length);
    System.arraycopy(elements, 0, array, 0, elements.length);
    return array;
  }
}
