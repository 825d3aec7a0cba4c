package dev.tangens.processor.host;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** Sees through the environments that IntelliJ and Gradle put round javac's own. */
final class Wrappers {
  private Wrappers() {}

  /** Returns the environment inside this one, if there is one. */
  static @Nullable ProcessingEnvironment unwrap(ProcessingEnvironment wrapper) {
    try {
      Object inner =
          Class.forName(
                  "org.jetbrains.jps.javac.APIWrappers", true, wrapper.getClass().getClassLoader())
              .getMethod("unwrap", Class.class, Object.class)
              .invoke(null, ProcessingEnvironment.class, wrapper);
      if (inner instanceof ProcessingEnvironment environment && environment != wrapper) {
        return environment;
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      // Not IntelliJ: look for a delegate instead.
    }
    return delegate(
        Proxy.isProxyClass(wrapper.getClass()) ? Proxy.getInvocationHandler(wrapper) : wrapper);
  }

  private static @Nullable ProcessingEnvironment delegate(Object wrapper) {
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        try {
          field.setAccessible(true);
          if (!Modifier.isStatic(field.getModifiers())
              && field.get(wrapper) instanceof ProcessingEnvironment environment) {
            return environment;
          }
        } catch (IllegalAccessException | InaccessibleObjectException e) {
          return null;
        }
      }
    }
    return null;
  }
}
