package dev.tangens.processor.host;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** The source jars and folders that {@code -Atangens.sources} names. */
public final class Libraries implements AutoCloseable {
  private static final Pattern HEADER =
      Pattern.compile("(?:class|interface|enum|record) +(\\w+)([^{};/*]*+)\\{");

  private record Child(String topLevel, String simpleName) {}

  private final Map<String, List<Child>> children = new HashMap<>();
  private final List<FileSystem> jars = new ArrayList<>();

  /** Each source file by its path below its root, without the extension and with dots. */
  private final Map<String, Path> files = new TreeMap<>();

  /** Opens a list that is joined by the path separator. */
  public Libraries(String path) throws IOException {
    String last = path;
    try {
      for (String entry : path.split(File.pathSeparator, -1)) {
        if (!entry.isBlank()) {
          last = entry;
          index(Path.of(entry.strip()));
        }
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw new IOException(last + " (" + e + ")", e);
    }
  }

  private void index(Path entry) throws IOException {
    Path root = entry;
    if (!Files.isDirectory(entry)) {
      FileSystem jar = FileSystems.newFileSystem(entry);
      jars.add(jar);
      root = jar.getPath("/");
    }
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(each -> each.toString().endsWith(".java")).toList()) {
        String name =
            root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), ".");
        files.putIfAbsent(name.substring(0, name.length() - ".java".length()), file);
      }
    }
  }

  /**
   * Returns the top-level classes whose files may declare a subclass of a class with this simple
   * name. Text decides, since having the compiler load a whole library is slow and noisy.
   */
  Set<String> mayExtend(String simpleName) {
    if (children.isEmpty()) {
      files.keySet().stream().filter(SourceVersion::isName).forEach(this::indexHeaders);
    }
    Set<String> topLevels = new TreeSet<>();
    Set<String> seen = new HashSet<>(Set.of(simpleName));
    for (Deque<String> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      for (Child child : children.getOrDefault(pending.pop(), List.of())) {
        topLevels.add(child.topLevel());
        if (seen.add(child.simpleName())) {
          pending.add(child.simpleName());
        }
      }
    }
    return topLevels;
  }

  private void indexHeaders(String topLevel) {
    Matcher header = HEADER.matcher(Objects.requireNonNull(text(topLevel)).content());
    while (header.find()) {
      for (String parent : header.group(2).replaceAll("<[^<>]*>", "").split("\\W+", -1)) {
        children
            .computeIfAbsent(parent, unused -> new ArrayList<>())
            .add(new Child(topLevel, header.group(1)));
      }
    }
  }

  @Nullable SourceText text(String topLevel) {
    Path file = files.get(topLevel);
    if (file == null) {
      return null;
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      String content = new String(bytes, StandardCharsets.UTF_8);
      // A jar does not say how its sources are encoded; old ones tend to be Latin-1.
      return new SourceText(
          file.getFileName().toString(),
          topLevel,
          content.contains("\uFFFD") ? new String(bytes, StandardCharsets.ISO_8859_1) : content,
          true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    for (FileSystem jar : jars) {
      jar.close();
    }
  }
}
