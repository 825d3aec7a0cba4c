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
      return in == null
          ? null
          : new SourceText(
              path.replaceAll(".*/", ""),
              topLevel,
              new String(in.readAllBytes(), StandardCharsets.UTF_8),
              true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
