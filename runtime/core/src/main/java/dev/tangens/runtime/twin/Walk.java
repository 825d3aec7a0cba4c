package dev.tangens.runtime.twin;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** A walk through the objects that some roots lead to, in memory that the next walk reuses. */
final class Walk {
  /** Most walks end sooner, and are quicker for not looking out for cycles. */
  private static final int UNTRACKED = 32;

  private final ArrayDeque<Object> pending = new ArrayDeque<>(4);
  private @Nullable IdentityHashMap<Object, Object> seen;
  private int count;

  /** Forgets the last walk, which an exception may have cut short. */
  void clear() {
    pending.clear();
    if (seen != null && count > UNTRACKED) {
      seen.clear();
    }
    count = 0;
  }

  void add(@Nullable Object object) {
    if (object == null || object instanceof String) {
      return;
    }
    if (!isNumbers(object) && ++count > UNTRACKED) {
      seen = seen == null ? new IdentityHashMap<>() : seen;
      if (seen.put(object, object) != null) {
        return;
      }
    }
    pending.push(object);
  }

  /** Adds what some fields refer to; static ones need no holder. */
  void add(Field[] fields, @Nullable Object holder) {
    for (Field field : fields) {
      add(read(field, holder));
    }
  }

  static @Nullable Object read(Field field, @Nullable Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new LinkageError("a field that was opened is closed", e);
    }
  }

  /** Returns the next object, or null at the end. */
  @Nullable Object next() {
    return pending.poll();
  }

  static boolean isNumbers(Object object) {
    return object instanceof double[] || object instanceof float[];
  }

  static boolean isPlatform(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /**
   * Adds what an array or an object of the JDK's holds. Returns false if it may hold something but
   * does not show it.
   */
  boolean addContents(Object holder) {
    if (holder instanceof Object[] elements) {
      for (Object element : elements) {
        add(element);
      }
    } else if (holder instanceof List<?> list && holder instanceof RandomAccess) {
      for (int i = 0; i < list.size(); i++) {
        add(list.get(i));
      }
    } else if (holder instanceof Collection<?> elements) {
      for (Object element : elements) {
        add(element);
      }
    } else if (holder instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        add(entry.getKey());
        add(entry.getValue());
      }
    } else if (holder instanceof Optional<?> optional) {
      add(optional.orElse(null));
    } else if (holder instanceof AtomicReference<?> reference) {
      add(reference.get());
    } else if (holder instanceof Reference<?> reference) {
      add(reference.get());
    } else if (holder instanceof DoubleBuffer buffer) {
      add(buffer.hasArray() ? buffer.array() : null);
      return buffer.hasArray() || buffer.isDirect() || !buffer.isReadOnly();
    } else if (holder instanceof FloatBuffer buffer) {
      add(buffer.hasArray() ? buffer.array() : null);
      return buffer.hasArray() || buffer.isDirect() || !buffer.isReadOnly();
    } else if (holder.getClass().isHidden()) {
      return holder.getClass().getDeclaredFields().length == 0;
    } else {
      return !(holder instanceof Iterator
          || holder instanceof Spliterator
          || holder instanceof BaseStream
          || holder instanceof Future);
    }
    return true;
  }
}
