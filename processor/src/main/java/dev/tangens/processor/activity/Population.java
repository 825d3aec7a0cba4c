package dev.tangens.processor.activity;

import dev.tangens.processor.ir.ClassType;
import dev.tangens.processor.ir.Method;
import dev.tangens.processor.ir.Program;
import dev.tangens.processor.ir.Trait;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The visible classes whose objects the differentiated code makes or looks into, and their files.
 */
final class Population {
  /** Where more files than this name an annotated class, they are not all read. */
  private static final int MOST_USERS = 16;

  private final Program program;
  private final Set<ClassType> classes = new LinkedHashSet<>();
  private final Set<String> files = new TreeSet<>();
  private final Map<ClassType, List<Program.Earlier>> earlier = new HashMap<>();

  Population(Program program, List<Method> roots) {
    this.program = program;
    for (ClassType owner : roots.stream().map(Method::owner).distinct().toList()) {
      addFile(owner);
      // Code that sets a model up is the likeliest to give it functions.
      List<String> users = program.mentioning("\\Q" + owner.simpleName() + "\\E(Tangents)?\\b");
      files.addAll(users.size() <= MOST_USERS ? users : List.of());
    }
  }

  void add(ClassType type) {
    if (type.has(Trait.SOURCE)) {
      classes.add(type);
      addFile(type);
    }
  }

  void addFile(ClassType type) {
    if (type.has(Trait.SOURCE) && !type.has(Trait.LIBRARY) && !type.has(Trait.CLOSURE)) {
      if (files.add(type.topLevel())) {
        earlier.clear();
      }
    }
  }

  /** Returns a number that grows whenever something is added. */
  int size() {
    return classes.size() + files.size();
  }

  List<ClassType> classes() {
    return List.copyOf(classes);
  }

  Set<String> files() {
    return files;
  }

  /** Returns whether a class is in one of the files. */
  boolean isNear(ClassType type) {
    return files.contains(type.topLevel());
  }

  boolean mentions(String regex) {
    return program.mentioning(regex).stream().anyMatch(files::contains);
  }

  /** Returns the lambdas and local classes of some type in the files. */
  List<Program.Earlier> earlier(ClassType type) {
    return type.has(Trait.FINAL) || type.has(Trait.CLOSURE) || type.mayBeArray()
        ? List.of()
        : earlier.computeIfAbsent(
            type,
            unused ->
                files.stream()
                    .flatMap(file -> program.earlier(file, type).stream())
                    .distinct()
                    .toList());
  }
}
