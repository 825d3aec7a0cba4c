package dev.tangens.runtime.twin;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What some code can get at through objects that were made before a twin was called. The compiler
 * knows which fields the code uses, but only the running program knows what they refer to.
 */
public final class Reach {
  private static final Field[] NONE = {};

  /** Views may wrap each other, and refer back to what they wrap. */
  private static final int DEEPEST_VIEW = 4;

  /**
   * How to go on from an object of one class.
   *
   * @param open whether its code was not read
   * @param closed whether it has fields that cannot be read
   * @param exposed a field that has a derivative and that the class can use, if there is one
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Layout(
      boolean open, Field[] fields, Field[] statics, boolean closed, @Nullable String exposed) {}

  /**
   * Whether a type is an interface with one method, which gives more than an order or a verdict.
   */
  private static final ClassValue<Boolean> FUNCTIONS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.isInterface()
              && Arrays.stream(type.getMethods())
                      .filter(method -> Modifier.isAbstract(method.getModifiers()))
                      .map(Method::getReturnType)
                      .filter(result -> result != boolean.class && result != int.class)
                      .count()
                  == 1;
        }
      };

  private final Class<?> home;
  private final Set<String> used;
  private final Set<String> exposed;
  private final boolean open;
  private final Set<String> read;
  private volatile Field @Nullable [] statics;
  private final ClassValue<Layout> layouts =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
          return layout(type);
        }
      };

  /**
   * Describes the code. Fields are given as {@code a.b.Class.field}, with spaces between them.
   *
   * @param used the fields that it is known to follow
   * @param open whether some of it was not read, and so may follow any field
   * @param read the top-level classes whose code, at least, was read
   * @param exposed the numeric fields that have derivatives
   */
  public Reach(MethodHandles.Lookup twin, String used, boolean open, String read, String exposed) {
    this.read = names(read);
    this.home = twin.lookupClass();
    this.used = names(used);
    this.exposed = names(exposed);
    this.open = open;
  }

  private static Set<String> names(String list) {
    return list.isEmpty() ? Set.of() : Set.copyOf(Arrays.asList(list.split(" ", -1)));
  }

  /**
   * Throws if the code, which is about to run without derivatives, can get at a number that has
   * one.
   *
   * @param writes whether it may put numbers that should have derivatives into the arrays that it
   *     finds; the twin then throws if it uses one of those
   */
  public void check(Pass<?> pass, @Nullable Object root, String code, boolean writes) {
    Walk walk = start(pass.walk(), root);
    for (Object next = walk.next(); next != null; next = walk.next()) {
      if (Walk.isNumbers(next)) {
        if (pass.hasDerivatives(next) || (writes && !pass.lend(next, code))) {
          throw unseen(code, "an array that the differentiated code uses too");
        }
        continue;
      }
      Layout layout = layouts.get(next.getClass());
      if (layout.open && (layout.exposed != null || pass.hasDerivatives(next))) {
        throw unseen(
            code,
            (layout.exposed != null ? layout.exposed : "a " + next.getClass().getName())
                + ", which has a derivative");
      }
      if (!expand(next, layout, walk) && open) {
        throw unseen(code, "a " + next.getClass().getName() + ", which may lead to derivatives");
      }
    }
  }

  /** Throws if a list or a map is a library's view of numbers that have derivatives. */
  public void checkView(Pass<?> pass, @Nullable Object container, String code) {
    if (container == null || Walk.isPlatform(container.getClass())) {
      return;
    }
    if (computes(container, DEEPEST_VIEW)) {
      check(pass, container, code + " in " + container.getClass().getName(), false);
    }
    Walk walk = pass.walk();
    walk.clear();
    walk.add(layouts.get(container.getClass()).fields, container);
    for (Object next = walk.next(); next != null; next = walk.next()) {
      if (next instanceof Collection || next instanceof Map) {
        if (Walk.isPlatform(next.getClass())) {
          walk.addContents(next);
        }
      } else if ((Walk.isNumbers(next) || next instanceof Number) && pass.hasDerivatives(next)) {
        throw unseen(
            code + " in " + container.getClass().getName(), "numbers that have derivatives");
      }
    }
  }

  /**
   * Returns whether a library's container, or one that it wraps, has a function for its elements.
   */
  private boolean computes(Object container, int depth) {
    for (Field field : layouts.get(container.getClass()).fields) {
      Object part = Walk.read(field, container);
      boolean wrapped = part instanceof Iterable || part instanceof Map;
      if (part != null
          && (wrapped ? depth > 0 && computes(part, depth - 1) : FUNCTIONS.get(field.getType()))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Throws if a field that the code follows holds an argument that the method writes by its name.
   *
   * @param names the arguments to look for, with spaces between them
   */
  public void keepsApart(Pass<?> pass, @Nullable Object root, String names) {
    keepsApart(pass.arguments(), start(pass.walk(), root), names);
  }

  void keepsApart(Arguments arguments, @Nullable Object root, String names) {
    keepsApart(arguments, start(new Walk(), root), names);
  }

  private void keepsApart(Arguments arguments, Walk walk, String names) {
    for (Object next = walk.next(); next != null; next = walk.next()) {
      if (!Walk.isNumbers(next)) {
        expand(next, layouts.get(next.getClass()), walk);
        continue;
      }
      String name = arguments.writtenAs(next);
      if (name != null && names(names).contains(name.split("\\.", -1)[0])) {
        throw new IllegalArgumentException(
            name + " is written, and is also held in a field that the method uses; pass a copy");
      }
    }
  }

  private Walk start(Walk walk, @Nullable Object root) {
    walk.clear();
    walk.add(root);
    walk.add(statics(), null);
    return walk;
  }

  private static boolean expand(Object object, Layout layout, Walk walk) {
    walk.add(layout.fields, object);
    walk.add(layout.statics, null);
    boolean shows =
        !(object instanceof Object[] || Walk.isPlatform(object.getClass()))
            || walk.addContents(object);
    return shows && !layout.closed;
  }

  private static UnsupportedOperationException unseen(String code, String what) {
    return new UnsupportedOperationException(
        code
            + " runs without derivatives, but can reach "
            + what
            + ". Pass such values as arguments, and keep them in local variables.");
  }

  /** These are found late, since reading a static field initialises its class. */
  private Field[] statics() {
    Field[] found = statics;
    if (found == null) {
      List<Field> fields = new ArrayList<>();
      for (String name : used) {
        Field field = field(name);
        if (field != null && Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          fields.add(field);
        }
      }
      found = fields.toArray(NONE);
      statics = found;
    }
    return found;
  }

  /** Returns null for a field that the compiler has dropped, or whose class is absent. */
  private @Nullable Field field(String name) {
    int dot = name.lastIndexOf('.');
    try {
      return Class.forName(name.substring(0, dot), false, home.getClassLoader())
          .getDeclaredField(name.substring(dot + 1));
    } catch (ReflectiveOperationException | LinkageError e) {
      return null;
    }
  }

  private Layout layout(Class<?> type) {
    if (type.isArray() || Walk.isPlatform(type)) {
      return new Layout(open, NONE, NONE, false, null);
    }
    // What a lambda or a local class captures has no name that the compiler could give.
    boolean captures = type.isHidden() || type.isAnonymousClass() || type.isLocalClass();
    boolean nearby = captures || type.getProtectionDomain() == home.getProtectionDomain();
    boolean unread = open && !read.contains(type.getNestHost().getName());
    List<Field> fields = new ArrayList<>();
    boolean closed = false;
    for (Class<?> each = type; !Walk.isPlatform(each); each = each.getSuperclass()) {
      boolean all = unread || (captures && each == type);
      closed |= !addFields(each, false, field -> all || used.contains(nameOf(field)), fields);
    }
    List<Field> shared = new ArrayList<>();
    if (unread && nearby) {
      addFields(type.getNestHost(), true, field -> true, shared);
    }
    String reached =
        exposed.stream()
            .sorted()
            .filter(name -> canUse(type, nearby, field(name)))
            .findFirst()
            .orElse(null);
    return new Layout(unread, fields.toArray(NONE), shared.toArray(NONE), closed, reached);
  }

  /** A library was compiled before the user's classes, and so cannot name their static fields. */
  private static boolean canUse(Class<?> type, boolean nearby, @Nullable Field field) {
    return field != null
        && (field.getDeclaringClass().isAssignableFrom(type)
            || (nearby && Modifier.isStatic(field.getModifiers())));
  }

  /** Returns whether all the wanted fields can be read. */
  private static boolean addFields(
      Class<?> type, boolean isStatic, Predicate<Field> wanted, List<Field> fields) {
    boolean all = true;
    for (Field field : type.getDeclaredFields()) {
      Class<?> kind = field.getType();
      while (kind.isArray()) {
        kind = kind.getComponentType();
      }
      boolean leads =
          kind.isPrimitive()
              ? field.getType().isArray() && (kind == double.class || kind == float.class)
              : kind != String.class;
      if (leads && Modifier.isStatic(field.getModifiers()) == isStatic && wanted.test(field)) {
        all &= field.trySetAccessible() && fields.add(field);
      }
    }
    return all;
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getName() + "." + field.getName();
  }
}
