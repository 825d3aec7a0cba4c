package dev.tangens.runtime.twin;

import dev.tangens.runtime.storage.Sides;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The contents of some objects at one moment, which can be put back into those same objects. */
final class Snapshot {
  private static final int BYTES_PER_OBJECT = 48;

  /** A class's instance fields, or nothing if some cannot be reached. */
  private static final ClassValue<Optional<Field[]>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<Field[]> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          Class<?> each = type;
          for (; !Walk.isPlatform(each); each = each.getSuperclass()) {
            Stream.of(each.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .forEach(fields::add);
          }
          return fields.stream().allMatch(Field::trySetAccessible)
              ? Optional.of(fields.toArray(Field[]::new))
              : Optional.empty();
        }
      };

  /** An array of what each object held. */
  private final IdentityHashMap<Object, Object> contents = new IdentityHashMap<>();

  /** A generator or a stream's sum cannot be wound back, so a copy takes its place. */
  private final IdentityHashMap<Object, Object> standIns = new IdentityHashMap<>();

  /**
   * Copies all that some values lead to. Returns null if something there cannot be copied.
   *
   * @param statics objects that code finds without being given them
   * @param earlier shares the copies of what has not changed since
   */
  static @Nullable Snapshot of(
      @Nullable Object[] values, @Nullable Object[] statics, @Nullable Snapshot earlier) {
    Snapshot snapshot = new Snapshot();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    push(values, pending);
    push(statics, pending);
    boolean whole = true;
    while (whole && !pending.isEmpty()) {
      whole = snapshot.add(pending.pop(), pending, earlier);
    }
    return whole ? snapshot : null;
  }

  private static void push(@Nullable Object[] objects, ArrayDeque<Object> pending) {
    for (Object object : objects) {
      if (object != null) {
        pending.push(object);
      }
    }
  }

  private boolean add(Object object, ArrayDeque<Object> pending, @Nullable Snapshot earlier) {
    Class<?> type = object.getClass();
    // Sides answers a comparison the same way each time, and so needs no winding back.
    if (contents.containsKey(object) || standIns.containsKey(object) || type == Sides.class) {
      return true;
    } else if (type == Random.class) {
      return addStandIn(object);
    } else if (type == DoubleSummaryStatistics.class) {
      DoubleSummaryStatistics copy = new DoubleSummaryStatistics();
      copy.combine((DoubleSummaryStatistics) object);
      standIns.put(object, copy);
      return true;
    } else if (Walk.isPlatform(type) && !type.isArray() && !isList(type)) {
      if (object instanceof Collection<?> elements) {
        push(elements.toArray(), pending);
      }
      // A second run leaves out the calls of the JDK's other classes that have state.
      return !(object instanceof Iterator);
    } else if (!Walk.isPlatform(type) && !type.isArray() && FIELDS.get(type).isEmpty()) {
      return false;
    }
    if (keep(object, earlier) instanceof Object[] held) {
      push(held, pending);
      // Unlike drawing twice, adding to the same sum twice would go unnoticed.
      return canChange(object)
          || Stream.of(held).noneMatch(DoubleSummaryStatistics.class::isInstance);
    }
    return true;
  }

  private static boolean isList(Class<?> type) {
    return List.class.isAssignableFrom(type)
        && type.getName().matches("java\\.util\\.\\w+(\\$ArrayList|\\$List\\w+)?");
  }

  private boolean addStandIn(Object generator) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(generator);
      out.flush();
      standIns.put(
          generator,
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
      return true;
    } catch (IOException | ClassNotFoundException e) {
      // The application has a filter that forbids this.
      return false;
    }
  }

  /** Copies the contents of one object, and returns the copy. */
  Object keep(Object object, @Nullable Snapshot earlier) {
    Object copy = earlier == null ? null : earlier.contents.get(object);
    copy = copy != null && holds(object, copy) ? copy : read(object);
    contents.put(object, copy);
    return copy;
  }

  Set<Object> objects() {
    return contents.keySet();
  }

  /** Returns whether an object of this snapshot has changed since. */
  boolean hasChanged(Object object) {
    return !holds(object, Objects.requireNonNull(contents.get(object)));
  }

  /** Returns the memory that this keeps from the collector, beyond what an earlier one does. */
  long bytesBeyond(@Nullable Snapshot earlier) {
    long bytes = (long) BYTES_PER_OBJECT * standIns.size();
    for (Map.Entry<Object, Object> entry : contents.entrySet()) {
      Object before = earlier == null ? null : earlier.contents.get(entry.getKey());
      // An object that the loop has made stays alive beside its copy, and so does its shadow.
      int copies = before == entry.getValue() ? 0 : before == null && earlier != null ? 3 : 1;
      bytes += BYTES_PER_OBJECT + copies * 8L * Array.getLength(entry.getValue());
    }
    return bytes;
  }

  /** Copies the present contents of those objects in another snapshot that this does not have. */
  void keepIfAbsent(Snapshot other) {
    other.objects().stream()
        .filter(each -> !contents.containsKey(each))
        .forEach(each -> keep(each, other));
  }

  /** Writes only what differs, since other threads may be reading the rest. */
  void putBack() {
    contents.forEach(
        (object, copy) -> {
          Object wanted =
              copy instanceof Object[] held && !standIns.isEmpty() && canChange(object)
                  ? withStandIns(held)
                  : copy;
          if (!holds(object, wanted)) {
            write(object, wanted);
          }
        });
  }

  private static boolean canChange(Object object) {
    Class<?> type = object.getClass();
    return !(type.isRecord() || type.isHidden() || object instanceof List);
  }

  @Nullable Object[] withStandIns(@Nullable Object[] objects) {
    @Nullable Object[] replaced = objects.clone();
    Arrays.setAll(replaced, i -> standIns.getOrDefault(objects[i], objects[i]));
    return replaced;
  }

  private static Object read(Object object) {
    if (object instanceof List<?> list && Walk.isPlatform(list.getClass())) {
      return list.toArray();
    } else if (!object.getClass().isArray()) {
      return Stream.of(fields(object)).map(field -> Walk.read(field, object)).toArray();
    }
    int length = Array.getLength(object);
    Object copy = Array.newInstance(object.getClass().getComponentType(), length);
    System.arraycopy(object, 0, copy, 0, length);
    return copy;
  }

  private static Field[] fields(Object object) {
    return FIELDS.get(object.getClass()).orElseThrow();
  }

  private static boolean holds(Object object, Object copy) {
    if (!(copy instanceof Object[] held)) {
      return Objects.deepEquals(object, copy);
    }
    Object[] now = object instanceof Object[] array ? array : (Object[]) read(object);
    Field[] fields =
        object instanceof Object[] || Walk.isPlatform(object.getClass()) ? null : fields(object);
    for (int i = 0; i < held.length && now.length == held.length; i++) {
      if (!isSame(fields == null ? null : fields[i], now[i], held[i])) {
        return false;
      }
    }
    return now.length == held.length;
  }

  @SuppressWarnings("ReferenceEquality") // An equal object is not the one that was held.
  private static boolean isSame(@Nullable Field field, @Nullable Object a, @Nullable Object b) {
    return (field != null && field.getType().isPrimitive()) ? Objects.equals(a, b) : a == b;
  }

  @SuppressWarnings("unchecked") // A list gets back its own elements.
  private static void write(Object object, Object copy) {
    if (object.getClass().isArray()) {
      System.arraycopy(copy, 0, object, 0, Array.getLength(copy));
      return;
    }
    Object[] held = (Object[]) copy;
    if (Walk.isPlatform(object.getClass())) {
      List<Object> list = (List<Object>) object;
      int common = Math.min(list.size(), held.length);
      IntStream.range(0, common).forEach(i -> list.set(i, held[i]));
      if (list.size() != held.length) {
        list.subList(common, list.size()).clear();
        list.addAll(Arrays.asList(held).subList(common, held.length));
      }
      return;
    }
    Field[] fields = fields(object);
    try {
      for (int i = 0; i < fields.length; i++) {
        if (!isSame(fields[i], fields[i].get(object), held[i])) {
          fields[i].set(object, held[i]);
        }
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("a field that has changed cannot be set", e);
    }
  }
}
