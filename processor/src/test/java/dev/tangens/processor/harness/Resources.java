package dev.tangens.processor.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the Java files under {@code src/test/resources}. */
public final class Resources {
  /** Relative to the module, which is where Maven and IDEs run its tests. */
  public static final Path ROOT = Path.of("src", "test", "resources");

  private static final Pattern SELECTION = Pattern.compile(System.getProperty("tangens.only", ""));

  private Resources() {}

  /** Returns the text of each Java file at or below a folder, by class name. */
  public static Map<String, String> sources(String folder) {
    try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
      Map<String, String> sources = new TreeMap<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        String name = ROOT.relativize(file).toString().replaceAll("\\.java$", "");
        sources.put(name.replaceAll("[/\\\\]", "."), Files.readString(file));
      }
      return sources;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps the sources whose class name contains a match of the property {@code tangens.only}. */
  public static Map<String, String> selected(Map<String, String> sources) {
    Map<String, String> selected = new TreeMap<>(sources);
    selected.keySet().removeIf(name -> !SELECTION.matcher(name).find());
    return selected;
  }
}
