package dev.tangens.processor.host;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** The source jars and folders that {@code -Atangens.sources} names. */
public final class Libraries implements AutoCloseable {
  private final List<FileSystem> jars = new ArrayList<>();

  /** Each source file by its path below its root, without the extension and with dots. */
  private final Map<String, Path> files = new TreeMap<>();

  /** Opens a list that is joined by the path separator. */
  public Libraries(String path) throws IOException {
    try {
      for (String entry : path.split(File.pathSeparator, -1)) {
        if (!entry.isBlank()) {
          index(Path.of(entry.strip()));
        }
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw new IOException(e.toString(), e);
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

  /** Returns the qualified names of the classes that files are named after. */
  List<String> topLevels() {
    return files.keySet().stream().filter(SourceVersion::isName).toList();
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
