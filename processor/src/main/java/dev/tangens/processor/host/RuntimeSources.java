package dev.tangens.processor.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The source of those classes of the runtime that numbers pass through when generated code is
 * differentiated. The processor's jar has a copy.
 */
public final class RuntimeSources {
  private static final String PREFIX = "dev.tangens.runtime.";

  private RuntimeSources() {}

  static @Nullable SourceText text(String topLevel) {
    if (!topLevel.startsWith(PREFIX)) {
      return null;
    }
    String path = topLevel.substring(PREFIX.length()).replace('.', '/') + ".java";
    try (InputStream in =
        RuntimeSources.class.getResourceAsStream("/META-INF/tangens/runtime/" + path)) {
      if (in == null) {
        return null;
      }
      // JSpecify is seldom on the class path, and ecj aborts if asked for a missing class by name.
      String text =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceAll("import org\\.jspecify.*;|@Nullable\\b", "");
      return new SourceText(path.replaceAll(".*/", ""), topLevel, text, true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
