package dev.tangens.processor.effects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the effects of compiled methods, each with those of all that it calls. */
final class ClassFiles {
  /** Beyond so many methods for one call, the rest count as unknown. */
  private static final int MOST_METHODS = 1500;

  /** A method, and the class that its receiver is known to have. Names are internal ones. */
  record Code(String receiver, ClassNode owner, MethodNode method) {}

  private final Function<String, byte @Nullable []> classPath;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
  private final Map<Code, Effects> effects = new HashMap<>();
  private final Map<Code, Set<Code>> callers = new HashMap<>();
  private final Deque<Code> pending = new ArrayDeque<>();
  private int budget;

  ClassFiles(Function<String, byte @Nullable []> classPath) {
    this.classPath = classPath;
  }

  /** Returns null if the method has no code to read. */
  @Nullable Effects effects(String owner, String name, String descriptor) {
    String type = owner.replace('.', '/');
    Code code = resolve(type, type, name, descriptor);
    if (code == null) {
      return null;
    }
    budget = MOST_METHODS;
    effects(code, code);
    // Only recursion brings a method back: its effects grow until they hold.
    for (Code next = pending.poll(); next != null; next = pending.poll()) {
      scan(next);
    }
    return effects.get(code);
  }

  /** Returns what is known of a callee so far. The caller is scanned again if that grows. */
  Effects effects(Code callee, Code caller) {
    if (!effects.containsKey(callee)) {
      if (--budget < 0) {
        return UnseenCode.UNKNOWN;
      }
      effects.put(callee, new Effects.Builder(Effects.Kind.LISTED).build());
      scan(callee);
    }
    callers.computeIfAbsent(callee, unused -> new LinkedHashSet<>()).add(caller);
    return effects.getOrDefault(callee, UnseenCode.UNKNOWN);
  }

  private void scan(Code code) {
    Effects found = BytecodeEffects.of(code, this);
    if (!found.equals(effects.put(code, found))) {
      callers.getOrDefault(code, Set.of()).stream()
          .filter(caller -> !pending.contains(caller))
          .toList()
          .forEach(pending::add);
    }
  }

  /** Returns the code that a class has or inherits for a method, unless that is the JDK's. */
  @Nullable Code resolve(String receiver, String start, String name, String descriptor) {
    for (ClassNode type : ancestry(start)) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          boolean bodiless = (method.access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0;
          boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
          return bodiless ? null : new Code(isStatic ? type.name : receiver, type, method);
        }
      }
    }
    return null;
  }

  /** Returns the JDK class from which a class inherits a method that it does not declare. */
  @Nullable String platformAncestor(String start, String name, String descriptor) {
    List<ClassNode> ancestry = ancestry(start);
    if (ancestry.stream()
        .flatMap(type -> type.methods.stream())
        .anyMatch(method -> method.name.equals(name) && method.desc.equals(descriptor))) {
      return null;
    }
    return ancestry.stream()
        .filter(type -> (type.access & Opcodes.ACC_INTERFACE) == 0)
        .map(type -> type.superName)
        .filter(parent -> parent.startsWith("java/"))
        .findFirst()
        .orElse(null);
  }

  /** Returns the class that declares a field. */
  String declarer(String start, String field) {
    return ancestry(start).stream()
        .filter(type -> type.fields.stream().anyMatch(each -> each.name.equals(field)))
        .map(type -> type.name)
        .findFirst()
        .orElse(start);
  }

  /**
   * Returns whether a static field holds an enum constant, or is a constant that leads to nothing
   * of the user's.
   */
  boolean isTable(String owner, String name) {
    ClassNode type = find(owner);
    for (FieldNode field : type == null ? List.<FieldNode>of() : type.fields) {
      if (field.name.equals(name)) {
        return (field.access & Opcodes.ACC_ENUM) != 0
            || ((field.access & Opcodes.ACC_FINAL) != 0
                && field.desc.matches("\\[*([A-Z]|Ljava/lang/String;)")
                && !(field.desc.matches("\\[+[DF]")
                    && isHandedOut(Objects.requireNonNull(type), field)));
      }
    }
    return owner.startsWith("java/");
  }

  private static boolean isHandedOut(ClassNode type, FieldNode array) {
    return (array.access & Opcodes.ACC_PRIVATE) == 0
        || type.methods.stream()
            .anyMatch(
                method ->
                    (method.access & Opcodes.ACC_PRIVATE) == 0
                        && method.desc.matches(".*\\)\\[+[DF]"));
  }

  /** Returns a class, then its superclasses, then their interfaces, as far as they can be read. */
  private List<ClassNode> ancestry(String start) {
    List<ClassNode> all = new ArrayList<>();
    for (ClassNode type = find(start); type != null; type = find(type.superName)) {
      all.add(type);
    }
    for (int i = 0; i < all.size(); i++) {
      for (String name : all.get(i).interfaces) {
        ClassNode parent = find(name);
        if (parent != null && !all.contains(parent)) {
          all.add(parent);
        }
      }
    }
    return all;
  }

  private @Nullable ClassNode find(@Nullable String name) {
    return name == null || name.startsWith("java/") || name.startsWith("[")
        ? null
        : classes.computeIfAbsent(name, this::read).orElse(null);
  }

  private Optional<ClassNode> read(String name) {
    byte[] bytes = classPath.apply(name.replace('/', '.'));
    if (bytes == null) {
      return Optional.empty();
    }
    ClassNode type = new ClassNode();
    try {
      new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return Optional.of(type);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // It is of a later Java, or damaged, and so its methods are unknown.
      return Optional.empty();
    }
  }
}
