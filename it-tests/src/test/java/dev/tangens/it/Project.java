package dev.tangens.it;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Where the build put things. Failsafe sets the system properties. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("tangens.root")).normalize();
  static final Path README = ROOT.resolve("README.md");
  static final Path ANNOTATIONS = jar("annotations", "tangens-annotations");
  static final Path RUNTIME = jar("runtime/core", "tangens-runtime");
  static final Path PROCESSOR = jar("processor", "tangens-processor");

  private Project() {}

  /** Joins {@code entries} into a class path or module path. */
  static String path(Path... entries) {
    return Arrays.stream(entries)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Joins {@code entries} with the solvers' jar and those that it depends on. */
  static String withSolvers(Path... entries) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.matches(".*(tangens-solvers|hipparchus-|ddogleg-|ejml-)[^/\\\\]*"))
        .collect(Collectors.joining(File.pathSeparator, path(entries) + File.pathSeparator, ""));
  }

  private static Path jar(String module, String artifact) {
    String name = artifact + "-" + System.getProperty("tangens.version") + ".jar";
    return ROOT.resolve(module).resolve("target").resolve(name);
  }
}
